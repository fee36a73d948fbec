// Reads Arrow's C data interface into fields. Whatever returns false has failed the writer.
#pragma once

#include <jsonpress/arrow.hpp>

#include "sources/columns/field_tree.hpp"

namespace jsonpress::detail {

/// Gives an empty tree its types.
bool read_schema(field_tree& tree, const ArrowSchema& schema);

/// Gives them their slices. It checks all that takes no look at each value.
bool read_array(field_tree& tree, const ArrowArray& array);

}  // namespace jsonpress::detail
