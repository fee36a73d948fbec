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

  /// Lanes that are the word of an `l` or a `d`. These two tags differ in one bit. The payload of a
  /// `u` has its top bit set, so that cannot pass for a tag.
  static JSONPRESS_INLINE unsigned number_tag_lanes(__m512i words) noexcept {
    return equal_lanes(words | splat(tag_word('l') ^ tag_word('d')), tag_word('l'));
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
    // A payload follows a real tag. So unless two words in a row look like tags, all of them are.
    const std::uint64_t* word = start;
    std::size_t count = 0;
    unsigned doubtful = 0;
    for (; end - word > 8 && count < wanted; word += 8) {
      const __m512i words = load_64(word);
      const __m512i following = load_64(word + 1);
      const unsigned hits = equal_lanes(words, tag_word(tag));
      doubtful |= number_tag_lanes(words) & number_tag_lanes(following);
      store_64(values + count, _mm512_maskz_compress_epi64(static_cast<__mmask8>(hits), following));
      count += count_bits(hits);
    }
    if (doubtful != 0 || word == start) return gather_slowly(tag, start, end, values, wanted);
    return std::min(count, wanted);
  }

  static JSONPRESS_INLINE void find_commas(const char* text, const char* end,
                                           std::uint16_t* offsets) noexcept {
    // A number and its comma take at least two bytes, so 32 offsets are enough for a vector.
    __m512i base = _mm512_setzero_si512();
    for (; text < end; text += 64, base = _mm512_add_epi16(base, _mm512_set1_epi16(64))) {
      const __mmask64 inside = first_bytes(std::min<std::size_t>(static_cast<std::size_t>(end - text), 64));
      const __mmask64 commas =
          _mm512_mask_cmpeq_epi8_mask(inside, load_64(text), _mm512_set1_epi8(','));
      const __m512i places = _mm512_maskz_compress_epi8(commas, load_64(&byte_indices));
      store_64(offsets, _mm512_add_epi16(_mm512_cvtepu8_epi16(_mm512_castsi512_si256(places)), base));
      offsets += count_bits(commas);
    }
  }

  static JSONPRESS_INLINE void copy_32_bytes(char* out, const char* text) noexcept {
    store_32(out, load_32(text));
  }

  static JSONPRESS_INLINE bool is_flat(char tag, const std::uint64_t* word) noexcept {
    unsigned tags = 0x55;
    for (std::ptrdiff_t i = 0; i < run_lookahead; i += 8) {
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
      store_64(values + count, _mm512_permutex2var_epi64(first, even + splat(1), second));
      const unsigned tags =
          equal_lanes(_mm512_permutex2var_epi64(first, even, second), tag_word(tag));
      if (tags != 0xFF) return count + trailing_zeros(~tags);
    }
    return count;
  }
};

JSONPRESS_END_KERNEL
