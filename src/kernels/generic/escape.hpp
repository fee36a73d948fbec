// String escaping for a kernel without masked loads.
//
// `Block` holds `size` bytes, and provides load(text), store(out), is_ascii(), and first_escape(),
// which is the index of the first byte that needs an escape, or `size`.
#pragma once

#include <algorithm>
#include <cstring>
#include <jsonpress/detail/escapes.hpp>
#include <jsonpress/detail/kernel.hpp>

#include "kernels/generic/target.hpp"

JSONPRESS_BEGIN_KERNEL

template <class Block>
struct block_escaper {
  /// Copies each block before it tests it, and goes on from just after the first escape. Loads
  /// start anywhere before `stop`, and nothing from `end` on is taken. Advances `text`.
  static JSONPRESS_INLINE escape_result run(escape_result result, const char*& text,
                                            const char* stop, const char* end,
                                            text_style style) noexcept {
    while (text < stop) {
      const Block block = Block::load(text);
      block.store(result.end);
      result.ascii &= block.is_ascii();
      const std::size_t plain = block.first_escape();
      if (plain == Block::size) {
        text += Block::size;
        result.end += Block::size;
        continue;
      }
      text += plain;
      result.end += plain;
      for (; text < end && escape_letter(*text) != 0; ++text) {
        result.end = write_escape(result.end, *text, style);
      }
    }
    return result;
  }

  /// For text that ends in a NUL, after which a block can be read.
  static JSONPRESS_INLINE char* escape_padded(char* out, const char* text, std::size_t size,
                                              text_style style) noexcept {
    const char* const end = text + size;
    return run({out, true}, text, end, end, style).end;
  }

  static escape_result escape(char* out, const char* text, std::size_t size,
                              text_style style) noexcept {
    const char* const end = text + size;
    escape_result result = {out, true};
    if (size >= Block::size) result = run(result, text, end - Block::size + 1, end, style);
    if (text == end) return result;

    char padded[2 * Block::size] = {};
    const auto rest = static_cast<std::size_t>(end - text);
    std::memcpy(padded, text, rest);
    const char* tail = padded;
    return run(result, tail, padded + rest, padded + rest, style);
  }

  /// The last block overlaps the one before it, so nothing past the text is read.
  static bool copy_plain(char* out, const char* text, std::size_t size) noexcept {
    static_assert(Block::size <= max_tiny_text);
    if (size < Block::size) return copy_tiny_text(out, text, size);
    for (std::size_t at = 0;; at = std::min(at + Block::size, size - Block::size)) {
      const Block block = Block::load(text + at);
      block.store(out + at);
      if (!block.is_ascii() || block.first_escape() != Block::size) return false;
      if (at + Block::size == size) return true;
    }
  }
};

JSONPRESS_END_KERNEL
