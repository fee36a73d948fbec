// The thin vector type over which AVX2 and NEON share their batches and their text.
//
// Arithmetic is the compiler's own, by operators; a comparison gives -1 or 0 in each lane. A vector
// is one or two blocks of 16 bytes, and nothing moves between blocks unless it says so. The rest
// comes from a CPU's lanes.hpp, which must be included before any other header of this folder:
//   each<Vector, Value>()           a constant in every lane
//   each_block(bytes), load_blocks(address_of), store_block(out, vector, k)
//   multiply_32(a, b)               the products of the low halves of 64-bit lanes
//   multiply_high_16(a, b)          the high halves of the products of 16-bit lanes
//   shift_left(a, counts)           zero for a count from 64 to 127
//   subtract_or_zero(a, b), sum_bytes(a)
//   low_halves(a, b), high_halves(a, b)     of 64-bit lanes: in each block those of a, then of b
//   store_low_16(out, a, b)         the lanes of a and then of b, each below 2^16, in order
//   widen<Half>(a)                  the reverse, for a or for b
//   zip<Half>(a, b)                 the first or the second 64-bit lane of each block of both
//   zip_32<Half>(a, b)              the same, for two 32-bit lanes of each
//   shuffle_bytes(a, order)         zero where the order has its top bit; else it must be below 16
//   shuffle_by_low_nibble(a, order) the same, but bits 4 to 6 of the order are ignored
//   pick(table, index)              one of eight numbers, by the low three bits of the index
//   bytes_before<N>(previous, a)    the bytes N places earlier, across blocks
//   top_bytes(words)                of `vector_size` 64-bit words
//   has_any(a), top_bits(bytes or 32-bit lanes), first_set(bytes)
//   load_words(text, mask, otherwise)   the 32-bit words that lie wholly within `mask`
//   can_load_words(text, size)
//   first_bit(word)                 64 if there is none
//
// GCC 9 cannot bind a reference to an array of one vector, so such arrays go by pointer or by
// index.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "kernels/generic/target.hpp"

JSONPRESS_BEGIN_KERNEL

inline constexpr std::size_t vector_size = JSONPRESS_HAS_X86_KERNELS ? 32 : 16;
inline constexpr std::size_t block_count = vector_size / 16;
inline constexpr std::size_t lanes_32 = vector_size / 4;
inline constexpr std::size_t lanes_64 = vector_size / 8;

using u8x = std::uint8_t __attribute__((vector_size(vector_size)));
using i8x = std::int8_t __attribute__((vector_size(vector_size)));
using u16x = std::uint16_t __attribute__((vector_size(vector_size)));
using u32x = std::uint32_t __attribute__((vector_size(vector_size)));
using i32x = std::int32_t __attribute__((vector_size(vector_size)));
using u64x = std::uint64_t __attribute__((vector_size(vector_size)));
using i64x = std::int64_t __attribute__((vector_size(vector_size)));

/// Gives the bits of a vector in lanes of another type.
template <class To, class From>
JSONPRESS_INLINE To as(From vector) noexcept {
  return reinterpret_cast<To>(vector);
}

template <class Vector>
JSONPRESS_INLINE Vector load_vector(const void* from) noexcept {
  Vector vector;
  std::memcpy(&vector, from, sizeof vector);
  return vector;
}

template <class Vector>
JSONPRESS_INLINE void store_vector(void* to, Vector vector) noexcept {
  std::memcpy(to, &vector, sizeof vector);
}

template <class Vector>
JSONPRESS_INLINE Vector larger(Vector a, Vector b) noexcept {
  return a > b ? a : b;
}

template <class Vector>
JSONPRESS_INLINE Vector smaller(Vector a, Vector b) noexcept {
  return a < b ? a : b;
}

/// Copies a whole number of vectors, or less than one.
template <std::size_t Size>
JSONPRESS_INLINE void copy_bytes(char* out, const char* text) noexcept {
  if constexpr (Size < vector_size) {
    std::memcpy(out, text, Size);
  } else {
    for (std::size_t at = 0; at < Size; at += vector_size) {
      store_vector(out + at, load_vector<u8x>(text + at));
    }
  }
}

/// Keeps the compiler from adding the terms of `size` to a cursor one by one, each of which the
/// next store would wait for.
JSONPRESS_INLINE std::size_t in_one_step(std::size_t size) noexcept {
  JSONPRESS_CONCEAL(size);
  return size;
}

/// 64 bits with `value` in each lane of a `Vector`.
template <class Vector>
constexpr std::uint64_t repeated(std::uint64_t value) noexcept {
  constexpr std::uint64_t lane = UINT64_MAX >> (64 - 8 * sizeof(Vector{}[0]));
  return UINT64_MAX / lane * (value & lane);
}

/// 64 bytes of ones and 64 of zeros, from which a load takes a mask of any length.
alignas(64) inline constexpr auto mask_window = [] {
  std::array<std::uint8_t, 128> window{};
  for (std::size_t i = 0; i < 64; ++i) window[i] = 0xFF;
  return window;
}();

/// The part from `offset` on of a mask of the first `count` <= 64 bytes.
JSONPRESS_INLINE u8x first_bytes(std::size_t count, std::size_t offset) noexcept {
  return load_vector<u8x>(mask_window.data() + 64 + offset - count);
}

JSONPRESS_END_KERNEL
