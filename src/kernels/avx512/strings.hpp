// Strings 64 bytes at a time. Masked loads keep to the caller's text.
#pragma once

#include <algorithm>
#include <jsonpress/detail/core/kernel.hpp>

#include "kernels/avx512/long_escapes.hpp"
#include "kernels/generic/escape.hpp"
#include "text/escapes.hpp"

JSONPRESS_BEGIN_KERNEL

/// For each value of the low six bits, the largest byte that needs an escape, or zero. Every
/// smaller byte with those bits needs one too: the backslash shares them only with the control byte
/// 0x1C.
template <bool Markup>
alignas(64) inline constexpr byte_table escape_bounds = [] {
  byte_table bounds{};
  for (std::uint8_t byte = 0; byte < 0x80; ++byte) {
    const bool is_markup = byte == '<' || byte == '>' || byte == '&';
    if (escape_letters[byte] != 0 || (Markup && is_markup)) bounds[byte % 64] = byte;
  }
  return bounds;
}();

/// Which bytes to mark, where that is known only at run time.
struct text_filter {
  __m512i bounds;
  __m256i least_lead;  ///< The bytes from here to `least_lead` + `more_leads` are marked too.
  __m256i more_leads;

  static JSONPRESS_INLINE text_filter of(bool non_ascii, bool markup) noexcept {
    const std::uint8_t lead = non_ascii ? 0x80 : markup ? 0xE2 : 0;
    return {load_64(markup ? &escape_bounds<true> : &escape_bounds<false>),
            _mm256_set1_epi8(static_cast<char>(lead)), _mm256_set1_epi8(non_ascii ? 0x7F : 0)};
  }
};

/// Gives each of 32 bytes a backslash, and keeps those of the bytes in `escapes`.
JSONPRESS_INLINE char* write_with_backslashes(char* out, __m256i bytes,
                                              std::uint64_t escapes) noexcept {
  constexpr std::uint64_t backslashes = 0x5555555555555555;
  const __m512i pairs = _mm512_slli_epi16(_mm512_cvtepu8_epi16(bytes), 8) | each_16<'\\'>();
  return store_selected(out, _pdep_u64(escapes, backslashes) | ~backslashes, pairs);
}

/// 64 bytes of text, with the operations that generic/escape.hpp asks for.
struct text_64 {
  using vector = text_64;
  using narrow = text_64;
  static constexpr std::size_t size = 64;
  __m512i bytes;

  static JSONPRESS_INLINE text_64 load(const char* text) noexcept { return {load_64(text)}; }

  static JSONPRESS_INLINE bool is_easy_to_load(const char* text, std::size_t count) noexcept {
    return can_mask(text, count);
  }

  static JSONPRESS_INLINE text_64 load_partial(const char* text, std::size_t count) noexcept {
    return {load_first_bytes(text, count)};
  }

  template <std::uint8_t Byte>
  static JSONPRESS_INLINE text_64 splat() noexcept {
    return {each_8<Byte>()};
  }

  JSONPRESS_INLINE void store(char* out) const noexcept { store_64(out, bytes); }
  JSONPRESS_INLINE text_64 part(std::size_t /*i*/) const noexcept { return *this; }

  JSONPRESS_INLINE bool is_ascii_after(text_64 previous) const noexcept {
    return _mm512_movepi8_mask(bytes | previous.bytes) == 0;
  }

  template <bool NonAscii, bool Markup>
  JSONPRESS_INLINE std::uint64_t marks() const noexcept {
    const __m512i bounds = _mm512_permutexvar_epi8(bytes, load_64(&escape_bounds<Markup>));
    // As signed bytes, those above 0x7F are below every bound.
    if (NonAscii) return _mm512_cmple_epi8_mask(bytes, bounds);
    const std::uint64_t escapes = _mm512_cmple_epu8_mask(bytes, bounds);
    return Markup ? escapes | _mm512_cmpeq_epi8_mask(bytes, each_8<0xE2>()) : escapes;
  }

  template <std::uint8_t Byte, std::uint8_t Ignored>
  JSONPRESS_INLINE std::uint64_t find() const noexcept {
    return _mm512_cmpeq_epi8_mask(bytes | each_8<Ignored>(), each_8<Byte | Ignored>());
  }

  JSONPRESS_INLINE std::uint64_t continuations() const noexcept {
    return _mm512_cmple_epi8_mask(bytes, each_8<0xBF>());
  }

  /// At the same cost however many bytes are marked.
  template <bool Markup>
  JSONPRESS_INLINE bool write_short_escapes(char* out, std::uint64_t marks) const noexcept {
    const __m512i letters = _mm512_permutex2var_epi8(load_64(escape_letters.data()), bytes,
                                                     load_64(&escape_letters[64]));
    std::uint64_t others = _mm512_mask_cmpeq_epi8_mask(marks, letters, each_8<'u'>());
    if (Markup) others |= _mm512_mask_cmpeq_epi8_mask(marks, letters, each_8<0>());
    if (JSONPRESS_UNLIKELY(others != 0)) return false;
    const __m512i text = _mm512_mask_mov_epi8(bytes, marks, letters);
    out = write_with_backslashes(out, _mm512_castsi512_si256(text), marks);
    write_with_backslashes(out, _mm512_extracti64x4_epi64(text, 1), marks >> 32);
    return true;
  }

  /// Returns null for what is left to the scalar loop.
  template <bool NonAscii, bool Markup>
  JSONPRESS_INLINE char* write_any_escapes(char* out, std::uint64_t marked, std::size_t count,
                                           text_style style) const noexcept {
    if constexpr (NonAscii) {
      const std::uint64_t inside = first_bytes(count);
      if (JSONPRESS_UNLIKELY((_mm512_cmpge_epu8_mask(bytes, each_8<0xF0>()) & inside) != 0)) {
        return nullptr;
      }
      const std::uint64_t ends = ~(continuations() >> 1) & inside;
      const code_units units = decode_utf8(bytes, ends);
      return write_units(out, units, text_64{units.low}.marks<false, Markup>() | units.non_ascii,
                         count_bits(ends), style);
    } else {
      if (JSONPRESS_UNLIKELY((_mm512_movepi8_mask(bytes) & marked) != 0)) return nullptr;
      return write_units(out, {_mm512_setzero_si512(), bytes, 0}, marked, count, style);
    }
  }

  JSONPRESS_INLINE text_64 operator&(text_64 other) const noexcept { return {bytes & other.bytes}; }
  JSONPRESS_INLINE text_64 operator|(text_64 other) const noexcept { return {bytes | other.bytes}; }
  JSONPRESS_INLINE text_64 operator^(text_64 other) const noexcept { return {bytes ^ other.bytes}; }
  JSONPRESS_INLINE bool any() const noexcept { return _mm512_test_epi8_mask(bytes, bytes) != 0; }

  template <std::uint8_t Byte>
  JSONPRESS_INLINE text_64 minus() const noexcept {
    return {_mm512_subs_epu8(bytes, each_8<Byte>())};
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

/// Half a block, for the tape loop: its strings are short, and narrow accesses cross fewer cache
/// lines.
struct text_32 {
  static constexpr std::size_t size = 32;
  __m256i bytes;

  static JSONPRESS_INLINE text_32 load(const char* text) noexcept { return {load_32(text)}; }
  JSONPRESS_INLINE void store(char* out) const noexcept { store_32(out, bytes); }

  JSONPRESS_INLINE std::size_t first_escape() const noexcept {
    return _tzcnt_u32(_mm256_cmple_epu8_mask(bytes, look_up(load_64(&escape_bounds<false>))));
  }

  JSONPRESS_INLINE std::size_t first_mark(const text_filter& filter) const noexcept {
    const __m256i leads = _mm256_sub_epi8(bytes, filter.least_lead);
    return _tzcnt_u32(_mm256_cmple_epu8_mask(bytes, look_up(filter.bounds)) |
                      _mm256_cmple_epu8_mask(leads, filter.more_leads));
  }

  /// Those marks and every byte above 0x7F, which takes one comparison.
  JSONPRESS_INLINE std::size_t first_suspect(const text_filter& filter) const noexcept {
    return _tzcnt_u32(_mm256_cmple_epi8_mask(bytes, look_up(filter.bounds)));
  }

  JSONPRESS_INLINE __m256i look_up(__m512i table) const noexcept {
    return _mm512_castsi512_si256(_mm512_permutexvar_epi8(_mm512_castsi256_si512(bytes), table));
  }
};

struct avx512_strings : block_strings<text_64> {
  using tape_block = text_32;
  using filter = text_filter;
};

JSONPRESS_END_KERNEL
