// The shortest digits of eight floats or doubles at once: `try_shortest` of decimal/shortest.hpp,
// with binary fractions of 52 bits in place of 64.
#pragma once

#include <type_traits>

#include "decimal/shortest.hpp"
#include "kernels/avx512/lanes.hpp"
#include "kernels/number_range.hpp"

JSONPRESS_BEGIN_KERNEL

/// Eight of `decimal`.
struct decimals {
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

/// The product of the significands and the gaps. It is too small by less than 4 / 2^52.
template <class Float>
JSONPRESS_INLINE division scale_significands(__m512i stored, gaps gap) noexcept {
  // A double's hidden bit is the 53rd, out of IFMA's reach; its product is the gap's own limbs.
  constexpr bool is_double = std::is_same_v<Float, double>;
  const __m512i c = is_double ? stored : stored | each<(binary_float<Float>::hidden_bit)>();
  const __m512i whole = _mm512_madd52hi_epu64(is_double ? gap.high : splat(0), c, gap.high);
  __m512i fraction = _mm512_madd52lo_epu64(is_double ? gap.low : splat(0), c, gap.high);
  fraction = _mm512_madd52hi_epu64(fraction, c, gap.low);
  return {_mm512_add_epi64(whole, _mm512_srli_epi64(fraction, 52)), fraction & each<low_52_bits>()};
}

/// Lanes whose fraction is so near zero, modulo 1, that the errors could be on either side.
JSONPRESS_INLINE __mmask8 near_zero(__m512i fractions) noexcept {
  return _mm512_testn_epi64_mask(_mm512_add_epi64(fractions, each<64>()),
                                 each<low_52_bits - 127>());
}

/// From `leading` * 10^(k + 1) + `last` * 10^k to the form of `decimal`.
template <class Float>
JSONPRESS_INLINE decimals normalize_lanes(__m512i leading, __m512i last, __m512i k) noexcept {
  const __m512i twice = _mm512_add_epi64(leading, leading);
  const __m512i all =
      _mm512_add_epi64(_mm512_slli_epi64(leading, 3), _mm512_add_epi64(twice, last));
  if constexpr (std::is_same_v<Float, double>) {  // `leading` has 15 or 16 digits.
    const __mmask8 full = _mm512_cmpge_epu64_mask(leading, each<powers_of_ten[15]>());
    const __m512i count = _mm512_mask_mov_epi64(each<16>(), full, each<17>());
    return {_mm512_mask_mov_epi64(all, full, leading), _mm512_maskz_mov_epi64(full, last),
            _mm512_add_epi64(k, count), 0, 0};
  } else {  // `all` has 7, 8 or 9.
    const __mmask8 eight = _mm512_cmpge_epu64_mask(all, each<powers_of_ten[7]>());
    const __mmask8 nine = _mm512_cmpge_epu64_mask(all, each<powers_of_ten[8]>());
    __m512i count = _mm512_mask_mov_epi64(each<7>(), eight, each<8>());
    count = _mm512_mask_mov_epi64(count, nine, each<9>());
    __m512i padding =
        _mm512_mask_mov_epi64(each<powers_of_ten[9]>(), eight, each<powers_of_ten[8]>());
    padding = _mm512_mask_mov_epi64(padding, nine, each<powers_of_ten[7]>());
    return {_mm512_mul_epu32(all, padding), splat(0), _mm512_add_epi64(k, count), 0, 0};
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
  const __mmask8 narrow_below = _mm512_testn_epi64_mask(stored, stored);
  const __m512i reach_up = _mm512_srli_epi64(gap.high, 1);
  const __m512i reach_down = _mm512_mask_srli_epi64(reach_up, narrow_below, reach_up, 1);
  const __m512i lowest = _mm512_sub_epi64(fraction, reach_down);
  const __m512i highest = _mm512_add_epi64(fraction, reach_up);
  const __mmask8 needs_digit = _mm512_cmple_epu64_mask(lowest | highest, each<low_52_bits>());
  const __m512i leading = _mm512_add_epi64(whole, _mm512_srli_epi64(highest, 52));
  const __m512i tenths = _mm512_add_epi64(
      _mm512_slli_epi64(fraction, 3),
      _mm512_add_epi64(_mm512_add_epi64(fraction, fraction), each<std::uint64_t{1} << 51>()));
  const __m512i last = _mm512_maskz_srli_epi64(needs_digit, tenths, 52);

  const __m512i q = _mm512_sub_epi64(field, each<format::bias>());
  const __m512i k = _mm512_srai_epi64(_mm512_mul_epi32(q, each<log10_2_scaled>()), 20);
  const decimals result = normalize_lanes<Float>(leading, last, k);

  const __mmask8 nonzero = _mm512_test_epi64_mask(field | stored, field | stored);
  const __mmask8 abnormal =
      _mm512_cmpge_epu64_mask(_mm512_sub_epi64(field, each<1>()), each<format::max_field - 1>());
  const int hard = abnormal | near_zero(lowest) | near_zero(highest) |
                   (needs_digit & (narrow_below | near_zero(tenths)));
  return {_mm512_maskz_mov_epi64(nonzero, result.head),
          _mm512_maskz_mov_epi64(nonzero, result.last),
          _mm512_mask_mov_epi64(each<decimal_zero.point>(), nonzero, result.point),
          _mm512_movepi64_mask(bits), static_cast<__mmask8>(hard & nonzero)};
}

JSONPRESS_END_KERNEL
