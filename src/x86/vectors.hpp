// The 128- and 256-bit parts that the AVX2 and AVX-512 kernels share. Include a target.hpp first.
#pragma once

#include <immintrin.h>

#include <cstddef>
#include <cstdint>

#include "generic/target.hpp"

JSONPRESS_BEGIN_KERNEL

JSONPRESS_INLINE __m128i load_16(const void* from) noexcept {
  return _mm_loadu_si128(static_cast<const __m128i*>(from));
}

JSONPRESS_INLINE __m256i load_32(const void* from) noexcept {
  return _mm256_loadu_si256(static_cast<const __m256i*>(from));
}

JSONPRESS_INLINE void store_16(void* to, __m128i bytes) noexcept {
  _mm_storeu_si128(static_cast<__m128i*>(to), bytes);
}

JSONPRESS_INLINE void store_32(void* to, __m256i bytes) noexcept {
  _mm256_storeu_si256(static_cast<__m256i*>(to), bytes);
}

/// Sixteen ASCII digits.
struct digit_vector {
  __m128i text;

  JSONPRESS_INLINE void store(char* out) const noexcept { store_16(out, text); }

  /// Shifts the digits down. A masked store at `out - skipped` would do too, but it forms a pointer
  /// before the buffer, and is a hundred times slower if that lies in an unmapped page.
  JSONPRESS_INLINE void store_from(char* out, unsigned skipped) const noexcept {
    alignas(32) static constexpr char order[32] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                   8, 9, 10, 11, 12, 13, 14, 15};
    store_16(out, _mm_shuffle_epi8(text, load_16(order + skipped)));
  }

  JSONPRESS_INLINE int significant() const noexcept {
    const int nonzero = _mm_movemask_epi8(_mm_cmpgt_epi8(text, _mm_set1_epi8('0')));
    return 32 - static_cast<int>(_lzcnt_u32(static_cast<unsigned>(nonzero)));
  }
};

/// 32 bytes of text.
struct text_32 {
  static constexpr std::size_t size = 32;
  __m256i bytes;

  static JSONPRESS_INLINE text_32 load(const char* text) noexcept { return {load_32(text)}; }
  JSONPRESS_INLINE void store(char* out) const noexcept { store_32(out, bytes); }
  JSONPRESS_INLINE bool is_ascii() const noexcept { return _mm256_movemask_epi8(bytes) == 0; }

  JSONPRESS_INLINE std::size_t first_escape() const noexcept {
    // Flipping bit 1 moves the quote to 0x20, next to the control bytes. Flipping bit 7 as well
    // lets a signed comparison find them all.
    const __m256i flipped = _mm256_xor_si256(bytes, _mm256_set1_epi8('\x82'));
    const __m256i control_or_quote = _mm256_cmpgt_epi8(_mm256_set1_epi8('\xA1'), flipped);
    const __m256i backslash = _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8('\\'));
    const int marks = _mm256_movemask_epi8(_mm256_or_si256(control_or_quote, backslash));
    return _tzcnt_u32(static_cast<unsigned>(marks));
  }
};

JSONPRESS_END_KERNEL
