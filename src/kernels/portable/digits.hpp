// Decimal digits in ordinary registers.
#pragma once

#include <cstdint>

#include "kernels/generic/integer.hpp"

JSONPRESS_BEGIN_KERNEL

struct two_words {
  std::uint64_t first;
  std::uint64_t second;

  JSONPRESS_INLINE void store(char* out) const noexcept {
    store_word(out, first);
    store_word(out + 8, second);
  }

  JSONPRESS_INLINE void store_from(char* out, unsigned skipped) const noexcept {
    if (skipped < 8) {
      store_word(out, first >> 8 * skipped);
      store_word(out + 8 - skipped, second);
    } else {
      store_word(out, second >> (8 * skipped & 63));
    }
  }

  JSONPRESS_INLINE int significant() const noexcept {
    const std::uint64_t tail = second ^ each_byte('0');
    const std::uint64_t word = tail != 0 ? tail : first ^ each_byte('0');
    // Counted from the other end, since baseline x86 counts leading zeros slowly on AMD.
    return (tail != 0 ? 16 : 8) - static_cast<int>(trailing_zeros(reverse_bytes(word | 1)) / 8);
  }
};

struct portable_digits : digits_by_parts<portable_digits> {
  static JSONPRESS_INLINE std::uint64_t eight(std::uint64_t value) noexcept {
    return eight_digits_in_a_word(value);
  }

  static JSONPRESS_INLINE two_words sixteen(std::uint64_t value) noexcept {
    return {eight(value / ten_to_8), eight(value % ten_to_8)};
  }
};

JSONPRESS_END_KERNEL
