// Small facts about decimal digits that inline code and the kernels share.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/config/compiler.hpp>
#include <jsonpress/detail/text/short_integer.hpp>
#include <jsonpress/detail/text/words.hpp>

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

/// Writes the `length` digits of `value`, which are 2 * `Pairs` or one fewer, and touches nothing
/// else. The first pair is the whole part of a fixed-point number, and its fraction has the others.
template <unsigned Pairs>
JSONPRESS_INLINE void write_pairs(char* out, std::uint64_t value, unsigned length) noexcept {
  constexpr unsigned point = 57;  // A hundred times the fraction still fits.
  constexpr std::uint64_t one = std::uint64_t{1} << point;
  constexpr std::uint64_t unit = powers_of_ten[2 * Pairs - 2];
  constexpr std::uint64_t scale = one / unit + 1;
  static_assert((scale * unit - one) * (100 * unit) < one, "the error must stay below one digit");
  std::uint64_t fixed = value * scale;
  std::memcpy(
      out, &digit_pairs[static_cast<std::size_t>(2 * (fixed >> point)) + (2 * Pairs - length)], 2);
  JSONPRESS_UNROLL
  for (unsigned left = Pairs - 1; left != 0; --left) {
    fixed = (fixed & (one - 1)) * 100;
    write_digit_pair(out + (length - 2 * left), fixed >> point);
  }
}

/// Calls `write_pairs` if there is room before `last`. Returns the end, or null.
template <unsigned Pairs>
JSONPRESS_INLINE char* try_pairs(char* out, const char* last, std::uint64_t value) noexcept {
  const unsigned length = 2 * Pairs - static_cast<unsigned>(value < powers_of_ten[2 * Pairs - 1]);
  if (JSONPRESS_UNLIKELY(last - out < static_cast<int>(length))) return nullptr;
  if constexpr (Pairs > 4) {
    write_pairs<Pairs - 4>(out, value / powers_of_ten[8], length - 8);
    write_pairs<4>(out + length - 8, value % powers_of_ten[8], 8);
  } else {
    write_pairs<Pairs>(out, value, length);
  }
  JSONPRESS_ASSUME(out != nullptr);
  return out + length;
}

}  // namespace jsonpress::detail
