// Short names for what every AVX-512 routine does, and division in eight 64-bit lanes.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/text/digits.hpp>
#include <jsonpress/detail/text/words.hpp>

#include "kernels/avx512/target.hpp"
#include "kernels/x86/vectors.hpp"

JSONPRESS_BEGIN_KERNEL

using byte_table = std::array<std::uint8_t, 64>;

inline constexpr std::uint64_t low_52_bits = (std::uint64_t{1} << 52) - 1;

/// 0, 1, 2, ..., twice as long as a vector, so that a load can start anywhere in the first half.
alignas(64) inline constexpr auto byte_indices = [] {
  std::array<std::uint8_t, 128> indices{};
  for (std::size_t i = 0; i < indices.size(); ++i) indices[i] = static_cast<std::uint8_t>(i);
  return indices;
}();

template <class Integer>
JSONPRESS_INLINE __m512i splat(Integer value) noexcept {
  return _mm512_set1_epi64(static_cast<long long>(value));
}

/// A constant in every lane, or in every field of 32, 16 or 8 bits.
template <std::uint64_t Value>
JSONPRESS_INLINE __m512i each() noexcept {
  static constexpr std::uint64_t stored = Value;
  __m512i lanes;
  JSONPRESS_BROADCAST_CONSTANT(lanes, stored, _mm512_set1_epi64);
  return lanes;
}

template <std::uint32_t Value>
JSONPRESS_INLINE __m512i each_32() noexcept {
  return each<0x0000000100000001U * Value>();
}

template <std::uint16_t Value>
JSONPRESS_INLINE __m512i each_16() noexcept {
  return each<0x0001000100010001U * Value>();
}

template <std::uint8_t Value>
JSONPRESS_INLINE __m512i each_8() noexcept {
  return each<each_byte(Value)>();
}

JSONPRESS_INLINE __m512i load_64(const void* from) noexcept { return _mm512_loadu_si512(from); }
JSONPRESS_INLINE void store_64(void* to, __m512i bytes) noexcept { _mm512_storeu_si512(to, bytes); }

/// A mask of the first `count` < 256 bytes or lanes.
JSONPRESS_INLINE __mmask64 first_bytes(std::size_t count) noexcept {
  return _bzhi_u64(~std::uint64_t{0}, static_cast<unsigned>(count));
}

JSONPRESS_INLINE __mmask8 first_lanes(std::size_t count) noexcept {
  return static_cast<__mmask8>(first_bytes(count));
}

/// Whether a masked access to `count` of 64 bytes is fast. If the rest lies in a page that is not
/// mapped in, it takes as long as a hundred others; and no bytes at all may lie anywhere.
JSONPRESS_INLINE bool can_mask(const char* bytes, std::size_t count) noexcept {
  return count != 0 && is_within_page(bytes, 64);
}

/// Reads `count` <= 64 bytes and no more, and pads them with zeros.
JSONPRESS_INLINE __m512i load_first_bytes(const char* bytes, std::size_t count) noexcept {
  if (JSONPRESS_LIKELY(can_mask(bytes, count))) {
    return _mm512_maskz_loadu_epi8(first_bytes(count), bytes);
  }
  if (count == 0) return _mm512_setzero_si512();
  // The vector that ends with them starts in the same page.
  const std::size_t before = 64 - count;
  const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(bytes) - before;
  // NOLINTNEXTLINE(performance-no-int-to-ptr): it may start before the array
  const auto* const start = reinterpret_cast<const char*>(address);
  return _mm512_permutexvar_epi8(load_64(&byte_indices[before]),
                                 _mm512_maskz_loadu_epi8(~first_bytes(before), start));
}

/// Moves the bytes that `keep` selects to the front; the rest is unspecified. Two slow forms are
/// avoided: Zen 4 is very slow to compress straight to memory, and on Zen 4 and 5 the form that
/// zeroes the rest waits for the old value of its destination register.
JSONPRESS_INLINE __m512i select_bytes(__mmask64 keep, __m512i bytes) noexcept {
  return _mm512_mask_compress_epi8(bytes, keep, bytes);
}

/// Writes the bytes that `keep` selects and returns their end. Touches 64 bytes.
JSONPRESS_INLINE char* store_selected(char* out, __mmask64 keep, __m512i bytes) noexcept {
  store_64(out, select_bytes(keep, bytes));
  return out + count_bits(keep);
}

JSONPRESS_INLINE char* store_nonzero(char* out, __m512i bytes) noexcept {
  return store_selected(out, _mm512_test_epi8_mask(bytes, bytes), bytes);
}

JSONPRESS_INLINE __m512i reverse_each_lane(__m512i lanes) noexcept {
  const __m128i order = _mm_set_epi8(8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7);
  return _mm512_shuffle_epi8(lanes, _mm512_broadcast_i32x4(order));
}

/// Division of numbers below `Bound` by `Divisor`, as a 52-bit multiplication and a shift.
template <std::uint64_t Divisor, unsigned Shift, std::uint64_t Bound>
JSONPRESS_INLINE __m512i divide(__m512i lanes) noexcept {
  constexpr uint128 one = uint128{1} << (52 + Shift);
  constexpr uint128 multiplier = one / Divisor + 1;
  static_assert(multiplier <= low_52_bits && Bound <= low_52_bits, "IFMA reads 52 bits");
  static_assert((multiplier * Divisor - one) * Bound < one, "the error must stay below one step");
  const __m512i high =
      _mm512_madd52hi_epu64(splat(0), lanes, each<static_cast<std::uint64_t>(multiplier)>());
  return Shift == 0 ? high : _mm512_srli_epi64(high, Shift);
}

struct division {
  __m512i quotient;
  __m512i remainder;
};

// 10^k is 2^k * 5^k, and shifting out the 2^k first brings the lanes within IFMA's 52 bits.

/// For lanes below 10^16.
JSONPRESS_INLINE division split_by_1e8(__m512i lanes) noexcept {
  constexpr std::uint64_t unit = powers_of_ten[8];
  const __m512i quotient =
      divide<(unit >> 8), 18, (powers_of_ten[16] >> 8)>(_mm512_srli_epi64(lanes, 8));
  return {quotient, _mm512_sub_epi64(lanes, _mm512_mul_epu32(quotient, each<unit>()))};
}

JSONPRESS_INLINE division split_by_1e16(__m512i lanes) noexcept {
  constexpr std::uint64_t five_to_16 = powers_of_ten[16] >> 16;
  const __m512i quotient =
      divide<five_to_16, 37, std::uint64_t{1} << 48>(_mm512_srli_epi64(lanes, 16));
  const __m512i product =
      _mm512_madd52lo_epu64(_mm512_setzero_si512(), quotient, each<five_to_16>());
  return {quotient, _mm512_sub_epi64(lanes, _mm512_slli_epi64(product, 16))};
}

// x + q * (2^w - d) puts the quotient q = x / d in the field above the remainder.

/// Each 32-bit field, below 10^4, becomes its four digit values, the last in the lowest byte.
JSONPRESS_INLINE __m512i spread_four_digits(__m512i fours) noexcept {
  // 5243 / 2^19 divides by 100 below 10^4, and 6554 / 2^16 by 10 below 100.
  const __m512i by_100 = _mm512_srli_epi16(_mm512_mulhi_epu16(fours, each_32<5243>()), 3);
  const __m512i twos = _mm512_add_epi32(fours, _mm512_mullo_epi32(by_100, each_32<65536 - 100>()));
  const __m512i by_10 = _mm512_mulhi_epu16(twos, each_16<6554>());
  return _mm512_add_epi16(twos, _mm512_mullo_epi16(by_10, each_16<256 - 10>()));
}

/// Each lane, below 10^8, becomes two fields of `Width` bits, with four digits in each.
template <unsigned Width>
JSONPRESS_INLINE __m512i split_in_fours(__m512i lanes) noexcept {
  const __m512i by_10000 = divide<10000, 0, powers_of_ten[8]>(lanes);
  return _mm512_madd52lo_epu64(lanes, by_10000, each<(std::uint64_t{1} << Width) - 10000>());
}

/// Each lane, below 10^8, becomes its eight digit values, the last in the lowest byte.
JSONPRESS_INLINE __m512i spread_eight_digits(__m512i lanes) noexcept {
  return spread_four_digits(split_in_fours<32>(lanes));
}

/// Each lane, below 10^16, becomes its eight pairs of digits, the last in the lowest byte.
JSONPRESS_INLINE __m512i spread_pairs(__m512i lanes) noexcept {
  const division halves = split_by_1e8(lanes);
  const __m512i fours = _mm512_slli_epi64(split_in_fours<16>(halves.quotient), 32) |
                        split_in_fours<16>(halves.remainder);
  const __m512i by_100 = _mm512_srli_epi16(_mm512_mulhi_epu16(fours, each_16<5243>()), 3);
  return _mm512_add_epi16(fours, _mm512_mullo_epi16(by_100, each_16<256 - 100>()));
}

/// Each byte, below 100, becomes its two digits, times these weights.
template <unsigned Tens, unsigned Ones>
JSONPRESS_INLINE __m512i pairs_to_nibbles(__m512i pairs) noexcept {
  alignas(64) static constexpr auto table = [] {
    std::array<std::uint8_t, 128> bytes{};
    for (unsigned i = 0; i < 100; ++i)
      bytes[i] = static_cast<std::uint8_t>(i / 10 * Tens + i % 10 * Ones);
    return bytes;
  }();
  return _mm512_permutex2var_epi8(load_64(table.data()), pairs, load_64(&table[64]));
}

JSONPRESS_END_KERNEL
