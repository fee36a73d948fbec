// Strings a word at a time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/core/kernel.hpp>

#include "kernels/generic/target.hpp"
#include "text/escapes.hpp"
#include "text/utf8.hpp"

JSONPRESS_BEGIN_KERNEL

struct word_filter {
  static word_filter of(bool /*non_ascii*/, bool /*markup*/) noexcept { return {}; }
};

struct word_pair {
  static constexpr std::size_t size = 16;
  std::uint64_t first;
  std::uint64_t second;

  static JSONPRESS_INLINE word_pair load(const char* text) noexcept {
    return {load_word(text), load_word(text + 8)};
  }

  JSONPRESS_INLINE void store(char* out) const noexcept {
    store_word(out, first);
    store_word(out + 8, second);
  }

  JSONPRESS_INLINE bool is_ascii() const noexcept {
    return ((first | second) & each_byte(0x80)) == 0;
  }

  JSONPRESS_INLINE std::size_t first_escape() const noexcept {
    if (const std::uint64_t marks = mark_escapes(first)) return trailing_zeros(marks) / 8;
    if (const std::uint64_t marks = mark_escapes(second)) return 8 + trailing_zeros(marks) / 8;
    return size;
  }

  // Under extra escapes, every string goes to the general routine.
  static std::size_t first_mark(word_filter /*filter*/) noexcept { return 0; }
  static std::size_t first_suspect(word_filter /*filter*/) noexcept { return 0; }
};

class portable_strings {
 public:
  using tape_block = word_pair;
  using filter = word_filter;

  /// Leaves to the caller any text that may need an extra escape.
  template <text_rules Rules>
  static char* escape(char* out, const char* text, std::size_t size, text_style style) noexcept {
    constexpr bool markup = Rules == text_rules::html || Rules == text_rules::ascii_html;
    if (size <= max_tiny_text && copy_tiny_text<markup>(out, text, size)) return out + size;
    if (markup && may_have_markup({text, size})) return nullptr;

    const char* const end = text + size;
    progress at = {out, text, true};
    if (size >= word_pair::size) at = run(at, end - word_pair::size + 1, end, style);
    char padded[2 * word_pair::size] = {};
    const auto rest = static_cast<std::size_t>(end - at.text);
    std::memcpy(padded, at.text, rest);
    at = run({at.out, padded, at.ascii}, padded + rest, padded + rest, style);

    constexpr bool to_ascii = Rules == text_rules::ascii || Rules == text_rules::ascii_html;
    const bool is_done =
        at.ascii || Rules == text_rules::unchecked || (!to_ascii && is_valid(text, size));
    return is_done ? at.out : nullptr;
  }

  template <text_rules Rules>
  static char* escape_padded(char* out, const char* text, std::size_t size,
                             text_style style) noexcept {
    if constexpr (Rules != text_rules::unchecked) return escape<Rules>(out, text, size, style);
    return run({out, text, true}, text + size, text + size, style).out;
  }

  static bool is_valid(const char* text, std::size_t size) noexcept {
    for (const char* const end = text + size; text != end;) {
      if (static_cast<unsigned char>(*text) > 0x7F) {
        const utf8_sequence sequence = decode_utf8(text, end);
        if (!sequence.valid) return false;
        text += sequence.size;
      } else {
        text += end - text >= 8 && (load_word(text) & each_byte(0x80)) == 0 ? 8 : 1;
      }
    }
    return true;
  }

 private:
  struct progress {
    char* out;
    const char* text;
    bool ascii;
  };

  /// Copies each block before it tests it, and goes on from just after the first escape. Loads
  /// start anywhere before `stop`, and nothing from `end` on is taken.
  static JSONPRESS_INLINE progress run(progress at, const char* stop, const char* end,
                                       text_style style) noexcept {
    while (at.text < stop) {
      const word_pair block = word_pair::load(at.text);
      block.store(at.out);
      at.ascii &= block.is_ascii();
      const std::size_t plain = block.first_escape();
      at.text += plain;
      at.out += plain;
      if (plain == word_pair::size) continue;
      for (; at.text < end && escape_letter(*at.text) != 0; ++at.text) {
        at.out = write_escape(at.out, *at.text, style);
      }
    }
    return at;
  }

  /// Errs towards true: 0xE2 starts U+2028 and U+2029, but other characters too.
  static bool may_have_markup(std::string_view text) noexcept {
    unsigned char found = 0;  // No early exit, so that the compiler vectorizes the loop.
    for (const char byte : text) {
      found |= static_cast<unsigned char>((byte | 2) == '>');
      found |= static_cast<unsigned char>(byte == '&');
      found |= static_cast<unsigned char>(byte == '\xE2');
    }
    return found != 0;
  }
};

JSONPRESS_END_KERNEL
