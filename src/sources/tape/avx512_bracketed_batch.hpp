// Nested arrays of short integers, such as [[812,-40],[3,0]], with no branch on what comes next.
// Each of sixteen words of the tape becomes four bytes of text, so that a number has eight:
//   [     l    812    l    -123456    ]    [
//   ,[         812    ,-12    3456    ]    ,[
#pragma once

#include <algorithm>
#include <jsonpress/detail/core/context.hpp>

#include "kernels/avx512/lanes.hpp"
#include "sources/tape/avx512_scan.hpp"
#include "sources/tape/bracketed_batch.hpp"

JSONPRESS_BEGIN_KERNEL

struct avx512_bracketed_batch {
  static constexpr std::ptrdiff_t step = 16;
  static constexpr std::uint32_t short_limit = 1000000;

  /// What each word is.
  struct word_kinds {
    __m512i tops;    ///< The top byte.
    __m512i values;  ///< The number, in the lanes of both its words.
    __mmask16 tags, payloads, openers, closers, after_opener;

    /// A short payload looks like no tag, so if this holds, no word was mistaken.
    JSONPRESS_INLINE bool all_known() const noexcept {
      return _kortestc_mask16_u8(_kor_mask16(tags, payloads), _kor_mask16(openers, closers)) != 0;
    }
  };

  /// The low or the high half of sixteen words.
  template <std::size_t Half>
  static JSONPRESS_INLINE __m512i halves(const std::uint64_t* word) noexcept {
    const __m512i order =
        _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
    const char* const bytes = reinterpret_cast<const char*>(word) + 4 * Half;
    return _mm512_permutex2var_epi32(load_64(bytes), order, load_64(bytes + 64));
  }

  /// Reads one word more on each side. The one before must be a tag, a bracket or a short payload.
  static JSONPRESS_INLINE word_kinds classify(const std::uint64_t* word) noexcept {
    const __m512i low = halves<0>(word);
    const __m512i high = halves<1>(word);
    const __m512i tops = _mm512_srli_epi32(high, 24);
    const __m512i before = _mm512_srli_epi32(halves<1>(word - 1), 24);
    const __mmask16 structure = _mm512_cmpneq_epi32_mask(before, each_32<'l'>());
    const __mmask16 tags = _mm512_mask_cmpeq_epi32_mask(structure, tops, each_32<'l'>());
    const __m512i values = _mm512_mask_mov_epi32(low, tags, halves<0>(word + 1));
    const __mmask16 is_narrow = _mm512_cmpeq_epi32_mask(high, _mm512_srai_epi32(low, 31));
    const __mmask16 is_short =
        _mm512_mask_cmplt_epu32_mask(is_narrow, _mm512_abs_epi32(values), each_32<short_limit>());
    return {tops,
            values,
            tags,
            _kandn_mask16(structure, is_short),
            _mm512_mask_cmpeq_epi32_mask(structure, tops, each_32<'['>()),
            _mm512_mask_cmpeq_epi32_mask(structure, tops, each_32<']'>()),
            _mm512_cmpeq_epi32_mask(before, each_32<'['>())};
  }

  /// The first two digits in a tag's lane and the last four in a payload's, without leading zeros.
  static JSONPRESS_INLINE __m512i digits_of(const word_kinds& kinds, __mmask16 numbers) noexcept {
    // n / 10^4 is (n / 16) / 625, and (m + 1) * 53687 / 2^25 divides m < 62500 by 625.
    const __m512i sizes = _mm512_abs_epi32(kinds.values);
    const __m512i sixteenths = _mm512_srli_epi32(_mm512_add_epi32(sizes, each_32<16>()), 4);
    const __m512i first =
        _mm512_maskz_srli_epi32(numbers, _mm512_mulhi_epu16(sixteenths, each_32<53687>()), 9);
    const __m512i digits = spread_four_digits(_mm512_mask_sub_epi32(
        first, kinds.payloads, sizes, _mm512_madd_epi16(first, each_32<10000>())));

    // A payload's lane shows at least its last digit, and all four after any in the tag's lane.
    const __m512i least =
        _mm512_maskz_or_epi32(kinds.payloads, _mm512_slli_epi32(first, 24), each_32<1>());
    const __m512i zero_bytes =
        _mm512_andnot_epi32(each_32<7>(), _mm512_lzcnt_epi32(digits | least));
    return digits | _mm512_srlv_epi32(each_8<'0'>(), zero_bytes);
  }

  static JSONPRESS_INLINE __m512i text_of(const word_kinds& kinds) noexcept {
    const __mmask16 brackets = _kor_mask16(kinds.openers, kinds.closers);
    const __mmask16 commas =
        _kandn_mask16(kinds.after_opener, _kor_mask16(kinds.tags, kinds.openers));
    const __mmask16 signs = _mm512_mask_cmplt_epi32_mask(kinds.tags, kinds.values, splat(0));
    __m512i marks = _mm512_maskz_mov_epi32(brackets, kinds.tops);
    marks = _mm512_mask_or_epi32(marks, signs, marks, each_32<('-' << 16)>());
    marks = _mm512_mask_or_epi32(marks, commas, marks, each_32<(',' << 24)>());
    const __m512i text = digits_of(kinds, _knot_mask16(brackets)) | marks;
    return _mm512_shuffle_epi8(text,
                               _mm512_set4_epi32(0x0C0D0E0F, 0x08090A0B, 0x04050607, 0x00010203));
  }

  template <class Number>
  static JSONPRESS_INLINE bool is_nested_array(const options& chosen,
                                               const std::uint64_t* word) noexcept {
    static_assert(tape_scan::run_lookahead >= 2 * step + 1);
    if constexpr (is_float<Number>)
      return bracketed_batch<tape_scan>::is_nested_array<Number>(chosen, word);
    return classify(word + 1).all_known() && classify(word + 1 + step).all_known();
  }

  struct position {
    const std::uint64_t* word;
    char* out;
    grammar_state* level;
  };

  /// Takes back the openers, and the half of a number, with which a step may have ended.
  static JSONPRESS_INLINE void back_to_end_of_item(position& at) noexcept {
    for (; at.word[-1] == tag_word('l') || tag_of(at.word[-1]) == '['; --at.word) {
      if (tag_of(at.word[-1]) == '[') {
        --at.out;
        --at.level;
      } else {
        while (at.out[-1] != ',' && at.out[-1] != '[') --at.out;
      }
      if (tag_of(at.word[-2]) != '[') --at.out;
    }
  }

  template <class Batch, class Number>
  static JSONPRESS_INLINE const std::uint64_t* write_bracketed(
      context& output, const std::uint64_t* word, const std::uint64_t* end,
      [[maybe_unused]] integer_variant variant, [[maybe_unused]] run_values& values) {
    if constexpr (is_float<Number>) {
      return bracketed_batch<tape_scan>::write_bracketed<Batch, Number>(output, word, end, variant,
                                                                        values);
    } else {
      return write_short_integers(output, word, end);
    }
  }

  static const std::uint64_t* write_short_integers(context& output, const std::uint64_t* word,
                                                   const std::uint64_t* end) {
    nesting& levels = output.levels();
    grammar_state* const outer = &levels.top();
    position at = {word, nullptr, outer};
    for (bool window_full = true; window_full;) {
      if (!output.reserve(sink::max_request)) return nullptr;
      at.out = output.cursor();
      const char* const limit = output.end() - 128;
      // Each text is stored a step late, which lets the long chains of two steps overlap.
      __m512i text = splat(0);
      // The last word, which closes the last container, is left to the walk, as is the depth limit.
      while (at.out <= limit && end - at.word > step && levels.limit() - at.level >= step) {
        const word_kinds kinds = classify(at.word);
        if (!kinds.all_known()) break;
        at.out = store_nonzero(at.out, text);
        text = text_of(kinds);
        at.level +=
            static_cast<std::ptrdiff_t>(count_bits(kinds.openers) - count_bits(kinds.closers));
        at.word += step;
      }
      window_full = at.out > limit;
      at.out = store_nonzero(at.out, text);
      back_to_end_of_item(at);
      if (at.out == output.cursor()) break;  // A whole window of openers.
      output.commit(at.out);
    }
    // The levels up to `outer` that were closed and opened again were arrays already.
    if (at.level > outer) std::fill(outer + 1, at.level + 1, array_rest);
    levels.set_top(at.level);
    return at.word;
  }
};

JSONPRESS_END_KERNEL
