// The fields of one table, and the keys of its objects.
#pragma once

#include <cstddef>
#include <jsonpress/detail/core/writer_access.hpp>
#include <string_view>

#include "memory/plain_vector.hpp"
#include "sources/columns/field.hpp"

namespace jsonpress::detail {

/// Fields are known by their index until `complete()`, since adding more moves them. Whatever
/// returns false has failed the writer.
class field_tree {
 public:
  /// So many bytes can be read from the start of any key.
  static constexpr std::size_t key_padding = 64;

  explicit field_tree(json_writer& writer) noexcept : writer_(writer) {}
  field_tree(const field_tree&) = delete;
  field_tree& operator=(const field_tree&) = delete;
  ~field_tree();

  json_writer& writer() const noexcept { return writer_; }
  field& operator[](std::size_t index) const noexcept { return fields_[index]; }
  field& root() const noexcept { return fields_[0]; }

  bool add_root() noexcept { return add(1); }
  bool add_children(std::size_t parent, std::size_t count) noexcept;
  /// The name must outlive the tree.
  bool name_member(std::size_t parent, std::size_t member, std::string_view name);
  void complete() noexcept;

  /// Comes before the rows of a batch, which may be written in parts.
  void expect_rows(std::size_t count) noexcept;

  // A fault that is found before any row is written lies in the first. Its path is named on the way
  // out, and these return false.

  bool refuse(errc reason) const noexcept { return writer_.fail(reason), false; }
  bool in_member(std::string_view name) const noexcept;
  bool in_item() const noexcept;

 private:
  bool add(std::size_t count) noexcept;

  json_writer& writer_;
  // A small table allocates nothing for these. More would break the bound on the stack.
  plain_vector<field, 5> fields_;
  plain_vector<char, 192> keys_;
};

}  // namespace jsonpress::detail
