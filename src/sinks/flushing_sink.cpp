#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <jsonpress/error.hpp>
#include <jsonpress/flushing_sinks.hpp>

namespace jsonpress {

flushing_sink::flushing_sink(std::size_t buffer_size) noexcept
    : capacity_(std::max(buffer_size, max_request)) {}

flushing_sink::~flushing_sink() { std::free(memory_); }

std::error_code flushing_sink::sync() { return {}; }

std::error_code flushing_sink::make_room(std::size_t needed, std::size_t /*expected*/) {
  if (memory_ == nullptr) {
    memory_ = static_cast<char*>(std::malloc(capacity_));
    if (memory_ == nullptr) return errc::out_of_memory;
    set_window(memory_, 0, capacity_);
    return {};
  }
  const bool open_document_fits = room() + kept() >= needed;
  return pass_on(open_document_fits ? kept() : written().size());
}

std::error_code flushing_sink::flush() {
  const std::error_code error = pass_on(written().size());
  return error ? error : sync();
}

std::error_code flushing_sink::keep_document() {
  torn_ = false;
  return sink::keep_document();
}

bool flushing_sink::drop_document() noexcept {
  sink::drop_document();
  return !std::exchange(torn_, false);
}

/// Writes the first `size` bytes, which include every complete document, and keeps the rest.
std::error_code flushing_sink::pass_on(std::size_t size) {
  if (size == 0) return {};
  const std::size_t rest = written().size() - size;
  torn_ = torn_ || size > kept();
  // Emptied first, so that nothing is ever offered twice, even if write() fails or throws.
  set_kept(0);
  set_window(memory_, 0, capacity_);
  if (const std::error_code error = write({memory_, size})) return error;
  std::memmove(memory_, memory_ + size, rest);
  set_window(memory_, rest, capacity_);
  return {};
}

void flushing_sink::write_leftovers() noexcept {
  if (kept() == 0) return;
  drop_document();
#if JSONPRESS_HAS_EXCEPTIONS
  try {
    flush();
  } catch (...) {  // A destructor has nobody to tell.
  }
#else
  flush();
#endif
}

}  // namespace jsonpress
