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

std::error_code sink::pass_through(std::string_view& /*text*/, bool /*are_records*/) { return {}; }

detail::open_text sink::open_document() const noexcept {
  const std::string_view text = written();
  const bool is_whole = capability_ != detail::sink_capability::unknown && !ownership_.torn;
  return {{}, kept_ <= text.size() ? text.substr(kept_) : text, is_whole};
}

detail::aliasing sink::aliasing_of(detail::address_range input) const noexcept {
  using detail::address_range;
  if (input.overlaps(address_range::of(cursor_, room()))) return detail::aliasing::overwritten;
  return input.overlaps(address_range::of(written())) ? detail::aliasing::moved
                                                      : detail::aliasing::none;
}

}  // namespace jsonpress
