// What vector/types.hpp asks of a CPU.
#pragma once

#include "kernels/avx2/target.hpp"
#include "kernels/vector/types.hpp"
#include "kernels/x86/vectors.hpp"

JSONPRESS_BEGIN_KERNEL

template <class Vector>
JSONPRESS_INLINE __m256i raw(Vector vector) noexcept {
  return reinterpret_cast<__m256i>(vector);
}

template <class Vector, auto Value>
JSONPRESS_INLINE Vector each() noexcept {
  static constexpr std::uint64_t stored = repeated<Vector>(static_cast<std::uint64_t>(Value));
  __m256i lanes;
  JSONPRESS_BROADCAST_CONSTANT(lanes, stored, _mm256_set1_epi64x);
  return as<Vector>(lanes);
}

template <class Address>
JSONPRESS_INLINE u64x load_blocks(Address address_of) noexcept {
  return as<u64x>(_mm256_set_m128i(load_16(address_of(1U)), load_16(address_of(0U))));
}

JSONPRESS_INLINE u64x each_block(const void* bytes) noexcept {
  return as<u64x>(_mm256_broadcastsi128_si256(load_16(bytes)));
}

JSONPRESS_INLINE void store_block(char* out, u64x vector, std::size_t block) noexcept {
  store_16(out, block == 0 ? _mm256_castsi256_si128(raw(vector))
                           : _mm256_extracti128_si256(raw(vector), 1));
}

JSONPRESS_INLINE u64x multiply_32(u64x a, u64x b) noexcept {
  return as<u64x>(_mm256_mul_epu32(raw(a), raw(b)));
}

JSONPRESS_INLINE u16x multiply_high_16(u16x a, u16x b) noexcept {
  return as<u16x>(_mm256_mulhi_epu16(raw(a), raw(b)));
}

JSONPRESS_INLINE u64x shift_left(u64x a, u64x counts) noexcept {
  return as<u64x>(_mm256_sllv_epi64(raw(a), raw(counts)));
}

JSONPRESS_INLINE u8x subtract_or_zero(u8x a, u8x b) noexcept {
  return as<u8x>(_mm256_subs_epu8(raw(a), raw(b)));
}

JSONPRESS_INLINE u64x sum_bytes(u64x a) noexcept {
  return as<u64x>(_mm256_sad_epu8(raw(a), _mm256_setzero_si256()));
}

JSONPRESS_INLINE i32x low_halves(u64x a, u64x b) noexcept {
  return as<i32x>(_mm256_shuffle_ps(as<__m256>(a), as<__m256>(b), 0x88));
}

JSONPRESS_INLINE i32x high_halves(u64x a, u64x b) noexcept {
  return as<i32x>(_mm256_shuffle_ps(as<__m256>(a), as<__m256>(b), 0xDD));
}

JSONPRESS_INLINE void store_low_16(std::uint16_t* out, u64x a, u64x b) noexcept {
  const __m256i halves = _mm256_packus_epi32(raw(a), raw(b));
  const __m256i quarters = _mm256_packus_epi32(halves, halves);
  store_16(out, _mm_unpacklo_epi32(_mm256_castsi256_si128(quarters),
                                   _mm256_extracti128_si256(quarters, 1)));
}

template <std::size_t Half>
JSONPRESS_INLINE u64x widen(i32x a) noexcept {
  const __m256i zero = _mm256_setzero_si256();
  return as<u64x>(Half == 0 ? _mm256_unpacklo_epi32(raw(a), zero)
                            : _mm256_unpackhi_epi32(raw(a), zero));
}

template <std::size_t Half>
JSONPRESS_INLINE u64x zip(u64x a, u64x b) noexcept {
  return as<u64x>(Half == 0 ? _mm256_unpacklo_epi64(raw(a), raw(b))
                            : _mm256_unpackhi_epi64(raw(a), raw(b)));
}

template <std::size_t Half>
JSONPRESS_INLINE u64x zip_32(u8x a, u8x b) noexcept {
  return as<u64x>(Half == 0 ? _mm256_unpacklo_epi32(raw(a), raw(b))
                            : _mm256_unpackhi_epi32(raw(a), raw(b)));
}

template <class Vector, class Order>
JSONPRESS_INLINE Vector shuffle_bytes(Vector a, Order order) noexcept {
  return as<Vector>(_mm256_shuffle_epi8(raw(a), raw(order)));
}

template <class Vector>
JSONPRESS_INLINE Vector shuffle_by_low_nibble(Vector a, Vector order) noexcept {
  return shuffle_bytes(a, order);
}

JSONPRESS_INLINE i32x pick(const std::int32_t (&table)[8], i32x index) noexcept {
  return as<i32x>(_mm256_permutevar8x32_epi32(load_32(table), raw(index)));
}

template <int Distance>
JSONPRESS_INLINE u8x bytes_before(u8x previous, u8x a) noexcept {
  const __m256i half_earlier = _mm256_permute2x128_si256(raw(previous), raw(a), 0x21);
  return as<u8x>(_mm256_alignr_epi8(raw(a), half_earlier, 16 - Distance));
}

JSONPRESS_INLINE u8x top_bytes(const std::uint64_t* words) noexcept {
  __m256i tops[4];
  for (std::size_t i = 0; i < 4; ++i, words += 8) {
    tops[i] = raw(high_halves(load_vector<u64x>(words), load_vector<u64x>(words + 4)) >> 24);
  }
  const __m256i bytes = _mm256_packs_epi16(_mm256_packs_epi32(tops[0], tops[1]),
                                           _mm256_packs_epi32(tops[2], tops[3]));
  // The first block has words 0 and 1 of each four, and the second has the others.
  const __m256i pairs = _mm256_setr_epi64x(0x0B0A030209080100, 0x0F0E07060D0C0504,
                                           0x0B0A030209080100, 0x0F0E07060D0C0504);
  return as<u8x>(_mm256_shuffle_epi8(_mm256_permute4x64_epi64(bytes, 0xD8), pairs));
}

template <class Vector>
JSONPRESS_INLINE bool has_any(Vector a) noexcept {
  return _mm256_testz_si256(raw(a), raw(a)) == 0;
}

template <class Vector>
JSONPRESS_INLINE std::uint64_t top_bits(Vector a) noexcept {
  return static_cast<std::uint32_t>(sizeof a[0] == 1 ? _mm256_movemask_epi8(raw(a))
                                                     : _mm256_movemask_ps(as<__m256>(a)));
}

JSONPRESS_INLINE std::size_t first_bit(std::uint64_t word) noexcept { return _tzcnt_u64(word); }

JSONPRESS_INLINE std::size_t first_set(i8x a) noexcept {
  return _tzcnt_u32(static_cast<std::uint32_t>(_mm256_movemask_epi8(raw(a))));
}

JSONPRESS_INLINE u8x load_words(const char* text, u8x mask, u8x otherwise) noexcept {
  const __m256 words = _mm256_maskload_ps(reinterpret_cast<const float*>(text), raw(mask));
  return as<u8x>(_mm256_blendv_ps(as<__m256>(otherwise), words, as<__m256>(mask)));
}

/// A masked load that reaches into the next page can be very slow, and under QEMU 7 it faults.
JSONPRESS_INLINE bool can_load_words(const char* text, std::size_t size) noexcept {
  return is_within_page(text, size);
}

JSONPRESS_END_KERNEL
