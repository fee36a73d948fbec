// JSON text that is read again, and written token by token.
#pragma once

#include <jsonpress/json_writer.hpp>
#include <string_view>

namespace jsonpress::detail {

/// What becomes of the scalars. The white space is always the writer's.
enum class spelling {
  trusted,    ///< They are copied. Only the brackets are checked.
  members,    ///< As `trusted`, for an object whose members join the one that is open.
  kept,       ///< They are checked, and copied.
  anew,       ///< They are checked, and written from their values under the writer's options.
  canonical,  ///< As `anew`, but an integer keeps its digits and a number must be finite.
};

enum class text_fault { none, structure, string, literal, number };

/// Writes the one value of `json`. On a fault of the text, it is the caller who
/// fails the writer; the value is never complete by then.
JSONPRESS_API text_fault write_json_text(json_writer& writer, std::string_view json, spelling how);

/// Checks the text of an object as `checked_raw()` does, and writes its members.
JSONPRESS_API void write_raw_members(json_writer& writer, std::string_view json);

}  // namespace jsonpress::detail
