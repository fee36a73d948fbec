// Small facts about decimal digits that inline code and the kernels share.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/compiler.hpp>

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

}  // namespace jsonpress::detail
