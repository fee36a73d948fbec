// String literals that need no escape, as far as the compiler can tell.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/config/attributes.hpp>

namespace jsonpress {  // NOLINT(modernize-concat-nested-namespaces): C++11
namespace detail {

/// The bytes that need no escape under any options.
constexpr char plain_bytes[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 !#$%'()*+,-./:;=?@[]^_`{|}~";

/// Whether the compiler can work out that constant text starts with so many plain bytes.
JSONPRESS_INLINE bool folds_to_plain(const char* text, std::size_t size) noexcept {
#if defined(__clang__)
  // To Clang no call is constant, and it unrolls only short loops. GCC is slow to compile these.
  const auto others_from = [=](std::size_t first) JSONPRESS_INLINE_LAMBDA -> unsigned {
    unsigned found = 0;
    for (std::size_t i = first; i < (size < first + 8 ? size : first + 8); ++i) {
      const char byte = text[i];
      found |= static_cast<unsigned>(byte < ' ' || byte > '~' || byte == '"' || byte == '\\' ||
                                     byte == '<' || byte == '>' || byte == '&');
    }
    return found;
  };
  const unsigned others = others_from(0) | others_from(8) | others_from(16) | others_from(24) |
                          others_from(32) | others_from(40);
  return size <= 48 && JSONPRESS_IS_CONSTANT(others) && others == 0;
#else
  static_cast<void>(text);
  return JSONPRESS_IS_CONSTANT(JSONPRESS_SPAN_OF(text, plain_bytes)) &&
         JSONPRESS_SPAN_OF(text, plain_bytes) >= size;
#endif
}

/// Whether the compiler knows that these are the plain bytes of a string literal.
JSONPRESS_INLINE bool is_known_plain(const char* text, std::size_t size) noexcept {
  return JSONPRESS_IS_CONSTANT(size) && size != 0 && JSONPRESS_IS_CONSTANT(*text) &&
         folds_to_plain(text, size);
}

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
constexpr bool is_little_endian = true;
#else
constexpr bool is_little_endian = false;  ///< Or not known to be.
#endif

/// Eight bytes of `"text":`, from byte `first` on, with the first in the lowest.
JSONPRESS_INLINE std::uint64_t quoted_word(const char* text, std::size_t size,
                                           std::size_t first) noexcept {
  const auto byte = [=](std::size_t i) JSONPRESS_INLINE_LAMBDA -> std::uint64_t {
    const std::size_t at = first + i - 1;
    const char mark = at == size + 1 ? ':' : '"';
    return std::uint64_t{static_cast<unsigned char>(at < size ? text[at] : mark)} << 8 * i;
  };
  return byte(0) | byte(1) | byte(2) | byte(3) | byte(4) | byte(5) | byte(6) | byte(7);
}

/// Writes a literal in quotes, and a colon after it. Touches `size` + 16 bytes. A short one takes
/// one or two stores, which the compiler does not find by itself.
JSONPRESS_INLINE void write_quoted_literal(char* out, const char* text, std::size_t size) noexcept {
  if (is_little_endian && size + 3 <= 16) {
    const std::uint64_t words[] = {quoted_word(text, size, 0), quoted_word(text, size, 8)};
    std::memcpy(out, &words[0], 8);
    if (size + 3 > 8) std::memcpy(out + 8, &words[1], 8);
    return;
  }
  out[0] = '"';
  std::memcpy(out + 1, text, size);
  std::memcpy(out + 1 + size, "\":", 2);
}

}  // namespace detail
}  // namespace jsonpress
