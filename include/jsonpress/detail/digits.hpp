// Small facts about decimal digits that inline code and the kernels share.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/compiler.hpp>
#include <jsonpress/detail/words.hpp>

namespace jsonpress::detail {

inline constexpr unsigned max_integer_digits = 20;

inline constexpr auto powers_of_ten = [] {
  std::array<std::uint64_t, max_integer_digits> powers{1};
  for (std::size_t k = 1; k < powers.size(); ++k) powers[k] = powers[k - 1] * 10;
  return powers;
}();

/// "00", "01", ... "99", with one spare byte so that two can be read from any digit.
inline constexpr auto digit_pairs = [] {
  std::array<char, 201> pairs{};
  for (std::size_t n = 0; n < 100; ++n) {
    pairs[2 * n] = static_cast<char>('0' + n / 10);
    pairs[2 * n + 1] = static_cast<char>('0' + n % 10);
  }
  return pairs;
}();

/// The number of decimal digits, without a branch. Zero has one.
JSONPRESS_INLINE constexpr unsigned digit_count(std::uint64_t value) noexcept {
  // 1233 / 2^12 is log10(2), closely enough for 64 bits. The guess is right or one too small.
  const unsigned guess = (64 - leading_zeros(value | 1)) * 1233 >> 12;
  return guess + static_cast<unsigned>((value | 1) >= powers_of_ten[guess]);
}

/// Writes `value` < 100 as two digits.
JSONPRESS_INLINE void write_digit_pair(char* out, std::uint64_t value) noexcept {
  std::memcpy(out, &digit_pairs[static_cast<std::size_t>(2 * value)], 2);
}

/// Writes `value` < 100 without a branch, and returns the end. Touches two bytes.
JSONPRESS_INLINE char* write_below_100(char* out, std::uint64_t value) noexcept {
  const auto single = static_cast<std::size_t>(value < 10);
  std::memcpy(out, &digit_pairs[static_cast<std::size_t>(2 * value) + single], 2);
  return out + 2 - single;
}

/// The eight ASCII digits of `value` < 10^8, the first in the lowest byte. Each step divides all
/// the fields of one word at once.
JSONPRESS_INLINE std::uint64_t eight_digits_in_a_word(std::uint64_t value) noexcept {
  // x + q * (2^w - d) puts the quotient q = x / d in the field above the remainder.
  const std::uint64_t fours = value + (value * 109951163 >> 40) * ((1ULL << 32) - 10000);
  const std::uint64_t hundreds = fours * 10486 >> 20 & 0x0000007F0000007F;  // / 100, below 10^4
  const std::uint64_t twos = fours + hundreds * ((1U << 16) - 100);
  const std::uint64_t tens = twos * 103 >> 10 & 0x000F000F000F000F;  // / 10, below 100
  return reverse_bytes(twos + tens * ((1U << 8) - 10)) | each_byte('0');
}

// These two touch nothing but the `length` digits of `value`.

JSONPRESS_INLINE void write_three_or_four_digits(char* out, std::uint64_t value,
                                                 unsigned length) noexcept {
  const auto hundreds = static_cast<std::size_t>(value * 5243 >> 19);
  std::memcpy(out, &digit_pairs[2 * hundreds + 4 - length], 2);
  write_digit_pair(out + length - 2, value - 100 * hundreds);
}

JSONPRESS_INLINE void write_five_to_eight_digits(char* out, std::uint64_t value,
                                                 unsigned length) noexcept {
  const std::uint64_t digits = eight_digits_in_a_word(value);
  store_half_word(out, digits >> (64 - 8 * length));
  store_half_word(out + length - 4, digits >> 32);
}

}  // namespace jsonpress::detail
