#include "decode.hpp"

#include <cstdint>
#include <string_view>

namespace {

bool starts_with(std::string_view text, std::string_view mark) {
  return text.substr(0, mark.size()) == mark;
}

void append_utf8(std::string& text, std::uint32_t code_point) {
  constexpr std::uint32_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
  int rest = code_point < 0x80 ? 0 : code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
  text += static_cast<char>(leads[rest] | code_point >> 6 * rest);
  while (rest-- > 0) text += static_cast<char>(0x80 | (code_point >> 6 * rest & 0x3F));
}

const char* from_utf16(std::string& text, bool big_endian) {
  if (text.size() % 2 != 0) return "the UTF-16 text ends in half a character";
  const auto unit = [&](std::size_t at) -> std::uint32_t {
    if (at == text.size()) return 0;
    const std::uint32_t first = static_cast<unsigned char>(text[at]);
    const std::uint32_t second = static_cast<unsigned char>(text[at + 1]);
    return big_endian ? first << 8 | second : second << 8 | first;
  };
  std::string utf8;
  for (std::size_t at = 2; at < text.size(); at += 2) {
    std::uint32_t code_point = unit(at);
    if ((code_point & 0xFC00) == 0xD800 && (unit(at + 2) & 0xFC00) == 0xDC00) {
      at += 2;
      code_point = 0x10000 + ((code_point & 0x3FF) << 10 | (unit(at) & 0x3FF));
    } else if ((code_point & 0xF800) == 0xD800) {
      return "the UTF-16 text has an unpaired surrogate";
    }
    append_utf8(utf8, code_point);
  }
  text = std::move(utf8);
  return nullptr;
}

}  // namespace

const char* decode_to_utf8(std::string& text) {
  using namespace std::string_view_literals;
  if (starts_with(text, "\xFF\xFE\0\0"sv) || starts_with(text, "\0\0\xFE\xFF"sv)) {
    return "the text is UTF-32; save it as UTF-8";
  }
  if (starts_with(text, "\xFF\xFE") || starts_with(text, "\xFE\xFF")) {
    return from_utf16(text, text[0] == '\xFE');
  }
  if (text.size() >= 2 && (text[0] == '\0' || text[1] == '\0')) {
    return "the text looks like UTF-16 or UTF-32 without a byte-order mark; save it as UTF-8";
  }
  if (starts_with(text, "\xEF\xBB\xBF")) text.erase(0, 3);
  return nullptr;
}
