// Nested arrays of short integers, such as [[812,-40],[3,0]], with no branch on what comes next.
// Each word of the tape becomes the text of its own lane:
//   [     l    812    l    -40    ]    [
//   ,[         812    ,    -40    ]    ,[
#pragma once

#include <algorithm>
#include <jsonpress/detail/context.hpp>

#include "avx512/integer_batch.hpp"
#include "generic/tape_numbers.hpp"

JSONPRESS_BEGIN_KERNEL

struct tape_nest {
  /// What each of eight words is.
  struct word_kinds {
    __m512i words;
    __mmask8 tags, payloads, openers, closers, after_opener;

    /// A short payload looks like no tag, so if this holds, no word was mistaken.
    JSONPRESS_INLINE bool all_known() const noexcept {
      return (tags | payloads | openers | closers) == 0xFF;
    }
  };

  /// Seven digits and a sign fill a lane.
  static constexpr std::uint64_t short_limit = powers_of_ten[7];

  static JSONPRESS_INLINE __mmask8 has_tag(__mmask8 lanes, __m512i words, char tag) noexcept {
    return _mm512_mask_cmpeq_epi64_mask(lanes, _mm512_srli_epi64(words, 56), splat(tag));
  }

  /// The word before `word` must be a tag, a bracket or a short payload.
  static JSONPRESS_INLINE word_kinds classify(const std::uint64_t* word) noexcept {
    const __m512i words = load_64(word);
    const __m512i before = load_64(word - 1);
    const __mmask8 structure = _mm512_cmpneq_epi64_mask(before, splat(tag_word('l')));
    const __mmask8 is_short = _mm512_cmplt_epu64_mask(_mm512_abs_epi64(words), splat(short_limit));
    return {words,
            _mm512_mask_cmpeq_epi64_mask(structure, words, splat(tag_word('l'))),
            _kandn_mask8(structure, is_short),
            has_tag(structure, words, '['),
            has_tag(structure, words, ']'),
            has_tag(0xFF, before, '[')};
  }

  static JSONPRESS_INLINE __m512i text_of(const word_kinds& kinds) noexcept {
    const __m512i values = _mm512_maskz_mov_epi64(kinds.payloads, kinds.words);
    const __m512i sign = _mm512_srai_epi64(values, 63) & splat(slot_minus << 8);
    const __m512i numbers = text_without_leading_zeros<1>(_mm512_abs_epi64(values)).words[0] | sign;
    __m512i text =
        _mm512_maskz_srli_epi64(_kor_mask8(kinds.openers, kinds.closers), kinds.words, 56);
    const __mmask8 commas = _kandn_mask8(kinds.after_opener, _kor_mask8(kinds.tags, kinds.openers));
    text = _mm512_mask_or_epi64(text, commas, text, splat(slot_comma));
    return reverse_each_lane(_mm512_mask_mov_epi64(text, kinds.payloads, numbers));
  }

  static JSONPRESS_INLINE bool is_nest(const std::uint64_t* word) noexcept {
    bool known = true;
    for (std::ptrdiff_t i = 1; i < run_lookahead; i += 8) known &= classify(word + i).all_known();
    return known;
  }

  static const std::uint64_t* write_nest(context& output, const std::uint64_t* word,
                                         const std::uint64_t* end) {
    nesting& levels = output.levels();
    place* const outer = &levels.top();
    place* level = outer;
    for (bool more = true; more;) {
      if (!output.reserve(sink::max_request)) return nullptr;
      char* out = output.cursor();
      const char* const limit = output.end() - 64;
      // The last word stays, as it closes the last container, and so does the depth check.
      for (; out <= limit; word += 8) {
        more = end - word > 8 && levels.limit() - level >= 8;
        if (!more) break;
        const word_kinds kinds = classify(word);
        more = kinds.all_known();
        if (!more) break;
        out = store_nonzero(out, text_of(kinds));
        level += static_cast<std::ptrdiff_t>(count_bits(kinds.openers) - count_bits(kinds.closers));
      }

      // Step back to the end of an item, before the text leaves the window.
      for (; word[-1] == tag_word('l') || tag_of(word[-1]) == '['; --word) {
        const int opener = static_cast<int>(tag_of(word[-1]) == '[');
        out -= opener + static_cast<int>(tag_of(word[-2]) != '[');
        level -= opener;
        // So many openers in a row would be stepped over again and again.
        more = more && out > output.cursor();
      }
      output.commit(out);
    }
    // The levels up to `outer` that were closed and opened again were arrays already.
    if (level > outer) std::fill(outer + 1, level + 1, array_rest);
    levels.set_top(level);
    return word;
  }
};

JSONPRESS_END_KERNEL
