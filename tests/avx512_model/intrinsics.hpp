// The intrinsics of the AVX-512 kernel in plain C++: SIMDe's, and here those that it lacks.
//
// A masked load or store touches the selected bytes one by one, so that a sanitizer sees them.
#pragma once

#define SIMDE_NO_NATIVE
#include <simde/x86/avx512.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/config/compiler.hpp>

#if defined(SIMDE_ENABLE_NATIVE_ALIASES)
// SIMDe 0.7.4 gives this alias four parameters.
#undef _mm512_madd_epi16
#define _mm512_madd_epi16 simde_mm512_madd_epi16
// Its forms of these overflow on the most negative integer, where the CPU wraps around.
#undef _mm512_abs_epi32
#undef _mm512_abs_epi64
#endif

namespace software {

using __mmask8 = std::uint8_t;
using __mmask16 = std::uint16_t;
using __mmask32 = std::uint32_t;
using __mmask64 = std::uint64_t;

using jsonpress::detail::leading_zeros;
using jsonpress::detail::trailing_zeros;
using jsonpress::detail::uint128;
using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using i32 = std::int32_t;
using i64 = std::int64_t;
using vector = simde__m512i;

template <class Lane, class Vector>
Lane lane(const Vector& from, std::size_t index) {
  Lane value;
  std::memcpy(&value, reinterpret_cast<const char*>(&from) + index * sizeof value, sizeof value);
  return value;
}

/// The vector whose lane i is `make(i)`.
template <class Lane, class Make>
vector lanes(Make make) {
  std::array<Lane, 64 / sizeof(Lane)> values;
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = static_cast<Lane>(make(i));
  return lane<vector>(values, 0);
}

/// The mask whose bit i is `test(i)`.
template <class Mask, class Test>
Mask bits(Test test) {
  u64 mask = 0;
  for (std::size_t i = 0; i < 8 * sizeof(Mask); ++i) mask |= u64{test(i)} << i;
  return static_cast<Mask>(mask);
}

inline bool has(u64 mask, std::size_t bit) { return (mask >> bit & 1) != 0; }

/// Masked accesses that reach a page in which they take no byte. A CPU is very slow at those.
inline thread_local std::size_t stray_accesses = 0;

inline void count_if_stray(const void* bytes, std::size_t size, u64 mask) {
  const auto page_of = [bytes](std::size_t i) {
    return (reinterpret_cast<std::uintptr_t>(bytes) + i) / 4096;
  };
  stray_accesses += mask == 0 || page_of(trailing_zeros(mask)) != page_of(0) ||
                    page_of(63 - leading_zeros(mask)) != page_of(size - 1);
}

inline vector load(u64 mask, const void* from) {
  count_if_stray(from, 64, mask);
  return lanes<u8>([&](auto i) { return has(mask, i) ? static_cast<const u8*>(from)[i] : u8{0}; });
}

template <class Vector>
void store(void* to, u64 mask, const Vector& bytes) {
  count_if_stray(to, sizeof bytes, mask);
  for (std::size_t i = 0; i < sizeof bytes; ++i) {
    if (has(mask, i)) static_cast<u8*>(to)[i] = lane<u8>(bytes, i);
  }
}

inline uint128 product_52(const vector& a, const vector& b, std::size_t i) {
  return uint128{lane<u64>(a, i) << 12 >> 12} * (lane<u64>(b, i) << 12 >> 12);
}

inline unsigned zeros_above(u64 value) { return value == 0 ? 64 : leading_zeros(value); }

inline u64 _bzhi_u64(u64 value, unsigned count) {
  return count % 256 < 64 ? value & ((u64{1} << count % 256) - 1) : value;
}
inline unsigned _lzcnt_u32(u32 value) { return zeros_above(value) - 32; }
inline unsigned _tzcnt_u32(u32 value) { return value == 0 ? 32 : trailing_zeros(value); }
inline u64 _tzcnt_u64(u64 value) { return value == 0 ? 64 : trailing_zeros(value); }
inline u64 _pdep_u64(u64 value, u64 mask) {
  std::size_t next = 0;
  return bits<u64>([&](auto i) { return has(mask, i) && has(value, next++); });
}

inline u8 _kor_mask8(u8 a, u8 b) { return a | b; }
inline u16 _kor_mask16(u16 a, u16 b) { return a | b; }
inline u16 _knot_mask16(u16 a) { return static_cast<u16>(~a); }
inline u16 _kandn_mask16(u16 a, u16 b) { return static_cast<u16>(~a & b); }
inline u8 _kortestc_mask16_u8(u16 a, u16 b) { return (a | b) == 0xFFFF; }

inline vector _mm512_maskz_loadu_epi8(u64 mask, const void* from) { return load(mask, from); }
inline void _mm256_mask_storeu_epi8(void* to, u32 mask, simde__m256i a) { store(to, mask, a); }

inline u32 _mm256_cmple_epi8_mask(simde__m256i a, simde__m256i b) {
  return bits<u32>([&](auto i) { return lane<std::int8_t>(a, i) <= lane<std::int8_t>(b, i); });
}
inline u32 _mm256_cmple_epu8_mask(simde__m256i a, simde__m256i b) {
  return bits<u32>([&](auto i) { return lane<u8>(a, i) <= lane<u8>(b, i); });
}
inline u8 _mm512_cmpgt_epu64_mask(vector a, vector b) {
  return bits<u8>([&](auto i) { return lane<u64>(a, i) > lane<u64>(b, i); });
}
inline u16 _mm512_cmpneq_epi32_mask(vector a, vector b) {
  return bits<u16>([&](auto i) { return lane<u32>(a, i) != lane<u32>(b, i); });
}
inline u16 _mm512_mask_cmplt_epi32_mask(u16 mask, vector a, vector b) {
  return mask & bits<u16>([&](auto i) { return lane<i32>(a, i) < lane<i32>(b, i); });
}
inline u16 _mm512_mask_cmplt_epu32_mask(u16 mask, vector a, vector b) {
  return mask & bits<u16>([&](auto i) { return lane<u32>(a, i) < lane<u32>(b, i); });
}
inline u8 _mm512_mask_testn_epi64_mask(u8 mask, vector a, vector b) {
  return mask & bits<u8>([&](auto i) { return (lane<u64>(a, i) & lane<u64>(b, i)) == 0; });
}

inline vector _mm512_alignr_epi64(vector high, vector low, unsigned count) {
  return lanes<u64>([&](auto i) { return lane<u64>(i + count < 8 ? low : high, (i + count) % 8); });
}
inline vector _mm512_alignr_epi8(vector high, vector low, unsigned count) {
  return lanes<u8>([&](auto i) {
    return lane<u8>(i % 16 + count < 16 ? low : high, i / 16 * 16 + (i + count) % 16);
  });
}
inline vector _mm512_mask_compress_epi8(vector rest, u64 mask, vector a) {
  std::size_t next = 0;
  return lanes<u8>([&](auto i) {
    while (next < 64 && !has(mask, next)) ++next;
    return next < 64 ? lane<u8>(a, next++) : lane<u8>(rest, i);
  });
}
inline vector _mm512_cvtepi32_epi64(simde__m256i a) {
  return lanes<i64>([&](auto i) { return lane<i32>(a, i); });
}
inline vector _mm512_cvtepu8_epi16(simde__m256i a) {
  return lanes<u16>([&](auto i) { return lane<u8>(a, i); });
}

inline vector _mm512_abs_epi32(vector a) {
  return lanes<u32>(
      [&](auto i) { return lane<i32>(a, i) < 0 ? 0 - lane<u32>(a, i) : lane<u32>(a, i); });
}
inline vector _mm512_abs_epi64(vector a) {
  return lanes<u64>(
      [&](auto i) { return lane<i64>(a, i) < 0 ? 0 - lane<u64>(a, i) : lane<u64>(a, i); });
}
inline vector _mm512_lzcnt_epi32(vector a) {
  return lanes<u32>([&](auto i) { return _lzcnt_u32(lane<u32>(a, i)); });
}
inline vector _mm512_lzcnt_epi64(vector a) {
  return lanes<u64>([&](auto i) { return zeros_above(lane<u64>(a, i)); });
}
inline vector _mm512_madd52lo_epu64(vector sum, vector a, vector b) {
  return lanes<u64>([&](auto i) { return lane<u64>(sum, i) + (product_52(a, b, i) << 76 >> 76); });
}
inline vector _mm512_madd52hi_epu64(vector sum, vector a, vector b) {
  return lanes<u64>([&](auto i) { return lane<u64>(sum, i) + (product_52(a, b, i) >> 52); });
}
inline vector _mm512_mulhi_epu16(vector a, vector b) {
  return lanes<u16>([&](auto i) { return u32{lane<u16>(a, i)} * lane<u16>(b, i) >> 16; });
}

// Each count is below the width of a lane.
inline vector _mm512_maskz_srli_epi32(u16 mask, vector a, unsigned count) {
  return lanes<u32>([&](auto i) { return has(mask, i) ? lane<u32>(a, i) >> count : 0; });
}
inline vector _mm512_shldi_epi64(vector high, vector low, unsigned count) {
  return lanes<u64>([&](auto i) {
    return (uint128{lane<u64>(high, i)} << 64 | lane<u64>(low, i)) << count >> 64;
  });
}
inline vector _mm512_srai_epi32(vector a, unsigned count) {
  return lanes<i32>([&](auto i) { return lane<i32>(a, i) >> count; });
}
inline vector _mm512_srai_epi64(vector a, unsigned count) {
  return lanes<i64>([&](auto i) { return lane<i64>(a, i) >> count; });
}

}  // namespace software
