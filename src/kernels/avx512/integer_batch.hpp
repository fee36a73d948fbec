// Integers eight at a time, one in each lane.
//
// Each value gets a slot of one, two or three words: the index's gap, a sign, and digits,
// right-aligned.
//   , - . . 1 2 3 4      where . is a zero byte, which compression drops
#pragma once

#include <algorithm>
#include <array>
#include <jsonpress/options.hpp>
#include <type_traits>

#include "kernels/avx512/lanes.hpp"
#include "kernels/generic/integer_batch.hpp"

JSONPRESS_BEGIN_KERNEL

/// Word w of eight slots is in `words[w]`. Within a lane, the text runs from the highest byte down.
/// The last two words of a wide slot take turns: one has the tens of each pair, and one the ones.
template <std::size_t Words>
struct slots {
  __m512i words[Words];
};

/// The gap takes some bytes of a slot, and a sign another.
template <class Index>
constexpr std::uint64_t slot_limit(std::size_t words, bool negative) noexcept {
  return powers_of_ten[8 * words - Index::gap.size() - static_cast<std::size_t>(negative)];
}

/// The upper half of the byte for each digit. `Padded` text has zeros in front, and other text has
/// zero bytes there, in the lanes of `starts`. A digit takes `Width` bits of `digits`.
template <bool Padded, unsigned Width>
JSONPRESS_INLINE __m512i ascii_bits(__m512i digits, __mmask8 starts) noexcept {
  const __m512i all = each_8<(Width == 8 ? 0x30 : 0x33)>();
  if (Padded) return all;
  return _mm512_srlv_epi64(
      all, _mm512_maskz_andnot_epi64(starts, each<Width - 1>(), _mm512_lzcnt_epi64(digits)));
}

/// The low half of each byte of one vector, and the high half of another's.
JSONPRESS_INLINE __m512i merge_nibbles(__m512i low, __m512i high) noexcept {
  constexpr int third_chooses = 0xE4;
  return _mm512_ternarylogic_epi64(low, high, each_8<0x0F>(), third_chooses);
}

/// For lanes below 10^16.
template <bool Padded>
JSONPRESS_INLINE slots<2> sixteen_digits(__m512i lanes, __mmask8 starts) noexcept {
  const __m512i digits = pairs_to_nibbles<16, 1>(spread_pairs(lanes));
  const __m512i ascii = ascii_bits<Padded, 4>(digits | each<1>(), starts);
  return {{merge_nibbles(_mm512_srli_epi64(digits, 4), ascii),
           merge_nibbles(digits, Padded ? ascii : _mm512_slli_epi64(ascii, 4))}};
}

template <std::size_t Words, bool Padded>
JSONPRESS_INLINE slots<Words> digit_text(__m512i magnitudes) noexcept {
  if constexpr (Words == 1) {
    const __m512i digits = spread_eight_digits(magnitudes);
    return {{digits | ascii_bits<Padded, 8>(digits | each<1>(), 0xFF)}};
  } else if constexpr (Words == 2) {
    return sixteen_digits<Padded>(magnitudes, 0xFF);
  } else {
    const division parts = split_by_1e16(magnitudes);
    const __m512i top = spread_four_digits(parts.quotient);
    const slots<2> rest =
        sixteen_digits<Padded>(parts.remainder, _mm512_testn_epi64_mask(top, top));
    return {{top | ascii_bits<Padded, 8>(top, 0xFF), rest.words[0], rest.words[1]}};
  }
}

/// Which byte of which vector of `slots` has byte `i` of the first slot.
constexpr std::size_t slot_offset(std::size_t words, std::size_t i) noexcept {
  if (words == 1 || i + 16 < 8 * words) return 7 - i;
  const std::size_t digit = i + 16 - 8 * words;
  return 64 * (words - 2 + digit % 2) + 7 - digit / 2;
}

/// What turns the first bytes of a slot from `filler` into the gap, for one of its words.
template <class Index>
constexpr std::uint64_t gap_bits(std::size_t words, std::size_t word, char filler) noexcept {
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i != Index::gap.size(); ++i) {
    const std::size_t position = slot_offset(words, i);
    if (position / 64 == word)
      bits |= static_cast<std::uint64_t>(Index::gap[i] ^ filler) << position % 8 * 8;
  }
  return bits;
}

template <class Index, char Filler, std::size_t Words>
JSONPRESS_INLINE void add_gap(slots<Words>& text) noexcept {
  text.words[0] ^= each<gap_bits<Index>(Words, 0, Filler)>();
  if constexpr (gap_bits<Index>(Words, 1, Filler) != 0)
    text.words[1] ^= each<gap_bits<Index>(Words, 1, Filler)>();
}

template <std::size_t Words, bool Signed, class Index>
JSONPRESS_INLINE slots<Words> mixed_text(__m512i values) noexcept {
  slots<Words> text = digit_text<Words, false>(Signed ? _mm512_abs_epi64(values) : values);
  add_gap<Index, 0>(text);
  if constexpr (Signed) {
    constexpr std::size_t position = slot_offset(Words, Index::gap.size());
    text.words[position / 64] |=
        _mm512_srai_epi64(values, 63) & each<std::uint64_t{'-'} << position % 8 * 8>();
  }
  return text;
}

/// For each byte of eight slots laid end to end, its place in the vectors of `slots`.
template <std::size_t Words>
alignas(64) inline constexpr auto slot_order = [] {
  std::array<std::uint8_t, 64 * Words> order{};
  for (std::size_t i = 0; i < order.size(); ++i) {
    order[i] = static_cast<std::uint8_t>(slot_offset(Words, i % (8 * Words)) + i / (8 * Words) * 8);
  }
  return order;
}();

template <std::size_t Words>
JSONPRESS_INLINE __m512i pick_bytes(const slots<Words>& text, __m512i order) noexcept {
  if constexpr (Words == 1) {
    return _mm512_permutexvar_epi8(order, text.words[0]);
  } else {
    const __m512i two = _mm512_permutex2var_epi8(text.words[0], order, text.words[1]);
    if constexpr (Words == 2) return two;
    return _mm512_mask_permutexvar_epi8(two, _mm512_movepi8_mask(order), order,
                                        text.words[Words - 1]);
  }
}

template <std::size_t Words, bool Signed, class Index>
JSONPRESS_INLINE char* write_mixed_lanes(char* out, __m512i values, __mmask8 lanes) noexcept {
  slots<Words> text = mixed_text<Words, Signed, Index>(values);
  for (std::size_t w = 0; w < Words; ++w)
    text.words[w] = _mm512_maskz_mov_epi64(lanes, text.words[w]);
  for (std::size_t v = 0; v < Words; ++v) {
    out = store_nonzero(out, pick_bytes(text, load_64(&slot_order<Words>[64 * v])));
  }
  return out;
}

/// Whether every value between those of `least` and `most` fits in a slot.
template <std::size_t Words, bool Signed, class Index>
JSONPRESS_INLINE bool fits(__m512i least, __m512i most) noexcept {
  const __m512i limit = each<slot_limit<Index>(Words, false)>();
  if constexpr (!Signed) return _mm512_cmpge_epu64_mask(most, limit) == 0;
  return (_mm512_cmpge_epi64_mask(most, limit) |
          _mm512_cmple_epi64_mask(least, each<0 - slot_limit<Index>(Words, true)>())) == 0;
}

/// Writes some vectors in the narrowest slots that hold them all.
template <bool Signed, std::size_t Vectors, class Index>
JSONPRESS_INLINE char* write_mixed_group(char* out, const __m512i* values,
                                         __mmask8 lanes) noexcept {
  __m512i least = values[0];
  __m512i most = values[0];
  for (std::size_t v = 1; v < Vectors; ++v) {
    least = _mm512_min_epi64(least, values[v]);
    most = Signed ? _mm512_max_epi64(most, values[v]) : _mm512_max_epu64(most, values[v]);
  }
  if (fits<1, Signed, Index>(least, most)) {
    for (std::size_t v = 0; v < Vectors; ++v)
      out = write_mixed_lanes<1, Signed, Index>(out, values[v], lanes);
  } else if (fits<2, Signed, Index>(least, most)) {
    for (std::size_t v = 0; v < Vectors; ++v)
      out = write_mixed_lanes<2, Signed, Index>(out, values[v], lanes);
  } else if constexpr (Vectors == 1) {
    out = write_mixed_lanes<3, Signed, Index>(out, values[0], lanes);
  } else {  // The widest slots cost more than a mispredicted branch, so each vector chooses anew.
    for (std::size_t v = 0; v < Vectors; ++v)
      out = write_mixed_group<Signed, 1, Index>(out, values + v, lanes);
  }
  return out;
}

/// The heterogeneous form. It branches on the data once in 32 values, or at most once in 8.
template <bool Signed, class Index>
JSONPRESS_NOINLINE char* write_mixed_lengths(char* out, const char* values,
                                             std::size_t count) noexcept {
  for (; count >= 32; count -= 32, values += 256) {
    const __m512i group[] = {load_64(values), load_64(values + 64), load_64(values + 128),
                             load_64(values + 192)};
    out = write_mixed_group<Signed, 4, Index>(out, group, 0xFF);
  }
  for (std::size_t i = 0; i < count; i += 8) {
    const std::size_t taken = std::min<std::size_t>(count - i, 8);
    const __m512i eight = load_first_bytes(values + 8 * i, 8 * taken);
    out = write_mixed_group<Signed, 1, Index>(out, &eight, first_lanes(taken));
  }
  return out;
}

/// The homogeneous form: while all eight values lie in [least, least + span), and so have one
/// length, the text is a fixed permutation of the digits, with nothing to count or compress.
template <std::size_t Words, class Index>
JSONPRESS_NOINLINE batch_progress write_same_lengths(char* out, const char* values,
                                                     std::size_t count, std::uint64_t least,
                                                     std::uint64_t span) noexcept {
  const slots<Words> model = mixed_text<Words, false, Index>(splat(least));
  __m512i orders[Words];
  std::size_t sizes[Words];
  for (std::size_t v = 0; v < Words; ++v) {
    const __m512i order = load_64(&slot_order<Words>[64 * v]);
    const __m512i bytes = pick_bytes(model, order);
    const __mmask64 keep = _mm512_test_epi8_mask(bytes, bytes);
    orders[v] = select_bytes(keep, order);
    sizes[v] = count_bits(keep);
  }

  std::size_t done = 0;
  for (; count - done >= 8; done += 8) {
    const __m512i batch = load_64(values + 8 * done);
    if (_mm512_cmpge_epu64_mask(_mm512_sub_epi64(batch, splat(least)), splat(span)) != 0) break;
    slots<Words> text = digit_text<Words, true>(batch);
    add_gap<Index, '0'>(text);
    for (std::size_t v = 0; v < Words; ++v) {
      store_64(out, pick_bytes(text, orders[v]));
      out += sizes[v];
    }
  }
  return {out, done};
}

/// As generic/integer_batch.hpp asks for them. The commas are found afterwards.
struct ifma_integers {
  template <bool Signed, class Index>
  static JSONPRESS_INLINE char* write_mixed_lengths(char* out, const char* values,
                                                    std::size_t count, Index /*index*/) noexcept {
    return avx512::write_mixed_lengths<Signed, Index>(out, values, count);
  }

  template <class Index>
  static JSONPRESS_INLINE batch_progress write_same_lengths(char* out, const char* values,
                                                            std::size_t count, length_class like,
                                                            Index /*index*/) noexcept {
    const std::size_t size = like.length + Index::gap.size();
    const auto write = size <= 8    ? avx512::write_same_lengths<1, Index>
                       : size <= 16 ? avx512::write_same_lengths<2, Index>
                                    : avx512::write_same_lengths<3, Index>;
    return write(out, values, count, like.least, like.span);
  }
};

JSONPRESS_END_KERNEL
