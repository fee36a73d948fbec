#pragma once

#include <cstddef>
#include <string>

namespace jsonpress::detail {

/// Lengthens `text` to at least `size`, keeping its first `used` bytes. If that needs more memory,
/// it asks for `capacity`. The new bytes are unspecified. Returns false if memory ran out.
bool grow_string(std::string& text, std::size_t used, std::size_t size,
                 std::size_t capacity) noexcept;

}  // namespace jsonpress::detail
