// Text in the thin vector type, with the operations that generic/escape.hpp asks for.
#pragma once

#include <algorithm>
#include <array>

#include "kernels/generic/escape.hpp"
#include "kernels/vector/digits.hpp"

JSONPRESS_BEGIN_KERNEL

/// Which bytes to mark, where that is known only at run time.
struct text_filter {
  u8x flip;
  i8x limit;
  u8x markup;

  /// Flipping bit 1 moves the quote to 0x20, next to the control bytes. A signed comparison finds
  /// those, and the bytes above 0x7F too unless bit 7 is flipped as well.
  static JSONPRESS_INLINE text_filter of(bool non_ascii, bool has_markup) noexcept {
    static constexpr nibble_table by_low_nibble = {0, 0, 0xE2, 0, 0,   0, '&', 0,
                                                   0, 0, 0,    0, '<', 0, '>'};
    return {non_ascii ? each<u8x, 0x02>() : each<u8x, 0x82>(),
            non_ascii ? each<i8x, 0x21>() : each<i8x, 0xA1>(),
            has_markup ? as<u8x>(each_block(by_low_nibble.data())) : u8x{}};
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
    return shuffle_bytes(as<lanes>(each_block(wanted.data())), raised) == raised;
  }

  JSONPRESS_INLINE std::size_t first_escape() const noexcept {
    return first_set(marks<false, false>());
  }
  JSONPRESS_INLINE std::size_t first_mark(const text_filter& filter) const noexcept {
    return first_set(marks(filter));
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

/// 64 bytes of ones and 64 of zeros, from which a load takes a mask of any length.
alignas(64) inline constexpr auto mask_window = [] {
  std::array<std::uint8_t, 128> window{};
  for (std::size_t i = 0; i < 64; ++i) window[i] = 0xFF;
  return window;
}();

template <std::size_t Parts>
struct text_block {
  using vector = text_vector;
  static constexpr std::size_t size = Parts * vector_size;
  text_vector parts[Parts];

  static JSONPRESS_INLINE text_block load(const char* text) noexcept {
    text_block block;
    for (std::size_t i = 0; i < Parts; ++i)
      block.parts[i] = text_vector::load(text + i * vector_size);
    return block;
  }

  /// The whole 32-bit words by a masked load, and the up to three bytes after them one by one.
  static JSONPRESS_INLINE text_block load_partial(const char* text, std::size_t count) noexcept {
    alignas(size) static constexpr char nothing[size] = {};
    text = count != 0 ? text : nothing;
    if (JSONPRESS_UNLIKELY(!can_load_words(text, size))) return load_by_bytes(text, count);
    const std::size_t last = count - static_cast<std::size_t>(count != 0);
    const std::size_t first = last & ~std::size_t{3};
    const auto* const bytes = reinterpret_cast<const std::uint8_t*>(text);
    const std::int32_t rest = bytes[first] | bytes[(first + last + 1) / 2] << 8 | bytes[last] << 16;
    text_block block;
    for (std::size_t i = 0; i < Parts; ++i) {
      const auto mask = load_vector<u8x>(mask_window.data() + 64 + i * vector_size - count);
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
    static constexpr nibble_table escaped = {0xFF, 0,    '"',  0,    0, 0,    0,
                                             0,    '\b', '\t', '\n', 0, '\f', '\r'};
    static constexpr nibble_table letters = {0, 0, '"', 0, 0, 0, 0, 0, 'b', 't', 'n', 0, 'f', 'r'};
    std::uint64_t others = marks;
    JSONPRESS_UNROLL
    for (std::size_t i = 0; i < Parts; ++i, marks >>= vector_size) {
      const text_vector part = parts[i];
      const i8x has_letter = part.by_low_nibble(escaped).bytes == part.bytes;
      others &= ~(top_bits(has_letter | (part.bytes == each<u8x, '\\'>())) << i * vector_size);
      const auto text = as<u64x>(has_letter != 0 ? part.by_low_nibble(letters).bytes : part.bytes);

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
    return others == 0;
  }

 private:
  /// Not by a call, for which the caller would have to save its registers each time.
  static JSONPRESS_INLINE text_block load_by_bytes(const char* text, std::size_t count) noexcept {
    char padded[size] = {};
    for (std::size_t i = 0; i < count; ++i) *static_cast<volatile char*>(padded + i) = text[i];
    return load(padded);
  }
};

template <std::size_t Parts>
struct vector_strings : block_strings<text_block<Parts>> {
  using key_block = text_vector;
  using value_block = text_vector;
  using long_block = std::conditional_t<Parts == 1, text_vector, text_block<Parts>>;
  using filter = text_filter;
};

JSONPRESS_END_KERNEL
