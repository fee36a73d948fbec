// Strings 64 bytes at a time. Masked loads keep to the caller's text.
#pragma once

#include <algorithm>
#include <jsonpress/detail/escapes.hpp>
#include <jsonpress/detail/kernel.hpp>

#include "kernels/avx512/lanes.hpp"
#include "kernels/generic/utf8.hpp"

JSONPRESS_BEGIN_KERNEL

/// For each value of the low six bits, the largest byte that needs an escape, or zero. Every
/// smaller byte with those bits needs one too: the backslash shares them only with the control byte
/// 0x1C.
alignas(64) inline constexpr byte_table escape_bounds = [] {
  byte_table bounds{};
  for (std::size_t byte = 0; byte < 0x80; ++byte) {
    if (escape_letters[byte] != 0) bounds[byte % 64] = static_cast<std::uint8_t>(byte);
  }
  return bounds;
}();

/// 64 bytes of text, with the operations that the tape walk and generic/utf8.hpp ask for.
struct text_64 {
  static constexpr std::size_t size = 64;
  __m512i bytes;

  static JSONPRESS_INLINE text_64 load(const char* text) noexcept { return {load_64(text)}; }

  static JSONPRESS_INLINE text_64 load_partial(const char* text, std::size_t count) noexcept {
    return {_mm512_maskz_loadu_epi8(first_bytes(count), text)};
  }

  static JSONPRESS_INLINE text_64 splat(std::uint8_t byte) noexcept {
    return {_mm512_set1_epi8(static_cast<char>(byte))};
  }

  JSONPRESS_INLINE void store(char* out) const noexcept { store_64(out, bytes); }

  JSONPRESS_INLINE std::uint64_t escapes() const noexcept {
    return _mm512_cmple_epu8_mask(bytes, _mm512_permutexvar_epi8(bytes, load_64(&escape_bounds)));
  }

  JSONPRESS_INLINE std::size_t first_escape() const noexcept { return _tzcnt_u64(escapes()); }

  JSONPRESS_INLINE text_64 operator&(text_64 other) const noexcept { return {bytes & other.bytes}; }
  JSONPRESS_INLINE text_64 operator|(text_64 other) const noexcept { return {bytes | other.bytes}; }
  JSONPRESS_INLINE text_64 operator^(text_64 other) const noexcept { return {bytes ^ other.bytes}; }
  JSONPRESS_INLINE bool any() const noexcept { return _mm512_test_epi8_mask(bytes, bytes) != 0; }

  JSONPRESS_INLINE text_64 minus(std::uint8_t byte) const noexcept {
    return {_mm512_subs_epu8(bytes, splat(byte).bytes)};
  }

  /// With four copies of the table, the bits above the nibble do not matter.
  JSONPRESS_INLINE text_64 by_low_nibble(const nibble_table& table) const noexcept {
    return {_mm512_permutexvar_epi8(bytes, _mm512_broadcast_i32x4(load_16(table.data())))};
  }

  JSONPRESS_INLINE text_64 by_high_nibble(const nibble_table& table) const noexcept {
    return text_64{_mm512_srli_epi16(bytes, 4)}.by_low_nibble(table);
  }

  template <int Distance>
  JSONPRESS_INLINE text_64 preceded_by(text_64 previous) const noexcept {
    return {
        _mm512_alignr_epi8(bytes, _mm512_alignr_epi64(bytes, previous.bytes, 6), 16 - Distance)};
  }
};

/// Half a block, for keys: they are short, and narrow accesses cross fewer cache lines.
struct key_text {
  __m256i bytes;

  static JSONPRESS_INLINE key_text load(const char* text) noexcept { return {load_32(text)}; }
  JSONPRESS_INLINE void store(char* out) const noexcept { store_32(out, bytes); }

  JSONPRESS_INLINE std::size_t first_escape() const noexcept {
    const __m512i bounds =
        _mm512_permutexvar_epi8(_mm512_castsi256_si512(bytes), load_64(&escape_bounds));
    return _tzcnt_u32(_mm256_cmple_epu8_mask(bytes, _mm512_castsi512_si256(bounds)));
  }
};

/// Gives each of 32 bytes a backslash, and keeps those of the bytes in `escapes`.
JSONPRESS_INLINE char* write_with_backslashes(char* out, __m256i bytes,
                                              std::uint64_t escapes) noexcept {
  constexpr std::uint64_t backslashes = 0x5555555555555555;
  const __m512i pairs = _mm512_slli_epi16(_mm512_cvtepu8_epi16(bytes), 8) | each_16<'\\'>();
  return store_selected(out, _pdep_u64(escapes, backslashes) | ~backslashes, pairs);
}

/// For the rare block that needs a \u escape.
JSONPRESS_NOINLINE inline char* escape_each_byte(char* out, const char* text, std::size_t count,
                                                 text_style style) noexcept {
  for (const char* const end = text + count; text != end; ++text) {
    if (escape_letter(*text) != 0) {
      out = write_escape(out, *text, style);
    } else {
      *out++ = *text;
    }
  }
  return out;
}

/// Writes the first `count` bytes of a block, at the same cost however many need a short escape.
JSONPRESS_INLINE char* escape_block(char* out, text_64 block, const char* text, std::size_t count,
                                    text_style style) noexcept {
  // Not `& first_bytes(count)`, which crashes Clang 14 under the sanitizers.
  const std::uint64_t escapes = _bzhi_u64(block.escapes(), static_cast<unsigned>(count));
  if (JSONPRESS_LIKELY(escapes == 0)) {
    block.store(out);
    return out + count;
  }
  const __m512i letters = _mm512_permutex2var_epi8(load_64(escape_letters.data()), block.bytes,
                                                   load_64(&escape_letters[64]));
  if (JSONPRESS_UNLIKELY(_mm512_mask_cmpeq_epi8_mask(escapes, letters, each_8<'u'>()))) {
    return escape_each_byte(out, text, count, style);
  }
  const __m512i bytes = _mm512_mask_mov_epi8(block.bytes, escapes, letters);
  char* const middle = write_with_backslashes(out, _mm512_castsi512_si256(bytes), escapes);
  if (count > 32)
    write_with_backslashes(middle, _mm512_extracti64x4_epi64(bytes, 1), escapes >> 32);
  return out + count + count_bits(escapes);
}

struct avx512_strings {
  using key_block = key_text;
  using value_block = text_64;
  static constexpr auto is_utf8 = avx512::is_utf8<text_64>;

  static JSONPRESS_INLINE char* escape_padded(char* out, const char* text, std::size_t size,
                                              text_style style) noexcept {
    for (; size > 64; text += 64, size -= 64) {
      out = escape_block(out, text_64::load(text), text, 64, style);
    }
    return escape_block(out, text_64::load(text), text, size, style);
  }

  static escape_result escape(char* out, const char* text, std::size_t size,
                              text_style style) noexcept {
    text_64 seen = text_64::splat(0);
    for (; size > 64; text += 64, size -= 64) {
      const text_64 block = text_64::load(text);
      seen = seen | block;
      out = escape_block(out, block, text, 64, style);
    }
    const text_64 last = text_64::load_partial(text, size);
    const bool ascii = _mm512_movepi8_mask((seen | last).bytes) == 0;
    return {escape_block(out, last, text, size, style), ascii};
  }

  static bool copy_plain(char* out, const char* text, std::size_t size) noexcept {
    const text_64 block = text_64::load_partial(text, size);
    block.store(out);
    // As signed bytes, those above 0x7F are below every bound.
    const __m512i bounds = _mm512_permutexvar_epi8(block.bytes, load_64(&escape_bounds));
    return _mm512_cmpgt_epi8_mask(block.bytes, bounds) == first_bytes(size);
  }
};

JSONPRESS_END_KERNEL
