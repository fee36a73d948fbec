// Numbers as RFC 8785 has them: doubles, in the text of ECMAScript's `toString`.
#pragma once

#include <string_view>

namespace jsonpress::detail {

/// Lays out the shortest digits of a double anew. Touches `number_room` bytes, and returns the end.
char* write_ecmascript(char* out, std::string_view shortest) noexcept;

/// Spells an integer as ECMAScript does. Null unless a double holds it exactly, or it is the text
/// of one already.
char* write_as_double(char* out, std::string_view integer) noexcept;

}  // namespace jsonpress::detail
