// Rows in slices, which any thread can write.
#pragma once

#include <cstddef>
#include <jsonpress/parallel.hpp>
#include <memory>

namespace jsonpress::detail {

struct slice {
  std::shared_ptr<const void> batch;  ///< What the rows lie in, if the source has several such.
  std::size_t batch_number = 0;
  std::size_t first = 0;
  std::size_t end = 0;
};

/// What one thread keeps from slice to slice. It gets them in rising order.
class slice_reader {
 public:
  slice_reader() noexcept = default;
  slice_reader(const slice_reader&) = delete;
  slice_reader& operator=(const slice_reader&) = delete;
  virtual ~slice_reader() = default;

  /// Writes the rows into its writer's open array, or as records.
  virtual void write(const slice& rows) = 0;
};

class slice_source {
 public:
  slice_source() noexcept = default;
  slice_source(const slice_source&) = delete;
  slice_source& operator=(const slice_source&) = delete;
  virtual ~slice_source() = default;

  /// Cuts off up to `count` rows, a multiple of eight. Only the calling thread asks. Returns false
  /// at the end.
  virtual bool cut(std::size_t count, slice& next) = 0;
  /// Any thread may ask. Null if there is no memory.
  virtual std::unique_ptr<slice_reader> open(json_writer& writer) const = 0;
};

/// Whether the writer takes any number of rows where it stands, and the plan allows several
/// threads.
bool can_write_slices(json_writer& writer, const thread_plan& plan) noexcept;

/// Has the slices written, and hands them to the sink in order. Returns how many rows came before a
/// failure.
std::size_t write_slices(json_writer& writer, slice_source& source, const thread_plan& plan);

}  // namespace jsonpress::detail
