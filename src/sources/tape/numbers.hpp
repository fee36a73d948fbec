// How the tape walk gets the text of its numbers: one at a time, or from a queue that converts
// those of a whole stretch of tape together.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/core/context.hpp>

#include "kernels/generic/direct_batch.hpp"

JSONPRESS_BEGIN_KERNEL

template <class Number>
inline constexpr char tag_for = is_float<Number> ? 'd' : 'l';

/// Points to the offset of the next number in a queue. The walk keeps it in a register.
using queue_cursor = const std::uint16_t*;

/// Where a run collects its numbers.
using run_values = std::uint64_t[256];

struct gathered {
  std::size_t count;
  std::ptrdiff_t words;  ///< How far the search went.
};

/// Takes one word at a time, which is right whatever the payloads look like.
inline gathered gather_slowly(char tag, const std::uint64_t* start, const std::uint64_t* end,
                              std::uint64_t* values, std::size_t wanted) noexcept {
  std::size_t count = 0;
  const std::uint64_t* word = start;
  for (; end - word >= 2 && count < wanted; ++word) {
    if (*word == tag_word(tag)) values[count++] = word[1];
    if (*word == tag_word('l') || *word == tag_word('d')) ++word;
  }
  return {count, word - start};
}

/// The texts of the next numbers of one type, whatever brackets and strings lie between them.
///
/// Besides the functions of a batch, `Batch` provides:
///   gather<Tag>(word, end, values, wanted)  copies up to `wanted` payloads, and may touch 40 more
///   queues_integers                         false to leave those to the walk
template <class Batch, class Number>
class number_queue {
 public:
  explicit number_queue(tape_view tape) noexcept
      : resumes_at_(is_float<Number> || Batch::queues_integers ? tape.begin : tape.end) {}

  bool is_empty(queue_cursor next) const noexcept { return next == end_; }
  /// Whether the numbers here are better written one at a time.
  bool rests_at(const std::uint64_t* word) const noexcept { return word < resumes_at_; }

  /// Converts the numbers from `word` on, of which the first is at `word`. Null for a refused NaN.
  JSONPRESS_NOINLINE queue_cursor fill(const context& output, const std::uint64_t* word,
                                       const std::uint64_t* end, integer_variant variant) noexcept {
    alignas(64) std::uint64_t values[capacity + 40];
    const std::uint64_t* const stop = word + std::min(end - word, max_stretch);
    const auto [count, words] =
        Batch::template gather<tag_for<Number>>(word, stop, values, capacity);
    const bool is_sparse = static_cast<std::ptrdiff_t>(count) * sparsest < words;
    rest_ = is_sparse ? std::min(4 * rest_ + max_stretch, 32 * max_stretch) : 0;
    resumes_at_ = word + std::min(end - word, words + rest_) * is_sparse;
    if (!stage_numbers<Batch, Number>(output, values, count, variant, texts_.view()))
      return nullptr;
    end_ = texts_.before + count;
    return texts_.before;
  }

  /// While it is empty, its memory can serve a run.
  run_values& spare() noexcept { return spare_; }

  /// Copies the number at `next`, and returns its end. Touches 32 bytes.
  JSONPRESS_INLINE char* copy(char* out, queue_cursor next) const noexcept {
    return copy_number<Batch, Number>(out, texts_, next);
  }

 private:
  static constexpr std::size_t capacity = 96;
  /// A search costs more than a batch saves if there is less than one number in so many words.
  static constexpr std::ptrdiff_t sparsest = is_float<Number> ? 128 : 8;
  /// In words. The walk should find the stretch still in the first-level cache.
  static constexpr std::ptrdiff_t max_stretch = 1026;

  queue_cursor end_ = nullptr;
  const std::uint64_t* resumes_at_;
  std::ptrdiff_t rest_ = 0;  // It grows for as long as each search finds little.
  union {
    staging_buffer<capacity> texts_;
    alignas(64) run_values spare_;
  };
};

struct no_queue {
  explicit no_queue(tape_view /*tape*/) noexcept {}
};

template <class Cpu, class Number>
using queue_for =
    std::conditional_t<Cpu::queues_numbers, number_queue<typename Cpu::batch, Number>, no_queue>;

// A run is a stretch of tape without strings, which goes to the sink with no walk at all. It is
// either flat, all numbers of one type, or nested arrays of them. `Batch` provides:
//   is_flat<Tag>(word), is_nested_array<Number>(options, word)   tests of the next `run_lookahead`
//   words take_flat<Tag>(word, end, values, most)     copies the payloads of a flat run
//   write_bracketed<Batch, Number>(output, word, end, variant, values), which returns the word
//   after the nested array

/// Whether a run follows the number at `word`, which is an item of an array.
template <class Batch, class Number>
JSONPRESS_NOINLINE bool starts_run(const options& chosen, const std::uint64_t* word,
                                   const std::uint64_t* end) noexcept {
  if (end - word <= Batch::run_lookahead) return false;
  if (is_integer<Number> && chosen.quote_large_integers) return false;
  return Batch::template is_flat<tag_for<Number>>(word) ||
         Batch::template is_nested_array<Number>(chosen, word);
}

/// Writes the run from `word` on, whose first number has just been written. It stops after an item
/// of a container that is still open. Returns the next word, or null on failure.
template <class Batch, class Number>
JSONPRESS_NOINLINE const std::uint64_t* write_run(context& output, const std::uint64_t* word,
                                                  const std::uint64_t* end, integer_variant variant,
                                                  run_values& values) {
  if (!Batch::template is_flat<tag_for<Number>>(word - 2)) {
    return Batch::template write_bracketed<Batch, Number>(output, word, end, variant, values);
  }
  constexpr std::size_t most = std::extent_v<run_values>;
  for (std::size_t count = most; count == most; word += 2 * count) {
    count = Batch::template take_flat<tag_for<Number>>(word, end, values, most);
    if (!write_direct<Batch, Number, max_item_size>(output, values, count, variant, comma_index{}))
      return nullptr;
  }
  return word;
}

JSONPRESS_END_KERNEL
