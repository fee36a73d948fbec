#include <cstring>
#include <jsonpress/error.hpp>
#include <jsonpress/memory_sinks.hpp>

namespace jsonpress {

std::error_code span_sink::make_room(std::size_t /*needed*/, std::size_t /*expected*/) {
  if (in_scratch_) return flush();
  placed_ = written().size();
  in_scratch_ = true;
  empty_scratch();
  return {};
}

std::error_code span_sink::flush() {
  const std::string_view tail = written();
  if (!in_scratch_ || tail.empty()) return {};
  if (tail.size() > capacity_ - placed_) return errc::no_space;
  std::memcpy(data_ + placed_, tail.data(), tail.size());
  placed_ += tail.size();
  empty_scratch();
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

detail::aliasing span_sink::aliasing_of(detail::address_range input) const noexcept {
  const auto rest = detail::address_range::of(data_ + size(), capacity_ - size());
  return input.overlaps(rest) ? detail::aliasing::overwritten : detail::aliasing::none;
}

detail::open_text span_sink::open_document() const noexcept {
  return {view().substr(kept()), in_scratch_ ? written() : std::string_view(), true};
}

void span_sink::empty_scratch() noexcept {
  set_window(scratch_, 0, sizeof scratch_);
  alias_range_ = detail::address_range::of(data_, capacity_);
}

void span_sink::resume_at(std::size_t size) noexcept {
  in_scratch_ = false;
  set_window(data_, size, capacity_);
  set_kept(size);
}

}  // namespace jsonpress
