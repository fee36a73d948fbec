// Integers in 64-bit lanes: the two forms that generic/integer_batch.hpp asks for.
#pragma once

#include <algorithm>
#include <array>

#include "kernels/generic/integer_batch.hpp"
#include "kernels/vector/digits.hpp"

JSONPRESS_BEGIN_KERNEL

/// The digit values of each lane, eight to a word. The first word has the first digits.
template <std::size_t Words>
struct digit_words {
  u64x words[Words];

  /// Within a word, the last digit is in the lowest byte.
  static JSONPRESS_INLINE digit_words of(u64x sizes) noexcept {
    if constexpr (Words == 1) {
      return {{spread_eight_digits(sizes)}};
    } else if constexpr (Words == 2) {
      const division<u64x> parts = split_by_1e8(sizes);
      return {{spread_eight_digits(parts.quotient), spread_eight_digits(parts.remainder)}};
    } else {
      const division<u64x> parts = split_by_1e16(sizes);
      const auto rest = digit_words<2>::of(parts.remainder);
      return {{spread_four_digits(parts.quotient), rest.words[0], rest.words[1]}};
    }
  }
};

/// Stores two words of each lane side by side, and the lanes `stride` bytes apart.
JSONPRESS_INLINE void store_pairs(char* out, std::size_t stride, u64x first, u64x second) noexcept {
  for (std::size_t block = 0; block < block_count; ++block, out += 2 * stride) {
    store_block(out, zip<0>(first, second), block);
    store_block(out + stride, zip<1>(first, second), block);
  }
}

template <class Digits, bool Mixes>
struct vector_integers {
  static constexpr std::size_t group = 64;
  static constexpr std::size_t step = 2 * lanes_64;

  /// The heterogeneous form. It branches on the data once in a group.
  template <bool Signed, class Index>
  static JSONPRESS_NOINLINE char* write_mixed_lengths(char* out, const char* values,
                                                      std::size_t count, Index index) noexcept {
    using integer = std::conditional_t<Signed, std::int64_t, std::uint64_t>;
    std::size_t done = 0;
    while (Mixes && count - done >= step) {
      const std::size_t taken = std::min((count - done) / step * step, group);
      out = write_group<Signed>(out, values + 8 * done, taken, index.from(done));
      done += taken;
    }
    return one_at_a_time<Digits>::template write_each<false, integer>(
        out, values + 8 * done, count - done, index.from(done));
  }

  /// The homogeneous form.
  template <class Index>
  static JSONPRESS_INLINE batch_progress write_same_lengths(char* out, const char* values,
                                                            std::size_t count, length_class like,
                                                            Index index) noexcept {
    using direct = std::conditional_t<std::is_same_v<Index, staged_index>, comma_index, Index>;
    const std::size_t size = like.length + Index::gap.size();
    const auto write = size <= 8          ? write_alike<1, true, direct>
                       : like.length <= 8 ? write_alike<1, false, direct>
                       : like.length < 17 ? write_alike<2, false, direct>
                                          : write_alike<3, false, direct>;
    const batch_progress progress = write(out, values, count, like);
    index.note_evenly(progress.count, out, size);
    return progress;
  }

 private:
  template <bool Signed, class Index>
  static JSONPRESS_INLINE char* write_group(char* out, const char* values, std::size_t count,
                                            Index index) noexcept {
    // The largest halves bound the sizes, where a negative value counts as one less than it is.
    u32x most = {};
    i64x signs = {};
    for (std::size_t i = 0; i < count; i += step) {
      for (std::size_t k = 0; k < 2; ++k) {
        const auto lanes = load_vector<i64x>(values + 8 * i + k * vector_size);
        const i64x negative = Signed ? lanes < 0 : i64x{};
        most = larger(most, as<u32x>(lanes ^ negative));
        signs |= negative;
      }
    }
    if constexpr (Signed) {
      if (has_any(signs)) return write_in_narrowest<true>(out, values, count, most, index);
    }
    return write_in_narrowest<false>(out, values, count, most, index);
  }

  template <bool HasSigns, class Index>
  static JSONPRESS_INLINE char* write_in_narrowest(char* out, const char* values, std::size_t count,
                                                   u32x most, Index index) noexcept {
    constexpr std::uint64_t one_word = powers_of_ten[HasSigns ? 7 : 8] - 2;
    constexpr std::uint64_t two_words = (powers_of_ten[HasSigns ? 15 : 16] >> 32 << 32) - 1;
    if (!has_any(most > as<u32x>(each<u64x, one_word>()))) {
      return write_by_slots<1, HasSigns>(out, values, count, index);
    }
    return !has_any(most > as<u32x>(each<u64x, two_words>()))
               ? write_by_slots<2, HasSigns>(out, values, count, index)
               : write_by_slots<3, HasSigns>(out, values, count, index);
  }

  /// In a staged batch the slots stay as they are.
  template <std::size_t Words, bool HasSigns>
  static JSONPRESS_INLINE char* write_by_slots(char* out, const char* values, std::size_t count,
                                               staged_index index) noexcept {
    fill_slots<Words, HasSigns>(out + 1, index.before, index.offset_of(out), values, count);
    staged_index::count_up(index.after, count, index.offset_of(out + 1 + 8 * Words), 8 * Words);
    return out + 1 + 8 * Words * count;
  }

  /// Elsewhere a fixed number of bytes is copied from the first character on.
  template <std::size_t Words, bool HasSigns, class Index>
  static JSONPRESS_INLINE char* write_by_slots(char* out, const char* values, std::size_t count,
                                               Index index) noexcept {
    alignas(64) char slots[(group + 2) * 8 * Words];
    alignas(64) std::uint16_t starts[group];
    fill_slots<Words, HasSigns>(slots, starts, 0, values, count);
    return copy_slots<8 * Words>(out, slots, starts, count, index);
  }

  template <std::size_t Stride, class Index>
  static JSONPRESS_NOINLINE char* copy_slots(char* out, const char* slots,
                                             const std::uint16_t* starts, std::size_t count,
                                             Index index) noexcept {
    for (std::size_t first = 0; first < count; first += step, starts += step) {
      const Index here = index.from(first);
      JSONPRESS_UNROLL
      for (std::size_t i = 0; i < step; ++i) {
        const std::size_t start = starts[i];
        char* const digits = here.start(i, out);
        copy_bytes<Stride == 24 ? 32 : Stride>(digits, slots + start);
        out +=
            in_one_step(static_cast<std::size_t>(digits - out) + (first + i + 1) * Stride - start);
      }
    }
    return out;
  }

  /// Gives each value a slot of `Words` words, with its digits at the end and minus signs before
  /// them. Says where each text starts, counting from `origin`.
  template <std::size_t Words, bool HasSigns>
  static JSONPRESS_NOINLINE void fill_slots(char* slots, std::uint16_t* starts,
                                            std::uint64_t origin, const char* values,
                                            std::size_t count) noexcept {
    // The digits get a loop of their own, since one long chain of steps would fill the CPU's
    // queues.
    digit_words<Words> digits[group / lanes_64];
    for (std::size_t v = 0; v < count / lanes_64; v += 2) {
      JSONPRESS_UNROLL
      for (std::size_t k = 0; k < 2; ++k) {
        const auto lanes = load_vector<u64x>(values + (v + k) * vector_size);
        const u64x negative = HasSigns ? as<u64x>(as<i64x>(lanes) < 0) : u64x{};
        digits[v + k] = digit_words<Words>::of((lanes ^ negative) - negative);
      }
    }
    static constexpr std::uint64_t first_offsets[] = {0, 8 * Words, 16 * Words, 24 * Words};
    u64x offsets = load_vector<u64x>(first_offsets) + origin;
    for (std::size_t v = 0; v < count / lanes_64; v += 2) {
      u64x firsts[2];
      JSONPRESS_UNROLL
      for (std::size_t k = 0; k < 2; ++k, offsets += each<u64x, vector_size * Words>()) {
        firsts[k] = offsets + store_slots<Words, HasSigns>(slots + (v + k) * vector_size * Words,
                                                           digits[v + k]);
        if (HasSigns) firsts[k] -= load_vector<u64x>(values + (v + k) * vector_size) >> 63;
      }
      store_low_16(starts + v * lanes_64, firsts[0], firsts[1]);
    }
  }

  /// Returns the number of leading zeros.
  template <std::size_t Words, bool HasSigns>
  static JSONPRESS_INLINE u64x store_slots(char* slot, const digit_words<Words>& digits) noexcept {
    u64x words[Words];
    u64x text[Words];
    for (std::size_t w = 0; w < Words; ++w) {
      words[w] = reverse_each_lane(digits.words[w]);
      text[w] = as_text(words[w]);
    }
    words[Words - 1] |= each<u64x, 1LL << 56>();  // Zero has a digit too.
    const zero_run<Words> zeros(words);
    for (std::size_t w = 0; HasSigns && w < Words; ++w) {
      text[w] ^= zeros.marks[w] & each<u64x, each_byte('0' ^ '-')>();
    }
    if constexpr (Words == 1) {
      store_vector(slot, text[0]);
    } else {
      if (Words == 3) store_pairs(slot, 24, text[0], text[0]);
      store_pairs(slot + 8 * (Words - 2), 8 * Words, text[Words - 2], text[Words - 1]);
    }
    return zeros.length();
  }

  /// For each length at which a number and its gap take at most 8 bytes: where two of them find
  /// their digits in a block, and what makes text of those.
  template <class Index>
  static constexpr auto paired_layouts = [] {
    constexpr std::size_t gap = Index::gap.size();
    std::array<std::array<std::uint8_t, 32>, 8> layouts{};
    for (std::size_t length = 1, size = length + gap; size <= 8; ++length, ++size) {
      for (std::size_t i = 0; i < 2 * size; ++i) {
        const std::size_t position = i % size;
        const std::size_t source = position < gap ? 0x80 : i / size * 8 + size - 1 - position;
        layouts[length][i] = static_cast<std::uint8_t>(source);
        layouts[length][16 + i] =
            static_cast<std::uint8_t>(position < gap ? Index::gap[position] : '0');
      }
    }
    return layouts;
  }();

  /// The digits go straight from the lanes to their places, with nothing to count. If `Paired`, a
  /// block holds the whole text of two numbers.
  template <std::size_t Words, bool Paired, class Index>
  static batch_progress write_alike(char* out, const char* values, std::size_t count,
                                    length_class like) noexcept {
    // Of two words, the digits from the first on. The last 16 bytes are for a shorter number.
    static constexpr std::uint8_t descending[32] = {15, 14, 13, 12, 11, 10, 9, 8,
                                                    7,  6,  5,  4,  3,  2,  1, 0};
    const std::size_t size = like.length + Index::gap.size();
    const std::size_t leading = Words == 3 ? like.length - 16 : like.length;
    const u64x order =
        each_block(Paired ? paired_layouts<Index>[like.length].data() : descending + 16 - leading);
    const u64x marks =
        Paired ? each_block(&paired_layouts<Index>[like.length][16]) : as_text(u64x{});

    constexpr std::uint64_t top_bit = std::uint64_t{1} << 63;
    const u64x bias = u64x{} + (top_bit - like.least);
    const auto limit = as<i64x>(u64x{} + (top_bit + like.span - 1));
    for (std::size_t done = 0;;) {
      digit_words<Words> digits[group / lanes_64];
      const std::size_t most = std::min(count - done, group) / lanes_64;
      std::size_t vectors = 0;
      for (; vectors < most; ++vectors, values += vector_size) {
        const auto lanes = load_vector<u64x>(values);
        if (has_any(as<i64x>(lanes + bias) > limit)) break;
        if (Paired) {
          out = store_alike<Words, Paired, Index>(out, digit_words<Words>::of(lanes), size, order,
                                                  marks);
        } else {
          digits[vectors] = digit_words<Words>::of(lanes);
        }
      }
      for (std::size_t v = 0; !Paired && v < vectors; ++v) {
        out = store_alike<Words, Paired, Index>(out, digits[v], size, order, marks);
      }
      done += vectors * lanes_64;
      if (vectors * lanes_64 != group) return {out, done};
    }
  }

  template <std::size_t Words, bool Paired, class Index>
  static JSONPRESS_INLINE char* store_alike(char* out, const digit_words<Words>& digits,
                                            std::size_t size, u64x order, u64x marks) noexcept {
    const u64x first = digits.words[0];
    const u64x second = digits.words[Words == 1 ? 0 : 1];
    const u64x third = digits.words[Words - 1];
    const u64x fronts[] = {
        shuffle_bytes(Paired ? first : zip<0>(Words == 2 ? second : first, first), order) | marks,
        shuffle_bytes(zip<1>(Words == 2 ? second : first, first), order) | marks};
    const u64x backs[] = {reverse_each_lane(zip<0>(second, third)) | marks,
                          reverse_each_lane(zip<1>(second, third)) | marks};
    for (std::size_t block = 0; block < block_count; ++block) {
      if (Paired) store_block(out, fronts[0], block);
      for (std::size_t half = 0; half < 2; ++half, out += size) {
        if (Paired) continue;
        std::memcpy(out, Index::gap.data(), Index::gap.size() == 1 ? 1 : 4);
        store_block(out + Index::gap.size(), fronts[half], block);
        if (Words == 3) store_block(out + size - 16, backs[half], block);
      }
    }
    return out;
  }
};

JSONPRESS_END_KERNEL
