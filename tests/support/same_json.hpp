#pragma once

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <string>
#include <string_view>
#include <type_traits>

namespace support {

inline std::string_view take_number(std::string_view& text) {
  const std::string_view number = text.substr(0, text.find_first_not_of("+-.0123456789eE"));
  text.remove_prefix(number.size());
  return number;
}

template <class Float>
Float read_number(std::string_view number) {
  const std::string text(number);
  if constexpr (std::is_same_v<Float, float>) {
    return std::strtof(text.c_str(), nullptr);
  } else {
    return std::strtod(text.c_str(), nullptr);
  }
}

template <class Float>
bool same_number(std::string_view x, std::string_view y) {
  const auto is_integer = [](std::string_view n) {
    return n.find_first_of(".eE") == std::string_view::npos;
  };
  if (x == y) return true;
  if (y.empty() || (is_integer(x) && is_integer(y))) return false;
  return read_number<Float>(x) == read_number<Float>(y) && (x[0] == '-') == (y[0] == '-');
}

/// Whether two texts have the same bytes, except that numbers with a point or an exponent need only
/// read back as the same `Float`.
template <class Float = double>
bool same_json(std::string_view a, std::string_view b) {
  bool in_string = false;
  while (!a.empty() && !b.empty()) {
    if (!in_string && (a[0] == '-' || (a[0] >= '0' && a[0] <= '9'))) {
      if (!same_number<Float>(take_number(a), take_number(b))) return false;
      continue;
    }
    const std::size_t size = in_string && a[0] == '\\' ? 2 : 1;
    if (a.substr(0, size) != b.substr(0, size) || size > a.size()) return false;
    if (a[0] == '"') in_string = !in_string;
    a.remove_prefix(size);
    b.remove_prefix(size);
  }
  return a.empty() && b.empty();
}

}  // namespace support
