// Text in the thin vector type, with the operations that generic/escape.hpp asks for.
#pragma once

#include <algorithm>
#include <array>

#include "kernels/generic/escape.hpp"
#include "kernels/vector/long_escapes.hpp"

JSONPRESS_BEGIN_KERNEL

/// Which bytes to mark, where that is known only at run time.
struct text_filter {
  u8x flip;
  i8x limit;
  u8x markup;
  i8x suspects;  ///< By the low nibble, which for the backslash is that of the byte before it.

  /// Flipping bit 1 moves the quote to 0x20, next to the control bytes. A signed comparison finds
  /// those, and the bytes above 0x7F too unless bit 7 is flipped as well.
  static JSONPRESS_INLINE text_filter of(bool non_ascii, bool has_markup) noexcept {
    static constexpr nibble_table by_low_nibble = {0, 0, 0xE2, 0, 0,   0, '&', 0,
                                                   0, 0, 0,    0, '<', 0, '>'};
    static constexpr nibble_table suspects[] = {
        {0, 0, '"', 0, 0, 0, 0, 0, 0, 0, 0, '\\', 0, 0, 0, 0x1F},
        {0, 0, '"', 0, 0, 0, '&', 0, 0, 0, 0, '\\', '<', 0, '>', 0x1F}};
    return {non_ascii ? each<u8x, 0x02>() : each<u8x, 0x82>(),
            non_ascii ? each<i8x, 0x21>() : each<i8x, 0xA1>(),
            has_markup ? as<u8x>(each_block(by_low_nibble.data())) : u8x{},
            as<i8x>(each_block(suspects[has_markup ? 1 : 0].data()))};
  }
};

struct text_vector {
  static constexpr std::size_t size = vector_size;
  u8x bytes;

  static JSONPRESS_INLINE text_vector load(const char* text) noexcept {
    return {load_vector<u8x>(text)};
  }
  JSONPRESS_INLINE void store(char* out) const noexcept { store_vector(out, bytes); }

  template <std::uint8_t Byte>
  static JSONPRESS_INLINE text_vector splat() noexcept {
    return {each<u8x, Byte>()};
  }

  JSONPRESS_INLINE i8x marks(const text_filter& filter) const noexcept {
    return (as<i8x>(bytes ^ filter.flip) < filter.limit) | (bytes == each<u8x, '\\'>()) |
           (shuffle_bytes(filter.markup, bytes & each<u8x, 15>()) == bytes);
  }

  template <bool NonAscii, bool Markup>
  JSONPRESS_INLINE i8x marks() const noexcept {
    if constexpr (Markup) return marks(text_filter::of(NonAscii, true));
    // Every control byte becomes 0x1F, and as a signed number so does any above 0x7F. That leaves
    // three bytes to find, each with a low nibble of its own.
    static constexpr nibble_table wanted = {0, 0, '"', 0, 0, 0, 0, 0, 0, 0, 0, 0, '\\', 0, 0, 0x1F};
    using lanes = std::conditional_t<NonAscii, i8x, u8x>;
    const lanes raised = larger(as<lanes>(bytes), each<lanes, 0x1F>());
    return shuffle_by_low_nibble(as<lanes>(each_block(wanted.data())), raised) == raised;
  }

  JSONPRESS_INLINE std::size_t first_escape() const noexcept {
    return first_set(marks<false, false>());
  }
  JSONPRESS_INLINE std::size_t first_mark(const text_filter& filter) const noexcept {
    return first_set(marks(filter));
  }

  /// Those marks and every byte above 0x7F, which takes half as many steps.
  JSONPRESS_INLINE i8x suspects(const text_filter& filter) const noexcept {
    const i8x raised = larger(as<i8x>(bytes), each<i8x, 0x1F>());
    return shuffle_by_low_nibble(filter.suspects, smaller(raised, each<i8x, '['>())) == raised;
  }
  JSONPRESS_INLINE std::size_t first_suspect(const text_filter& filter) const noexcept {
    return first_set(suspects(filter));
  }

  JSONPRESS_INLINE i8x has_letter() const noexcept {
    static constexpr nibble_table escaped = {0xFF, 0,    '"',  0,    0, 0,    0,
                                             0,    '\b', '\t', '\n', 0, '\f', '\r'};
    return shuffle_bytes(as<u8x>(each_block(escaped.data())), bytes & each<u8x, 15>()) == bytes;
  }
  JSONPRESS_INLINE i8x is_short_escape() const noexcept {
    return has_letter() | (bytes == each<u8x, '\\'>());
  }

  /// Each byte as it is, or as it follows the backslash of its short escape.
  JSONPRESS_INLINE u8x with_letters() const noexcept {
    static constexpr nibble_table letters = {0, 0, '"', 0, 0, 0, 0, 0, 'b', 't', 'n', 0, 'f', 'r'};
    return has_letter() != 0 ? by_low_nibble(letters).bytes : bytes;
  }

  JSONPRESS_INLINE text_vector operator&(text_vector b) const noexcept { return {bytes & b.bytes}; }
  JSONPRESS_INLINE text_vector operator|(text_vector b) const noexcept { return {bytes | b.bytes}; }
  JSONPRESS_INLINE text_vector operator^(text_vector b) const noexcept { return {bytes ^ b.bytes}; }
  JSONPRESS_INLINE bool any() const noexcept { return has_any(bytes); }

  template <std::uint8_t Byte>
  JSONPRESS_INLINE text_vector minus() const noexcept {
    return {subtract_or_zero(bytes, each<u8x, Byte>())};
  }

  JSONPRESS_INLINE text_vector by_low_nibble(const nibble_table& table) const noexcept {
    return {shuffle_bytes(as<u8x>(each_block(table.data())), bytes & each<u8x, 15>())};
  }

  JSONPRESS_INLINE text_vector by_high_nibble(const nibble_table& table) const noexcept {
    return text_vector{as<u8x>(as<u16x>(bytes) >> 4)}.by_low_nibble(table);
  }

  template <int Distance>
  JSONPRESS_INLINE text_vector preceded_by(text_vector previous) const noexcept {
    return {bytes_before<Distance>(previous.bytes, bytes)};
  }
};

/// For each set of marks on eight bytes, the order that puts byte 8 before each marked one.
alignas(64) inline constexpr auto backslash_orders = [] {
  std::array<nibble_table, 256> orders{};
  for (std::size_t marks = 0; marks < orders.size(); ++marks) {
    std::size_t next = 0;
    for (std::uint8_t byte = 0; byte < 8; ++byte) {
      if ((marks >> byte & 1) != 0) orders[marks][next++] = 8;
      orders[marks][next++] = byte;
    }
  }
  return orders;
}();

template <std::size_t Parts>
struct text_block {
  using vector = text_vector;
  using narrow = text_block<1>;
  static constexpr std::size_t size = Parts * vector_size;
  text_vector parts[Parts];

  static JSONPRESS_INLINE text_block load(const char* text) noexcept {
    text_block block;
    for (std::size_t i = 0; i < Parts; ++i)
      block.parts[i] = text_vector::load(text + i * vector_size);
    return block;
  }

  static JSONPRESS_INLINE bool is_easy_to_load(const char* text, std::size_t count) noexcept {
    return count != 0 && can_load_words(text, size);
  }

  static JSONPRESS_INLINE text_block load_partial(const char* text, std::size_t count) noexcept {
    if (JSONPRESS_LIKELY(is_easy_to_load(text, count))) return load_easily(text, count);
    char padded[size] = {};  // Not by a call, for which the caller would save its registers.
    for (std::size_t i = 0; i < count; ++i) *static_cast<volatile char*>(padded + i) = text[i];
    return load(padded);
  }

  /// The whole 32-bit words by a masked load, and the up to three bytes after them one by one.
  static JSONPRESS_INLINE text_block load_easily(const char* text, std::size_t count) noexcept {
    const std::size_t last = count - 1;
    const std::size_t first = last & ~std::size_t{3};
    const auto* const bytes = reinterpret_cast<const std::uint8_t*>(text);
    const std::int32_t rest = bytes[first] | bytes[(first + last + 1) / 2] << 8 | bytes[last] << 16;
    text_block block;
    for (std::size_t i = 0; i < Parts; ++i) {
      const auto mask = first_bytes(count, i * vector_size);
      block.parts[i] = {load_words(text + i * vector_size, mask, as<u8x>(i32x{} + rest) & mask)};
    }
    return block;
  }

  JSONPRESS_INLINE void store(char* out) const noexcept {
    for (std::size_t i = 0; i < Parts; ++i) parts[i].store(out + i * vector_size);
  }

  JSONPRESS_INLINE text_vector part(std::size_t i) const noexcept { return parts[i]; }

  JSONPRESS_INLINE bool is_ascii_after(text_vector all) const noexcept {
    for (const text_vector& each : parts) all = all | each;
    return top_bits(as<i8x>(all.bytes)) == 0;
  }

  template <bool NonAscii, bool Markup>
  JSONPRESS_INLINE std::uint64_t marks() const noexcept {
    std::uint64_t marks = 0;
    for (std::size_t i = 0; i < Parts; ++i) {
      marks |= top_bits(parts[i].template marks<NonAscii, Markup>()) << i * vector_size;
    }
    return marks;
  }

  JSONPRESS_INLINE std::size_t first_escape() const noexcept {
    return first_bit(marks<false, false>());
  }

  JSONPRESS_INLINE std::size_t first_mark(const text_filter& filter) const noexcept {
    std::uint64_t marks = 0;
    for (std::size_t i = 0; i < Parts; ++i)
      marks |= top_bits(parts[i].marks(filter)) << i * vector_size;
    return first_bit(marks);
  }

  JSONPRESS_INLINE std::size_t first_suspect(const text_filter& filter) const noexcept {
    std::uint64_t marks = 0;
    for (std::size_t i = 0; i < Parts; ++i)
      marks |= top_bits(parts[i].suspects(filter)) << i * vector_size;
    return first_bit(marks);
  }

  template <std::uint8_t Byte, std::uint8_t Ignored>
  JSONPRESS_INLINE std::uint64_t find() const noexcept {
    std::uint64_t marks = 0;
    for (std::size_t i = 0; i < Parts; ++i) {
      marks |= top_bits((parts[i].bytes | each<u8x, Ignored>()) == each<u8x, Byte | Ignored>())
               << i * vector_size;
    }
    return marks;
  }

  JSONPRESS_INLINE std::uint64_t continuations() const noexcept {
    std::uint64_t marks = 0;
    for (std::size_t i = 0; i < Parts; ++i) {
      marks |= top_bits(as<i8x>(parts[i].bytes) < each<i8x, 0xC0>()) << i * vector_size;
    }
    return marks;
  }

  /// Eight bytes at a time, at the same cost however many are marked.
  template <bool Markup>
  JSONPRESS_INLINE bool write_short_escapes(char* out, std::uint64_t marks) const noexcept {
    std::uint64_t others = marks;
    for (std::size_t i = 0; i < Parts; ++i) {
      others &= ~(top_bits(parts[i].is_short_escape()) << i * vector_size);
    }
    if (others != 0) return false;
    JSONPRESS_UNROLL
    for (std::size_t i = 0; i < Parts; ++i, marks >>= vector_size) {
      const auto text = as<u64x>(parts[i].with_letters());
      const auto order_of = [marks](std::size_t eighth) {
        return backslash_orders[marks >> 8 * eighth & 0xFF].data();
      };
      const u64x backslashes = each<u64x, '\\'>();
      const u64x even = shuffle_bytes(zip<0>(text, backslashes),
                                      load_blocks([=](std::size_t k) { return order_of(2 * k); }));
      const u64x odd =
          shuffle_bytes(zip<1>(text, backslashes),
                        load_blocks([=](std::size_t k) { return order_of(2 * k + 1); }));
      JSONPRESS_UNROLL
      for (std::size_t eighth = 0; eighth < lanes_64; ++eighth) {
        store_block(out, eighth % 2 == 0 ? even : odd, eighth / 2);
        out += 8 + count_bits(marks >> 8 * eighth & 0xFF);
      }
    }
    return true;
  }

  /// Returns null for what is left to the scalar loop.
  template <bool NonAscii, bool Markup>
  JSONPRESS_INLINE char* write_any_escapes(char* out, std::uint64_t marks, std::size_t count,
                                           text_style style) const noexcept {
    char text[size + 2] = {};
    store(text);
    std::uint64_t long_ones = marks;
    std::uint64_t separators = 0;  // U+2028 and U+2029 among text that stays as it is.
    i8x has_four = {};
    u8x codes[Parts];
    JSONPRESS_UNROLL
    for (std::size_t i = 0; i < Parts; ++i) {
      const auto bytes = as<i8x>(parts[i].bytes);
      const auto inside = as<i8x>(first_bytes(count, i * vector_size));
      const i8x any_marks = parts[i].template marks<NonAscii, Markup>();
      const i8x marked = NonAscii ? any_marks : any_marks & (bytes > each<i8x, -1>());
      const i8x is_short = parts[i].is_short_escape();
      const i8x kept = NonAscii ? inside & (bytes > each<i8x, 0xBF>()) : inside;
      codes[i] = as<u8x>((each<i8x, plain_byte>() - marked - marked + is_short) & kept);
      if (NonAscii) has_four |= bytes & inside & (bytes > each<i8x, 0xEF>());
      if (!NonAscii) separators |= top_bits(bytes) << i * vector_size & marks;
      long_ones &= ~(top_bits(is_short) << i * vector_size);
    }
    // The text of four bytes fits in a block if there are no more than two long escapes in it.
    const std::uint64_t first_two = long_ones & long_ones >> 1;
    const std::uint64_t crowded =
        (first_two & (long_ones >> 2 | long_ones >> 3)) | (long_ones & first_two >> 2);
    if (JSONPRESS_UNLIKELY((crowded | separators | top_bits(has_four)) != 0)) return nullptr;
    JSONPRESS_UNROLL
    for (std::size_t i = 0; i < Parts; ++i) {
      if (i != 0 && count <= i * vector_size) break;
      out = write_long_escapes(out, text + i * vector_size, parts[i].bytes, parts[i].with_letters(),
                               codes[i], style);
    }
    return out;
  }
};

template <std::size_t Parts>
struct vector_strings : block_strings<text_block<Parts>> {
  using tape_block = text_vector;
  using filter = text_filter;

  /// With the extra escapes, two vectors at once overflow the registers and take twice the stack,
  /// unless the text is short and plain.
  template <text_rules Rules>
  static char* escape(char* out, const char* text, std::size_t size, text_style style) noexcept {
    constexpr bool has_extras = Rules != text_rules::unchecked && Rules != text_rules::checked;
    using block = text_block<has_extras ? 1 : Parts>;
    return block_escaper<block, Rules, false>::template escape<text_block<Parts>>(out, text, size,
                                                                                  style);
  }
};

JSONPRESS_END_KERNEL
