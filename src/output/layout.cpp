#include "output/layout.hpp"

#include <algorithm>
#include <cstdint>

namespace jsonpress::detail {

bool break_line(context& output, std::size_t depth) {
  if (output.room() >= spacing::capacity && is_short_indent(output.settings(), depth)) {
    output.commit(write_line_break(output.cursor(), output.settings().indent_char,
                                   output.settings().indent * depth));
    return true;
  }
  if (!output.append("\n")) return false;
  for (std::uint64_t left = std::uint64_t{output.settings().indent} * depth; left != 0;) {
    if (!output.reserve(1)) return false;
    const auto count = static_cast<std::size_t>(std::min<std::uint64_t>(left, output.room()));
    output.commit(std::fill_n(output.cursor(), count, output.settings().indent_char));
    left -= count;
  }
  return true;
}

}  // namespace jsonpress::detail
