// The shortest digits of eight floats or doubles at once: `try_shortest` of decimal/shortest.hpp,
// with binary fractions of 52 bits in place of 64.
#pragma once

#include <type_traits>

#include "decimal/shortest.hpp"
#include "kernels/avx512/lanes.hpp"
#include "kernels/elements.hpp"

JSONPRESS_BEGIN_KERNEL

/// Eight of `decimal`.
struct alignas(64) decimals {
  __m512i head;
  __m512i last;
  __m512i point;
  __mmask8 negative;
  __mmask8 hard;  ///< Lanes without an answer: close calls, subnormals, NaN and infinity.
};

/// The gap between neighbouring floats after scaling, as two 52-bit limbs of a binary fraction.
struct gaps {
  __m512i high;
  __m512i low;
};

template <class Float>
JSONPRESS_INLINE __m128i load_scale(const char* values, std::size_t lane) noexcept {
  using format = binary_float<Float>;
  const format number = {element_at<typename format::bits_type>(values, lane)};
  return load_16(&binary_scales[static_cast<unsigned>(number.field() - format::bias + scale_bias)]);
}

/// The table entries of lanes `first`, `first` + 2, and so on. Plain loads beat a gather here.
template <class Float>
JSONPRESS_INLINE __m512i load_alternate_scales(const char* values, std::size_t first) noexcept {
  const __m256i lower =
      _mm256_set_m128i(load_scale<Float>(values, first + 2), load_scale<Float>(values, first));
  const __m256i upper =
      _mm256_set_m128i(load_scale<Float>(values, first + 6), load_scale<Float>(values, first + 4));
  return _mm512_inserti64x4(_mm512_castsi256_si512(lower), upper, 1);
}

template <class Float>
JSONPRESS_INLINE gaps load_gaps(const char* values) noexcept {
  const __m512i even = load_alternate_scales<Float>(values, 0);
  const __m512i odd = load_alternate_scales<Float>(values, 1);
  const __m512i high = _mm512_unpacklo_epi64(even, odd);
  const __m512i low = _mm512_unpackhi_epi64(even, odd);
  return {_mm512_srli_epi64(high, 12), _mm512_shldi_epi64(high, low, 40) & each<low_52_bits>()};
}

/// Added to each fraction, so that one test finds what lies within this much of a whole number.
inline constexpr std::uint64_t margin = 64;

/// The product of the significands and the gaps, plus the margin. It is too small by less than
/// 4 / 2^52.
template <class Float>
JSONPRESS_INLINE division scale_significands(__m512i stored, gaps gap) noexcept {
  // A double's hidden bit is the 53rd, out of IFMA's reach; its product is the gap's own limbs.
  constexpr bool is_double = std::is_same_v<Float, double>;
  const __m512i c = is_double ? stored : stored | each<binary_float<Float>::hidden_bit>();
  const __m512i whole = _mm512_madd52hi_epu64(is_double ? gap.high : splat(0), c, gap.high);
  __m512i fraction =
      _mm512_madd52lo_epu64(is_double ? gap.low + each<margin>() : each<margin>(), c, gap.high);
  fraction = _mm512_madd52hi_epu64(fraction, c, gap.low);
  return {_mm512_add_epi64(whole, _mm512_srli_epi64(fraction, 52)), fraction & each<low_52_bits>()};
}

/// Those of `lanes` whose fraction is so far from zero, modulo 1, that the errors cannot matter.
JSONPRESS_INLINE __mmask8 clear_of_zero(__mmask8 lanes, __m512i fractions) noexcept {
  return _mm512_mask_test_epi64_mask(lanes, fractions, each<low_52_bits + 1 - 2 * margin>());
}

/// The place of the point in a number of `Digits` digits, whose last stands for 10^k.
template <class Float, int Digits>
JSONPRESS_INLINE __m512i point_after(__m512i field) noexcept {
  constexpr std::int64_t offset = (Digits << 20) - binary_float<Float>::bias * log10_2_scaled;
  const __m512i scaled = _mm512_madd52lo_epu64(each<static_cast<std::uint64_t>(offset)>(), field,
                                               each<log10_2_scaled>());
  return _mm512_srai_epi64(scaled, 20);
}

/// The lanes where c * 2^q / 10^k lies halfway between two integers, as it does for many doubles
/// that were floats. Powers of five are odd, so the last bit of c must stand for 2^(k - q - 1).
template <class Float>
JSONPRESS_INLINE __mmask8 exact_ties(__m512i stored, __m512i field) noexcept {
  const __m512i q = field - each<binary_float<Float>::bias>();
  const __m512i k = point_after<Float, 0>(field);
  const __m512i fraction = _mm512_sllv_epi64(stored, each<64>() + q - k);
  return _mm512_cmpeq_epi64_mask(fraction, each<std::uint64_t{1} << 63>());
}

/// From `leading` * 10^(k + 1) + `last` * 10^k to the form of `decimal`.
template <class Float>
JSONPRESS_INLINE decimals normalize_lanes(__m512i leading, __m512i last, __m512i field) noexcept {
  if constexpr (std::is_same_v<Float, double>) {  // `leading` has 15 or 16 digits.
    const __mmask8 is_short = _mm512_cmple_epu64_mask(leading, each<powers_of_ten[15] - 1>());
    const __m512i point = point_after<Float, 17>(field);
    return {_mm512_mask_add_epi64(leading, is_short, _mm512_slli_epi64(leading, 3),
                                  _mm512_madd52lo_epu64(last, leading, each<2>())),
            _mm512_mask_mov_epi64(last, is_short, splat(0)),
            _mm512_mask_sub_epi64(point, is_short, point, each<1>()), 0, 0};
  } else {
    const __m512i all = _mm512_madd52lo_epu64(last, leading, each<10>());  // 7, 8 or 9 digits
    const __mmask8 eight = _mm512_cmpge_epu64_mask(all, each<powers_of_ten[7]>());
    const __mmask8 nine = _mm512_cmpge_epu64_mask(all, each<powers_of_ten[8]>());
    __m512i point = point_after<Float, 7>(field);
    point = _mm512_mask_add_epi64(point, eight, point, each<1>());
    point = _mm512_mask_add_epi64(point, nine, point, each<1>());
    __m512i padding =
        _mm512_mask_mov_epi64(each<powers_of_ten[9]>(), eight, each<powers_of_ten[8]>());
    padding = _mm512_mask_mov_epi64(padding, nine, each<powers_of_ten[7]>());
    return {_mm512_mul_epu32(all, padding), splat(0), point, 0, 0};
  }
}

template <class Float>
JSONPRESS_INLINE decimals shortest_lanes(const char* values) noexcept {
  using format = binary_float<Float>;
  __m512i bits;
  if constexpr (std::is_same_v<Float, double>) {
    bits = load_64(values);
  } else {
    bits = _mm512_cvtepi32_epi64(load_32(values));
  }
  const __m512i field = _mm512_srli_epi64(bits, format::fraction_bits) & each<format::max_field>();
  const __m512i stored = bits & each<format::hidden_bit - 1>();
  const gaps gap = load_gaps<Float>(values);
  const auto [whole, fraction] = scale_significands<Float>(stored, gap);

  // Does the integer below or above read back as this float? If neither, one more digit is needed.
  const __mmask8 wide_below = _mm512_test_epi64_mask(stored, stored);
  const __m512i reach_up = _mm512_srli_epi64(gap.high, 1);
  const __m512i reach_down =
      _mm512_mask_mov_epi64(_mm512_srli_epi64(gap.high, 2), wide_below, reach_up);
  const __m512i lowest = _mm512_sub_epi64(fraction, reach_down);
  const __m512i highest = _mm512_add_epi64(fraction, reach_up);
  const __mmask8 needs_digit = _mm512_cmple_epu64_mask(lowest | highest, each<low_52_bits>());
  const __m512i leading = _mm512_add_epi64(whole, _mm512_srli_epi64(highest, 52));
  // Half a tenth rounds that digit. Where one is needed, the sum stays below 1.
  const __m512i raised = fraction + each<((std::uint64_t{1} << 51) + margin) / 10 - margin>();
  __m512i last =
      _mm512_maskz_mov_epi64(needs_digit, _mm512_madd52hi_epu64(splat(0), raised, each<10>()));
  const __m512i rest = _mm512_madd52lo_epu64(splat(0), raised, each<10>());
  auto digit_is_sure = clear_of_zero(wide_below, rest);
  if (JSONPRESS_UNLIKELY((needs_digit & wide_below & ~digit_is_sure) != 0)) {
    const __mmask8 ties = exact_ties<Float>(stored, field);  // They have been rounded up.
    last = _mm512_mask_mov_epi64(last, ties, last & each<~std::uint64_t{1}>());
    digit_is_sure |= ties;
  }
  decimals result = normalize_lanes<Float>(leading, last, field);

  // The table has zeros for a double that is not normal. So its digits are zeros, and it is hard.
  constexpr std::uint64_t sign = std::uint64_t{1} << (8 * sizeof(Float) - 1);
  const __mmask8 nonzero = _mm512_test_epi64_mask(bits, each<sign - 1>());
  __mmask8 normal = 0xFF;
  if constexpr (std::is_same_v<Float, float>) {
    normal = _mm512_cmple_epu64_mask(field - each<1>(), each<format::max_field - 2>());
    result.head = _mm512_maskz_mov_epi64(nonzero, result.head);
  }
  const int ends_are_sure = clear_of_zero(clear_of_zero(normal, lowest), highest);
  result.point = _mm512_mask_mov_epi64(each<decimal_zero.point>(), nonzero, result.point);
  result.negative = _mm512_movepi64_mask(bits);
  result.hard = static_cast<__mmask8>(nonzero & ~(ends_are_sure & (digit_is_sure | ~needs_digit)));
  return result;
}

JSONPRESS_END_KERNEL
