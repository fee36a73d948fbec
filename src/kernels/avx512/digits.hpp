// The IFMA kernel of J. Champagne Gareau and D. Lemire, "Converting an Integer to a Decimal String
// in Under Two Nanoseconds": one integer at a time, with one digit in each lane.
#pragma once

#include <array>
#include <cstdint>

#include "kernels/avx512/lanes.hpp"
#include "kernels/generic/integer.hpp"

JSONPRESS_BEGIN_KERNEL

/// Lane i has floor(2^52 / 10^k) for k = 8 - i. The low 52 bits of its product with n + 1 hold the
/// fraction of n / 10^k, and ten times that fraction has the digit as its whole part.
alignas(64) inline constexpr auto digit_multipliers = [] {
  std::array<std::uint64_t, 8> multipliers{};
  for (std::size_t i = 0; i < 8; ++i) multipliers[i] = (low_52_bits + 1) / powers_of_ten[8 - i];
  return multipliers;
}();

/// The paper's theorem, for N = 10^8 - 1: N / (N + 1) / 10^k <= c / 2^52 < 1 / 10^k.
constexpr bool multipliers_meet_bound() noexcept {
  constexpr uint128 one = low_52_bits + 1;
  for (std::size_t i = 0; i < 8; ++i) {
    const uint128 scaled = uint128{digit_multipliers[i]} * powers_of_ten[8 - i];
    if (scaled >= one || scaled * ten_to_8 < one * (ten_to_8 - 1)) return false;
  }
  return true;
}
static_assert(multipliers_meet_bound(), "the digit formula needs c / 2^52 just below 10^-k");

/// The ASCII digits of `value` < 10^8, one in the lowest byte of each lane.
JSONPRESS_INLINE __m512i digit_per_lane(std::uint64_t value) noexcept {
  const __m512i multipliers = load_64(digit_multipliers.data());
  const __m512i fractions = _mm512_madd52lo_epu64(multipliers, splat(value), multipliers);
  return _mm512_madd52hi_epu64(each<'0'>(), fractions, each<10>());
}

/// The lowest byte of each lane of two vectors.
alignas(64) inline constexpr byte_table lowest_bytes = {0,  8,  16, 24, 32, 40,  48,  56,
                                                        64, 72, 80, 88, 96, 104, 112, 120};

/// Where `twenty_digits` finds each digit: in byte 0, 1 or 2 of a lane, for the three blocks.
alignas(64) inline constexpr byte_table stacked_digits = [] {
  byte_table order{};
  for (std::size_t i = 4; i < 24; ++i) order[i - 4] = static_cast<std::uint8_t>(i % 8 * 8 + i / 8);
  return order;
}();

/// The `length` digits of any value, at the start of the vector, without a branch.
JSONPRESS_INLINE __m256i twenty_digits(std::uint64_t value, unsigned length) noexcept {
  const std::uint64_t upper = value / ten_to_8;
  const std::uint64_t top = value / ten_to_16;
  const __m512i stacked = digit_per_lane(top) |
                          _mm512_slli_epi64(digit_per_lane(upper - top * ten_to_8), 8) |
                          _mm512_slli_epi64(digit_per_lane(value - upper * ten_to_8), 16);
  const __m256i order = load_32(stacked_digits.data() + max_integer_digits - length);
  return _mm512_castsi512_si256(_mm512_permutexvar_epi8(_mm512_castsi256_si512(order), stacked));
}

struct ifma_digits {
  static JSONPRESS_INLINE std::uint64_t eight(std::uint64_t value) noexcept {
    const __m512i text = _mm512_permutexvar_epi8(load_64(&lowest_bytes), digit_per_lane(value));
    return static_cast<std::uint64_t>(_mm_cvtsi128_si64(_mm512_castsi512_si128(text)));
  }

  static JSONPRESS_INLINE digit_vector sixteen(std::uint64_t value) noexcept {
    return {_mm512_castsi512_si128(_mm512_permutex2var_epi8(digit_per_lane(value / ten_to_8),
                                                            load_64(&lowest_bytes),
                                                            digit_per_lane(value % ten_to_8)))};
  }

  /// Always three blocks, which costs less than guessing wrong whether there are two.
  static JSONPRESS_INLINE char* write_long(char* out, std::uint64_t value) noexcept {
    const unsigned length = digit_count(value);
    store_32(out, twenty_digits(value, length));
    return out + length;
  }

  static JSONPRESS_INLINE void write_exactly(char* out, std::uint64_t value,
                                             unsigned length) noexcept {
    if (JSONPRESS_UNLIKELY(!can_mask(out, length))) {
      return digits_by_parts<ifma_digits>::write_exactly(out, value, length);
    }
    const auto digits = static_cast<__mmask32>(first_bytes(length));
    _mm256_mask_storeu_epi8(out, digits, twenty_digits(value, length));
  }
};

JSONPRESS_END_KERNEL
