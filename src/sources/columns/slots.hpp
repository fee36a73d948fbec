// Finds a value in a field. Nothing is read through an offset or an index before it is checked.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "kernels/elements.hpp"
#include "sources/columns/field.hpp"

namespace jsonpress::detail {

JSONPRESS_INLINE bool bit_at(const void* bits, std::size_t index) noexcept {
  return (static_cast<const std::uint8_t*>(bits)[index / 8] >> index % 8 & 1) != 0;
}

JSONPRESS_INLINE bool is_valid(const field& column, std::size_t index) noexcept {
  return column.validity == nullptr || bit_at(column.validity, column.start + index);
}

/// Of 4 or 8 bytes.
JSONPRESS_INLINE std::int64_t signed_at(const char* values, std::size_t width,
                                        std::size_t index) noexcept {
  return width == 4 ? element_at<std::int32_t>(values, index)
                    : element_at<std::int64_t>(values, index);
}

/// Calls `take` with a number of a field, widened.
template <class Take>
JSONPRESS_INLINE auto visit_number(const field& column, std::size_t index, Take take) {
  return visit_element_type(column.numbers(), [&](auto zero) JSONPRESS_INLINE_LAMBDA {
    return take(widened(load<decltype(zero)>(column.values + index * column.stride)));
  });
}

/// Calls `take` with an integer of a field, widened.
template <class Take>
JSONPRESS_INLINE auto visit_integer(const field& column, std::size_t index, Take take) {
  return visit_integer_type(column.numbers(), [&](auto zero) JSONPRESS_INLINE_LAMBDA {
    return take(widened(load<decltype(zero)>(column.values + index * column.stride)));
  });
}

struct extent {
  std::size_t first;
  std::size_t end;
};

/// Returns false if it runs backwards or out of reach. As unsigned numbers, negative ones do.
JSONPRESS_INLINE bool find_extent(const field& column, std::size_t index, extent& found) noexcept {
  if (column.form == extent_form::fixed) {
    found = {index * column.stride, (index + 1) * column.stride};
    return true;
  }
  const auto read = [&](const char* values, std::size_t at) JSONPRESS_INLINE_LAMBDA {
    return static_cast<std::uint64_t>(signed_at(values, column.width, at));
  };
  const std::uint64_t first = read(column.values, index);
  const std::uint64_t end = column.form == extent_form::offsets ? read(column.values, index + 1)
                                                                : first + read(column.data, index);
  found = {static_cast<std::size_t>(first), static_cast<std::size_t>(end)};
  return first <= end && end <= column.reach;
}

/// The offsets of a null must not run backwards either.
JSONPRESS_INLINE bool is_sound_null(const field& column, std::size_t index) noexcept {
  return column.form != extent_form::offsets ||
         signed_at(column.values, column.width, index) <=
             signed_at(column.values, column.width, index + 1);
}

struct found_bytes {
  std::string_view bytes;  ///< Without data if there is none to be found.
  bool is_padded;          ///< Their buffer has 32 bytes from their start.
};

JSONPRESS_INLINE found_bytes find_in_view(const field& column, std::size_t index) noexcept {
  constexpr std::uint32_t longest_inside = 12;
  const char* const view = column.values + 16 * index;
  const auto size = load<std::uint32_t>(view);
  if (size <= longest_inside) return {{view + 4, size}, index + 2 < column.length};
  const auto buffer = load<std::uint32_t>(view + 8);
  const auto offset = load<std::uint32_t>(view + 12);
  if (JSONPRESS_UNLIKELY((size | offset) > INT32_MAX || buffer >= column.reach)) return {};
  const auto* const data = static_cast<const char*>(column.buffers[buffer]);
  const auto reach = element_at<std::int64_t>(column.data, buffer);
  if (JSONPRESS_UNLIKELY(data == nullptr || std::int64_t{offset} + size > reach)) return {};
  return {{data + offset, size}, std::int64_t{offset} + 32 <= reach};
}

JSONPRESS_INLINE found_bytes find_bytes(const field& column, std::size_t index) noexcept {
  if (column.form == extent_form::views) return find_in_view(column, index);
  if (column.form == extent_form::string_views)
    return {element_at<std::string_view>(column.values, index), false};
  extent found = {};
  if (JSONPRESS_UNLIKELY(!find_extent(column, index, found))) return {};
  return {{column.data + found.first, found.end - found.first}, found.first + 32 <= column.reach};
}

inline std::string_view bytes_at(const field& column, std::size_t index) noexcept {
  return find_bytes(column, index).bytes;
}

/// A place in a field; or in none, where an index leads nowhere.
struct slot {
  field* column;
  std::size_t index;
};

/// Follows dictionaries, runs and unions to the value, or to the first null on the way.
slot resolve(field& column, std::size_t index) noexcept;

/// For a reader that starts in the middle, and so finds its first run by bisection. Each list of
/// runs loses those from the first faulty one on, so that they fail where they would for a reader
/// from the start.
void drop_unsound_runs(field& column) noexcept;

/// False for a slot that is faulty.
bool is_null(field& column, std::size_t index) noexcept;
bool is_scalar(field& column, std::size_t index) noexcept;

}  // namespace jsonpress::detail
