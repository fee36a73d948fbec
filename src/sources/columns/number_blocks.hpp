// The supply of numbers for the walk over columns: the same batches that serve tables of structs.
#pragma once

#include <cstddef>
#include <jsonpress/detail/core/context.hpp>

#include "sources/columns/field.hpp"

namespace jsonpress::detail {

/// Forgets the block of an earlier slice.
inline void restart(number_block& block) noexcept { block.count = block.next_start = 0; }

/// Runs the pre-pass over the valid integers of a field.
integer_variant choose_variant(const field& column, const options& chosen);

/// Converts the numbers from `index` on, unless they are better written one at a time.
bool fill_block(const context& output, field& column, std::size_t index) noexcept;

}  // namespace jsonpress::detail
