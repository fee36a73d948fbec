// Integers eight at a time, one in each lane.
//
// Each value gets a slot of one, two or three words: a comma, a sign, and digits, right-aligned.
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
template <std::size_t Words>
struct slots {
  __m512i words[Words];
};

/// The comma takes one byte of a slot, and a sign another.
constexpr std::uint64_t slot_limit(std::size_t words, bool negative) noexcept {
  return powers_of_ten[8 * words - 1 - static_cast<std::size_t>(negative)];
}

template <std::size_t Words>
JSONPRESS_INLINE slots<Words> digit_values(__m512i magnitudes) noexcept {
  if constexpr (Words == 1) {
    return {{spread_eight_digits(magnitudes)}};
  } else if constexpr (Words == 2) {
    const division parts = split_by_1e8(magnitudes);
    return {{spread_eight_digits(parts.quotient), spread_eight_digits(parts.remainder)}};
  } else {
    const division parts = split_by_1e16(magnitudes);
    const slots<2> rest = digit_values<2>(parts.remainder);
    return {{spread_four_digits(parts.quotient), rest.words[0], rest.words[1]}};
  }
}

/// Turns digit values into ASCII, except for the leading zeros, which stay zero bytes.
template <std::size_t Words>
JSONPRESS_INLINE slots<Words> text_without_leading_zeros(__m512i magnitudes) noexcept {
  slots<Words> text = digit_values<Words>(magnitudes);
  __mmask8 nothing_yet = 0xFF;
  for (std::size_t w = 0; w < Words; ++w) {
    const __m512i digits = text.words[w];
    const __m512i zero_bits = _mm512_lzcnt_epi64(w + 1 == Words ? digits | each<1>() : digits);
    const __m512i zero_bytes = _mm512_maskz_andnot_epi64(nothing_yet, each<7>(), zero_bits);
    text.words[w] = digits | _mm512_srlv_epi64(each<each_byte('0')>(), zero_bytes);
    nothing_yet = _mm512_mask_testn_epi64_mask(nothing_yet, digits, digits);
  }
  return text;
}

inline constexpr std::uint64_t slot_comma = std::uint64_t{','} << 56;
inline constexpr std::uint64_t slot_minus = std::uint64_t{'-'} << 48;

template <std::size_t Words, bool Signed>
JSONPRESS_INLINE slots<Words> mixed_text(__m512i values) noexcept {
  slots<Words> text = text_without_leading_zeros<Words>(Signed ? _mm512_abs_epi64(values) : values);
  const __m512i sign = Signed ? _mm512_srai_epi64(values, 63) & each<slot_minus>() : splat(0);
  text.words[0] |= sign | each<slot_comma>();
  return text;
}

/// For each byte of eight slots laid end to end, its place in the vectors of `slots`.
template <std::size_t Words>
alignas(64) inline constexpr auto slot_order = [] {
  std::array<std::uint8_t, 64 * Words> order{};
  for (std::size_t i = 0; i < order.size(); ++i) {
    order[i] = static_cast<std::uint8_t>(64 * (i / 8 % Words) + 8 * (i / 8 / Words) + 7 - i % 8);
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

template <std::size_t Words, bool Signed>
JSONPRESS_INLINE char* write_mixed_lanes(char* out, __m512i values, __mmask8 lanes) noexcept {
  slots<Words> text = mixed_text<Words, Signed>(values);
  for (__m512i& word : text.words) word = _mm512_maskz_mov_epi64(lanes, word);
  for (std::size_t v = 0; v < Words; ++v) {
    out = store_nonzero(out, pick_bytes(text, load_64(&slot_order<Words>[64 * v])));
  }
  return out;
}

/// Whether every value between those of `least` and `most` fits in a slot.
template <std::size_t Words, bool Signed>
JSONPRESS_INLINE bool fits(__m512i least, __m512i most) noexcept {
  const __m512i limit = each<slot_limit(Words, false)>();
  if constexpr (!Signed) return _mm512_cmpge_epu64_mask(most, limit) == 0;
  return (_mm512_cmpge_epi64_mask(most, limit) |
          _mm512_cmple_epi64_mask(least, each<0 - slot_limit(Words, true)>())) == 0;
}

/// Writes some vectors in the narrowest slots that hold them all.
template <bool Signed, std::size_t Vectors>
JSONPRESS_INLINE char* write_mixed_group(char* out, const __m512i (&values)[Vectors],
                                         __mmask8 lanes) noexcept {
  __m512i least = values[0];
  __m512i most = values[0];
  for (const __m512i& eight : values) {
    least = _mm512_min_epi64(least, eight);
    most = Signed ? _mm512_max_epi64(most, eight) : _mm512_max_epu64(most, eight);
  }
  if (fits<1, Signed>(least, most)) {
    for (const __m512i& eight : values) out = write_mixed_lanes<1, Signed>(out, eight, lanes);
  } else if (fits<2, Signed>(least, most)) {
    for (const __m512i& eight : values) out = write_mixed_lanes<2, Signed>(out, eight, lanes);
  } else if constexpr (Vectors == 1) {
    out = write_mixed_lanes<3, Signed>(out, values[0], lanes);
  } else {  // The widest slots cost more than a mispredicted branch, so each vector chooses anew.
    for (const __m512i& eight : values) out = write_mixed_group<Signed, 1>(out, {eight}, lanes);
  }
  return out;
}

/// The heterogeneous form. It branches on the data once in 32 values, or at most once in 8.
template <bool Signed>
JSONPRESS_NOINLINE char* write_mixed_lengths(char* out, const char* values,
                                             std::size_t count) noexcept {
  for (; count >= 32; count -= 32, values += 256) {
    const __m512i group[] = {load_64(values), load_64(values + 64), load_64(values + 128),
                             load_64(values + 192)};
    out = write_mixed_group<Signed>(out, group, 0xFF);
  }
  for (std::size_t i = 0; i < count; i += 8) {
    const __mmask8 lanes = first_lanes(count - i);
    const __m512i group[] = {_mm512_maskz_loadu_epi64(lanes, values + 8 * i)};
    out = write_mixed_group<Signed>(out, group, lanes);
  }
  return out;
}

/// The homogeneous form: while all eight values lie in [least, least + span), and so have one
/// length, the text is a fixed permutation of the digits, with nothing to count or compress.
template <std::size_t Words>
JSONPRESS_NOINLINE batch_progress write_same_lengths(char* out, const char* values,
                                                     std::size_t count, std::uint64_t least,
                                                     std::uint64_t span) noexcept {
  const slots<Words> model = mixed_text<Words, false>(splat(least));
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
    slots<Words> text = digit_values<Words>(batch);
    text.words[0] |= each<(slot_comma | each_byte('0') >> 8)>();
    for (std::size_t w = 1; w < Words; ++w) text.words[w] |= each<each_byte('0')>();
    for (std::size_t v = 0; v < Words; ++v) {
      store_64(out, pick_bytes(text, orders[v]));
      out += sizes[v];
    }
  }
  return {out, done};
}

/// As generic/integer_batch.hpp asks for them. The commas are found afterwards.
struct ifma_integers {
  template <bool Signed>
  static JSONPRESS_INLINE char* write_mixed_lengths(char* out, const char* values,
                                                    std::size_t count,
                                                    comma_index /*index*/) noexcept {
    return avx512::write_mixed_lengths<Signed>(out, values, count);
  }

  static JSONPRESS_INLINE batch_progress write_same_lengths(char* out, const char* values,
                                                            std::size_t count, length_class like,
                                                            comma_index /*index*/) noexcept {
    const auto write = like.length < 8    ? avx512::write_same_lengths<1>
                       : like.length < 16 ? avx512::write_same_lengths<2>
                                          : avx512::write_same_lengths<3>;
    return write(out, values, count, like.least, like.span);
  }
};

JSONPRESS_END_KERNEL
