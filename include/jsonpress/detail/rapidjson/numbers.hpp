// The text of RapidJSON's doubles. Include its writer.h first.
//
// These are templates over one of its types, since a program can hold several copies of RapidJSON.
#pragma once

#include <cstdint>
#include <cstring>
#include <jsonpress/detail/rapidjson/version.hpp>
#include <jsonpress/detail/tree/bridge.hpp>

namespace jsonpress {  // NOLINT(modernize-concat-nested-namespaces): C++11
namespace detail {

constexpr unsigned shortest_doubles_flag = 1U << 16;
constexpr int no_decimal_limit = 324;

template <class Encoding>
struct rapidjson_numbers {
  static char* original(char* out, double value) { return rj::internal::dtoa(value, out); }

  /// Versions differ in how far the last step of Grisu2 applies, and this number shows it.
  static JSONPRESS_INLINE const grisu& digits() {
    static const grisu found = {last_digit(0.30000000000000004) == '4' ? 19 : 8,
                                bridge::rapidjson_style, original};
    return found;
  }

  /// Without a sign. RapidJSON has a shortcut for it, which no call of a kernel can match.
  static JSONPRESS_INLINE bool is_zero(double value) noexcept {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    return bits == 0;
  }

  /// Applies RapidJSON's cutting to `places` >= 1 decimal places to the text in [`out`, `end`).
  static char* cut_decimal_places(char* out, char* end, int places) noexcept {
    if (*out == '-') ++out;
    for (int size = 2; size <= 5 && size < end - out; ++size) {
      if (end[-size] != 'e') continue;
      int exponent = 0;
      if (end[1 - size] == '-') {
        for (int i = 2 - size; i != 0; ++i) exponent = 10 * exponent + (end[i] - '0');
      }
      if (exponent - 1 <= places) return end;
      std::memcpy(out, "0.0", 3);
      return out + 3;
    }
    while (*out++ != '.') {
    }
    if (end - out <= places) return end;
    for (end = out + places; end - out > 1 && end[-1] == '0';) --end;
    return end;
  }

 private:
  static JSONPRESS_NOINLINE char last_digit(double value) {
    char text[bridge::number_room];
    return original(text, value)[-1];
  }
};

}  // namespace detail
}  // namespace jsonpress
