// Each kind of rows that `parallel()` takes, as a source of slices.
#include <algorithm>
#include <new>

#include "memory/try_make_shared.hpp"
#include "parallel/slices.hpp"
#include "sources/columns/arrow/reading.hpp"
#include "sources/columns/arrow/stream.hpp"
#include "sources/columns/ranges.hpp"
#include "sources/columns/rows.hpp"
#include "sources/columns/slots.hpp"

namespace jsonpress::detail {
namespace {

/// Rows whose number is known. `Reader` is made from a writer and `rows`.
template <class Reader, class Rows>
class counted_source final : public slice_source {
 public:
  counted_source(const Rows& rows, std::size_t count) noexcept : rows_(rows), count_(count) {}

  bool cut(std::size_t count, slice& next) override {
    next.first = done_;
    next.end = done_ += std::min(count, count_ - done_);
    return next.first != next.end;
  }

  std::unique_ptr<slice_reader> open(json_writer& writer) const override {
    return std::unique_ptr<slice_reader>(new (std::nothrow) Reader(writer, rows_));
  }

 private:
  const Rows& rows_;
  std::size_t count_;
  std::size_t done_ = 0;
};

class range_slices final : public slice_reader {
 public:
  range_slices(json_writer& writer, const erased_rows& rows) noexcept
      : writer_(writer), rows_(rows) {}

  void write(const slice& part) override {
    rows_.write(writer_, rows_.range, part.first, part.end);
  }

 private:
  json_writer& writer_;
  const erased_rows& rows_;
};

class column_slices final : public slice_reader {
 public:
  column_slices(json_writer& writer, const column_list& sources)
      : table_(writer), is_ready_(table_.start(sources)) {}

  void write(const slice& part) override {
    if (is_ready_) table_.write(part.first, part.end);
  }

 private:
  range_table table_;
  bool is_ready_;
};

/// A slice without a batch lies in the view's own array.
class arrow_slices final : public slice_reader {
 public:
  arrow_slices(json_writer& writer, arrow_view view)
      : tree_(writer), only_array_(view.array()), is_ready_(read_schema(tree_, view.schema())) {}

  void write(const slice& part) override {
    if (is_ready_ && batch_number_ != part.batch_number) {
      batch_number_ = part.batch_number;
      const auto* const batch = static_cast<const ArrowArray*>(part.batch.get());
      is_ready_ = read_array(tree_, batch != nullptr ? *batch : only_array_);
      if (is_ready_) drop_unsound_runs(tree_.root());
    }
    if (is_ready_) write_rows(tree_, part.first, part.end);
  }

 private:
  field_tree tree_;
  const ArrowArray& only_array_;
  bool is_ready_;
  std::size_t batch_number_ = SIZE_MAX;
};

class stream_source final : public slice_source {
 public:
  explicit stream_source(stream_reader& stream) noexcept : stream_(stream) {}

  /// Each batch gives at least one slice, so that a faulty one is found in its turn.
  bool cut(std::size_t count, slice& next) override {
    if (done_ == length_) {
      batch_ = try_make_shared<received<ArrowArray>>();
      lacked_memory_ = batch_ == nullptr;
      if (lacked_memory_ || !stream_.take_batch(*batch_)) return false;
      ++batch_number_;
      done_ = 0;
      length_ = static_cast<std::size_t>(std::clamp<std::int64_t>(batch_->length, 0, PTRDIFF_MAX));
    }
    next.batch = {batch_, static_cast<const ArrowArray*>(batch_.get())};
    next.batch_number = batch_number_;
    next.first = done_;
    next.end = done_ += std::min(count, length_ - done_);
    if (done_ == length_) batch_.reset();
    return true;
  }

  std::unique_ptr<slice_reader> open(json_writer& writer) const override {
    return std::unique_ptr<slice_reader>(new (std::nothrow)
                                             arrow_slices(writer, {stream_.schema(), no_array_}));
  }

  bool lacked_memory() const noexcept { return lacked_memory_; }

 private:
  static constexpr ArrowArray no_array_ = {};

  stream_reader& stream_;
  std::shared_ptr<received<ArrowArray>> batch_;
  std::size_t batch_number_ = 0;
  std::size_t length_ = 0;
  std::size_t done_ = 0;
  bool lacked_memory_ = false;
};

/// `write()` returns how many rows came before a failure.
template <class Write>
void write_in_form(json_writer& writer, row_form form, Write write) {
  if (form == row_form::in_new_array) {
    write_as_array(writer, write);
  } else if (!writer_access::has_failed(writer)) {
    write();
  }
}

}  // namespace

void write_in_parallel(json_writer& writer, const erased_rows& rows, row_form form,
                       const thread_plan& plan) {
  write_in_form(writer, form, [&]() -> std::size_t {
    if (!can_write_slices(writer, plan)) return rows.write(writer, rows.range, 0, rows.count), 0;
    counted_source<range_slices, erased_rows> source(rows, rows.count);
    return write_slices(writer, source, plan);
  });
}

void write_in_parallel(json_writer& writer, const columns& rows, row_form form,
                       const thread_plan& plan) {
  write_in_form(writer, form, [&]() -> std::size_t {
    range_table table(writer);
    if (!table.start(sources_of(rows))) return 0;
    if (!can_write_slices(writer, plan)) return table.write(0, table.size());
    counted_source<column_slices, column_list> source(sources_of(rows), table.size());
    return write_slices(writer, source, plan);
  });
}

void write_in_parallel(json_writer& writer, arrow_view rows, row_form form,
                       const thread_plan& plan) {
  write_in_form(writer, form, [&]() -> std::size_t {
    field_tree tree(writer);
    if (!read_schema(tree, rows.schema()) || !read_array(tree, rows.array())) return 0;
    if (!can_write_slices(writer, plan)) return write_rows(tree);
    counted_source<arrow_slices, arrow_view> source(rows, tree.root().length);
    return write_slices(writer, source, plan);
  });
}

void write_in_parallel(json_writer& writer, ArrowArrayStream& rows, row_form form,
                       const thread_plan& plan) {
  write_in_form(writer, form, [&]() -> std::size_t {
    stream_reader stream(writer, rows);
    if (!stream.start()) return 0;
    if (!can_write_slices(writer, plan)) return stream.write_all();
    stream_source source(stream);
    const std::size_t count = write_slices(writer, source, plan);
    if (source.lacked_memory()) writer.fail(errc::out_of_memory);
    stream.report_failure();
    return count;
  });
}

}  // namespace jsonpress::detail
