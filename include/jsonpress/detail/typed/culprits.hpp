// Which item of a container has failed. The typed walk keeps no count, and works that out here.
#pragma once

#include <cstddef>
#include <jsonpress/detail/core/error_path.hpp>
#include <jsonpress/detail/typed/outline.hpp>
#include <jsonpress/to_chars.hpp>
#include <memory>

namespace jsonpress::detail {

/// Otherwise only the sink can fail while it is written, which needs no path.
template <class T, class Plain = std::remove_cv_t<std::remove_reference_t<T>>>
inline constexpr bool can_fail = kind_of<Plain> != kind::boolean&& kind_of<Plain> != kind::null &&
                                 !(kind_of<Plain> == kind::number && is_integer<Plain>);

/// For a key that the walk does not write itself.
template <class Key>
void write_any_key(json_writer& writer, const Key& name) {
  if constexpr (is_integer<Key>) {
    if (writer_access::try_serialized_key(writer, name)) return;
    char text[max_integer_digits];
    const char* const end = jsonpress::to_chars(std::begin(text), std::end(text), name).ptr;
    writer.key({text, static_cast<std::size_t>(end - text)});
  } else {
    writer.key(name);
  }
}

/// Returns false.
template <class T, std::size_t Index, class Member>
JSONPRESS_INLINE bool blame_field([[maybe_unused]] json_writer& writer) noexcept {
  if constexpr (can_fail<Member>) {
    constexpr std::string_view key = keys_of<T>[Index];
    error_path::member(writer, key);
  }
  return false;
}

/// No serializer runs after a failure.
template <class Key>
JSONPRESS_COLD JSONPRESS_NOINLINE void blame_member(json_writer& writer, const Key& name) {
  if constexpr (kind_of<Key> == kind::text && is_walked_key<Key>) {
    error_path::member(writer, view_of(name));
  } else if constexpr (kind_of<Key> == kind::reference) {
    blame_member(writer, name.get());
  } else if constexpr (has_own_serializer<Key>) {
    error_path::member(writer, nullptr, nullptr);
  } else {
    const value_writer write = [](json_writer& other, const void* erased) {
      write_any_key(other, *static_cast<const Key*>(erased));
    };
    error_path::member(writer, write, std::addressof(name));
  }
}

template <class Range>
JSONPRESS_COLD JSONPRESS_NOINLINE void blame_by_address(json_writer& writer, const Range& range,
                                                        const item_of<Range>& item) noexcept {
  std::size_t index = 0;
  for (const item_of<Range>& each : range) {
    if (std::addressof(each) == std::addressof(item)) return error_path::item(writer, index);
    ++index;
  }
  error_path::member(writer, nullptr, nullptr);  // The iterator holds its item itself.
}

/// An item of a stable range is known by its address. Any other range has a `count`.
template <class Range, class Item>
JSONPRESS_INLINE void blame_item([[maybe_unused]] json_writer& writer,
                                 [[maybe_unused]] const Range& range,
                                 [[maybe_unused]] const Item& item,
                                 [[maybe_unused]] std::size_t count) noexcept {
  if constexpr (!is_stable_range<Range>()) {
    error_path::item(writer, count);
  } else if constexpr (can_fail<Item>) {
    blame_by_address(writer, range, item);
  }
}

}  // namespace jsonpress::detail
