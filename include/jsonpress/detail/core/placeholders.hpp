// Doubles that wait in the text for a batch. C++11.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

namespace jsonpress {

enum class text_style : std::uint8_t;

namespace detail {

/// Each placeholder holds its finite double, and is wider than the text will be. Filling them moves
/// all that follows to the left.
struct placeholders {
  enum : std::size_t { size = 32, most = 96, span = 8192 };
  /// Before the first lies a margin, with the 16-bit offset of each. Once those have been read, it
  /// keeps a wide copy from overtaking what it has yet to read.
  enum : std::size_t { margin = 2 * most };

  /// Leaves a placeholder at `out`, no further than about `span` from the start, and returns its
  /// end.
  char* add(char* out, double value) noexcept {
    const auto offset = static_cast<std::uint16_t>(out - start);
    std::memcpy(start + 2 * count++, &offset, sizeof offset);
    std::memcpy(out, &value, sizeof value);
    return out + size;
  }

  char* start;  ///< Of the margin.
  std::size_t count;
};

/// Another library's Grisu2, whose last step may be left out from a certain fractional digit on.
struct grisu {
  int rounded_digits;
  text_style layout;
  char* (*original)(char* out, double value);  ///< For the few that have no closed form.
};

}  // namespace detail
}  // namespace jsonpress
