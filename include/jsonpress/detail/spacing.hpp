// The white space of pretty output, in a form that is copied without a loop.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/compiler.hpp>
#include <jsonpress/options.hpp>

namespace jsonpress::detail {

struct spacing {
  static constexpr std::size_t capacity = 64;

  char text[capacity];
  std::size_t size;
};

/// Whether a newline and the indent of `depth` levels fit in a `spacing`.
inline bool is_short_indent(const options& chosen, std::size_t depth) noexcept {
  return std::uint64_t{chosen.indent} * depth < spacing::capacity;
}

/// For a short indent. Touches `spacing::capacity` bytes.
JSONPRESS_INLINE char* write_line_break(char* out, const options& chosen,
                                        std::size_t depth) noexcept {
  const std::size_t width = chosen.indent * depth;
  std::memset(out, chosen.indent_char, spacing::capacity);
  *out = '\n';
  return out + 1 + width;
}

inline spacing line_break(const options& chosen, std::size_t depth) noexcept {
  spacing space;
  space.size = static_cast<std::size_t>(write_line_break(space.text, chosen, depth) - space.text);
  return space;
}

}  // namespace jsonpress::detail
