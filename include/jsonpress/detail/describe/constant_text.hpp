// Keys and names, escaped at compile time.
#pragma once

#include <cstddef>
#include <jsonpress/detail/describe/fields.hpp>
#include <jsonpress/detail/text/utf8_sequence.hpp>
#include <string_view>

namespace jsonpress::detail {

/// The letter of a byte's short escape, or zero.
constexpr char short_escape_of(char byte) noexcept {
  constexpr std::string_view pairs = "\"\"\\\\\bb\tt\nn\ff\rr";
  for (std::size_t at = 0; at < pairs.size(); at += 2) {
    if (pairs[at] == byte) return pairs[at + 1];
  }
  return 0;
}

struct quoted_constant {
  std::size_t size;        ///< Zero for text that is too long, or that the options decide about.
  bool has_extra_escapes;  ///< It is not right under `html_safe` or `ascii_only`.
};

/// Writes the JSON of the text up to `end` into so much `room`.
constexpr quoted_constant quote_constant(char* out, std::size_t room, const char* text,
                                         const char* end) noexcept {
  quoted_constant result = {1, false};
  out[0] = '"';
  for (const char *at = text, *next = at; at != end; ++at) {
    char byte = *at;
    if (byte < '?' || byte == '\\' || byte > 'z') {  // All the others are plain.
      if (static_cast<unsigned char>(byte) > 0x7F) {
        if (at >= next && !decode_utf8(at, end).valid) return {};
        if (at >= next) next = at + decode_utf8(at, end).size;
        result.has_extra_escapes = true;
      } else if (byte < ' ' || byte == '"' || byte == '\\') {
        byte = short_escape_of(byte);
        if (byte == 0) return {};
        out[result.size++] = '\\';
      }
      result.has_extra_escapes |= byte == '<' || byte == '>' || byte == '&';
    }
    if (result.size + 2 > room) return {};
    out[result.size++] = byte;
  }
  out[result.size++] = '"';
  return result;
}

}  // namespace jsonpress::detail
