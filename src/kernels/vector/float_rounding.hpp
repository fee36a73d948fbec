// From the blocks of `decimals` to single digits, with rounding to decimal places on the way.
#pragma once

#include "kernels/vector/float_digits.hpp"

JSONPRESS_BEGIN_KERNEL

/// The digit values of `decimals`, as two halves of 64-bit lanes. The last word comes first, and in
/// it the last digit.
template <class Float>
struct spread_decimals {
  static constexpr std::size_t words = decimals<Float>::words;
  u64x halves[2][words];

  JSONPRESS_INLINE void spread(const decimals<Float>& numbers) noexcept {
    for (std::size_t w = 0; w < words; ++w) {
      halves[0][w] = spread_eight_digits(widen<0>(numbers.blocks[words - 1 - w]));
      halves[1][w] = spread_eight_digits(widen<1>(numbers.blocks[words - 1 - w]));
    }
  }

  /// Clears the last `bits` / 8 digits. Returns the lanes in which they were all zero.
  template <std::size_t Half>
  JSONPRESS_INLINE u64x drop_digits(i32x bits) noexcept {
    u64x count = widen<Half>(bits);
    u64x dropped = {};
    for (std::size_t w = 0; w < words; ++w) {
      u64x& word = halves[Half][w];
      const u64x kept = word & shift_left(each<u64x, -1>(), count);
      dropped |= word ^ kept;
      word = kept;
      count = as<u64x>(subtract_or_zero(as<u8x>(count), each<u8x, 64>()));
    }
    return as<u64x>(dropped == 0);
  }
};

// Rounding adds half a unit of the last place that is kept, and drops the digits after that. If
// those were all zero, the shortest digits were a halfway point, and only the exact value can
// decide.

template <class Float>
JSONPRESS_INLINE void add_half_a_unit(decimals<Float>& numbers, i32x places) noexcept {
  constexpr int digits = decimals<Float>::digits;
  static constexpr std::int32_t half_units[8] = {50000000, 5000000, 500000, 50000,
                                                 5000,     500,     50,     5};
  const i32x kept = numbers.point + places;
  const i32x half = pick(half_units, kept);
  const i32x only_last = kept == each<i32x, digits>();
  const i32x in_first = kept < each<i32x, 8>();
  numbers.last -= only_last & each<i32x, 5>();
  i32x carry = only_last & (numbers.last > each<i32x, -1>());
  if constexpr (digits == 16) {
    const i32x in_second = (kept < each<i32x, digits>()) & ~in_first;
    const auto sum = settle<ten_to_8>(i32x{}, numbers.blocks[1] + (half & in_second) - carry);
    numbers.blocks[1] = sum.remainder;
    carry = -sum.quotient;
  }
  numbers.blocks[0] += (half & in_first) - carry;
  numbers.hard |= kept < each<i32x, decimals<Float>::most_zeros + 1>();  // Nothing may be left.
}

template <class Float>
JSONPRESS_INLINE void drop_digits(decimals<Float>& numbers, spread_decimals<Float>& spread,
                                  i32x places) noexcept {
  const i32x dropped = each<i32x, decimals<Float>::digits>() - numbers.point - places;
  const i32x rounds = dropped > each<i32x, -1>();
  const i32x bits = (dropped & rounds & each<i32x, 15>()) << 3;
  const i32x none_left =
      low_halves(spread.template drop_digits<0>(bits), spread.template drop_digits<1>(bits));
  numbers.hard |= rounds & none_left & (numbers.last == 0);
  numbers.last &= ~rounds;
}

JSONPRESS_END_KERNEL
