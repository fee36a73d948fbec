// The text of the scalars that Arrow has and C++17 has not.
#pragma once

#include <cstddef>
#include <cstdint>

#include "sources/columns/field.hpp"

namespace jsonpress::detail {

/// The bytes that these may touch.
inline constexpr std::size_t scalar_room = 200;

/// Each returns the end of the text.
char* write_decimal(const formatting& output, char* out, const field& column,
                    std::size_t index) noexcept;
/// For a date, a time or a timestamp. Null if RFC 3339 has no such text.
char* write_moment(char* out, const field& column, std::size_t index) noexcept;

/// The `float` that has the value of a binary16.
float widen_half(std::uint16_t bits) noexcept;

/// Writes 16 bytes as a string in the form of RFC 9562.
char* write_uuid(char* out, const char* bytes) noexcept;

}  // namespace jsonpress::detail
