// The shortest digits of a vector of floats or doubles: `try_shortest` of decimal/shortest.hpp,
// with binary fractions of 30 bits, and so with integer instructions alone.
//
// What is scaled is the upper end of the interval that reads back as the float. The only integer
// that can lie in the interval is then the whole part, and rounding never carries.
#pragma once

#include "decimal/shortest.hpp"
#include "kernels/elements.hpp"
#include "kernels/vector/digits.hpp"

JSONPRESS_BEGIN_KERNEL

/// One number in each 32-bit lane: blocks of eight digits, and then one more digit.
template <class Float>
struct decimals {
  static constexpr std::size_t words = sizeof(Float) / 4;
  static constexpr int digits = 8 * words;
  /// How many of the digits can be leading zeros, in a number that is not zero.
  static constexpr int most_zeros = words == 2 ? 1 : 2;

  i32x blocks[words];
  i32x last;
  i32x point;     ///< How many of the digits come before the point.
  i32x negative;  ///< 1 or 0.
  i32x hard;      ///< Lanes without an answer: close calls, subnormals, NaN and infinity.
};

inline constexpr int limb_bits = limb_scale::limb_bits;
inline constexpr std::int32_t limb_mask = (1 << limb_bits) - 1;

/// Half of the lanes, as `widen` takes them.
struct scaled_half {
  u64x whole;
  u64x fraction;  ///< Below `limb_mask`. It is too small by less than three units.
  u64x limbs;     ///< The first two of the scale.
  u64x rest;      ///< Its third, and k.
};

template <class Float>
JSONPRESS_INLINE u64x load_scales(const char* values, std::size_t lane) noexcept {
  using format = binary_float<Float>;
  return load_blocks([=](std::size_t block) JSONPRESS_INLINE_LAMBDA {
    const auto top = load<std::uint16_t>(values + (4 * block + lane + 1) * sizeof(Float) - 2);
    const std::size_t field = top >> format::fraction_bits % 16 & format::max_field;
    return &limb_scales[field + (scale_bias - format::bias)];
  });
}

/// `bits` are those of the numbers, and (2c + 1) times half the gap is the upper end.
template <class Float, std::size_t Half>
JSONPRESS_INLINE scaled_half scale_upper_ends(const char* values, u64x bits) noexcept {
  const u64x even = load_scales<Float>(values, 2 * Half);
  const u64x odd = load_scales<Float>(values, 2 * Half + 1);
  const u64x limbs = zip<0>(even, odd);
  const u64x rest = zip<1>(even, odd);
  const u64x stored = each<u64x, (1 << 23) - 1>();
  if constexpr (std::is_same_v<Float, float>) {
    const u64x c = (bits & stored) << 1 | each<u64x, (1 << 24) + 1>();
    const u64x product = multiply_32(c, limbs) + (multiply_32(c, limbs >> 32) >> limb_bits);
    return {product >> limb_bits, product, limbs, rest};
  } else {
    const u64x high = (bits >> (limb_bits - 1) & stored) | each<u64x, 1 << 23>();
    const u64x low = ((bits + bits) & each<u64x, limb_mask>()) | each<u64x, 1>();
    const u64x tail = multiply_32(high, rest) + multiply_32(low, limbs >> 32);
    const u64x middle =
        multiply_32(high, limbs >> 32) + multiply_32(low, limbs) + (tail >> limb_bits);
    return {multiply_32(high, limbs) + (middle >> limb_bits), middle, limbs, rest};
  }
}

/// Lanes that lie within `Reach` of a multiple of 2^`Bits`.
template <int Bits, int Reach>
JSONPRESS_INLINE i32x near_multiple(u32x lanes) noexcept {
  return ((lanes + each<u32x, Reach>()) & each<u32x, (1 << Bits) - 2 * Reach>()) == 0;
}

/// The upper ends, one in each 32-bit lane.
template <class Float>
struct scaled_lanes {
  i32x blocks[decimals<Float>::words];  ///< The whole part, as `settle` has yet to correct it.
  i32x fraction;
  i32x half_gap;
  i32x k;
  i32x top;     ///< The upper 32 bits of the number,
  i32x bottom;  ///< and any others.
};

template <class Float>
JSONPRESS_INLINE void scale_lanes(const char* values, scaled_lanes<Float>& result) noexcept {
  u64x bits[2];
  if constexpr (std::is_same_v<Float, double>) {
    bits[0] = load_blocks([=](std::size_t block) { return values + 32 * block; });
    bits[1] = load_blocks([=](std::size_t block) { return values + 32 * block + 16; });
    result.top = high_halves(bits[0], bits[1]);
    result.bottom = low_halves(bits[0], bits[1]);
  } else {
    result.top = load_vector<i32x>(values);
    bits[0] = widen<0>(result.top);
    bits[1] = widen<1>(result.top);
  }
  const scaled_half a = scale_upper_ends<Float, 0>(values, bits[0]);
  const scaled_half b = scale_upper_ends<Float, 1>(values, bits[1]);
  result.half_gap = low_halves(a.limbs, b.limbs);
  result.k = high_halves(a.rest, b.rest);
  result.fraction = low_halves(a.fraction, b.fraction) & each<i32x, limb_mask>();
  if constexpr (std::is_same_v<Float, double>) {
    const division<u64x> x = roughly_split_by_1e8(a.whole);
    const division<u64x> y = roughly_split_by_1e8(b.whole);
    result.blocks[0] = low_halves(x.quotient, y.quotient);
    result.blocks[1] = low_halves(x.remainder, y.remainder);
  } else {
    result.blocks[0] = low_halves(a.whole, b.whole);
  }
}

/// Below a power of two, the gap is half as wide.
template <class Float>
JSONPRESS_INLINE i32x is_narrow_below(const scaled_lanes<Float>& scaled) noexcept {
  constexpr int top_fraction_bits = binary_float<Float>::fraction_bits % 32;
  const i32x bottom = std::is_same_v<Float, double> ? scaled.bottom : i32x{};
  return ((scaled.top & each<i32x, (1 << top_fraction_bits) - 1>()) | bottom) == 0;
}

/// How far the whole part lies below the lower end.
template <class Float>
JSONPRESS_INLINE i32x beyond_lower_end(const scaled_lanes<Float>& scaled) noexcept {
  const i32x half_gap = scaled.half_gap;
  return scaled.fraction - half_gap - half_gap + (is_narrow_below(scaled) & half_gap >> 1);
}

template <class Float>
JSONPRESS_INLINE decimals<Float> shortest_lanes(const scaled_lanes<Float>& scaled) noexcept {
  constexpr bool is_double = std::is_same_v<Float, double>;
  const i32x top = scaled.top;
  const i32x bottom = is_double ? scaled.bottom : i32x{};
  const i32x fraction = scaled.fraction;
  const i32x half_gap = scaled.half_gap;
  const i32x k = scaled.k;

  // If the whole part lies beyond the lower end, one more digit is needed. It comes from the number
  // itself, which is half a gap below the upper end.
  const i32x beyond = beyond_lower_end(scaled);
  const i32x needs_digit = beyond > 0;
  const u32x tenths =
      as<u32x>((fraction - half_gap) >> 2) * each<u32x, 10>() + each<u32x, 1 << 27>();
  i32x last = as<i32x>((tenths + each<u32x, 32>()) >> 28);
  i32x halfway = near_multiple<28, 32>(tenths);
  if constexpr (is_double) {
    // A float that was widened is often halfway exactly, and at these scales never nearly.
    const i32x is_exact =
        halfway & ((bottom & each<i32x, (1 << 29) - 1>()) == 0) & (k < 0) & (k > each<i32x, -22>());
    last &= ~(is_exact & each<i32x, 1>());
    halfway &= ~is_exact;
  }

  decimals<Float> result;
  const i32x size = top & each<i32x, INT32_MAX>();
  const i32x zero = (size | bottom) == 0;
  i32x hard = near_multiple<limb_bits, 8>(as<u32x>(fraction)) |
              near_multiple<limb_bits, 8>(as<u32x>(beyond)) |
              (needs_digit & (is_narrow_below(scaled) | halfway));
  if constexpr (is_double) {  // The table has zeros for what is not normal, which makes it hard.
    const division<i32x> parts = settle<ten_to_8>(scaled.blocks[0], scaled.blocks[1]);
    result.blocks[0] = parts.quotient;
    result.blocks[1] = parts.remainder;
  } else {
    hard |= (size < each<i32x, 1 << 23>()) | (size > each<i32x, (255 << 23) - 1>());
    result.blocks[0] = scaled.blocks[0] & ~zero;
  }
  result.last = last & needs_digit & ~zero;
  result.point = zero != 0 ? each<i32x, decimals<Float>::most_zeros + 1>()
                           : k + each<i32x, decimals<Float>::digits + 1>();
  result.negative = as<i32x>(as<u32x>(top) >> 31);
  result.hard = hard & ~zero;
  return result;
}

/// The floats that are neither zero nor `is_moderate`.
JSONPRESS_INLINE i32x immoderate_lanes(u32x bits) noexcept {
  const u32x size = bits & each<u32x, INT32_MAX>();
  const u32x above_least = size - each<u32x, (least_moderate_field << 23)>();
  return (above_least >= each<u32x, (moderate_fields << 23)>()) & (size != 0);
}

/// `moderate_shortest` for the others. Half the gap is 5^p * 2^(31 + q + p), where p = -k - 1.
JSONPRESS_INLINE decimals<float> moderate_lanes(u32x bits) noexcept {
  static constexpr std::int32_t fives[2][8] = {{1, 5, 25, 125, 625, 3125, 15625, 78125},
                                               {390625, 1953125, 9765625}};
  const i32x zero = bits << 1 == 0;
  const i32x minus_q = each<i32x, binary_float<float>::bias>() - as<i32x>(bits << 1 >> 24);
  const auto p = as<i32x>(multiply_high_16(as<u16x>(minus_q), each<u16x, (log10_2_scaled >> 4)>()));
  const i32x five_to_p = p > each<i32x, 7>() ? pick(fives[1], p) : pick(fives[0], p);
  const i32x half_gap = five_to_p << ((each<i32x, 31>() + p - minus_q) & ~zero) & ~zero;
  const auto c = as<i32x>(bits << 9 >> 8 | each<u32x, (1 << 24) + 1>());
  const u64x a = multiply_32(widen<0>(c), widen<0>(half_gap));
  const u64x b = multiply_32(widen<1>(c), widen<1>(half_gap));

  // In 28 bits, which lose nothing.
  const auto half = as<i32x>(as<u32x>(half_gap) >> 4);
  const i32x fraction = as<i32x>(as<u32x>(low_halves(a, b)) >> 4) - half;
  const u32x tenths = as<u32x>(fraction) * each<u32x, 10>();
  const u32x last = (tenths + each<u32x, (1 << 27) - 1>() + (tenths << 3 >> 31)) >> 28;

  decimals<float> result;
  result.blocks[0] = high_halves(a, b);
  result.last = as<i32x>(last) & (fraction > half);
  result.point = zero != 0 ? each<i32x, decimals<float>::most_zeros + 1>() : each<i32x, 8>() - p;
  result.negative = as<i32x>(bits >> 31);
  result.hard = i32x{};
  return result;
}

JSONPRESS_END_KERNEL
