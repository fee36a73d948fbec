// Cuts JSON text into tokens.
#pragma once

#include <array>
#include <cstdint>
#include <jsonpress/detail/text/words.hpp>
#include <string_view>

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

namespace jsonpress::detail {

enum byte_class : std::uint8_t { is_space = 1, is_separator = 2, is_bracket = 4, is_digit = 8 };

inline constexpr auto byte_classes = [] {
  std::array<std::uint8_t, 256> classes{};
  const auto mark = [&](std::string_view bytes, byte_class kind) {
    for (const char byte : bytes) classes[static_cast<unsigned char>(byte)] = kind;
  };
  mark(" \t\n\r", is_space);
  mark(",:", is_separator);
  mark("[]{}", is_bracket);
  mark("0123456789", is_digit);
  return classes;
}();

JSONPRESS_INLINE bool is_any(char byte, unsigned classes) noexcept {
  return (byte_classes[static_cast<unsigned char>(byte)] & classes) != 0;
}

/// Returns whether there were any.
JSONPRESS_INLINE bool skip_all(std::string_view& text, unsigned classes) noexcept {
  const std::size_t size = text.size();
  while (!text.empty() && is_any(text.front(), classes)) text.remove_prefix(1);
  return text.size() != size;
}

inline std::string_view trimmed(std::string_view text) noexcept {
  skip_all(text, is_space);
  while (!text.empty() && is_any(text.back(), is_space)) text.remove_suffix(1);
  return text;
}

enum class number_form { none, integer, decimal, with_exponent };

JSONPRESS_INLINE const char* skip_digits(const char* at, const char* end) noexcept {
  for (; end - at >= 8; at += 8) {
    const std::uint64_t values = load_word(at) ^ each_byte('0');
    const std::uint64_t others = ((values + each_byte(0x80 - 10)) | values) & each_byte(0x80);
    if (others != 0) return at + trailing_zeros(others) / 8;
  }
  while (at != end && is_any(*at, is_digit)) ++at;
  return at;
}

/// Passes the number at `at`, by section 6 of RFC 8259.
JSONPRESS_INLINE number_form skip_number(const char*& at, const char* end) noexcept {
  const auto skip_some_digits = [&]() JSONPRESS_INLINE_LAMBDA {
    const char* const first = at;
    at = skip_digits(at, end);
    return at != first;
  };
  if (at == end) return number_form::none;
  at += static_cast<int>(*at == '-');
  const char* const whole = at;
  if (!skip_some_digits() || ((*whole == '0') & (at - whole > 1))) return number_form::none;
  const char* const point = at;
  if (at != end && *at == '.') {
    ++at;
    if (!skip_some_digits()) return number_form::none;
  }
  if (at != end && (*at | 0x20) == 'e') {
    at += end - at > 1 && (at[1] == '+' || at[1] == '-') ? 2 : 1;
    return skip_some_digits() ? number_form::with_exponent : number_form::none;
  }
  return at == point ? number_form::integer : number_form::decimal;
}

inline number_form form_of_number(std::string_view text) noexcept {
  const char* at = text.data();
  const number_form form = skip_number(at, at + text.size());
  return at == text.data() + text.size() ? form : number_form::none;
}

/// The first quote, backslash or control byte, or else the end.
JSONPRESS_INLINE const char* find_escape(const char* at, const char* end) noexcept {
#if defined(__SSE2__)
  for (; end - at >= 16; at += 16) {
    const auto bytes = load<__m128i>(at);
    // Flipping bit 1 moves the quote next to the control bytes, and bit 7 makes the order signed.
    const __m128i low =
        _mm_cmplt_epi8(_mm_xor_si128(bytes, _mm_set1_epi8(-0x7E)), _mm_set1_epi8(0x21 - 0x80));
    const int marks =
        _mm_movemask_epi8(_mm_or_si128(low, _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\\'))));
    if (marks != 0) return at + trailing_zeros(static_cast<unsigned>(marks));
  }
#endif
  for (; end - at >= 8; at += 8) {
    const std::uint64_t marks = mark_escapes(load_word(at));
    if (marks != 0) return at + trailing_zeros(marks) / 8;
  }
  while (at != end && (mark_escapes(static_cast<unsigned char>(*at)) & 0x80) == 0) ++at;
  return at;
}

struct token {
  std::string_view text;  ///< Empty for a string that does not end.
  bool is_plain;          ///< It is no string with an escape or a control byte.
};

JSONPRESS_INLINE std::string_view between(const char* first, const char* last) noexcept {
  return {first, static_cast<std::size_t>(last - first)};
}

/// The string whose opening quote is at `first`.
JSONPRESS_INLINE token string_at(const char* first, const char* end) noexcept {
  bool is_plain = true;
  const char* at = find_escape(first + 1, end);
  for (; at != end && JSONPRESS_UNLIKELY(*at != '"'); is_plain = false) {
    at = find_escape(at + (*at == '\\' && end - at > 1 ? 2 : 1), end);
  }
  return {at != end ? between(first, at + 1) : std::string_view(), is_plain};
}

inline constexpr unsigned ends_a_word = is_space | is_separator | is_bracket;

/// Any other token: a bracket, a separator, or all up to the next of those.
JSONPRESS_INLINE std::string_view word_at(const char* first, const char* end) noexcept {
  const char* at = first + 1;
  if (!is_any(*first, ends_a_word)) {
    while (at != end && !is_any(*at, ends_a_word)) ++at;
  }
  return between(first, at);
}

}  // namespace jsonpress::detail
