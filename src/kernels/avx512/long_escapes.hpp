// Text in which many characters become \uXXXX, with no branch for any of them.
//
// Each character gets a slot of six bytes, and compression drops those that it leaves zero:
//   \ u 0 0 e 9   \ n . . . .   . a . . . .
#pragma once

#include <array>

#include "kernels/avx512/lanes.hpp"
#include "text/escapes.hpp"

JSONPRESS_BEGIN_KERNEL

/// Up to 64 UTF-16 code units, as their high and their low bytes.
struct code_units {
  __m512i high;
  __m512i low;
  __mmask64 non_ascii;
};

/// Decodes the characters that end at `ends`, none of which may have four bytes.
JSONPRESS_INLINE code_units decode_utf8(__m512i bytes, __mmask64 ends) noexcept {
  const __m512i positions = select_bytes(ends, load_64(&byte_indices));
  const __m512i last = _mm512_permutexvar_epi8(positions, bytes);
  const __m512i second = _mm512_permutexvar_epi8(_mm512_sub_epi8(positions, each_8<1>()), bytes);
  const __m512i third = _mm512_permutexvar_epi8(_mm512_sub_epi8(positions, each_8<2>()), bytes);
  const __mmask64 non_ascii = _mm512_movepi8_mask(last);
  const __m512i lead = _mm512_maskz_mov_epi8(_mm512_cmple_epi8_mask(second, each_8<0xBF>()), third);
  const __m512i high = (_mm512_slli_epi16(lead, 4) & each_8<0xF0>()) |
                       (_mm512_srli_epi16(second, 2) & each_8<0x0F>());
  const __m512i low = (_mm512_slli_epi16(second, 6) & each_8<0xC0>()) | (last & each_8<0x3F>());
  return {_mm512_maskz_mov_epi8(non_ascii, high), _mm512_mask_mov_epi8(last, non_ascii, low),
          non_ascii};
}

/// For each byte of 64 slots, its character, in the first or the second of two vectors.
alignas(64) inline constexpr auto escape_slot_order = [] {
  std::array<std::uint8_t, std::size_t{6} * 64> order{};
  for (std::size_t i = 0; i < order.size(); ++i) {
    order[i] = static_cast<std::uint8_t>(i / 6 + 64 * (i % 2));
  }
  return order;
}();

/// Writes the first `count` units, with an escape for each that is marked. Any other is one byte.
JSONPRESS_INLINE char* write_units(char* out, const code_units& units, __mmask64 marks,
                                   std::size_t count, text_style style) noexcept {
  const __mmask64 inside = first_bytes(count);
  marks &= inside;
  __m512i letters = _mm512_permutex2var_epi8(load_64(escape_letters.data()), units.low,
                                             load_64(&escape_letters[64]));
  letters = _mm512_mask_mov_epi8(
      letters, _mm512_cmpeq_epi8_mask(letters, splat(0)) | units.non_ascii, each_8<'u'>());
  const __mmask64 is_long = _mm512_mask_cmpeq_epi8_mask(marks, letters, each_8<'u'>());
  const __m512i hex = _mm512_broadcast_i32x4(
      load_16(style == text_style::rapidjson ? "0123456789ABCDEF" : "0123456789abcdef"));
  const __m512i planes[] = {
      _mm512_maskz_mov_epi8(marks, each_8<'\\'>()),
      _mm512_mask_mov_epi8(_mm512_maskz_mov_epi8(inside, units.low), marks, letters),
      _mm512_maskz_permutexvar_epi8(is_long, _mm512_srli_epi16(units.high, 4), hex),
      _mm512_maskz_permutexvar_epi8(is_long, units.high, hex),
      _mm512_maskz_permutexvar_epi8(is_long, _mm512_srli_epi16(units.low, 4), hex),
      _mm512_maskz_permutexvar_epi8(is_long, units.low, hex)};

  // Which pairs of bytes are the second of their slot, in each vector; and one entry on, the third.
  static constexpr __mmask32 pairs[] = {0x92492492, 0x24924924, 0x49249249, 0x92492492,
                                        0x24924924, 0x49249249, 0x92492492};
  for (std::size_t v = 0; 64 * v < 6 * count; ++v) {
    const __m512i order = load_64(&escape_slot_order[64 * v]);
    __m512i text = _mm512_permutex2var_epi8(planes[0], order, planes[1]);
    text = _mm512_mask_mov_epi16(text, pairs[v],
                                 _mm512_permutex2var_epi8(planes[2], order, planes[3]));
    text = _mm512_mask_mov_epi16(text, pairs[v + 1],
                                 _mm512_permutex2var_epi8(planes[4], order, planes[5]));
    out = store_nonzero(out, text);
  }
  return out;
}

JSONPRESS_END_KERNEL
