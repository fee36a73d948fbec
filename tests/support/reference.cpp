#include "support/reference.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace support {
namespace {

using jsonpress::text_style;

/// The number 0.`digits` * 10^`point`.
char* lay_out(char* out, std::string_view digits, int point, text_style style) {
  const bool simdjson = style == text_style::simdjson;
  const int count = static_cast<int>(digits.size());
  const auto digit = [&](int i) {
    return i >= 0 && i < count ? digits[static_cast<std::size_t>(i)] : '0';
  };
  if (point > (simdjson ? -4 : -6) && point <= (simdjson ? 15 : 21)) {
    for (int i = std::min(0, point - 1); i < point; ++i) *out++ = digit(i);
    *out++ = '.';
    for (int i = point; i < std::max(count, point + 1); ++i) *out++ = digit(i);
    return out;
  }
  for (int i = 0; i < count; ++i) {
    if (i == 1) *out++ = '.';
    *out++ = digit(i);
  }
  *out++ = 'e';
  if (simdjson) return out + std::snprintf(out, 8, "%+03d", point - 1);
  return std::to_chars(out, out + 4, point - 1).ptr;
}

struct shortest_digits {
  char text[32];
  std::string_view digits;
  int point = 0;

  template <class Float>
  explicit shortest_digits(Float value) {
    char* const end =
        std::to_chars(text, text + 31, std::abs(value), std::chars_format::scientific).ptr;
    char* const mark = std::find(text, end, 'e');
    std::from_chars(mark + (mark[1] == '+' ? 2 : 1), end, point);
    ++point;
    digits = {text, static_cast<std::size_t>(std::remove(text, mark, '.') - text)};
  }
};

template <class Float>
char* write_shortest(char* out, Float value, text_style style) {
  if (std::signbit(value)) *out++ = '-';
  const shortest_digits number(value);
  return lay_out(out, number.digits, number.point, style);
}

/// Rounds as printf does.
char* write_rounded(char* out, double value, int places, text_style style) {
  if (std::signbit(value)) *out++ = '-';
  std::string digits(static_cast<std::size_t>(places) + 320, '\0');
  digits.resize(static_cast<std::size_t>(
      std::snprintf(digits.data(), digits.size(), "%.*f", places, std::abs(value))));
  digits.erase(std::remove(digits.begin(), digits.end(), '.'), digits.end());
  digits.erase(0, digits.find_first_not_of('0'));
  const int point = digits.empty() ? 1 : static_cast<int>(digits.size()) - places;
  digits.erase(digits.find_last_not_of('0') + 1);
  return lay_out(out, digits, point, style);
}

template <class Float>
std::optional<std::string> any_float(Float value, const jsonpress::options& chosen) {
  if (!std::isfinite(value)) {
    if (chosen.non_finite == jsonpress::non_finite_policy::error) return std::nullopt;
    if (chosen.non_finite == jsonpress::non_finite_policy::null) return "null";
    const std::string word = std::isnan(value) ? "NaN" : value < 0 ? "-Infinity" : "Infinity";
    return chosen.non_finite == jsonpress::non_finite_policy::string ? '"' + word + '"' : word;
  }
  const shortest_digits number(value);
  const int places = chosen.decimal_places;
  char text[48];
  if (places < 0 || static_cast<int>(number.digits.size()) - number.point <= places) {
    return std::string(text, write_shortest(text, value, chosen.style));
  }
  return std::string(text, write_rounded(text, value, places, chosen.style));
}

std::string unit_escape(unsigned unit, text_style style) {
  char text[16];
  std::snprintf(text, sizeof text, style == text_style::simdjson ? "\\u%04x" : "\\u%04X", unit);
  return text;
}

struct character {
  unsigned code_point;
  std::size_t size;
  bool valid;
};

/// By definition: the longest prefix that some scalar value's shortest encoding starts with.
character decode(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1, true};
  if (lead < 0xC0 || lead >= 0xF8) return {0xFFFD, 1, false};
  const std::size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  const unsigned least = size == 2 ? 0x80 : size == 3 ? 0x800 : 0x10000;
  unsigned bits = lead & (0xFFU >> (size + 1));
  for (std::size_t taken = 1; taken < size; ++taken) {
    if (taken == text.size() || (text[taken] & 0xC0) != 0x80) return {0xFFFD, taken, false};
    bits = bits << 6 | (static_cast<unsigned>(text[taken]) & 0x3F);
    const unsigned lowest = bits << 6 * (size - 1 - taken);
    if (lowest < least || lowest > 0x10FFFF || (lowest >= 0xD800 && lowest < 0xE000)) {
      return {0xFFFD, taken, false};
    }
  }
  return {bits, size, true};
}

}  // namespace

char* reference_shortest(char* out, double value, text_style style) {
  return write_shortest(out, value, style);
}

char* reference_shortest(char* out, float value, text_style style) {
  return write_shortest(out, value, style);
}

std::optional<std::string> reference_float(double value, const jsonpress::options& chosen) {
  return any_float(value, chosen);
}

std::optional<std::string> reference_float(float value, const jsonpress::options& chosen) {
  return any_float(value, chosen);
}

std::optional<std::string> reference_string(std::string_view text,
                                            const jsonpress::options& chosen) {
  constexpr std::u32string_view with_letter = U"\"\\\b\f\n\r\t";
  constexpr std::u32string_view html = U"<>&\u2028\u2029";
  const bool replace = chosen.invalid_utf8 == jsonpress::utf8_policy::replace;
  const bool trust = chosen.invalid_utf8 == jsonpress::utf8_policy::trust && !chosen.ascii_only;
  std::string json = "\"";
  while (!text.empty()) {
    const auto [code, size, valid] = decode(text);
    if (!valid && !replace && !trust) return std::nullopt;
    if (const std::size_t i = with_letter.find(code); i != std::u32string_view::npos) {
      json += {'\\', "\"\\bfnrt"[i]};
    } else if (code > 0xFFFF && chosen.ascii_only) {
      json += unit_escape(0xD7C0 + code / 1024, chosen.style);
      json += unit_escape(0xDC00 + code % 1024, chosen.style);
    } else if (code < 0x20 || (code > 0x7F && chosen.ascii_only) ||
               (chosen.html_safe && html.find(code) != std::u32string_view::npos)) {
      json += unit_escape(code, chosen.style);
    } else {
      json += valid || trust ? text.substr(0, size) : "\xEF\xBF\xBD";
    }
    text.remove_prefix(size);
  }
  return json + '"';
}

std::string reference_integer(const std::string& digits, const jsonpress::options& chosen) {
  const bool large = std::abs(std::strtod(digits.c_str(), nullptr)) >= 0x1p53;
  return large && chosen.quote_large_integers ? '"' + digits + '"' : digits;
}

}  // namespace support
