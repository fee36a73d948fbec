// Strings of any length under any options. The kernels' fast paths fall back on these.
#pragma once

#include <jsonpress/detail/core/context.hpp>
#include <string_view>

namespace jsonpress::detail {

/// Whether the options ask for escapes that JSON does not.
inline bool has_extra_escapes(const options& chosen) noexcept {
  return chosen.ascii_only || chosen.html_safe;
}

enum class text_kind {
  unchecked,  ///< A caller's text.
  valid,      ///< Text that is known to be UTF-8.
  json,       ///< Trusted JSON, whose quotes and backslashes stay. Only the extra escapes apply.
};

/// Which quotes a part of a string has.
struct string_ends {
  bool opens = true;
  bool closes = true;
};

/// Returns the end, or null for text that the options refuse. Touches `escape_room` bytes.
char* escape_piece(const formatting& output, char* out, std::string_view piece, text_kind kind);

inline bool refuse_text(context& output, bool has_begun) noexcept {
  if (has_begun) output.trace_in_string();
  return output.fail(errc::invalid_utf8);
}

/// Writes `text` with its escapes and, unless it is JSON already, in quotes.
bool write_text(context& output, std::string_view text, text_kind kind, string_ends ends = {});

}  // namespace jsonpress::detail
