// Decimal digits in 64-bit lanes.
#pragma once

#include <jsonpress/detail/text/words.hpp>

#include "kernels/generic/integer.hpp"
#include "kernels/vector/types.hpp"

JSONPRESS_BEGIN_KERNEL

template <class Vector>
struct division {
  Vector quotient;
  Vector remainder;
};

/// Corrects a quotient that may be one too small.
template <std::int64_t Divisor, class Signed>
JSONPRESS_INLINE division<Signed> settle(Signed quotient, Signed remainder) noexcept {
  const Signed over = remainder > each<Signed, Divisor - 1>();
  return {quotient - over, remainder - (over & each<Signed, Divisor>())};
}

/// For lanes below 2^54. The quotient may be one too small: 2^58 / 10^8 is 2882303761.5.
JSONPRESS_INLINE division<u64x> roughly_split_by_1e8(u64x lanes) noexcept {
  const u64x quotient = multiply_32(lanes >> 22, each<u64x, 2882303761>()) >> 36;
  return {quotient, lanes - multiply_32(quotient, each<u64x, ten_to_8>())};
}

JSONPRESS_INLINE division<u64x> split_by_1e8(u64x lanes) noexcept {
  const division<u64x> rough = roughly_split_by_1e8(lanes);
  const auto exact = settle<ten_to_8>(as<i64x>(rough.quotient), as<i64x>(rough.remainder));
  return {as<u64x>(exact.quotient), as<u64x>(exact.remainder)};
}

/// 2^85 / 10^16 is 3868562622.8, and 10^16 is 5^8 * 5^8 * 2^16.
JSONPRESS_INLINE division<u64x> split_by_1e16(u64x lanes) noexcept {
  const u64x rough = multiply_32(lanes >> 32, each<u64x, 3868562622>()) >> 53;
  const u64x five_to_8 = each<u64x, 390625>();
  const u64x taken = multiply_32(multiply_32(rough, five_to_8), five_to_8) << 16;
  const auto exact = settle<ten_to_16>(as<i64x>(rough), as<i64x>(lanes - taken));
  return {as<u64x>(exact.quotient), as<u64x>(exact.remainder)};
}

// x + q * (2^w - d) puts the quotient q = x / d in the field above the remainder.

/// Each 32-bit field, below 10^4, becomes its four digit values, the last in the lowest byte.
JSONPRESS_INLINE u64x spread_four_digits(u64x fours) noexcept {
  // 5243 / 2^19 divides by 100 below 10^4, and 6554 / 2^16 by 10 below 100.
  const u16x by_100 = multiply_high_16(as<u16x>(fours), each<u16x, 5243>()) >> 3;
  const auto twos = as<u16x>(as<u32x>(fours) + as<u32x>(by_100) * each<u32x, 65536 - 100>());
  return as<u64x>(twos + multiply_high_16(twos, each<u16x, 6554>()) * each<u16x, 256 - 10>());
}

/// Each lane, below 10^8, becomes its eight digit values, the last in the lowest byte.
JSONPRESS_INLINE u64x spread_eight_digits(u64x lanes) noexcept {
  const u64x by_10000 = multiply_32(lanes, each<u64x, 109951163>()) >> 40;
  return spread_four_digits(lanes + multiply_32(by_10000, each<u64x, (1LL << 32) - 10000>()));
}

JSONPRESS_INLINE u64x reverse_each_lane(u64x lanes) noexcept {
  alignas(32) static constexpr std::uint64_t order[] = {0x0001020304050607, 0x08090A0B0C0D0E0F,
                                                        0x0001020304050607, 0x08090A0B0C0D0E0F};
  return shuffle_bytes(lanes, load_vector<u8x>(order));
}

JSONPRESS_INLINE u64x as_text(u64x digits) noexcept {
  return digits | each<u64x, each_byte('0')>();
}

/// The digit values that are zero in a row, from the lowest byte of the first word on.
template <std::size_t Words>
struct zero_run {
  u64x marks[Words];  ///< 0xFF in each of their bytes.

  JSONPRESS_INLINE explicit zero_run(const u64x* words) noexcept {
    // Taking one from the whole turns just those bytes negative.
    u64x borrow = each<u64x, -1>();
    for (std::size_t w = 0; w < Words; ++w) {
      marks[w] = as<u64x>(as<i8x>(words[w] + borrow) < 0);
      borrow = w == 0 ? as<u64x>(words[w] == 0) : borrow & as<u64x>(words[w] == 0);
    }
  }

  JSONPRESS_INLINE u64x length() const noexcept {
    i8x counts = {};
    for (std::size_t w = 0; w < Words; ++w) counts -= as<i8x>(marks[w]);
    return sum_bytes(as<u64x>(counts));
  }
};

JSONPRESS_END_KERNEL
