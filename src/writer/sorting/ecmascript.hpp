// Numbers as RFC 8785 has them: doubles, in the text of ECMAScript's `toString`.
#pragma once

#include <string_view>

namespace jsonpress::detail {

/// The nearest double to a JSON number of any length, in any locale and rounding mode.
double read_double(std::string_view number) noexcept;

/// For the digits of an integer, with any sign.
bool is_exact_as_double(std::string_view integer) noexcept;

/// Lays out the shortest digits of a double anew. Touches `number_room` bytes, and returns the end.
char* write_ecmascript(char* out, std::string_view shortest) noexcept;

}  // namespace jsonpress::detail
