#include <algorithm>
#include <jsonpress/error.hpp>
#include <jsonpress/memory_sinks.hpp>

#include "sinks/grow_string.hpp"
#include "sinks/growth.hpp"

namespace jsonpress {

// The window is the whole string. While there is no window, the string is its owner's to change.

string_sink::~string_sink() { trim(); }

std::error_code string_sink::make_room(std::size_t needed, std::size_t expected) {
  const bool trimmed = written().data() == nullptr;
  const std::size_t used = trimmed ? target_.size() : written().size();
  if (trimmed) set_kept(used - std::min(unfinished_, used));
  const bool grown = detail::grow_string(target_, used, used + needed,
                                         detail::grown_capacity(used, needed, expected));
  set_window(target_.data(), used, target_.size());
  return grown ? std::error_code() : make_error_code(errc::out_of_memory);
}

std::error_code string_sink::flush() {
  trim();
  return {};
}

bool string_sink::drop_document() noexcept {
  trim();
  target_.resize(target_.size() - std::min(unfinished_, target_.size()));
  unfinished_ = 0;
  return true;
}

void string_sink::trim() noexcept {
  if (written().data() == nullptr) return;
  unfinished_ = written().size() - kept();
  target_.resize(written().size());
  set_window(nullptr, 0, 0);
}

}  // namespace jsonpress
