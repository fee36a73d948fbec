#include <jsonpress/memory_sinks.hpp>

namespace jsonpress {

std::error_code counting_sink::make_room(std::size_t /*needed*/, std::size_t /*expected*/) {
  counted_ = size();
  set_window(scratch_, 0, sizeof scratch_);
  return {};
}

std::error_code counting_sink::keep_document() {
  set_kept(size());
  return {};
}

bool counting_sink::drop_document() noexcept {
  counted_ = kept();
  set_window(scratch_, 0, sizeof scratch_);
  return true;
}

}  // namespace jsonpress
