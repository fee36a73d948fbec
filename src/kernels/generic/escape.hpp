// Text in one pass that copies, escapes and validates, for every vector kernel.
//
// A `Block` holds `size` bytes in one or more of its `vector`. Its `narrow` is a block of one. It
// provides:
//   load(text), store(out), part(i)
//   load_partial(text, count)        reads `count` < `size` bytes and no more, and pads with zeros
//   is_easy_to_load(text, count)     whether that takes no detour
//   is_ascii_after(vector)           whether both it and that vector are ASCII
//   marks<NonAscii, Markup>()        a bit for each byte that JSON must escape; also for each above
//                                    0x7F; also for each of < > & and 0xE2, which starts U+2028
//   find<Byte, Ignored>()            a bit for each such byte, whatever its `Ignored` bits
//   continuations()                  a bit for each byte from 0x80 to 0xBF
//   write_short_escapes<Markup>(out, marks)
//                                    two bytes for each mark; false if any needs more
//   write_any_escapes<NonAscii, Markup>(out, marks, count, style)
//                                    its first `count` bytes with any escapes; null if it declines
#pragma once

#include <jsonpress/detail/core/kernel.hpp>

#include "kernels/generic/utf8.hpp"
#include "text/escapes.hpp"

JSONPRESS_BEGIN_KERNEL

/// `Padded` text is valid, and a block can be read from any place in it.
template <class Block, text_rules Rules, bool Padded>
class block_escaper {
 public:
  /// Returns null for text that is not UTF-8, if the rules ask for that.
  template <class Short = Block>
  static JSONPRESS_INLINE char* escape(char* out, const char* text, std::size_t size,
                                       text_style style) noexcept {
    // Short text mostly needs nothing but a copy, and this has little to set up.
    if (size >= Short::size || !Short::is_easy_to_load(text, size)) {
      if (size == 0) return out;
      return size < 256 ? escape_rest(out, text, size, style) : escape_long(out, text, size, style);
    }
    const Short block = Short::load_partial(text, size);
    block.store(out);
    const std::uint64_t marks = block.template marks<(to_ascii || validates), markup>();
    if (JSONPRESS_LIKELY(first_bits(marks, size) == 0)) return out + size;
    using narrow = typename Block::narrow;
    return size < narrow::size
               ? block_escaper<narrow, Rules, Padded>::escape_rest(out, text, size, style)
               : escape_rest(out, text, size, style);
  }

  static JSONPRESS_INLINE char* escape_any(char* out, const char* text, std::size_t size,
                                           text_style style) noexcept {
    utf8_checker<Block> checker;
    while (size >= Block::size) {
      const Block block = Block::load(text);
      const step done = write_block(out, block, text, Block::size, checker, style);
      // After the branches that are hard to guess, which then do not wait behind it.
      if constexpr (validates && !has_extras) checker.add(block);
      if (has_extras && done.out == nullptr) return nullptr;
      out = done.out;
      text += done.taken;
      size -= done.taken;
    }
    const Block last = load_last(text, size);
    out = write_block(out, last, text, size, checker, style).out;
    if constexpr (validates && !has_extras) checker.add(last);
    if (validates && JSONPRESS_UNLIKELY(checker.faults.any())) {
      JSONPRESS_KEEP_BRANCH();
      return nullptr;
    }
    return out;
  }

  static JSONPRESS_NOINLINE char* escape_rest(char* out, const char* text, std::size_t size,
                                              text_style style) noexcept {
    return escape_any(out, text, size, style);
  }

 private:
  using vector = typename Block::vector;

  static constexpr bool validates = !Padded && Rules != text_rules::unchecked;
  static constexpr bool to_ascii = Rules == text_rules::ascii || Rules == text_rules::ascii_html;
  static constexpr bool markup = Rules == text_rules::html || Rules == text_rules::ascii_html;
  static constexpr bool has_extras = to_ascii || markup;

  struct step {
    char* out;
    std::size_t taken;
  };

  static JSONPRESS_INLINE std::uint64_t first_bits(std::uint64_t bits, std::size_t count) noexcept {
    return bits & ((std::uint64_t{1} << count) - 1);
  }

  static JSONPRESS_INLINE Block load_last(const char* text, std::size_t count) noexcept {
    return Padded ? Block::load(text) : Block::load_partial(text, count);
  }

  /// One test for each block, for as long as the text is plain ASCII.
  static JSONPRESS_NOINLINE char* escape_long(char* out, const char* text, std::size_t size,
                                              text_style style) noexcept {
    for (; size >= Block::size; text += Block::size, size -= Block::size, out += Block::size) {
      const Block block = Block::load(text);
      if (block.template marks<(to_ascii || validates), markup>() != 0) break;
      block.store(out);
    }
    return escape_rest(out, text, size, style);
  }

  static JSONPRESS_INLINE step write_block(char* out, const Block& block, const char* text,
                                           std::size_t count, utf8_checker<Block>& checker,
                                           text_style style) noexcept {
    std::uint64_t marks = block.template marks<to_ascii, markup>();
    if (count != Block::size) marks = first_bits(marks, count);
    if constexpr (validates && has_extras) checker.add(block);
    if (markup && !to_ascii && marks != 0) {  // Most of 0xE2 start neither U+2028 nor U+2029.
      const std::uint64_t endings = block.template find<0xA8, 1>() >> 2 | std::uint64_t{3}
                                                                              << (Block::size - 2);
      marks &= ~block.template find<0xE2, 0>() | endings;
    }
    if (JSONPRESS_LIKELY(marks == 0)) {
      block.store(out);
      return {out + count, count};
    }
    if ((!to_ascii || block.is_ascii_after(vector{})) &&
        block.template write_short_escapes<markup>(out, marks)) {
      return {out + count + count_bits(marks), count};
    }
    if constexpr (has_extras) {
      if (validates && checker.faults.any()) return {nullptr, count};
      const std::uint64_t continuations = block.continuations();
      marks &= ~continuations;
      // A character that the block may have cut is left to the next.
      if (count == Block::size && static_cast<unsigned char>(text[count - 1]) > 0x7F) {
        count = 63 - leading_zeros(~continuations << (64 - Block::size)) - (64 - Block::size);
        marks = first_bits(marks, count);
        checker.previous = vector{};
      }
      char* const end =
          block.template write_any_escapes<to_ascii, markup>(out, marks, count, style);
      if (JSONPRESS_LIKELY(end != nullptr)) return {end, count};
    }
    char bytes[2 * Block::size + 4] = {};
    block.store(bytes);
    return {write_each_mark(out, bytes, marks, count, style), count};
  }

  /// After each escape, what follows it is copied again.
  static JSONPRESS_INLINE char* write_each_mark(char* out, const char* bytes, std::uint64_t marks,
                                                std::size_t count, text_style style) noexcept {
    std::size_t next = 0;
    for (; marks != 0; marks &= marks - 1) {
      const std::size_t at = trailing_zeros(marks);
      Block::load(bytes + next).store(out);
      out += at - next;
      const auto byte = [&](std::size_t i) -> std::uint32_t {
        return static_cast<unsigned char>(bytes[at + i]);
      };
      if (!has_extras || byte(0) < 0x80) {
        out = escape_letter(bytes[at]) != 0 ? write_escape(out, bytes[at], style)
                                            : write_unit_escape(out, byte(0), style);
        next = at + 1;
      } else if (byte(0) < 0xE0) {
        out = write_unit_escape(out, (byte(0) & 0x1F) << 6 | (byte(1) & 0x3F), style);
        next = at + 2;
      } else if (byte(0) < 0xF0) {
        const std::uint32_t unit =
            (byte(0) & 0x0F) << 12 | (byte(1) & 0x3F) << 6 | (byte(2) & 0x3F);
        const bool stays = !to_ascii && (unit | 1) != 0x2029;
        if (!stays) out = write_unit_escape(out, unit, style);
        next = stays ? at : at + 3;
      } else {
        const std::uint32_t upper = (byte(0) & 0x07) << 6 | (byte(1) & 0x3F);
        out = write_code_point_escape(out, upper << 12 | (byte(2) & 0x3F) << 6 | (byte(3) & 0x3F),
                                      style);
        next = at + 4;
      }
    }
    Block::load(bytes + next).store(out);
    return out + count - next;
  }
};

/// The routines that a kernel's `strings` must have, over its `Block`.
template <class Block>
struct block_strings {
  template <text_rules Rules>
  static char* escape(char* out, const char* text, std::size_t size, text_style style) noexcept {
    return block_escaper<Block, Rules, false>::escape(out, text, size, style);
  }

  /// For valid text that ends in a NUL, after which a block can be read.
  template <text_rules Rules>
  static char* escape_padded(char* out, const char* text, std::size_t size,
                             text_style style) noexcept {
    return block_escaper<Block, Rules, true>::escape_any(out, text, size, style);
  }

  static bool is_valid(const char* text, std::size_t size) noexcept {
    return is_utf8<Block>(text, size);
  }
};

JSONPRESS_END_KERNEL
