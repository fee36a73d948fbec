// Integers of up to eight digits, in ordinary registers and without a call.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/config/attributes.hpp>

namespace jsonpress {  // NOLINT(modernize-concat-nested-namespaces): C++11
namespace detail {

/// The eight digit values of `value` < 10^8, the last in the lowest byte. Each step divides all the
/// fields of one word at once.
JSONPRESS_INLINE std::uint64_t spread_digits(std::uint64_t value) noexcept {
  // x + q * (2^w - d) puts the quotient q = x / d in the field above the remainder.
  const std::uint64_t fours = value + (value * 109951163 >> 40) * ((1ULL << 32) - 10000);
  const std::uint64_t hundreds = fours * 10486 >> 20 & 0x0000007F0000007F;  // / 100, below 10^4
  const std::uint64_t twos = fours + hundreds * ((1U << 16) - 100);
  const std::uint64_t tens = twos * 103 >> 10 & 0x000F000F000F000F;  // / 10, below 100
  return twos + tens * ((1U << 8) - 10);
}

/// Added to a value whose highest bit is `bit`, it leaves the count of digits in the upper half.
/// The trick is Kendall Willets's, by way of Daniel Lemire.
constexpr std::uint64_t length_addend(unsigned bit, std::uint64_t digits = 1,
                                      std::uint64_t limit = 10) noexcept {
  return limit >> bit != 0 ? ((digits + 1) << 32) - limit
                           : length_addend(bit, digits + 1, limit * 10);
}

template <unsigned... Steps>
JSONPRESS_INLINE std::uint64_t length_addend_at(std::size_t step) noexcept {
  static constexpr std::uint64_t addends[] = {length_addend(26 - Steps)...};
  return addends[step];
}

/// The count of digits of `value` < 10^8, where `value | 1` has so many leading `zeros`. The next
/// value waits for it, and to find it in the digits would take twice as long.
JSONPRESS_INLINE std::uint64_t short_length(std::uint64_t value, std::size_t zeros) noexcept {
  const std::uint64_t addend =
      length_addend_at<0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21,
                       22, 23, 24, 25, 26>(zeros - 37);
  return (value + addend) >> 32;
}

/// The eight ASCII digits of `value` < 10^8, the first in the lowest byte.
JSONPRESS_INLINE std::uint64_t eight_digits_in_a_word(std::uint64_t value) noexcept {
  const std::uint64_t text = spread_digits(value) | 0x3030303030303030;
#if JSONPRESS_GNU_DIALECT
  return __builtin_bswap64(text);
#else
  std::uint64_t reversed = 0;
  for (int shift = 0; shift != 64; shift += 8) reversed = reversed << 8 | (text >> shift & 0xFF);
  return reversed;
#endif
}

/// Writes `value` < 10^8 without a branch, given its eight `digits` as a word, and returns the end.
/// Touches eight bytes.
JSONPRESS_INLINE char* write_short_integer(char* out, std::uint64_t value,
                                           std::uint64_t digits) noexcept {
#if JSONPRESS_GNU_DIALECT && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  const std::uint64_t length =
      short_length(value, static_cast<unsigned>(__builtin_clzll(value | 1)));
  digits >>= (0 - 8 * length) % 64;
  std::memcpy(out, &digits, 8);
#else
  unsigned length = 1;
  for (std::uint32_t limit = 10; limit != 100000000; limit *= 10) length += value >= limit ? 1 : 0;
  digits >>= 64 - 8 * length;
  for (int i = 0; i != 8; ++i) out[i] = static_cast<char>(digits >> 8 * i);
#endif
  return out + length;
}

JSONPRESS_INLINE char* write_short_integer(char* out, std::uint64_t value) noexcept {
  return write_short_integer(out, value, eight_digits_in_a_word(value));
}

}  // namespace detail
}  // namespace jsonpress
