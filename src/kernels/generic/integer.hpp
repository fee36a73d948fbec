// One integer at a time: the two variants of Champagne Gareau and Lemire, over any digit kernel.
//
// `Digits` provides:
//   eight(n)     the eight ASCII digits of n < 10^8 as a word, the first in the lowest byte
//   sixteen(n)   an object that holds the sixteen digits of n < 10^16, with
//     store(out), store_from(out, skipped), which both touch 16 bytes, and
//     significant(), their number without the trailing zeros
//   write_long(out, n)             writes n >= 10^8 and returns the end
//   write_exactly(out, n, length)  touches only the digits of n >= 10^8
#pragma once

#include <cstdint>
#include <cstring>
#include <jsonpress/detail/core/kernel.hpp>

#include "kernels/generic/target.hpp"

JSONPRESS_BEGIN_KERNEL

inline constexpr std::uint64_t ten_to_8 = powers_of_ten[8];
inline constexpr std::uint64_t ten_to_16 = powers_of_ten[16];

/// Writes `value` < 10^4 with a path for each pair of lengths.
JSONPRESS_INLINE char* write_below_10000(char* out, std::uint32_t value) noexcept {
  if (value < 100) return write_below_100(out, value);
  out = write_below_100(out, value / 100);
  write_digit_pair(out, value % 100);
  return out + 2;
}

/// The heterogeneous variant: as few branches as the kernel allows. Touches 32 bytes.
template <class Digits>
JSONPRESS_INLINE char* write_mixed_length(char* out, std::uint64_t value) noexcept {
  if (value < ten_to_8) return write_short_integer(out, value, Digits::eight(value));
  return Digits::write_long(out, value);
}

/// Writes the last `Length` of eight digits.
template <unsigned Length>
JSONPRESS_INLINE char* write_last(char* out, std::uint64_t digits) noexcept {
  store_word(out, digits >> (64 - 8 * Length));
  return out + Length;
}

/// The homogeneous variant: a path for each class of lengths, with whole blocks stored as they are.
/// The branches cost nothing while the length stays the same. Touches 32 bytes.
template <class Digits>
JSONPRESS_INLINE char* write_same_length(char* out, std::uint64_t value) noexcept {
  if (value < ten_to_8) {
    if (value < 10000) return write_below_10000(out, static_cast<std::uint32_t>(value));
    const std::uint64_t digits = Digits::eight(value);
    if (value < powers_of_ten[6]) {
      return value < powers_of_ten[5] ? write_last<5>(out, digits) : write_last<6>(out, digits);
    }
    return value < powers_of_ten[7] ? write_last<7>(out, digits) : write_last<8>(out, digits);
  }
  if (value < powers_of_ten[12]) {
    out = write_below_10000(out, static_cast<std::uint32_t>(value / ten_to_8));
    store_word(out, Digits::eight(value % ten_to_8));
    return out + 8;
  }
  if (value < powers_of_ten[15]) {
    const unsigned length = 13U + (value >= powers_of_ten[13]) + (value >= powers_of_ten[14]);
    Digits::sixteen(value).store_from(out, 16 - length);
    return out + length;
  }
  if (value >= ten_to_16) return Digits::write_long(out, value);
  Digits::sixteen(value).store(out);
  return out + 16;
}

template <class Digits, bool Homogeneous, class Integer>
JSONPRESS_INLINE char* write_signed(char* out, Integer value) noexcept {
  out = write_sign(out, value);
  return Homogeneous ? write_same_length<Digits>(out, magnitude(value))
                     : write_mixed_length<Digits>(out, magnitude(value));
}

/// The base of a `Digits` that has neither a third block to spare nor a masked store.
template <class Digits>
struct digits_by_parts {
  static JSONPRESS_INLINE char* write_long(char* out, std::uint64_t value) noexcept {
    if (value < powers_of_ten[10]) {  // All of 32 bits, and times in seconds
      out = write_below_100(out, value / ten_to_8);
      store_word(out, Digits::eight(value % ten_to_8));
      return out + 8;
    }
    if (value < ten_to_16) {
      const unsigned length = digit_count(value);
      Digits::sixteen(value).store_from(out, 16 - length);
      return out + length;
    }
    out = write_below_10000(out, static_cast<std::uint32_t>(value / ten_to_16));
    Digits::sixteen(value % ten_to_16).store(out);
    return out + 16;
  }

  static JSONPRESS_INLINE void write_exactly(char* out, std::uint64_t value,
                                             unsigned length) noexcept {
    if (length <= 16) {
      store_word(out, Digits::eight(value / ten_to_8) >> 8 * (16 - length));
      store_word(out + length - 8, Digits::eight(value % ten_to_8));
    } else {
      write_below_10000(out, static_cast<std::uint32_t>(value / ten_to_16));
      Digits::sixteen(value % ten_to_16).store(out + length - 16);
    }
  }
};

template <class Digits>
char* write_exactly(char* out, const char* last, std::uint64_t value) noexcept {
  const unsigned length = digit_count(value);
  if (last - out < static_cast<std::ptrdiff_t>(length)) return nullptr;
  Digits::write_exactly(out, value, length);
  return out + length;
}

JSONPRESS_END_KERNEL
