#include "parallel/slice_writer.hpp"

#include <utility>

namespace jsonpress::detail {
namespace {

/// Fails the writer at a row of the slice, as if it had written those before it.
std::size_t take_failure(written_slice& job, json_writer& writer) noexcept {
  context& output = writer_access::output(writer);
  std::size_t row = job.path != nullptr ? job.path->drop_outer_steps(writer.depth()) : 0;
  if (row != 0 && output.position() != array_start) --row;  // The stand-in for the earlier rows

  if (writer.depth() != 0) output.move_to(separated);
  // An exception would have left the row open.
  writer.fail(job.exception ? errc::unclosed_container : job.error);
  if (failure_path* const path = output.path(); path != nullptr && job.path != nullptr) {
    path->skip_items(row);
    path->replace(0, *job.path);
  } else if (path != nullptr) {
    output.lose_path();
  }
  return row;
}

}  // namespace

row_position row_position::of(json_writer& writer) noexcept {
  context& output = writer_access::output(writer);
  return {output.depth(), output.position(), output.levels().top(), writer_access::sorting(writer)};
}

/// The path of a failure is read from the text, so that starts with as many arrays as are open.
bool slice_writer::take_position(written_slice& job) {
  context& output = writer_access::output(writer_);
  writer_access::sorting(writer_) = job.position.sorting;
  if (job.position.depth == 0) return true;
  if (!output.begin_document()) return false;
  while (output.depth() != job.position.depth) {
    if (!output.append("[") || !output.reserve_level()) return false;
    output.levels().push(array_rest);
  }
  if (job.position.state != array_start && !output.append("0")) return false;
  output.levels().top() = job.position.rest;
  output.move_to(job.position.state);
  job.text_start = job.text.size();
  return true;
}

void slice_writer::write_rows(written_slice& job) {
  if (!take_position(job)) return;
  if (reader_ == nullptr) reader_ = source_.open(writer_);
  if (reader_ == nullptr) {
    writer_.fail(errc::out_of_memory);
    return;
  }
  reader_->write(job.rows);
  if (writer_access::has_failed(writer_)) return;
  job.position = row_position::of(writer_);
  if (job.position.depth != 0) writer_access::output(writer_).keep_document();
}

void slice_writer::write(written_slice& job) noexcept {
  job.text.clear();
  job.text_start = 0;
  writer_.reset(job.text);
#if JSONPRESS_HAS_EXCEPTIONS
  try {
    write_rows(job);
  } catch (...) {
    job.exception = std::current_exception();
    writer_.fail(errc::expected_value);
  }
#else
  write_rows(job);
#endif
  job.error = writer_.error();
  job.path.reset(writer_access::output(writer_).release_path());
  writer_.reset(unused_);
}

std::size_t hand_over(written_slice& job, json_writer& writer) {
  context& output = writer_access::output(writer);
  if (writer.depth() == 0) {
    if (!output.append_records(job.text.view())) return 0;
  } else if (!job.has_failed()) {
    if (!output.append_long(job.text.view().substr(job.text_start))) return 0;
    output.levels().top() = job.position.rest;
    output.move_to(job.position.state);
  }
  writer_access::sorting(writer).has_foreign_text |= job.position.sorting.has_foreign_text;
  if (!job.has_failed()) return job.row_count();

  const std::size_t count = take_failure(job, writer);
  if (job.exception) std::rethrow_exception(job.exception);
  return count;
}

}  // namespace jsonpress::detail
