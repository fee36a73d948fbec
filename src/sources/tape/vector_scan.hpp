// Finds the numbers on a tape by the top bytes of its words, 64 words at a time. The contracts are
// in numbers.hpp.
#pragma once

#include <algorithm>
#include <jsonpress/detail/core/tape.hpp>

#include "kernels/vector/types.hpp"
#include "sources/tape/bracketed_batch.hpp"

JSONPRESS_BEGIN_KERNEL

struct vector_tape_scan {
  static constexpr std::ptrdiff_t step = 64;
  static constexpr std::ptrdiff_t run_lookahead = step + 3;

  /// The top bytes of `step` words.
  struct tags {
    u8x parts[step / vector_size];

    JSONPRESS_INLINE explicit tags(const std::uint64_t* word) noexcept {
      for (u8x& part : parts) part = top_bytes(word), word += vector_size;
    }

    /// The words that have this tag, but for the bits of `Ignored`.
    template <char Tag, char Ignored = 0>
    JSONPRESS_INLINE std::uint64_t find() const noexcept {
      std::uint64_t found = 0;
      for (std::size_t i = 0; i < std::size(parts); ++i) {
        const u8x bytes = Ignored == 0 ? parts[i] : parts[i] | each<u8x, Ignored>();
        found |= top_bits(bytes == each<u8x, Tag | Ignored>()) << i * vector_size;
      }
      return found;
    }
  };

  static JSONPRESS_INLINE std::size_t first_word(std::uint64_t bits) noexcept {
    return first_bit(bits);
  }

  template <char Tag>
  static JSONPRESS_INLINE gathered gather(const std::uint64_t* start, const std::uint64_t* end,
                                          std::uint64_t* values, std::size_t wanted) noexcept {
    // A payload that looks like a number's tag comes just after a real one.
    const std::uint64_t* word = start;
    std::size_t count = 0;
    std::uint64_t doubt = 0;
    for (std::uint64_t carry = 0; end - word > step + 1 && count < wanted; word += step) {
      const tags tops(word);
      const std::uint64_t numbers = tops.find<'l', 'l' ^ 'd'>();
      doubt |= numbers & (numbers << 1 | carry);
      carry = numbers >> 63;

      std::uint64_t hits = tops.find<Tag>();
      std::uint64_t* value = values + count;
      count += count_bits(hits);
      if (JSONPRESS_UNLIKELY(doubt != 0)) break;
      for (; hits != 0; value += 4) {  // A few too many cost less than a branch for each.
        JSONPRESS_UNROLL
        for (std::size_t i = 0; i < 4; ++i, hits &= hits - 1) {
          value[i] = word[1 + first_bit(hits)];
        }
      }
    }
    if (doubt != 0 || count == 0) return gather_slowly(Tag, start, end, values, wanted);
    return {std::min(count, wanted), word - start};
  }

  template <char Tag>
  static JSONPRESS_INLINE bool is_flat(const std::uint64_t* word) noexcept {
    u64x others = {};
    for (std::size_t i = 0; i < 32; i += 2 * lanes_64) {
      others |= zip<0>(load_vector<u64x>(word + i), load_vector<u64x>(word + i + lanes_64)) ^
                each<u64x, tag_word(Tag)>();
    }
    return !has_any(others);
  }

  template <char Tag>
  static JSONPRESS_INLINE std::size_t take_flat(const std::uint64_t* word, const std::uint64_t* end,
                                                std::uint64_t* values, std::size_t most) noexcept {
    const std::size_t pairs = std::min(static_cast<std::size_t>(end - word) / 2, most);
    std::size_t count = 0;
    for (; count + lanes_64 <= pairs; count += lanes_64, word += 2 * lanes_64) {
      const u64x even = load_blocks([=](std::size_t block) { return word + 4 * block; });
      const u64x odd = load_blocks([=](std::size_t block) { return word + 4 * block + 2; });
      if (has_any(zip<0>(even, odd) ^ each<u64x, tag_word(Tag)>())) break;
      store_vector(values + count, zip<1>(even, odd));
    }
    for (; count < pairs && *word == tag_word(Tag); word += 2) values[count++] = word[1];
    return count;
  }
};

/// Adds to a `vector_batch` what the walk over a tape asks of it.
template <class Batch>
struct tape_batch : Batch, vector_tape_scan, bracketed_batch<vector_tape_scan> {};

JSONPRESS_END_KERNEL
