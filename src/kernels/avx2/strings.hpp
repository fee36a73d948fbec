// Strings 32 bytes at a time.
#pragma once

#include <algorithm>

#include "kernels/avx2/target.hpp"
#include "kernels/generic/escape.hpp"
#include "kernels/generic/utf8.hpp"
#include "kernels/x86/vectors.hpp"

JSONPRESS_BEGIN_KERNEL

/// The operations that generic/escape.hpp and generic/utf8.hpp ask for.
struct text_32 {
  static constexpr std::size_t size = 32;
  __m256i bytes;

  static JSONPRESS_INLINE text_32 load(const char* text) noexcept { return {load_32(text)}; }

  static JSONPRESS_INLINE text_32 load_partial(const char* text, std::size_t count) noexcept {
    char padded[size] = {};
    std::copy_n(text, count, padded);
    return load(padded);
  }

  static JSONPRESS_INLINE text_32 splat(std::uint8_t byte) noexcept {
    return {_mm256_set1_epi8(static_cast<char>(byte))};
  }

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

  JSONPRESS_INLINE text_32 operator&(text_32 other) const noexcept { return {bytes & other.bytes}; }
  JSONPRESS_INLINE text_32 operator|(text_32 other) const noexcept { return {bytes | other.bytes}; }
  JSONPRESS_INLINE text_32 operator^(text_32 other) const noexcept { return {bytes ^ other.bytes}; }
  JSONPRESS_INLINE bool any() const noexcept { return _mm256_testz_si256(bytes, bytes) == 0; }

  JSONPRESS_INLINE text_32 minus(std::uint8_t byte) const noexcept {
    return {_mm256_subs_epu8(bytes, splat(byte).bytes)};
  }

  JSONPRESS_INLINE text_32 by_low_nibble(const nibble_table& table) const noexcept {
    const __m256i entries = _mm256_broadcastsi128_si256(load_16(table.data()));
    return {_mm256_shuffle_epi8(entries, bytes & splat(0x0F).bytes)};
  }

  JSONPRESS_INLINE text_32 by_high_nibble(const nibble_table& table) const noexcept {
    return text_32{_mm256_srli_epi16(bytes, 4)}.by_low_nibble(table);
  }

  template <int Distance>
  JSONPRESS_INLINE text_32 preceded_by(text_32 previous) const noexcept {
    const __m256i half_earlier = _mm256_permute2x128_si256(previous.bytes, bytes, 0x21);
    return {_mm256_alignr_epi8(bytes, half_earlier, 16 - Distance)};
  }
};

struct avx2_strings : block_escaper<text_32> {
  using key_block = text_32;
  using value_block = text_32;
  static constexpr auto is_utf8 = avx2::is_utf8<text_32>;
};

JSONPRESS_END_KERNEL
