// Strings 32 bytes at a time.
#pragma once

#include <algorithm>

#include "avx2/target.hpp"
#include "generic/escape.hpp"
#include "generic/utf8.hpp"
#include "x86/vectors.hpp"

JSONPRESS_BEGIN_KERNEL

/// The operations that generic/utf8.hpp asks for.
struct utf8_32 {
  static constexpr std::size_t size = 32;
  __m256i bytes;

  static JSONPRESS_INLINE utf8_32 load(const char* text) noexcept { return {load_32(text)}; }

  static JSONPRESS_INLINE utf8_32 load_partial(const char* text, std::size_t count) noexcept {
    char padded[size] = {};
    std::copy_n(text, count, padded);
    return load(padded);
  }

  static JSONPRESS_INLINE utf8_32 splat(std::uint8_t byte) noexcept {
    return {_mm256_set1_epi8(static_cast<char>(byte))};
  }

  JSONPRESS_INLINE utf8_32 operator&(utf8_32 other) const noexcept { return {bytes & other.bytes}; }
  JSONPRESS_INLINE utf8_32 operator|(utf8_32 other) const noexcept { return {bytes | other.bytes}; }
  JSONPRESS_INLINE utf8_32 operator^(utf8_32 other) const noexcept { return {bytes ^ other.bytes}; }
  JSONPRESS_INLINE bool any() const noexcept { return _mm256_testz_si256(bytes, bytes) == 0; }

  JSONPRESS_INLINE utf8_32 minus(std::uint8_t byte) const noexcept {
    return {_mm256_subs_epu8(bytes, splat(byte).bytes)};
  }

  JSONPRESS_INLINE utf8_32 by_low_nibble(const nibble_table& table) const noexcept {
    const __m256i entries = _mm256_broadcastsi128_si256(load_16(table.data()));
    return {_mm256_shuffle_epi8(entries, bytes & splat(0x0F).bytes)};
  }

  JSONPRESS_INLINE utf8_32 by_high_nibble(const nibble_table& table) const noexcept {
    return utf8_32{_mm256_srli_epi16(bytes, 4)}.by_low_nibble(table);
  }

  template <int Distance>
  JSONPRESS_INLINE utf8_32 preceded_by(utf8_32 previous) const noexcept {
    const __m256i half_earlier = _mm256_permute2x128_si256(previous.bytes, bytes, 0x21);
    return {_mm256_alignr_epi8(bytes, half_earlier, 16 - Distance)};
  }
};

struct avx2_strings : block_escaper<text_32> {
  using key_block = text_32;
  using value_block = text_32;
  static constexpr auto is_utf8 = avx2::is_utf8<utf8_32>;
};

JSONPRESS_END_KERNEL
