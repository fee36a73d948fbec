// A table of structs is columns with a stride. This reads those for the compiled walk.
#pragma once

#include <cstddef>
#include <jsonpress/detail/typed/layout.hpp>

namespace jsonpress::detail {

/// Takes the numbers that lie in each row itself: in its objects, tuples and arrays. If the rows
/// are vectors of numbers, it takes those. See `table_code::read_ahead`.
std::size_t read_columns(table_block& block) noexcept;

/// Lists the converted texts in the order in which the walk meets their numbers.
void order_texts(table_block& block) noexcept;

}  // namespace jsonpress::detail
