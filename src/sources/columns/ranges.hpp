// The user's ranges as the fields of a struct. The user's iterators run between two blocks of rows,
// where the writer knows its grammar state.
#pragma once

#include <cstddef>
#include <jsonpress/columns.hpp>
#include <string_view>

#include "memory/plain_vector.hpp"
#include "sources/columns/field_tree.hpp"

namespace jsonpress::detail {

class range_table {
 public:
  explicit range_table(json_writer& writer) noexcept : tree_(writer) {}
  range_table(const range_table&) = delete;
  range_table& operator=(const range_table&) = delete;
  ~range_table();

  /// Returns false if it has failed the writer.
  bool start(const column_list& sources);
  std::size_t size() const noexcept { return rows_; }

  /// `first` is a multiple of eight, and not before the `end` of the last call. Returns how many
  /// rows came before a failure.
  std::size_t write(std::size_t first, std::size_t end);

 private:
  bool add(const column_source& source);
  std::size_t block_size_for(const column_reader& reader) const noexcept;
  void set_type(const column_reader& reader, field& column) const;

  field_tree tree_;
  plain_vector<column_reader*> readers_;
  plain_vector<std::string_view> blocks_;  // No item is larger.
  std::size_t block_size_ = 0;
  std::size_t rows_ = 0;
  std::size_t next_row_ = 0;
};

}  // namespace jsonpress::detail
