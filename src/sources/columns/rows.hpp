// The walk over columns, row by row.
#pragma once

#include <cstddef>

#include "sources/columns/field_tree.hpp"

namespace jsonpress::detail {

/// Writes the root's values from `first` up to `end`, each as `value()` would. Returns how many
/// came before a failure.
std::size_t write_rows(field_tree& tree, std::size_t first, std::size_t end);

inline std::size_t write_rows(field_tree& tree) { return write_rows(tree, 0, tree.root().length); }

/// Puts what `write()` writes in an array. That returns how many rows came before a failure.
template <class Write>
void write_as_array(json_writer& writer, Write write) {
  const std::size_t depth = writer.depth();
  if (writer_access::has_failed(writer.begin_array())) return;
  const std::size_t count = write();
  if (writer_access::has_failed(writer)) error_path::array(writer, depth, count);
  writer.end_array();
}

}  // namespace jsonpress::detail
