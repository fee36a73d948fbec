// Finds the numbers on a tape, eight words at a time. The contracts are in generic/tape_numbers.hpp.
#pragma once

#include <algorithm>
#include <jsonpress/detail/tape.hpp>

#include "avx512/lanes.hpp"
#include "generic/tape_numbers.hpp"

JSONPRESS_BEGIN_KERNEL

struct tape_scan {
  static JSONPRESS_INLINE unsigned equal_lanes(__m512i words, std::uint64_t word) noexcept {
    return _mm512_cmpeq_epi64_mask(words, splat(word));
  }

  /// Zero in the lanes that are the word of an `l` or a `d`, two tags that differ in one bit.
  static JSONPRESS_INLINE __m512i zero_if_number_tag(__m512i words) noexcept {
    return (words | each<tag_word('l') ^ tag_word('d')>()) ^ each<tag_word('l')>();
  }

  /// Takes one word at a time, which is right whatever the payloads look like.
  static std::size_t gather_slowly(char tag, const std::uint64_t* word, const std::uint64_t* end,
                                   std::uint64_t* values, std::size_t wanted) noexcept {
    std::size_t count = 0;
    for (; end - word >= 2 && count < wanted; ++word) {
      if (*word == tag_word(tag)) values[count++] = word[1];
      if (*word == tag_word('l') || *word == tag_word('d')) ++word;
    }
    return count;
  }

  static JSONPRESS_INLINE std::size_t gather(char tag, const std::uint64_t* start,
                                             const std::uint64_t* end, std::uint64_t* values,
                                             std::size_t wanted) noexcept {
    // A payload that looks like the tag follows an `l` or a `d`, since that of a `u` has its top bit
    // set. So if no hit follows such a word, every hit is real.
    const std::uint64_t* word = start;
    std::size_t count = 0;
    __m512i previous = splat(0);
    __m512i doubt = each<1>();
    for (std::ptrdiff_t steps = (end - start) / 8; steps > 0 && count < wanted; --steps, word += 8) {
      const __m512i words = load_64(word);
      const __mmask8 hits =
          _mm512_cmpeq_epi64_mask(_mm512_alignr_epi64(words, previous, 7), splat(tag_word(tag)));
      const __m512i before_tag = _mm512_alignr_epi64(words, previous, 6);
      doubt = _mm512_mask_min_epu64(doubt, hits, doubt, zero_if_number_tag(before_tag));
      store_64(values + count, _mm512_mask_compress_epi64(words, hits, words));
      count += count_bits(hits);
      previous = words;
    }
    if (equal_lanes(doubt, 0) != 0 || count == 0) {
      return gather_slowly(tag, start, end, values, wanted);
    }
    return std::min(count, wanted);
  }

  static JSONPRESS_INLINE void find_commas(const char* text, const char* end,
                                           std::uint16_t* offsets) noexcept {
    // A number and its comma take at least two bytes, so 32 offsets are enough for a vector.
    __m512i base = _mm512_setzero_si512();
    for (; text < end; text += 64, base = _mm512_add_epi16(base, each_16<64>())) {
      const __mmask64 inside = first_bytes(std::min<std::size_t>(static_cast<std::size_t>(end - text), 64));
      const __mmask64 commas =
          _mm512_mask_cmpeq_epi8_mask(inside, load_64(text), each_8<','>());
      const __m512i places = select_bytes(commas, load_64(&byte_indices));
      store_64(offsets, _mm512_add_epi16(_mm512_cvtepu8_epi16(_mm512_castsi512_si256(places)), base));
      offsets += count_bits(commas);
    }
  }

  static JSONPRESS_INLINE void copy_32_bytes(char* out, const char* text) noexcept {
    store_32(out, load_32(text));
  }

  static JSONPRESS_INLINE bool is_flat(char tag, const std::uint64_t* word) noexcept {
    unsigned tags = 0x55;
    for (std::ptrdiff_t i = 0; i + 8 <= run_lookahead; i += 8) {
      tags &= equal_lanes(load_64(word + i), tag_word(tag));
    }
    return tags == 0x55;
  }

  static JSONPRESS_INLINE std::size_t take_flat(char tag, const std::uint64_t* word,
                                                const std::uint64_t* end, std::uint64_t* values,
                                                std::size_t most) noexcept {
    const __m512i even = _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14);
    std::size_t count = 0;
    for (; count < most && end - word >= 16; count += 8, word += 16) {
      const __m512i first = load_64(word);
      const __m512i second = load_64(word + 8);
      store_64(values + count, _mm512_permutex2var_epi64(first, even + each<1>(), second));
      const unsigned tags =
          equal_lanes(_mm512_permutex2var_epi64(first, even, second), tag_word(tag));
      if (tags != 0xFF) return count + trailing_zeros(~tags);
    }
    return count;
  }
};

JSONPRESS_END_KERNEL
