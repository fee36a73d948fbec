#include "core/indent.hpp"

#include <algorithm>
#include <cstdint>

namespace jsonpress::detail {

bool break_line(context& output, std::uint64_t width) {
  if (output.room() >= line_break::room && width < line_break::room) {
    output.commit(output.line().write(output.cursor(), static_cast<std::size_t>(width)));
    return true;
  }
  if (!output.append("\n")) return false;
  for (std::uint64_t left = width; left != 0;) {
    if (!output.reserve(1)) return false;
    const auto count = static_cast<std::size_t>(std::min<std::uint64_t>(left, output.room()));
    output.commit(std::fill_n(output.cursor(), count, output.settings().indent_char));
    left -= count;
  }
  return true;
}

}  // namespace jsonpress::detail
