// Finds the ends of tokens in valid JSON, after which `scan_padding` zeros can be read.
#pragma once

#include <cstddef>
#include <cstring>
#include <jsonpress/detail/text/words.hpp>

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

namespace jsonpress::detail {

inline constexpr std::size_t scan_padding = 32;

// `skip_plain_number` passes the bytes from '-' to '9', and so stops at an exponent.

#if defined(__SSE2__)

JSONPRESS_INLINE __m128i load_block(const char* at) noexcept {
  return _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
}

JSONPRESS_INLINE const char* find_quote(const char* at) noexcept {
  for (;; at += 16) {
    const int marks = _mm_movemask_epi8(_mm_cmpeq_epi8(load_block(at), _mm_set1_epi8('"')));
    if (marks != 0) return at + trailing_zeros(static_cast<unsigned>(marks));
  }
}

JSONPRESS_INLINE const char* skip_plain_number(const char* at) noexcept {
  const auto marks_at = [](const char* text) {
    const __m128i moved = _mm_add_epi8(load_block(text), _mm_set1_epi8(0x7F - '9'));
    const __m128i others = _mm_cmplt_epi8(moved, _mm_set1_epi8(0x7F - '9' + '-'));
    return static_cast<unsigned>(_mm_movemask_epi8(others));
  };
  for (;; at += 32) {
    const unsigned marks = marks_at(at) | marks_at(at + 16) << 16;
    if (marks != 0) return at + trailing_zeros(marks);
  }
}

#else

JSONPRESS_INLINE const char* find_quote(const char* at) noexcept {
  for (;; at += 8) {
    const std::uint64_t word = load_word(at) ^ each_byte('"');
    const std::uint64_t marks = (word - each_byte(1)) & ~word & each_byte(0x80);
    if (marks != 0) return at + trailing_zeros(marks) / 8;
  }
}

JSONPRESS_INLINE const char* skip_plain_number(const char* at) noexcept {
  while (*at >= '-' && *at <= '9') ++at;
  return at;
}

#endif

/// `at` lies after a string's opening quote.
JSONPRESS_INLINE const char* find_closing_quote(const char* at) noexcept {
  for (;; ++at) {
    at = find_quote(at);
    if (JSONPRESS_LIKELY(at[-1] != '\\')) return at;
    const char* run = at - 1;
    while (run[-1] == '\\') --run;
    if ((at - run) % 2 == 0) return at;
  }
}

}  // namespace jsonpress::detail
