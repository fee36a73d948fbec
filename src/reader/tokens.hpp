// Cuts JSON text into tokens.
#pragma once

#include <array>
#include <cstdint>
#include <jsonpress/detail/text/words.hpp>
#include <string_view>
#include <type_traits>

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

enum class number_form { none, integer, real };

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
    if (!skip_some_digits()) return number_form::none;
  }
  return at == point ? number_form::integer : number_form::real;
}

inline number_form form_of_number(std::string_view text) noexcept {
  const char* at = text.data();
  const number_form form = skip_number(at, at + text.size());
  return at == text.data() + text.size() ? form : number_form::none;
}

// Each of these marks the bytes of a kind: all ones in a vector, and at least the top bit of the
// first in a word.

struct escape_marks {
  static JSONPRESS_INLINE std::uint64_t in(std::uint64_t word) noexcept {
    return mark_escapes(word);
  }
#if defined(__SSE2__)
  /// Flipping bit 1 moves the quote next to the control bytes, and bit 7 makes the order signed.
  static JSONPRESS_INLINE __m128i in(__m128i bytes) noexcept {
    const __m128i low =
        _mm_cmplt_epi8(_mm_xor_si128(bytes, _mm_set1_epi8(-0x7E)), _mm_set1_epi8(0x21 - 0x80));
    return _mm_or_si128(low, _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\\')));
  }
#endif
};

/// The ASCII bytes from `First` to `Last`, or all the others.
template <char First, char Last, bool Inside>
struct range_marks {
  static JSONPRESS_INLINE std::uint64_t in(std::uint64_t word) noexcept {
    const std::uint64_t low = word & each_byte(0x7F);
    const std::uint64_t inside =
        (low + each_byte(0x80 - First)) & ~(low + each_byte(0x7F - Last)) & ~word;
    return (Inside ? inside : ~inside) & each_byte(0x80);
  }
#if defined(__SSE2__)
  static JSONPRESS_INLINE __m128i in(__m128i bytes) noexcept {
    if (First == Last && Inside) return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(First));
    const __m128i moved = _mm_add_epi8(bytes, _mm_set1_epi8(0x7F - Last));
    return Inside ? _mm_cmpgt_epi8(moved, _mm_set1_epi8(0x7E - Last + First))
                  : _mm_cmplt_epi8(moved, _mm_set1_epi8(0x7F - Last + First));
  }
#endif
};

/// A writer's own text is read without its end, since it is valid and so many zeros follow it.
inline constexpr std::size_t scan_padding = 32;
inline constexpr std::nullptr_t padded_end = nullptr;

/// The first byte that `Marks` marks, or else `end`, which may be `padded_end`. It looks at so many
/// `Vectors` at once.
template <class Marks, int Vectors = 1, class End>
JSONPRESS_INLINE const char* find_mark(const char* at, [[maybe_unused]] End end) noexcept {
  const auto has = [&]([[maybe_unused]] std::ptrdiff_t size) JSONPRESS_INLINE_LAMBDA {
    if constexpr (std::is_null_pointer_v<End>) {
      return true;
    } else {
      return end - at >= size;
    }
  };
#if defined(__SSE2__)
  for (constexpr std::ptrdiff_t size = std::ptrdiff_t{16} * Vectors; has(size); at += size) {
    unsigned marks = 0;
    for (std::ptrdiff_t i = 0; i != size; i += 16)
      marks |= static_cast<unsigned>(_mm_movemask_epi8(Marks::in(load<__m128i>(at + i)))) << i;
    if (marks != 0) return at + trailing_zeros(marks);
  }
#endif
  for (; has(8); at += 8) {
    const std::uint64_t marks = Marks::in(load_word(at));
    if (marks != 0) return at + trailing_zeros(marks) / 8;
  }
  while (has(1) && (Marks::in(std::uint64_t{static_cast<unsigned char>(*at)}) & 0x80) == 0) ++at;
  return at;
}

/// The first quote, backslash or control byte, or else the end.
JSONPRESS_INLINE const char* find_escape(const char* at, const char* end) noexcept {
  return find_mark<escape_marks>(at, end);
}

/// In a writer's own text, passes a number up to its exponent.
JSONPRESS_INLINE const char* skip_plain_number(const char* at) noexcept {
  return find_mark<range_marks<'-', '9', false>, 2>(at, padded_end);
}

/// In a writer's own text, finds the end of the string whose opening quote lies before `at`.
JSONPRESS_INLINE const char* find_closing_quote(const char* at) noexcept {
  for (;; ++at) {
    at = find_mark<range_marks<'"', '"', true>>(at, padded_end);
    if (JSONPRESS_LIKELY(at[-1] != '\\')) return at;
    const char* run = at - 1;
    while (run[-1] == '\\') --run;
    if ((at - run) % 2 == 0) return at;
  }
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
