#pragma once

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
  const unsigned length = detail::digit_count(digits);
  const auto sign = static_cast<unsigned>(detail::is_negative(value));
  if (last - first < static_cast<std::ptrdiff_t>(sign + length)) {
    return {last, std::errc::value_too_large};
  }
  *first = '-';
  first += sign;
  if (digits < 100) {
    first[0] = detail::digit_pairs[static_cast<std::size_t>(2 * digits)];
    first[length - 1] = detail::digit_pairs[static_cast<std::size_t>(2 * digits + 1)];
  } else {
    static const auto write_exactly = detail::current_kernel().write_exactly;
    write_exactly(first, digits, length);
  }
  return {first + length, std::errc{}};
}

}  // namespace jsonpress
