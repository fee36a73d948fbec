// How the tape walk gets the text of its numbers: one at a time, or from a queue that converts
// those of a whole stretch of tape together.
#pragma once

#include <cstdint>
#include <cstring>
#include <jsonpress/detail/context.hpp>

#include "kernels/generic/arrays.hpp"

JSONPRESS_BEGIN_KERNEL

template <class Number>
inline constexpr char tag_for = is_float<Number> ? 'd' : 'l';

/// Points to the offset of the next number in a queue. The walk keeps it in a register.
using queue_cursor = const std::uint16_t*;

/// The texts of the next numbers of one type, whatever brackets and strings lie between them.
///
/// Besides the functions of a batch, `Batch` provides:
///   gather(tag, word, end, values, wanted)  copies payloads until it has about `wanted`
///   find_commas(text, end, offsets)         lists the offsets of the commas
///   copy_32_bytes(out, text)
template <class Batch, class Number>
class number_queue {
 public:
  bool is_empty(queue_cursor next) const noexcept { return next == end_; }

  /// Converts the numbers from `word` on, of which the first is at `word`. Null for a refused NaN.
  JSONPRESS_NOINLINE queue_cursor fill(const context& output, const std::uint64_t* word,
                                       const std::uint64_t* end, integer_variant variant) noexcept {
    alignas(64) std::uint64_t values[capacity];
    const std::uint64_t* const stop = end - word > max_stretch ? word + max_stretch : end;
    const std::size_t count = Batch::gather(tag_for<Number>, word, stop, values, wanted);
    char* const text_end = write_batch<Batch, Number>(output, text_, values, count, variant);
    if (text_end == nullptr) return nullptr;
    *text_end = ',';
    Batch::find_commas(text_, text_end + 1, starts_);
    end_ = starts_ + count;
    return starts_;
  }

  /// Copies the number at `next`, with the comma after it. Touches 32 bytes.
  JSONPRESS_INLINE char* copy(char* out, queue_cursor next) const noexcept {
    const std::size_t comma = next[0];
    const std::size_t size = next[1] - comma;
    Batch::copy_32_bytes(out, text_ + 1 + comma);
    return out + size;
  }

 private:
  static constexpr std::size_t wanted = 256;
  static constexpr std::size_t capacity = wanted + 8;
  /// In words. The walk should find the stretch still in the first-level cache.
  static constexpr std::ptrdiff_t max_stretch = 1024;

  queue_cursor end_ = nullptr;
  std::uint16_t starts_[capacity + 33];
  char text_[batch_room(capacity)];
};

struct no_queue {};

template <class Cpu, class Number>
using queue_for =
    std::conditional_t<Cpu::queues_numbers, number_queue<typename Cpu::batch, Number>, no_queue>;

// A run is a stretch of tape without strings, which goes to the sink with no walk at all. It is
// either flat, all numbers of one type, or a nest of arrays and short integers. `Batch` provides:
//   is_flat(tag, word), is_nest(word)        tests of the next `run_lookahead` words
//   take_flat(tag, word, end, values, most)  copies the payloads of a flat run
//   write_nest(output, word, end)            writes a nest, and returns the word after it

inline constexpr std::ptrdiff_t run_lookahead = 33;

/// Whether a run follows the number at `word`, which is an item of an array.
template <class Batch, class Number>
JSONPRESS_NOINLINE bool starts_run(const std::uint64_t* word, const std::uint64_t* end) noexcept {
  if (end - word <= run_lookahead) return false;
  return Batch::is_flat(tag_for<Number>, word) || (!is_float<Number> && Batch::is_nest(word));
}

/// Writes the run from `word` on, whose first number has just been written. It stops after an item
/// of a container that is still open. Returns the next word, or null on failure.
template <class Batch, class Number>
JSONPRESS_NOINLINE const std::uint64_t* write_run(context& output, const std::uint64_t* word,
                                                  const std::uint64_t* end,
                                                  integer_variant variant) {
  if (!Batch::is_flat(tag_for<Number>, word - 2)) return Batch::write_nest(output, word, end);
  constexpr std::size_t most = 256;
  alignas(64) std::uint64_t values[most];
  for (std::size_t count = most; count == most; word += 2 * count) {
    count = Batch::take_flat(tag_for<Number>, word, end, values, most);
    if (!write_items<Batch, Number>(output, ',', values, count, variant)) return nullptr;
  }
  return word;
}

JSONPRESS_END_KERNEL
