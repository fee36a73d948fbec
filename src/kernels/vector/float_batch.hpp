// The text of floats and doubles, a vector at a time.
//
// Each number gets a palette of its digits, and a pattern picks its text out of that. Bytes cannot
// move between blocks, so the second block of a double's palette repeats what the text can need
// there:
//   d1 ... d16   d9 ... d17
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "kernels/generic/batch.hpp"
#include "kernels/vector/float_rounding.hpp"
#include "kernels/vector/grisu_digits.hpp"

JSONPRESS_BEGIN_KERNEL

/// The decimal exponents that have a pattern.
inline constexpr int least_exponent = plain_points(text_style::rapidjson).lowest - 1;
inline constexpr int most_exponent = 14;

/// Byte `i` of a number's text, the sign not counted: the index of a digit, or 0x80 plus a
/// character.
constexpr int pattern_entry(int exponent, int leading_zeros, int digits, int i) noexcept {
  const int whole_digits = std::max(exponent + 1, 1);
  if (i == whole_digits) return 0x80 + '.';
  const int digit = i - static_cast<int>(i > whole_digits) + exponent + 1 - whole_digits;
  return digit >= 0 && digit + leading_zeros <= digits ? digit + leading_zeros : 0x80 + '0';
}

/// By exponent, then by the number of leading zeros, from 0 to 3, and then by sign.
template <class Float>
alignas(64) inline constexpr auto float_patterns = [] {
  constexpr int digits = decimals<Float>::digits;
  std::array<std::uint8_t, std::size_t{32} * 8 * (most_exponent - least_exponent + 1)> table{};
  for (std::size_t at = 0; at < table.size(); ++at) {
    const auto [pattern, i] = std::pair(static_cast<int>(at / 32), static_cast<int>(at % 32));
    const int sign = pattern % 2;
    int entry =
        i < sign ? 0x80 + '-'
                 : pattern_entry(pattern / 8 + least_exponent, pattern / 2 % 4, digits, i - sign);
    if (digits == 16 && i >= 16 && entry < 0x80) entry -= 8;
    table[at] = static_cast<std::uint8_t>(entry);
  }
  return table;
}();

enum class digit_rule { shortest, rounded, grisu };

/// Numbers that are ready to be written.
template <class Float>
class float_group {
 public:
  static constexpr std::size_t size = 32;

  /// Each step has a loop of its own, since one long chain of steps would fill the CPU's queues.
  /// `limit` is the rule's: decimal places, or `grisu::rounded_digits`.
  template <digit_rule Rule>
  JSONPRESS_NOINLINE void lay_out(const char* values, std::size_t count, text_style style,
                                  int limit) noexcept {
    constexpr bool rounds = Rule == digit_rule::rounded;
    constexpr std::size_t most = size / lanes_32;
    const std::size_t vectors = (count + lanes_32 - 1) / lanes_32;
    const std::size_t whole = count / lanes_32;
    alignas(vector_size) char padded[lanes_32 * sizeof(Float)];
    if (count % lanes_32 != 0)
      pad(padded, values + whole * sizeof padded, count % lanes_32 * sizeof(Float));
    const i32x places = i32x{} + std::min(limit, 1000);

    const auto vector_at = [&](std::size_t v) JSONPRESS_INLINE_LAMBDA {
      return v == whole ? padded : values + v * sizeof padded;
    };

    decimals<Float> numbers[most];
    if (!try_moderate<rounds>(vector_at, vectors, numbers)) {
      scaled_lanes<Float> scaled[most];
      for (std::size_t v = 0; v < vectors; ++v) scale_lanes(vector_at(v), scaled[v]);
      for (std::size_t v = 0; v < vectors; ++v) {
        numbers[v] = shortest_lanes(scaled[v]);
        if (rounds) add_half_a_unit(numbers[v], places);
        if constexpr (Rule == digit_rule::grisu) follow_grisu(numbers[v], scaled[v], places);
      }
    }
    spread_decimals<Float> digits[most];
    for (std::size_t v = 0; v < vectors; ++v) digits[v].spread(numbers[v]);
    i32x trailing[most];
    for (std::size_t v = 0; v < vectors; ++v) {
      spread_decimals<Float> spread = digits[v];
      if (rounds) drop_digits(numbers[v], spread, places);
      store_palettes<0>(palettes_[v * lanes_32], spread.halves[0], numbers[v].last);
      store_palettes<1>(palettes_[v * lanes_32 + 2], spread.halves[1], numbers[v].last);
      trailing[v] = low_halves(zero_run<words>(spread.halves[0]).length(),
                               zero_run<words>(spread.halves[1]).length());
    }
    const plain_range plain = plain_points(style);
    std::uint64_t special = 0;
    for (std::size_t v = 0; v < vectors; ++v) {
      special |= plan(v * lanes_32, numbers[v], trailing[v], plain) << v * lanes_32;
    }
    special_ = special;
    style_ = style;
  }

  /// `write_alone(out, i)` takes a number that has no pattern.
  template <class Index, class Fallback>
  JSONPRESS_INLINE char* write(char* out, std::size_t count, Index index,
                               Fallback write_alone) const noexcept {
    // The end of the group counts as one more special lane.
    std::uint64_t special = special_;
    for (std::size_t i = 0;; ++i, special &= special - 1) {
      const std::size_t next = first_bit(special);
      for (const std::size_t stop = std::min(next, count); i < stop; ++i) {
        out = write_plain(index.start(i, out), i);
        index.finish(i, out);
      }
      if (i == count) return out;
      out = index.start(i, out);
      out = plain_points(style_).contains(exponents_[i] + 1) ? write_alone(out, i)
                                                             : write_with_exponent(out, i);
      if (out == nullptr) return nullptr;
      index.finish(i, out);
    }
  }

 private:
  static constexpr std::size_t words = decimals<Float>::words;

  static constexpr std::size_t palette_size = 16 * words;

  /// Copies the last numbers, with zeros after them. Whole vectors are stored where they can be,
  /// since a wide load of narrow stores has to wait.
  static JSONPRESS_INLINE void pad(char* padded, const char* values, std::size_t bytes) noexcept {
    if (words == 1 && JSONPRESS_LIKELY(can_load_words(values, vector_size))) {
      return store_vector(padded, load_words(values, first_bytes(bytes, 0), u8x{}));
    }
    std::memset(padded, 0, words * vector_size);
    for (std::size_t at = 0; at != bytes; at += sizeof(Float)) {
      std::memcpy(padded + at, values + at, sizeof(Float));
    }
  }

  template <bool Rounds, class Address>
  static JSONPRESS_INLINE bool try_moderate([[maybe_unused]] Address vector_at,
                                            [[maybe_unused]] std::size_t vectors,
                                            [[maybe_unused]] decimals<Float>* numbers) noexcept {
    if constexpr (std::is_same_v<Float, float> && !Rounds) {
      i32x others = {};
      for (std::size_t v = 0; v < vectors; ++v) {
        const auto bits = load_vector<u32x>(vector_at(v));
        others |= immoderate_lanes(bits);
        if (has_any(others)) return false;
        numbers[v] = moderate_lanes(bits);
      }
      return true;
    }
    return false;
  }

  template <std::size_t Half>
  static JSONPRESS_INLINE void store_palettes(char* palette, const u64x* digits,
                                              i32x last) noexcept {
    const u64x first = as_text(reverse_each_lane(digits[words - 1]));
    const u64x second = as_text(reverse_each_lane(digits[0]));
    const u64x ending = as_text(widen<Half>(last));
    for (std::size_t block = 0; block < block_count; ++block, palette += 4 * palette_size) {
      if (words == 2) {
        store_block(palette, zip<0>(first, second), block);
        store_block(palette + palette_size, zip<1>(first, second), block);
      }
      store_block(palette + palette_size - 16, zip<0>(second, ending), block);
      store_block(palette + 2 * palette_size - 16, zip<1>(second, ending), block);
    }
  }

  /// Finds the pattern and the size of each number, and returns the special lanes.
  JSONPRESS_INLINE std::uint64_t plan(std::size_t first, const decimals<Float>& numbers,
                                      i32x trailing, plain_range plain) noexcept {
    constexpr int digits = decimals<Float>::digits;
    const i32x end = each<i32x, digits + 1>() + ((numbers.last == 0) & ~trailing);
    i32x leading = i32x{} - (numbers.blocks[0] < each<i32x, powers_of_ten[7]>());
    if (digits == 8) leading -= numbers.blocks[0] < each<i32x, powers_of_ten[6]>();

    const i32x one = each<i32x, 1>();
    const i32x exponent = numbers.point - leading - one;
    const i32x is_far = (exponent < plain.lowest - 1) | (exponent > each<i32x, most_exponent>());
    const i32x shown = exponent & ~is_far;
    const i32x places = larger(end - leading - shown - one, one);
    const i32x pattern = (shown << 3) + leading + leading + numbers.negative;
    store_vector(patterns_ + first, pattern << 5);
    store_vector(sizes_ + first,
                 numbers.negative + larger(shown, i32x{}) + places + each<i32x, 2>());
    store_vector(exponents_ + first, exponent & ~numbers.hard);
    return top_bits(numbers.hard | is_far);
  }

  JSONPRESS_INLINE char* write_plain(char* out, std::size_t i) const noexcept {
    const std::uint8_t* const pattern =
        &float_patterns<Float>[-least_exponent * 8 * 32] + patterns_[i];
    char* const end = out + sizes_[i];
    for (std::size_t at = 0; at < 32; at += vector_size) {
      const u8x palette =
          words == 2 ? load_vector<u8x>(palettes_[i] + at) : as<u8x>(each_block(palettes_[i]));
      const auto order = load_vector<u8x>(pattern + at);
      store_vector(out + at,
                   shuffle_bytes(palette, order) | subtract_or_zero(order, each<u8x, 0x80>()));
    }
    return end;
  }

  JSONPRESS_INLINE char* write_with_exponent(char* out, std::size_t i) const noexcept {
    out = write_plain(out, i);
    const bool is_single_digit = sizes_[i] <= 4 && out[-1] == '0';
    return write_exponent(is_single_digit ? out - 2 : out, exponents_[i], style_);
  }

  alignas(64) char palettes_[size][palette_size];
  std::int32_t patterns_[size];  // In bytes, from the first for the exponent zero.
  std::int32_t sizes_[size];
  std::int32_t exponents_[size];  // Zero for a hard lane.
  std::uint64_t special_;         // Hard, or with an exponent, or without a pattern.
  text_style style_;
};

template <class Digits, class Float, class Index>
char* write_float_groups(const formatting& output, char* out, const char* values, std::size_t count,
                         Index index) noexcept {
  constexpr std::size_t fewest = 3;  // For fewer, a vector takes longer to get through.
  if (count < fewest) {
    return one_at_a_time<Digits>::template write_floats<Float>(output, out, values, count, index);
  }
  const text_style style = output.settings().style;
  const int places = output.settings().decimal_places;
  for (std::size_t done = 0; done < count && out != nullptr; done += float_group<Float>::size) {
    const std::size_t taken = std::min(count - done, float_group<Float>::size);
    const char* const first = values + done * sizeof(Float);
    float_group<Float> group;
    if (places == all_decimal_places) {
      group.template lay_out<digit_rule::shortest>(first, taken, style, places);
    } else {
      group.template lay_out<digit_rule::rounded>(first, taken, style, places);
    }
    out = group.write(out, taken, index.from(done), [&](char* at, std::size_t i) {
      return write_styled_float(output, at, element_at<Float>(first, i), places);
    });
  }
  return out;
}

template <class Digits>
void write_grisu_groups(const double* values, std::size_t count, const grisu& digits,
                        formatted_numbers texts) noexcept {
  char* out = texts.text;
  for (std::size_t done = 0; done < count; done += float_group<double>::size) {
    const std::size_t taken = std::min(count - done, float_group<double>::size);
    float_group<double> group;
    group.lay_out<digit_rule::grisu>(reinterpret_cast<const char*>(values + done), taken,
                                     digits.layout, digits.rounded_digits);
    out = group.write(out, taken, staged_index{texts}.from(done), [&](char* at, std::size_t i) {
      return write_hard_grisu<Digits>(at, values[done + i], digits);
    });
  }
}

JSONPRESS_END_KERNEL
