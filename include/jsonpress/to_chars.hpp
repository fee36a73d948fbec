#pragma once

#include <jsonpress/detail/enter_header.hpp>
#if JSONPRESS_HAS_CXX17

#include <charconv>
#include <cstddef>
#include <jsonpress/detail/digits.hpp>
#include <jsonpress/detail/kernel.hpp>
#include <jsonpress/detail/traits.hpp>
#include <system_error>
#include <type_traits>

namespace jsonpress {

/// Writes an integer in base 10, as `std::to_chars` does. Touches nothing but the text itself.
template <class Integer,
          std::enable_if_t<detail::is_integer<Integer> || std::is_same_v<Integer, char>, int> = 0>
std::to_chars_result to_chars(char* first, char* last, Integer value) noexcept {
  const std::uint64_t digits = detail::magnitude(value);
  if (JSONPRESS_UNLIKELY(first == last)) return {last, std::errc::value_too_large};
  if constexpr (std::is_signed_v<Integer>) {
    *first = '-';
    first += detail::is_negative(value);
  }
  if (digits < 100) {
    const int second = digits >= 10 ? 1 : 0;
    if (JSONPRESS_UNLIKELY(last - first <= second)) return {last, std::errc::value_too_large};
    first[0] = detail::digit_pairs[static_cast<std::size_t>(2 * digits)];
    first[second] = detail::digit_pairs[static_cast<std::size_t>(2 * digits + 1)];
    return {first + second + 1, std::errc{}};
  }
  static const auto write_exactly = detail::current_kernel().write_exactly;
  char* const end = write_exactly(first, last, digits);
  if (JSONPRESS_UNLIKELY(end == nullptr)) return {last, std::errc::value_too_large};
  return {end, std::errc{}};
}

}  // namespace jsonpress

#endif
#include <jsonpress/detail/leave_header.hpp>
