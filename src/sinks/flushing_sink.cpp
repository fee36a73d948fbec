#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <jsonpress/error.hpp>
#include <jsonpress/flushing_sinks.hpp>
#include <utility>

#include "sinks/system.hpp"
#include "text/utf8.hpp"

namespace jsonpress {

// A writer asks for more room than its text will take. So the memory has `max_request` bytes beyond
// the capacity, which let a document be held back until it really has outgrown the buffer.

flushing_sink::flushing_sink(std::size_t buffer_size) noexcept
    : capacity_(std::clamp(buffer_size, max_request, SIZE_MAX / 2 - max_request)) {
  capability_ = detail::sink_capability::keeps_in_place;
}

flushing_sink::~flushing_sink() { std::free(memory_); }

std::error_code flushing_sink::sync() { return {}; }

std::error_code flushing_sink::make_room(std::size_t needed, std::size_t /*expected*/) {
  if (memory_ == nullptr) {
    memory_ = static_cast<char*>(std::malloc(capacity_ + max_request));
    if (memory_ == nullptr) return errc::out_of_memory;
    set_window(memory_, 0, capacity_);
    return {};
  }
  if (const std::error_code error = pass_on(kept())) return error;
  if (room() >= needed) return {};
  if (ownership_.torn || written().size() > capacity_) return pass_on(written().size());
  set_window(memory_, written().size(), capacity_ + max_request);
  return {};
}

/// Only its own writer sends out an unfinished document.
std::error_code flushing_sink::flush() {
  const std::error_code error =
      pass_on(ownership_.caller == ownership_.writer ? written().size() : kept());
  return error ? error : sync();
}

std::error_code flushing_sink::keep_document() {
  ownership_.torn = false;
  set_window(memory_, written().size(), std::max(written().size(), capacity_));
  return sink::keep_document();
}

bool flushing_sink::drop_document() noexcept {
  sink::drop_document();
  return !std::exchange(ownership_.torn, false);
}

std::error_code flushing_sink::write_piece(std::string_view piece) {
  was_mid_line_ = std::exchange(may_be_mid_line_, true);
  interrupted_ = true;
  const std::error_code error = write(piece);
  interrupted_ = false;
  if (!error) may_be_mid_line_ = piece.back() != '\n';
  return error;
}

std::error_code flushing_sink::report(std::string_view text,
                                      const detail::write_result& result) noexcept {
  if (result.error && result.taken) {
    may_be_mid_line_ = *result.taken == 0 ? was_mid_line_ : text[*result.taken - 1] != '\n';
  }
  return result.error;
}

/// Text that is longer than the buffer could not be held back anyway.
std::error_code flushing_sink::pass_through(std::string_view& text, bool are_records) {
  if (text.size() <= capacity_) return {};
  return pass_on(written().size(), std::exchange(text, {}), are_records);
}

/// Writes the first `size` bytes, which include every complete document, and keeps the rest. Then
/// it writes `more`, which is either whole records or a part of the open document.
std::error_code flushing_sink::pass_on(std::size_t size, std::string_view more, bool are_records) {
  if (size == 0 && more.empty()) return {};
  const std::size_t rest = written().size() - size;
  detail::sink_ownership on_success = ownership_;
  on_success.torn = ownership_.torn || size > kept() || !more.empty();

  // The state is that of a failure first, in case write() throws. Nothing is ever offered twice.
  const auto note_loss = [&, loses = kept() != 0 || are_records](std::error_code reason) {
    ownership_.torn = false;
    ownership_.broken_line = true;
    if (!loses) return;
    ownership_.losses = on_success.losses + 1;
    ownership_.loss_value = reason.value();
    ownership_.loss_category = &reason.category();
  };
  note_loss(errc::sink_failed);
  set_kept(0);
  set_window(memory_, 0, capacity_);

  for (std::string_view text(memory_, size); !text.empty() || !more.empty();) {
    const bool goes_whole = text.empty() && takes_any_size_;
    if (text.empty()) std::swap(text, more);
    std::string_view piece = goes_whole ? text : detail::whole_characters(text, capacity_);
    if (const std::size_t lines = are_records ? piece.rfind('\n') + 1 : 0)
      piece = piece.substr(0, lines);
    if (const std::error_code error = write_piece(piece)) {
      note_loss(error);
      ownership_.broken_line = may_be_mid_line_;
      return error;
    }
    text.remove_prefix(piece.size());
  }
  on_success.writer = ownership_.writer;  // write() may have ended that writer.
  ownership_ = on_success;
  std::memmove(memory_, memory_ + size, rest);
  set_window(memory_, rest, std::max(rest, capacity_));
  return {};
}

void flushing_sink::write_leftovers() noexcept {
  const bool is_broken = !drop_document() || ownership_.broken_line;
  // The destination's next user must not find half a line. After a cancellation, though, it may
  // well be blocked for good.
  if (is_broken && ownership_.lines && !interrupted_ && room() != 0) {
    *cursor_++ = '\n';
    set_kept(written().size());
    ownership_.broken_line = false;
  }
  if (kept() == 0) return;
  [[maybe_unused]] const detail::kept_errno error_number;
  [[maybe_unused]] const detail::no_cancellation cancellation;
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
