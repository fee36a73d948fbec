// Finds the numbers on a tape, sixteen words at a time. The contracts are in
// numbers.hpp.
#pragma once

#include <algorithm>
#include <jsonpress/detail/core/tape.hpp>

#include "kernels/avx512/lanes.hpp"
#include "sources/tape/numbers.hpp"

JSONPRESS_BEGIN_KERNEL

struct tape_scan {
  static constexpr std::ptrdiff_t run_lookahead = 67;
  static constexpr bool queues_integers = true;

  /// The top bytes of 64 words.
  struct tags {
    __m512i bytes;

    JSONPRESS_INLINE explicit tags(const std::uint64_t* word) noexcept
        : bytes(_mm512_mask_mov_epi64(of_32(word), 0xF0, of_32(word + 32))) {}

    template <char Tag>
    JSONPRESS_INLINE std::uint64_t find() const noexcept {
      return _mm512_cmpeq_epi8_mask(bytes, each_8<static_cast<std::uint8_t>(Tag)>());
    }

    // These repeat their bytes throughout the vector.
    static JSONPRESS_INLINE __m512i of_16(const std::uint64_t* word) noexcept {
      const __m512i order = _mm512_set4_epi32(0x7F776F67, 0x5F574F47, 0x3F372F27, 0x1F170F07);
      return _mm512_permutex2var_epi8(load_64(word), order, load_64(word + 8));
    }
    static JSONPRESS_INLINE __m512i of_32(const std::uint64_t* word) noexcept {
      return _mm512_mask_mov_epi64(of_16(word), 0xCC, of_16(word + 16));
    }
  };

  static JSONPRESS_INLINE std::size_t first_word(std::uint64_t bits) noexcept {
    return _tzcnt_u64(bits);
  }

  /// Sixteen words, as the first and the second of eight pairs.
  struct word_pairs {
    __m512i first;
    __m512i second;
  };

  static JSONPRESS_INLINE word_pairs load_pairs(const std::uint64_t* word) noexcept {
    const __m512i front = load_64(word);
    const __m512i back = load_64(word + 8);
    return {_mm512_permutex2var_epi64(front, _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), back),
            _mm512_permutex2var_epi64(front, _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15), back)};
  }

  static JSONPRESS_INLINE unsigned equal_lanes(__m512i words, std::uint64_t word) noexcept {
    return _mm512_cmpeq_epi64_mask(words, splat(word));
  }

  /// Zero in the lanes that are the word of an `l` or a `d`, two tags that differ in one bit.
  static JSONPRESS_INLINE __m512i zero_if_number_tag(__m512i words) noexcept {
    return (words | each<tag_word('l') ^ tag_word('d')>()) ^ each<tag_word('l')>();
  }

  template <char Tag>
  static JSONPRESS_INLINE gathered gather(const std::uint64_t* start, const std::uint64_t* end,
                                          std::uint64_t* values, std::size_t wanted) noexcept {
    // A payload that looks like the tag follows an `l` or a `d`, since that of a `u` has its top
    // bit set. So if no hit follows such a word, every hit is real.
    const std::uint64_t* word = start;
    std::size_t count = 0;
    word_pairs previous = {splat(0), splat(0)};
    __m512i doubt = each<1>();
    for (std::ptrdiff_t steps = (end - start) / 16; steps > 0 && count < wanted; --steps) {
      // A pair of words holds at most one payload, so one compression serves sixteen words.
      const word_pairs words = load_pairs(word);
      const __m512i one_before = _mm512_alignr_epi64(words.second, previous.second, 7);
      const __m512i two_before = _mm512_alignr_epi64(words.first, previous.first, 7);
      const __mmask8 in_first = _mm512_cmpeq_epi64_mask(one_before, splat(tag_word(Tag)));
      const __mmask8 hits =
          _kor_mask8(in_first, _mm512_cmpeq_epi64_mask(words.first, splat(tag_word(Tag))));
      const __m512i payloads = _mm512_mask_mov_epi64(words.second, in_first, words.first);
      const __m512i before_tag = _mm512_mask_mov_epi64(one_before, in_first, two_before);
      doubt = _mm512_mask_min_epu64(doubt, hits, doubt, zero_if_number_tag(before_tag));
      store_64(values + count, _mm512_mask_compress_epi64(payloads, hits, payloads));
      count += count_bits(hits);
      previous = words;
      word += 16;
    }
    if (equal_lanes(doubt, 0) != 0 || count == 0) {
      return gather_slowly(Tag, start, end, values, wanted);
    }
    return {std::min(count, wanted), word - start};
  }

  template <char Tag>
  static JSONPRESS_INLINE bool is_flat(const std::uint64_t* word) noexcept {
    unsigned hits = 0x55;
    for (std::ptrdiff_t i = 0; i < 32; i += 8) {
      hits &= equal_lanes(load_64(word + i), tag_word(Tag));
    }
    return hits == 0x55;
  }

  template <char Tag>
  static JSONPRESS_INLINE std::size_t take_flat(const std::uint64_t* word, const std::uint64_t* end,
                                                std::uint64_t* values, std::size_t most) noexcept {
    std::size_t count = 0;
    for (; count < most && end - word >= 16; count += 8, word += 16) {
      const word_pairs words = load_pairs(word);
      store_64(values + count, words.second);
      const unsigned hits = equal_lanes(words.first, tag_word(Tag));
      if (hits != 0xFF) return count + trailing_zeros(~hits);
    }
    return count;
  }
};

JSONPRESS_END_KERNEL
