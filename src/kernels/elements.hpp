#pragma once

#include <cstdint>
#include <jsonpress/detail/core/kernel.hpp>
#include <jsonpress/detail/text/words.hpp>

namespace jsonpress::detail {

/// Calls `action` with a zero of the element type of a range of integers.
template <class Action>
auto visit_integer_type(const number_range& range, Action action) {
  const bool is_signed = range.element_kind == number_range::kind::signed_integer;
  switch (range.element_size) {
    case 1:
      return is_signed ? action(std::int8_t{}) : action(std::uint8_t{});
    case 2:
      return is_signed ? action(std::int16_t{}) : action(std::uint16_t{});
    case 4:
      return is_signed ? action(std::int32_t{}) : action(std::uint32_t{});
    default:
      return is_signed ? action(std::int64_t{}) : action(std::uint64_t{});
  }
}

/// Calls `action` with a zero of the element type of any range.
template <class Action>
auto visit_element_type(const number_range& range, Action action) {
  if (range.element_kind != number_range::kind::floating_point)
    return visit_integer_type(range, action);
  return range.element_size == sizeof(float) ? action(float{}) : action(double{});
}

/// Reads by bytes, since the caller's `long long` may be our `long`.
template <class Number>
JSONPRESS_INLINE Number element_at(const void* data, std::size_t index) noexcept {
  return load<Number>(static_cast<const char*>(data) + index * sizeof(Number));
}

/// Whether the options put any of these numbers in quotes.
template <class Number>
JSONPRESS_INLINE bool needs_quotes([[maybe_unused]] const options& chosen,
                                   [[maybe_unused]] const void* values,
                                   [[maybe_unused]] std::size_t count) noexcept {
  std::uint64_t bits = 0;
  if constexpr (is_integer<Number> && sizeof(Number) == 8) {
    if (!chosen.quote_large_integers) return false;
    for (std::size_t i = 0; i < count; ++i) bits |= magnitude(element_at<Number>(values, i));
  }
  return bits > max_safe_integer;
}

inline std::string_view bytes_of(number_range numbers) noexcept {
  return {static_cast<const char*>(numbers.data), numbers.size * numbers.element_size};
}

inline number_range after_first(number_range numbers) noexcept {
  numbers.data = static_cast<const char*>(numbers.data) + numbers.element_size;
  --numbers.size;
  return numbers;
}

}  // namespace jsonpress::detail
