// Strings a word at a time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/words.hpp>

#include "kernels/generic/escape.hpp"
#include "text/utf8.hpp"

JSONPRESS_BEGIN_KERNEL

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
};

struct portable_strings : block_escaper<word_pair> {
  using key_block = word_pair;
  using value_block = word_pair;

  static bool is_utf8(const char* text, std::size_t size) noexcept {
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
};

JSONPRESS_END_KERNEL
