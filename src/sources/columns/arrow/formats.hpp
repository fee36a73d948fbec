// Arrow's format strings.
#pragma once

#include <cstddef>
#include <string_view>

#include "sources/columns/field.hpp"

namespace jsonpress::detail {

/// Sets a field's type, apart from its children. Returns false for a format that is not known.
bool read_format(const char* format, field& type) noexcept;

/// Sets the tags of a union's children, which must be as many and all differ.
bool read_tags(std::string_view format, field* children, std::size_t count) noexcept;

}  // namespace jsonpress::detail
