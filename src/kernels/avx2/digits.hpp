// Sixteen digits in one 128-bit vector.
#pragma once

#include "kernels/avx2/target.hpp"
#include "kernels/generic/integer.hpp"
#include "kernels/x86/vectors.hpp"

JSONPRESS_BEGIN_KERNEL

struct avx2_digits : digits_by_parts<avx2_digits> {
  static JSONPRESS_INLINE std::uint64_t eight(std::uint64_t value) noexcept {
    return eight_digits_in_a_word(value);
  }

  /// The steps of `eight_digits_in_a_word`, on both halves at once.
  static JSONPRESS_INLINE digit_vector sixteen(std::uint64_t value) noexcept {
    const __m128i eights = _mm_set_epi64x(static_cast<long long>(value / ten_to_8),
                                          static_cast<long long>(value % ten_to_8));
    const __m128i by_10000 = _mm_srli_epi64(_mm_mul_epu32(eights, _mm_set1_epi64x(109951163)), 40);
    const __m128i fours =
        _mm_add_epi64(eights, _mm_mul_epu32(by_10000, _mm_set1_epi64x((1LL << 32) - 10000)));
    const __m128i by_100 = _mm_srli_epi16(_mm_mulhi_epu16(fours, _mm_set1_epi32(5243)), 3);
    const __m128i twos = _mm_add_epi32(fours, _mm_mullo_epi32(by_100, _mm_set1_epi32(65536 - 100)));
    const __m128i by_10 = _mm_mulhi_epu16(twos, _mm_set1_epi16(6554));
    const __m128i ones = _mm_add_epi16(twos, _mm_mullo_epi16(by_10, _mm_set1_epi16(256 - 10)));
    const __m128i reverse = _mm_set_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    return {_mm_or_si128(_mm_shuffle_epi8(ones, reverse), _mm_set1_epi8('0'))};
  }
};

JSONPRESS_END_KERNEL
