// Takes the schema and the batches out of an Arrow stream.
#pragma once

#include <cstddef>
#include <jsonpress/arrow.hpp>

#include "sources/columns/field_tree.hpp"

namespace jsonpress::detail {

/// What a stream has handed over. It is released also if the sink throws.
template <class Exported>
struct received : Exported {
  received() noexcept : Exported() {}
  received(const received&) = delete;
  received& operator=(const received&) = delete;
  ~received() {
    if (this->release != nullptr) this->release(this);
  }
};

class stream_reader {
 public:
  stream_reader(json_writer& writer, ArrowArrayStream& stream) noexcept
      : stream_(stream), tree_(writer) {}

  /// Reads the schema. Returns false if that has failed the writer.
  bool start();
  const ArrowSchema& schema() const noexcept { return schema_; }

  /// Returns false at the end, and where the stream fails.
  bool take_batch(received<ArrowArray>& batch);
  /// Fails the writer if the stream has failed. That must wait until the earlier batches are
  /// written.
  void report_failure() const noexcept;

  /// Writes the rows of each batch. Returns how many came before a failure.
  std::size_t write_all();

 private:
  ArrowArrayStream& stream_;
  received<ArrowSchema> schema_;
  field_tree tree_;
  int code_ = 0;
};

}  // namespace jsonpress::detail
