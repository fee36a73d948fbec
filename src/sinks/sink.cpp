#include <jsonpress/sink.hpp>

namespace jsonpress {

std::error_code sink::flush() { return {}; }

std::error_code sink::keep_document() {
  kept_ = written().size();
  return {};
}

bool sink::drop_document() noexcept {
  if (kept_ < written().size()) cursor_ = begin_ + kept_;
  return true;
}

}  // namespace jsonpress
