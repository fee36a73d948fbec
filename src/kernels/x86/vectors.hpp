// The 128- and 256-bit parts that the AVX2 and AVX-512 kernels share. Include a target.hpp first.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/generic/target.hpp"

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

JSONPRESS_INLINE bool is_within_page(const char* bytes, std::size_t size) noexcept {
  return reinterpret_cast<std::uintptr_t>(bytes) % 4096 <= 4096 - size;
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

JSONPRESS_END_KERNEL
