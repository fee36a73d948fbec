#include <algorithm>
#include <jsonpress/error.hpp>
#include <jsonpress/memory_sinks.hpp>
#include <utility>

#include "sinks/grow_string.hpp"
#include "sinks/growth.hpp"

namespace jsonpress {

using detail::address_range;
using detail::aliasing;

// The window is a whole string: the target, or the one that has outgrown it. While there is no
// window, the target is its owner's to change.

string_sink::~string_sink() {
  if (has_window()) string_sink::drop_document();
}

bool string_sink::was_disturbed() const noexcept {
  return has_window() && (address_range::of(target_).first != target_memory_.first ||
                          target_.size() != target_memory_.size);
}

std::error_code string_sink::make_room(std::size_t needed, std::size_t expected) {
  if (was_disturbed()) return errc::sink_in_use;
  const std::size_t used = has_window() ? written().size() : target_.size();
  if (!has_window()) {
    set_kept(used == trimmed_size_ ? used - unfinished_ : used);
    earlier_size_ = used;
  }
  const bool moves_out = grown_.empty() && earlier_size_ != 0 && used + needed > target_.capacity();
  std::string& text = moves_out || !grown_.empty() ? grown_ : target_;
  const bool has_room = detail::grow_string(text, moves_out ? 0 : used, used + needed,
                                            detail::grown_capacity(used, needed, expected));
  if (moves_out && has_room) std::copy_n(target_.data(), used, grown_.data());
  std::string& window = grown_.empty() ? target_ : grown_;
  set_window(window.data(), used, window.size());
  target_memory_ = address_range::of(target_);
  if (earlier_size_ != 0) alias_range_ = target_memory_;
  return has_room ? std::error_code() : make_error_code(errc::out_of_memory);
}

std::error_code string_sink::flush() {
  if (was_disturbed()) return errc::sink_in_use;
  trim();
  return {};
}

/// If the owner has changed the string since, its end is no longer the sink's to take back.
bool string_sink::drop_document() noexcept {
  if (was_disturbed()) {
    std::string().swap(grown_);
    close_window();
  } else {
    trim();
    if (target_.size() == trimmed_size_) target_.resize(trimmed_size_ - unfinished_);
  }
  unfinished_ = 0;
  return true;
}

aliasing string_sink::aliasing_of(address_range input) const noexcept {
  if (!has_window()) {
    return input.overlaps(address_range::of(target_)) ? aliasing::moved : aliasing::none;
  }
  if (earlier_size_ != 0 && input.overlaps(target_memory_)) {
    const bool is_earlier_text = input.first + input.size <= target_memory_.first + earlier_size_;
    return is_earlier_text ? aliasing::moved : aliasing::overwritten;
  }
  // Past the complete documents, the string is in the middle of being written.
  const std::size_t open = written().size() + room() - kept();
  return input.overlaps(address_range::of(written().data() + kept(), open))
             ? aliasing::overwritten
             : sink::aliasing_of(input);
}

detail::open_text string_sink::open_document() const noexcept {
  if (has_window()) return was_disturbed() ? detail::open_text() : sink::open_document();
  if (target_.size() != trimmed_size_) return {};
  return {{}, std::string_view(target_).substr(trimmed_size_ - unfinished_), true};
}

void string_sink::trim() noexcept {
  if (!has_window()) return;
  trimmed_size_ = written().size();
  unfinished_ = trimmed_size_ - kept();
  if (!grown_.empty()) target_ = std::exchange(grown_, {});
  target_.resize(trimmed_size_);
  close_window();
}

}  // namespace jsonpress
