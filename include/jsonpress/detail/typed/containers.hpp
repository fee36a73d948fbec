// Where the writer hands a container, or its items, to one of the two walks.
#pragma once

#include <cstddef>
#include <jsonpress/detail/typed/compact_walk.hpp>

// Files with either answer link together: where the linker picks one of two bodies for a function
// of this header, both write the same. The tests give the answer themselves.
#if defined(JSONPRESS_HAS_COMPACT_WALK)
#elif defined(JSONPRESS_SMALL_CODE) || !JSONPRESS_OPTIMIZES_FOR_SPEED
#define JSONPRESS_HAS_COMPACT_WALK 0
#else
#define JSONPRESS_HAS_COMPACT_WALK 1
#endif

namespace jsonpress::detail {

template <class T, rule_set Rules, std::uint64_t View>
char* compact_code<T, Rules, View>::write(json_writer& writer, char* out, std::size_t levels_left,
                                          const void* whole) {
#if JSONPRESS_HAS_COMPACT_WALK
  compact_cursor at(writer, out, levels_left);
  single_numbers singly;
  return compact_walk::write<Rules, true>(at, *static_cast<const T*>(whole), singly) ? at.out()
                                                                                     : nullptr;
#else
  return write_by_layout(writer, out, levels_left, layout_of<T, Rules>::value, whole, nullptr);
#endif
}

template <class T, std::uint64_t = view_hash<T>>
void write_container(json_writer& writer, const T& whole) {
#if JSONPRESS_HAS_COMPACT_WALK
  if (JSONPRESS_UNLIKELY(!are_usual(writer.settings())))
    return write_container(writer, layout_of<T>::value, std::addressof(whole));
  walk_container(writer, [&](char* out, std::size_t levels_left) JSONPRESS_INLINE_LAMBDA {
    return compact_code<T>::write(writer, out, levels_left, std::addressof(whole));
  });
#else
  write_container(writer, layout_of<T>::value, std::addressof(whole));
#endif
}

/// Where it is made, the compiler knows the keys of an `object()`, and need not store them. Its
/// type is seldom written anywhere else, so this adds no code.
template <class... Arguments>
JSONPRESS_FORWARDER void write_container(json_writer& writer,
                                         const pair_list<Arguments...>& pairs) {
  const layout& type = layout_of<pair_list<Arguments...>>::value;
#if JSONPRESS_HAS_COMPACT_WALK
  if (JSONPRESS_UNLIKELY(!are_usual(writer.settings())))
    return write_container(writer, type, &pairs);
  walk_container(writer, [&](char* out, std::size_t levels_left) JSONPRESS_INLINE_LAMBDA {
    compact_cursor at(writer, out, levels_left);
    single_numbers singly;
    return compact_walk::write<0, true>(at, pairs, singly) ? at.out() : nullptr;
  });
#else
  write_container(writer, type, &pairs);
#endif
}

/// Writes the items of a range without its brackets: into the open array, or as records.
template <class Range, std::uint64_t = view_hash<Range>>
void write_items(json_writer& writer, const Range& rows) {
  if (writer_access::has_failed(writer)) return;
  if constexpr (kind_of<Range> == kind::range) {
    if constexpr (is_table<Range>) {
      using row = plain<item_of<Range>>;
      const table_code* compact = nullptr;
#if JSONPRESS_HAS_COMPACT_WALK
      compact = &compact_table<row>;
#endif
      return write_table_rows(writer, layout_of<Range>::value, std::addressof(rows),
                              write_erased<row>, compact);
    }
  }
  for_each_in<false>(rows, [&](const auto& item) {
    return writer.value(item), !writer_access::has_failed(writer);
  });
}

template <class Range>
struct item_writer<Range, std::enable_if_t<kind_of<Range> == kind::range>> {
  static JSONPRESS_FORWARDER void write(json_writer& writer, const Range& rows) {
    write_items(writer, rows);
  }
};

template <class T>
struct member_source<T, std::enable_if_t<can_be_flattened<T>>> {
  static JSONPRESS_FORWARDER void write(json_writer& writer, const T& whole) {
    write_members(writer, layout_of<T>::value, std::addressof(whole));
  }
};

/// A map with other keys, or whose iterators may throw.
template <class Map>
struct member_source<Map, std::enable_if_t<kind_of<Map> == kind::map && !can_be_flattened<Map>>> {
  static void write(json_writer& writer, const Map& map) {
    for_each_in<true>(map, [&](const auto& key, const auto& value) {
      write_by_calls<plain<decltype(key)>, any_of(rule::as_key)>(writer, std::addressof(key));
      return !writer_access::has_failed(writer.value(value));
    });
  }
};

}  // namespace jsonpress::detail
