// Text in which many characters become \uXXXX, with no branch for any of them.
//
// Each byte gets a code for what becomes of it, and the four hex digits of the character that would
// start there. The codes of four bytes then choose a pattern, which picks their text out of those.
#pragma once

#include <array>
#include <jsonpress/options.hpp>

#include "kernels/vector/digits.hpp"

JSONPRESS_BEGIN_KERNEL

enum escape_code : std::uint8_t { dropped_byte, plain_byte, short_escape, long_escape };

struct escape_patterns {
  /// The index of a digit, or 0x80 plus a character. A byte's own text is in place of its first
  /// digit.
  std::array<std::array<std::uint8_t, 16>, 256> orders;
  std::array<std::uint8_t, 256> sizes;
};

alignas(64) inline constexpr escape_patterns four_byte_patterns = [] {
  escape_patterns table{};
  for (std::size_t codes = 0; codes < 256; ++codes) {
    std::array<std::uint8_t, 24> order{};
    std::uint8_t size = 0;
    for (std::uint8_t byte = 0; byte < 4; ++byte) {
      const std::size_t code = codes >> 2 * byte & 3;
      if (code >= short_escape) order[size++] = 0x80 + '\\';
      if (code == long_escape) order[size++] = 0x80 + 'u';
      const std::uint8_t end = code == long_escape ? 16 : code == dropped_byte ? 0 : 4;
      for (std::uint8_t digit = byte; digit < end; digit += 4) order[size++] = digit;
    }
    for (std::size_t i = 0; i < 16; ++i) table.orders[codes][i] = order[i];
    table.sizes[codes] = size;
  }
  return table;
}();

/// `bytes` lies at `text`, after which two more can be read, and `own` is what a byte becomes if it
/// gets no long escape. No character may have four bytes, and the text of any four must fit in a
/// block.
JSONPRESS_INLINE char* write_long_escapes(char* out, const char* text, u8x bytes, u8x own,
                                          u8x codes, text_style style) noexcept {
  const auto second = load_vector<u8x>(text + 1);
  const i8x has_three = as<i8x>(bytes + bytes) > each<i8x, 0xBF>();
  const i8x is_lead = as<i8x>(bytes) < 0;
  // The last two bytes of the character have its low twelve bits, six in each.
  const u8x upper = (has_three != 0 ? second : bytes) & as<u8x>(is_lead);
  const u8x lower = is_lead != 0
                        ? (has_three != 0 ? load_vector<u8x>(text + 2) : second) & each<u8x, 0x3F>()
                        : bytes;
  const u8x nibble = each<u8x, 15>();
  const auto hex =
      as<u8x>(each_block(style == text_style::rapidjson ? "0123456789ABCDEF" : "0123456789abcdef"));
  const u8x first = shuffle_bytes(hex, bytes & as<u8x>(has_three & is_lead) & nibble);
  const u8x digits[] = {codes == each<u8x, long_escape>() ? first : own,
                        shuffle_bytes(hex, as<u8x>(as<u16x>(upper) >> 2) & nibble),
                        shuffle_bytes(hex, (as<u8x>(as<u16x>(upper & each<u8x, 3>()) << 2) |
                                            as<u8x>(as<u16x>(lower) >> 4)) &
                                               nibble),
                        shuffle_bytes(hex, lower & nibble)};

  // A multiplication gathers the four codes of a 32-bit lane in its top byte.
  alignas(vector_size) std::uint8_t packed[vector_size];
  store_vector(packed, as<u32x>(codes) * each<u32x, 0x01041040>());
  const u64x fronts[] = {zip_32<0>(digits[0], digits[1]), zip_32<1>(digits[0], digits[1])};
  const u64x backs[] = {zip_32<0>(digits[2], digits[3]), zip_32<1>(digits[2], digits[3])};
  const u64x sources[] = {zip<0>(fronts[0], backs[0]), zip<1>(fronts[0], backs[0]),
                          zip<0>(fronts[1], backs[1]), zip<1>(fronts[1], backs[1])};
  u64x texts[4];
  JSONPRESS_UNROLL
  for (std::size_t quarter = 0; quarter < 4; ++quarter) {
    const auto order = as<u8x>(load_blocks([&](std::size_t block) {
      return four_byte_patterns.orders[packed[16 * block + 4 * quarter + 3]].data();
    }));
    texts[quarter] = shuffle_bytes(sources[quarter], order) |
                     as<u64x>(subtract_or_zero(order, each<u8x, 0x80>()));
  }
  JSONPRESS_UNROLL
  for (std::size_t lane = 0; lane < lanes_32; ++lane) {
    const unsigned size = four_byte_patterns.sizes[packed[4 * lane + 3]];
    store_block(out, texts[lane % 4], lane / 4);
    out += size;
  }
  return out;
}

JSONPRESS_END_KERNEL
