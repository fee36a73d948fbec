// Bracketed batches: nested arrays of numbers of one type, such as [[812,-40],[3,0]], with no
// branch on what comes next.
//
// Where all numbers lie at the same depth, the words between two of them are some closers and as
// many openers. Their count then says what the text is, and the containers around the walk stay the
// same.
//
// `Scan` provides `tags`, the top bytes of 64 words, and first_word(bits), which is 64 for none.
#pragma once

#include <array>

#include "sources/tape/numbers.hpp"

JSONPRESS_BEGIN_KERNEL

/// An index for a batch, which puts brackets around each comma.
struct bracket_index {
  static constexpr bool has_commas = false;
  static constexpr std::size_t widest_gap = 6;

  const std::uint8_t* gaps;  ///< How many brackets come before each number.

  JSONPRESS_INLINE char* start(std::size_t i, char* out) const noexcept {
    static constexpr char separators[][9] = {",-", "],[-", "]],[[-", "]]],[[[-"};
    static constexpr auto by_gap = [] {
      std::array<std::array<char, 8>, widest_gap + 1> texts{};
      for (std::size_t k = 0; k < 32; ++k) texts[k / 8 * 2][k % 8] = separators[k / 8][k % 8];
      return texts;
    }();
    const std::size_t gap = gaps[i];
    std::memcpy(out, &by_gap[gap], 8);
    return out + gap + 1;
  }
  static void finish(std::size_t /*i*/, const char* /*end*/) noexcept {}
  JSONPRESS_INLINE bracket_index from(std::size_t i) const noexcept { return {gaps + i}; }
};

template <class Scan>
struct bracketed_batch {
  static constexpr std::ptrdiff_t step = 64;
  static_assert(Scan::run_lookahead >= step + 3);

  template <class Number>
  static JSONPRESS_INLINE bool is_nested_array(const options& chosen,
                                               const std::uint64_t* word) noexcept {
    if (is_integer<Number> && chosen.quote_large_integers) return false;
    return find<tag_for<Number>>(word, after_first).goes_on;
  }

  template <class Batch, class Number>
  static const std::uint64_t* write_bracketed(context& output, const std::uint64_t* word,
                                              const std::uint64_t* end, integer_variant variant,
                                              run_values& values) {
    constexpr std::size_t enough = 192;
    constexpr std::size_t most = enough + 64;
    static_assert(most <= std::extent_v<run_values>);
    // Modulo 256, of the last number written and of each new one.
    std::uint8_t positions[most + 1] = {};
    std::uint8_t gaps[most];
    const std::uint64_t* const origin = word - 2;
    const std::uint64_t* scan = origin;
    std::size_t count = 0;
    std::uint64_t fresh = after_first;
    for (bool goes_on = true; goes_on;) {
      for (; goes_on && count < enough; scan += stride, fresh = ~std::uint64_t{0} << overlap) {
        const auto [numbers, has_more] = find<tag_for<Number>>(scan, fresh);
        take(numbers, scan, static_cast<std::size_t>(scan - origin), values + count,
             positions + count + 1);
        count += count_bits(numbers);
        if (numbers != 0) word = scan + 65 - leading_zeros(numbers);
        goes_on = has_more && end - scan > stride + step + 1;
      }
      // Whole vectors go first, and the rest waits for the next round.
      const std::size_t taken = goes_on ? enough : count;
      for (std::size_t i = 0; i < (taken + 63) / 64 * 64; ++i) {
        gaps[i] = static_cast<std::uint8_t>(positions[i + 1] - positions[i] - 2);
      }
      if (!write_direct<Batch, Number, max_item_size + bracket_index::widest_gap>(
              output, values, taken, variant, bracket_index{gaps})) {
        return nullptr;
      }
      count -= taken;
      std::memcpy(values, values + enough, 32 * sizeof *values);
      std::memcpy(positions, positions + enough, 33);
    }
    return word;
  }

 private:
  static constexpr std::size_t widest_gap = bracket_index::widest_gap;
  /// Each step sees enough of the one before it to include a number.
  static constexpr std::ptrdiff_t overlap = widest_gap + 2;
  static constexpr std::ptrdiff_t stride = step - overlap;
  static constexpr std::uint64_t after_first = ~std::uint64_t{1};

  /// The words that lie some closers and as many openers beyond one of `after`. Each argument has a
  /// bit for each word.
  static JSONPRESS_INLINE std::uint64_t in_step(std::uint64_t after, std::uint64_t closers,
                                                std::uint64_t openers) noexcept {
    std::uint64_t reached = after;
    std::uint64_t opened = ~std::uint64_t{0};
    for (std::size_t levels = 1; 2 * levels <= widest_gap; ++levels) {
      after = (after & closers) << 1;
      opened = (opened & openers) << 1;
      reached |= after << levels & opened;
    }
    return reached;
  }

  struct finding {
    /// A bit for each of the fresh ones, up to the first that is out of step.
    std::uint64_t numbers;
    bool goes_on;
  };

  template <char Tag>
  static JSONPRESS_INLINE finding find(const std::uint64_t* word, std::uint64_t fresh) noexcept {
    const typename Scan::tags tops(word);
    const std::uint64_t numbers = tops.template find<Tag>();
    const std::uint64_t payloads = numbers << 1;  // They can look like anything.
    const std::uint64_t reached = in_step(numbers << 2, tops.template find<']'>() & ~payloads,
                                          tops.template find<'['>() & ~payloads);
    const std::uint64_t strays = numbers & fresh & (~reached | payloads);
    return {numbers & fresh & (strays - 1) & ~strays, strays == 0 && numbers >> stride != 0};
  }

  static JSONPRESS_INLINE void take(std::uint64_t numbers, const std::uint64_t* word,
                                    std::size_t offset, std::uint64_t* values,
                                    std::uint8_t* positions) noexcept {
    for (; numbers != 0; values += 4, positions += 4) {
      JSONPRESS_UNROLL
      for (std::size_t i = 0; i < 4; ++i, numbers &= numbers - 1) {
        const std::size_t at = Scan::first_word(numbers);
        values[i] = word[at + 1];
        positions[i] = static_cast<std::uint8_t>(offset + at);
      }
    }
  }
};

JSONPRESS_END_KERNEL
