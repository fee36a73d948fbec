#include <cstring>
#include <jsonpress/error.hpp>
#include <jsonpress/memory_sinks.hpp>

namespace jsonpress {

std::error_code span_sink::make_room(std::size_t /*needed*/, std::size_t /*expected*/) {
  if (in_scratch_) return flush();
  placed_ = written().size();
  in_scratch_ = true;
  set_window(scratch_, 0, sizeof scratch_);
  return {};
}

std::error_code span_sink::flush() {
  const std::string_view tail = written();
  if (!in_scratch_ || tail.empty()) return {};
  if (tail.size() > capacity_ - placed_) return errc::no_space;
  std::memcpy(data_ + placed_, tail.data(), tail.size());
  placed_ += tail.size();
  set_window(scratch_, 0, sizeof scratch_);
  return {};
}

std::error_code span_sink::keep_document() {
  const std::error_code error = flush();
  if (!error) set_kept(size());
  return error;
}

bool span_sink::drop_document() noexcept {
  resume_at(kept());
  return true;
}

void span_sink::resume_at(std::size_t size) noexcept {
  in_scratch_ = false;
  set_window(data_, size, capacity_);
  set_kept(size);
}

}  // namespace jsonpress
