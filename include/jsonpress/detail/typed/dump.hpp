// Writes a layout in the format of nlohmann/json's `dump()`.
#pragma once

#include <cstddef>
#include <jsonpress/detail/typed/layout.hpp>
#include <string>
#include <string_view>

namespace jsonpress::detail {

struct dump_arguments {
  int indent;
  char indent_char;
  bool ensure_ascii;
  int error_handler;
  /// Returns nlohmann/json's own text for a string, or throws its exception.
  std::string (*quote)(const std::string& text, const dump_arguments& given);
};

/// Returns an empty string if memory has run out. If some text is not UTF-8, the value is walked a
/// second time.
JSONPRESS_API JSONPRESS_VERSIONED std::string dump_by_layout(const layout& type, const void* item,
                                                             const dump_arguments& given);

/// Writes text that need not be JSON as a value, and indents its lines to the writer's depth.
JSONPRESS_API void write_verbatim(json_writer& writer, std::string_view text);

/// The addresses of a `std::string` and of its value.
struct map_entry {
  const void* key;
  const void* value;
  std::size_t index;  ///< In the map's own order.
};

/// Passes the entries on in the order of their keys. Of equal keys it passes the first.
JSONPRESS_API bool take_sorted(map_entry* entries, std::size_t count, consumer& to);

}  // namespace jsonpress::detail
