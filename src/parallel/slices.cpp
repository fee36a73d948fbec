// The calling thread cuts slices into a ring, and takes them out of it in order. Between the two,
// any thread may write one, and the calling thread does so whenever it would have to wait.
#include "parallel/slices.hpp"

#include <algorithm>
#include <cstdint>
#include <new>

#include "memory/try_make_shared.hpp"
#include "parallel/slice_writer.hpp"
#include "threads/threads.hpp"

namespace jsonpress::detail {
namespace {

/// Long enough that a hand-over costs little, and short enough for the second cache.
constexpr std::size_t slice_bytes = std::size_t{256} * 1024;
/// A shorter slice is written sooner than another thread wakes.
constexpr std::size_t least_shared_bytes = slice_bytes / 8;
constexpr std::size_t shortest_slice = 8;  // In rows
constexpr std::size_t longest_slice = 32768;
constexpr std::size_t slots_per_thread = 4;
constexpr unsigned most_threads = 1024;

struct ring_slot {
  written_slice job;
  bool is_written = false;
};

/// What the threads share. The three counts only rise, and `delivered <= claimed <= queued`.
class slice_ring {
 public:
  slice_ring(const slice_source& source, const options& chosen) noexcept
      : source_(source), chosen_(chosen) {}

  bool allocate(std::size_t size) noexcept {
    slots_.reset(new (std::nothrow) ring_slot[size]);
    size_ = slots_ != nullptr ? size : 0;
    return size_ != 0;
  }

  /// All that another thread does. A task of a pool may come after the end, or on the calling
  /// thread.
  void help() noexcept {
    mutex_lock lock(mutex_);
    if (is_closed_ || this_thread_id() == caller_) return;
    ++helpers_;
    {
      slice_writer own(source_, chosen_);
      while (!is_closed_) {
        if (!write_next(own, lock)) has_work_.wait(lock);
      }
    }
    if (--helpers_ == 0) has_news_.notify_one();
  }

  // The rest is for the calling thread.

  bool is_empty() const noexcept { return delivered_ == queued_; }
  bool is_full() const noexcept { return queued_ - delivered_ == size_; }
  std::size_t length() const noexcept { return queued_ - delivered_; }
  written_slice& free_slot() const noexcept { return slots_[queued_ % size_].job; }

  void push(bool wakes_helper) noexcept {
    mutex_lock lock(mutex_);
    slots_[queued_++ % size_].is_written = false;
    lock.unlock();
    if (wakes_helper) has_work_.notify_one();
  }

  /// Returns the oldest slice when it is written. It stays as it is until the next `free_slot()`.
  written_slice& pop(slice_writer& own) {
    ring_slot& oldest = slots_[delivered_ % size_];
    mutex_lock lock(mutex_);
    while (!oldest.is_written) {
      if (!write_next(own, lock)) has_news_.wait(lock);
    }
    ++delivered_;
    return oldest.job;
  }

  /// After this, no other thread touches the source or a slot.
  void close() noexcept {
    mutex_lock lock(mutex_);
    is_closed_ = true;
    has_work_.notify_all();
    while (helpers_ != 0) has_news_.wait(lock);
    lock.unlock();
    slots_.reset();
  }

 private:
  bool write_next(slice_writer& own, mutex_lock& lock) noexcept {
    if (claimed_ == queued_ || has_failure_) return false;
    const std::size_t index = claimed_++;
    ring_slot& taken = slots_[index % size_];
    lock.unlock();
    own.write(taken.job);
    lock.lock();
    taken.is_written = true;
    has_failure_ = has_failure_ || taken.job.has_failed();
    if (index == delivered_) has_news_.notify_one();
    return true;
  }

  const slice_source& source_;
  const options chosen_;
  const thread_id caller_ = this_thread_id();
  std::unique_ptr<ring_slot[]> slots_;
  std::size_t size_ = 0;

  mutex mutex_;
  condition has_work_;
  condition has_news_;
  std::size_t delivered_ = 0;
  std::size_t claimed_ = 0;
  std::size_t queued_ = 0;
  unsigned helpers_ = 0;
  bool has_failure_ = false;
  bool is_closed_ = false;
};

/// A ring with its threads. None of them outlives it, however the call ends.
class crew {
 public:
  crew(const slice_source& source, const options& chosen, const thread_plan& plan) noexcept
      : ring_(try_make_shared<slice_ring>(source, chosen)), plan_(plan) {
    const unsigned threads =
        std::min(plan.threads != 0 ? plan.threads : usable_cpus(), most_threads);
    if (ring_ != nullptr && !ring_->allocate(slots_per_thread * threads)) ring_.reset();
    if (!plan.submit) threads_.reset(new (std::nothrow) joining_thread[threads - 1]);
    if (plan.submit || threads_ != nullptr) vacancies_ = threads - 1;
  }
  crew(const crew&) = delete;
  crew& operator=(const crew&) = delete;
  ~crew() {
    if (ring_ != nullptr) ring_->close();
  }

  /// Null if there was no memory for it.
  slice_ring* ring() const noexcept { return ring_.get(); }

  /// Where the system refuses a thread, the others do its share.
  void add_helper() {
    if (vacancies_ == 0) return;
    --vacancies_;
    if (plan_.submit) return plan_.submit([ring = ring_] { ring->help(); });
    const auto run = [](void* ring) -> void* {
      return static_cast<slice_ring*>(ring)->help(), nullptr;
    };
    if (!threads_[vacancies_].start(run, ring_.get())) vacancies_ = 0;
  }

 private:
  std::shared_ptr<slice_ring> ring_;  // A task of a pool may outlive the call.
  const thread_plan& plan_;
  std::unique_ptr<joining_thread[]> threads_;
  unsigned vacancies_ = 0;
};

class slice_pipeline {
 public:
  slice_pipeline(json_writer& writer, slice_source& source) noexcept
      : writer_(writer), source_(source), own_(source, writer.settings()) {}

  /// The first rows decide the layout of an array, and show how long a row is. Returns whether more
  /// are to come.
  bool start_alone() {
    written_slice job;
    while (bytes_ < slice_bytes || rows_ == 0) {
      if (!cut(job)) return false;
      own_.write(job);
      if (!deliver(job)) return false;
    }
    return true;
  }

  void go_on_with(crew& others) {
    if (others.ring() == nullptr) {
      writer_.fail(errc::out_of_memory);
      return;
    }
    slice_ring& ring = *others.ring();
    for (bool has_more = true;;) {
      while (has_more && !ring.is_full() && (has_more = cut(ring.free_slot()))) {
        const bool is_shared = ring.free_slot().row_count() * row_bytes_ >= least_shared_bytes;
        ring.push(is_shared);
        if (is_shared && ring.length() > 1) others.add_helper();
      }
      if (ring.is_empty() || !deliver(ring.pop(own_))) return;
    }
  }

  std::size_t rows() const noexcept { return rows_; }

 private:
  bool cut(written_slice& job) {
    job.position = row_position::of(writer_);
    const std::size_t fitting = std::min(slice_bytes / row_bytes_, longest_slice);
    // The first few rows may be unlike the rest.
    const std::size_t count = std::max(std::min(fitting, 8 * rows_), shortest_slice);
    return source_.cut(count / 8 * 8, job.rows);
  }

  bool deliver(written_slice& job) {
    rows_ += hand_over(job, writer_);
    bytes_ += job.text.size();
    if (job.row_count() != 0) row_bytes_ = job.text.size() / job.row_count() + 1;
    job.rows.batch.reset();
    return !writer_access::has_failed(writer_);
  }

  json_writer& writer_;
  slice_source& source_;
  slice_writer own_;
  std::size_t rows_ = 0;
  std::uint64_t bytes_ = 0;
  std::size_t row_bytes_ = 1;
};

}  // namespace

bool can_write_slices(json_writer& writer, const thread_plan& plan) noexcept {
  const row_position at = row_position::of(writer);
  const bool takes_records =
      at.state == before_root && at.rest == after_root && writer.settings().lines;
  const bool takes_items = (at.state & in_array) != 0 && !is_sealed(at.rest);
  return plan.threads != 1 && (takes_records || takes_items);
}

std::size_t write_slices(json_writer& writer, slice_source& source, const thread_plan& plan) {
  slice_pipeline pipeline(writer, source);
  if (pipeline.start_alone()) {
    crew others(source, writer.settings(), plan);
    pipeline.go_on_with(others);
  }
  return pipeline.rows();
}

}  // namespace jsonpress::detail
