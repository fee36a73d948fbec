// The white space of pretty output, for the writer and the walks alike.
#pragma once

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/core/context.hpp>

namespace jsonpress::detail {

/// Whether an array whose first item is, or is not, a scalar stays on one line.
inline bool stays_on_one_line(const options& chosen, bool first_is_scalar) noexcept {
  return chosen.inline_arrays && first_is_scalar;
}

/// Writes a newline and an indent of any width.
bool break_line(context& output, std::uint64_t width);

/// Starts the line for an item of the innermost container.
inline bool break_line(context& output) {
  return break_line(output, output.indent_at(output.depth()));
}

}  // namespace jsonpress::detail
