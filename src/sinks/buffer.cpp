#include <cstdlib>
#include <cstring>
#include <jsonpress/error.hpp>
#include <jsonpress/memory_sinks.hpp>
#include <utility>

#include "sinks/growth.hpp"

namespace jsonpress {

buffer::buffer(buffer&& other) noexcept : buffer() { *this = std::move(other); }

buffer& buffer::operator=(buffer&& other) noexcept {
  if (this == &other) return *this;
  std::free(memory_);
  memory_ = std::exchange(other.memory_, nullptr);
  set_window(memory_, other.size(), other.capacity());
  set_kept(other.kept());
  viewed_.store(other.viewed_.load(std::memory_order_relaxed), std::memory_order_relaxed);
  ownership_.open = ownership_.writer != nullptr || kept() < size();
  other.set_window(nullptr, 0, 0);
  other.set_kept(0);
  return *this;
}

buffer::~buffer() {
  std::free(memory_);
  std::free(retired_);
}

std::error_code buffer::make_room(std::size_t needed, std::size_t expected) {
  const std::size_t used = size();
  const std::size_t wanted = detail::grown_capacity(used, needed, expected);
  // realloc can move a large block by remapping its pages, where new would have to copy them.
  const bool retires = used != 0 && viewed_.load(std::memory_order_relaxed);
  void* grown = retires ? std::malloc(wanted) : std::realloc(memory_, wanted);
  if (grown == nullptr) {
    return expected != 0 ? make_room(needed, 0) : make_error_code(errc::out_of_memory);
  }
  if (retires) {
    std::memcpy(grown, memory_, used);
    std::free(std::exchange(retired_, memory_));
    capability_ = detail::sink_capability::keeps_in_place;
  }
  viewed_.store(false, std::memory_order_relaxed);
  memory_ = static_cast<char*>(grown);
  set_window(memory_, used, wanted);
  return {};
}

std::error_code buffer::keep_document() {
  std::free(std::exchange(retired_, nullptr));
  capability_ = detail::sink_capability::needs_no_calls;
  set_kept(size());
  return {};
}

}  // namespace jsonpress
