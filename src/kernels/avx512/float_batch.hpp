// The text of floats and doubles, eight at a time.
//
// Each number gets a palette of 32 bytes, and a pattern picks its text out of that.
//   d1 d3 ... d15   d2 d4 ... d16   d17   0 . - ,   . . .   e - 3 0 8
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <jsonpress/detail/core/context.hpp>

#include "kernels/avx512/float_digits.hpp"
#include "kernels/generic/batch.hpp"

JSONPRESS_BEGIN_KERNEL

enum palette_index : int { at_zero = 17, at_point, at_minus, at_comma, at_exponent = 24 };

/// Bytes 16 to 23 of a palette, but for the value of the 17th digit.
inline constexpr std::uint64_t palette_marks =
    '0' | '0' << 8 | '.' << 16 | '-' << 24 | std::uint64_t{','} << 32;

// There is a pattern for each place of the point, then one with an exponent for each number of
// digits, and then all of them again with a sign.
inline constexpr plain_range all_points = plain_points(text_style::rapidjson);
inline constexpr int plain_patterns = all_points.highest - all_points.lowest + 1;
inline constexpr int patterns_per_sign = plain_patterns + 17;

/// The palette index of a digit, counted from zero.
constexpr int at_digit(int digit) noexcept { return digit < 16 ? digit / 2 + digit % 2 * 8 : 16; }

/// The palette index of character `i` of a number, the sign not counted.
constexpr int pattern_entry(int pattern, int i) noexcept {
  if (pattern >= plain_patterns) {
    const int count = pattern - plain_patterns + 1;
    const int before_exponent = count == 1 ? 1 : count + 1;
    if (i >= before_exponent) return std::min(at_exponent + i - before_exponent, 31);
    return i == 1 ? at_point : at_digit(std::max(i - 1, 0));
  }
  const int point = pattern + all_points.lowest;
  const int whole_digits = std::max(point, 1);
  if (i == whole_digits) return at_point;
  const int digit = i - static_cast<int>(i > whole_digits) + point - whole_digits;
  return digit >= 0 && digit < 17 ? at_digit(digit) : at_zero;
}

alignas(64) inline constexpr auto float_patterns = [] {
  std::array<std::uint8_t, std::size_t{32} * 2 * patterns_per_sign + 1> table{};
  std::size_t next = 0;
  for (int sign = 0; sign < 2; ++sign) {
    for (int pattern = 0; pattern < patterns_per_sign; ++pattern) {
      table[next++] = at_comma;
      if (sign != 0) table[next++] = at_minus;
      for (int i = 0; i < 31 - sign; ++i) {
        table[next++] = static_cast<std::uint8_t>(pattern_entry(pattern, i));
      }
    }
  }
  return table;
}();

/// Numbers on their way to text. Eight palettes take the place of the decimals that they are made
/// from. With room for both, a table's block and this group would pass the bound on the stack.
struct float_group {
  static constexpr std::size_t size = 64;

  struct recipe {
    std::uint32_t pattern_offset;
    std::uint32_t length;
  };

  decimals numbers[size / 8];
  alignas(64) recipe recipes[size];

  JSONPRESS_INLINE char* palette(std::size_t i) noexcept {
    static_assert(sizeof numbers == 32 * size);
    return reinterpret_cast<char*>(numbers) + 32 * i;
  }

  template <bool WithComma>
  JSONPRESS_INLINE char* write(char* out, std::size_t i) noexcept {
    constexpr std::size_t skipped = WithComma ? 0 : 1;
    const __m256i pattern = load_32(&float_patterns[recipes[i].pattern_offset + skipped]);
    const std::size_t length = recipes[i].length - skipped;
    store_32(out, _mm256_permutexvar_epi8(pattern, load_32(palette(i))));
    return out + length;
  }
};

/// Each lane, below 10^16, becomes a digit in each nibble, the first in the lowest.
JSONPRESS_INLINE __m512i first_digit_lowest(__m512i lanes) noexcept {
  return pairs_to_nibbles<1, 16>(reverse_each_lane(spread_pairs(lanes)));
}

/// The number of digits without the trailing zeros.
JSONPRESS_INLINE __m512i count_significant(__m512i nibbles, __m512i last) noexcept {
  return _mm512_mask_sub_epi64(each<17>(), _mm512_testn_epi64_mask(last, last), each<16>(),
                               _mm512_srli_epi64(_mm512_lzcnt_epi64(nibbles), 2));
}

JSONPRESS_INLINE __m512i low_nibbles_as_text(__m512i bytes) noexcept {
  return (bytes & each_8<0x0F>()) | each_8<'0'>();
}

/// "e7" or "e-308" in each lane, followed by zero bytes.
JSONPRESS_INLINE __m512i exponent_text(__m512i exponents) noexcept {
  const __m512i digits = spread_four_digits(_mm512_abs_epi64(exponents));
  const __m512i zero_bytes = _mm512_andnot_epi64(each<7>(), _mm512_lzcnt_epi64(digits));
  __m512i text = _mm512_srlv_epi64(reverse_each_lane(digits) | each<each_byte('0')>(), zero_bytes);
  text = _mm512_mask_or_epi64(text, _mm512_movepi64_mask(exponents), _mm512_slli_epi64(text, 8),
                              each<'-'>());
  return _mm512_slli_epi64(text, 8) | each<'e'>();
}

/// Transposes four vectors, each a quarter of eight palettes.
JSONPRESS_INLINE void store_palettes(char* out, __m512i a, __m512i b, __m512i c,
                                     __m512i d) noexcept {
  for (long long half = 0; half < 2; ++half, out += 128) {
    const __m512i pairs = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11) + splat(4 * half);
    const __m512i ab = _mm512_permutex2var_epi64(a, pairs, b);
    const __m512i cd = _mm512_permutex2var_epi64(c, pairs, d);
    const __m512i quads = _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11);
    store_64(out, _mm512_permutex2var_epi64(ab, quads, cd));
    store_64(out + 64, _mm512_permutex2var_epi64(ab, quads + each<4>(), cd));
  }
}

// Rounding to the first `kept` digits, in the two steps that vector/float_batch.hpp describes.

JSONPRESS_INLINE void add_half_a_unit(decimals& numbers, __m512i kept) noexcept {
  alignas(64) static constexpr auto half_units = [] {
    std::array<std::uint64_t, 16> units{};
    for (std::size_t i = 0; i < units.size(); ++i) units[i] = 5 * powers_of_ten[15 - i];
    return units;
  }();
  const __m512i half =
      _mm512_permutex2var_epi64(load_64(half_units.data()), kept, load_64(&half_units[8]));
  const __mmask8 only_last = _mm512_cmpeq_epi64_mask(kept, each<16>());
  const auto carries =
      static_cast<__mmask8>(only_last & _mm512_cmpge_epi64_mask(numbers.last, each<5>()));
  numbers.head += _mm512_maskz_mov_epi64(_mm512_cmple_epi64_mask(kept, each<15>()), half) +
                  _mm512_maskz_mov_epi64(carries, each<1>());
  numbers.last = _mm512_mask_sub_epi64(numbers.last, only_last, numbers.last, each<5>());
  numbers.hard |=
      static_cast<__mmask8>(_mm512_cmple_epi64_mask(kept, splat(0)) |
                            _mm512_cmpge_epi64_mask(numbers.head, each<powers_of_ten[16]>()));
}

JSONPRESS_INLINE void drop_digits(decimals& numbers, __m512i kept, __m512i& nibbles) noexcept {
  const __m512i of_head = nibbles & _mm512_sllv_epi64(splat(-1), _mm512_slli_epi64(kept, 2));
  const __m512i dropped = of_head | numbers.last;
  const __mmask8 rounds = _mm512_cmple_epi64_mask(kept, each<16>());
  numbers.hard |= _mm512_mask_testn_epi64_mask(rounds, dropped, dropped);
  numbers.last = _mm512_mask_mov_epi64(numbers.last, rounds, splat(0));
  nibbles ^= of_head;
}

template <class Float, bool Rounds>
JSONPRESS_INLINE decimals digits_of(const char* values, [[maybe_unused]] int places) noexcept {
  decimals numbers = shortest_lanes<Float>(values);
  if constexpr (Rounds) add_half_a_unit(numbers, numbers.point + splat(places));
  return numbers;
}

/// Prepares eight numbers from `index` on, and returns the lanes that the scalar code must write.
template <bool Rounds>
JSONPRESS_INLINE std::uint64_t lay_out(float_group& group, std::size_t index, __m512i nibbles,
                                       text_style style, [[maybe_unused]] int places) noexcept {
  decimals numbers = group.numbers[index / 8];
  if constexpr (Rounds) drop_digits(numbers, numbers.point + splat(places), nibbles);
  const __m512i count = count_significant(nibbles, numbers.last);

  // A comma, the point, the digits with at least one after the point, and zeros before them.
  const __m512i point = numbers.point;
  __m512i length = each<2>() + _mm512_max_epi64(count, point + each<1>()) +
                   _mm512_max_epi64(each<1>() - point, splat(0));
  __m512i pattern = point + each<-all_points.lowest>();
  __m512i exponent = splat(0);
  unsigned hard = numbers.hard;

  const plain_range plain = plain_points(style);
  const __mmask8 scientific =
      _mm512_cmpgt_epu64_mask(point - splat(plain.lowest), splat(plain.highest - plain.lowest));
  if (scientific != 0) {
    exponent = exponent_text(point - each<1>());
    const __m512i exponent_size = each<8>() - _mm512_srli_epi64(_mm512_lzcnt_epi64(exponent), 3);
    const __m512i comma_and_point = _mm512_min_epi64(count, each<2>());
    length = _mm512_mask_add_epi64(length, scientific, count + comma_and_point, exponent_size);
    pattern = _mm512_mask_add_epi64(pattern, scientific, count, each<plain_patterns - 1>());
    if (style != text_style::rapidjson) hard |= scientific;
  }

  const __m512i recipes = _mm512_slli_epi64(pattern, 5) | _mm512_slli_epi64(length, 32);
  const __m512i sign = each<std::uint64_t{32} * patterns_per_sign | std::uint64_t{1} << 32>();
  store_64(&group.recipes[index], _mm512_mask_add_epi64(recipes, numbers.negative, recipes, sign));
  store_palettes(group.palette(index), low_nibbles_as_text(nibbles),
                 low_nibbles_as_text(_mm512_srli_epi64(nibbles, 4)),
                 numbers.last | each<palette_marks>(), exponent);
  return hard;
}

/// Writes up to one group.
template <class Float, bool Rounds, class Index>
JSONPRESS_NOINLINE char* write_float_group(const formatting& output, char* out, const char* values,
                                           std::size_t count, Index index) noexcept {
  const text_style style = output.settings().style;
  const int places = Rounds ? output.settings().decimal_places : all_decimal_places;
  const std::size_t vectors = (count + 7) / 8;

  // Each step has a loop of its own, since one long chain of steps would fill the CPU's queues.
  float_group group;
  decimals* const numbers = group.numbers;
  const std::size_t whole = count / 8;
  for (std::size_t v = 0; v < whole; ++v)
    numbers[v] = digits_of<Float, Rounds>(values + 8 * v * sizeof(Float), places);
  if (whole != vectors) {
    alignas(64) char padded[64];
    store_64(padded,
             load_first_bytes(values + 8 * whole * sizeof(Float), count % 8 * sizeof(Float)));
    numbers[whole] = digits_of<Float, Rounds>(padded, places);
  }
  __m512i nibbles[float_group::size / 8];
  for (std::size_t v = 0; v < vectors; ++v) nibbles[v] = first_digit_lowest(numbers[v].head);
  std::uint64_t hard = 0;
  for (std::size_t v = 0; v < vectors; ++v) {
    hard |= lay_out<Rounds>(group, 8 * v, nibbles[v], style, places) << 8 * v;
  }

  // The end of the group counts as one more hard lane.
  for (std::size_t i = 0;; ++i, hard &= hard - 1) {
    for (const std::size_t stop = std::min<std::size_t>(_tzcnt_u64(hard), count); i < stop; ++i) {
      out = Index::has_commas ? group.write<true>(out, i)
                              : group.write<false>(index.start(i, out), i);
    }
    if (i == count) return out;
    out = write_styled_float(output, index.start(i, out), element_at<Float>(values, i), places);
    if (out == nullptr) return nullptr;
  }
}

/// The index is not told where a number ends. Returns null for a NaN that the options refuse.
template <class Float, class Index>
char* write_float_groups(const formatting& output, char* out, const char* values, std::size_t count,
                         Index index) noexcept {
  const bool rounds = output.settings().decimal_places != all_decimal_places;
  const auto write =
      rounds ? write_float_group<Float, true, Index> : write_float_group<Float, false, Index>;
  for (std::size_t done = 0; done < count && out != nullptr; done += float_group::size) {
    out = write(output, out, values + done * sizeof(Float),
                std::min(count - done, float_group::size), index.from(done));
  }
  return out;
}

JSONPRESS_END_KERNEL
