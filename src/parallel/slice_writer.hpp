// The text of one slice: how a thread makes it, and how the caller's writer takes it over.
#pragma once

#include <cstddef>
#include <exception>
#include <jsonpress/detail/core/writer_access.hpp>
#include <jsonpress/memory_sinks.hpp>
#include <memory>
#include <system_error>

#include "errors/failure_path.hpp"
#include "parallel/slices.hpp"

namespace jsonpress::detail {

/// Where a writer stands between two rows.
struct row_position {
  std::size_t depth;  ///< Zero between records.
  grammar_state state;
  grammar_state rest;  ///< The state after a row.
  sort_state sorting;

  static row_position of(json_writer& writer) noexcept;
};

struct written_slice {
  slice rows;
  row_position position = {};  ///< Before the rows, and then after them.
  buffer text;
  std::size_t text_start = 0;  ///< What comes earlier stands for the open containers.

  // After a failure, `text` has only the records that came before.
  std::error_code error;
  std::unique_ptr<failure_path> path;
  std::exception_ptr exception;

  std::size_t row_count() const noexcept { return rows.end - rows.first; }
  bool has_failed() const noexcept { return error || exception; }
};

/// One thread's writer. It takes the position of the caller's, so it makes the same bytes.
class slice_writer {
 public:
  slice_writer(const slice_source& source, const options& chosen) noexcept
      : source_(source), writer_(unused_, chosen) {}

  /// Whatever goes wrong is left in `job`.
  void write(written_slice& job) noexcept;

 private:
  void write_rows(written_slice& job);
  bool take_position(written_slice& job);

  const slice_source& source_;
  buffer unused_;
  json_writer writer_;
  std::unique_ptr<slice_reader> reader_;
};

/// Gives the caller's writer a slice's text, and its error or exception. Returns how many rows came
/// before a failure.
std::size_t hand_over(written_slice& job, json_writer& writer);

}  // namespace jsonpress::detail
