// Whether a large tape gains from queues. `Scan` provides `tags`, the top bytes of 64 words, and
// `first_word`, the place of the lowest bit that they find.
#pragma once

#include <algorithm>
#include <jsonpress/detail/core/context.hpp>

#include "decimal/shortest.hpp"
#include "kernels/generic/target.hpp"

JSONPRESS_BEGIN_KERNEL

inline constexpr std::ptrdiff_t sampled_words = 64;

/// The numbers of records are faster one at a time, unless they are doubles of many digits, or
/// their branches are hard to predict: for signs, or for the lengths of nothing but integers.
template <class Scan>
JSONPRESS_INLINE bool suits_queues(tape_word word) noexcept {
  constexpr unsigned most_members = sampled_words / 3;  // Each has a key, a tag and a payload.
  const typename Scan::tags tops(word);
  const std::uint64_t integers = tops.template find<'l'>();
  const std::uint64_t doubles = tops.template find<'d'>();
  const std::uint64_t negatives = tops.template find<'\xFF'>() & integers << 1;
  if (count_bits(integers | doubles) > most_members || count_bits(negatives) > 1) return true;
  if (count_bits(doubles) > 1) {
    const auto first = binary_float<double>{word[1 + Scan::first_word(doubles)]};
    if (std::uint64_t count = 0; !try_thousandths(first, count)) return true;
  }
  if (count_bits(integers) < most_members - 2) return false;
  std::size_t longer = 0;
  for (std::uint64_t rest = integers; rest != 0; rest &= rest - 1) {
    longer += word[1 + Scan::first_word(rest)] >= 100;
  }
  return 3 * longer > count_bits(integers);
}

/// Samples up to 16 stretches. One in eight is enough, since a queue gains far more on a stretch
/// that suits it than it loses on another.
template <class Scan>
JSONPRESS_NOINLINE bool wants_queues(tape_word begin, tape_word end) noexcept {
  constexpr std::ptrdiff_t words_per_sample = 4 * sampled_words;
  static_assert(words_per_sample <= large_document);
  const std::ptrdiff_t count = std::min<std::ptrdiff_t>((end - begin) / words_per_sample, 16);
  const std::ptrdiff_t distance = (end - begin) / count;
  std::ptrdiff_t suited = 0;
  for (std::ptrdiff_t i = 0; i != count; ++i) {
    suited += suits_queues<Scan>(begin + i * distance + (distance - sampled_words) / 2);
    if (8 * suited >= count) return true;
  }
  return false;
}

JSONPRESS_END_KERNEL
