#include <algorithm>
#include <climits>
#include <jsonpress/compressing_sink.hpp>
#include <jsonpress/detail/core/writer_access.hpp>
#include <utility>

#include "sinks/system.hpp"

namespace jsonpress {

std::error_code compressing_sink::run(goal wanted, std::string_view text) {
  // With less room, zlib may repeat the mark of a flush.
  constexpr std::size_t least_room = 64;
  detail::context& output = detail::writer_access::output(destination_);
  for (transfer step = {wanted, text, nullptr, 0, false}; !step.is_done;) {
    if (output.has_failed() || !output.begin_document() || !output.reserve(least_room)) break;
    step.out = output.cursor();
    step.room = std::min<std::size_t>(output.room(), INT_MAX);
    if (const std::error_code error = compress(step)) return fail(error), error;
    output.commit(step.out);
    output.keep_document();
  }
  return destination_.error();
}

std::error_code compressing_sink::write(std::string_view text) {
  if (is_closed_) return errc::sink_failed;
  has_unflushed_text_ = true;
  return run(goal::take_text, text);
}

std::error_code compressing_sink::sync() {
  if (is_closing_) return destination_.error();
  if (std::exchange(has_unflushed_text_, false)) run(goal::flush, {});
  return destination_.flush();
}

std::error_code compressing_sink::close() {
  if (std::exchange(is_closing_, true)) return destination_.error();
  const bool was_unfinished = ownership_.open;
  if (ownership_.writer != nullptr) dismiss_writer();
  write_leftovers();
  is_closed_ = true;
  run(goal::end, {});
  if (!destination_.flush() && was_unfinished) fail(errc::unclosed_container);
  return destination_.error();
}

void compressing_sink::close_silently() noexcept {
  [[maybe_unused]] const detail::kept_errno error_number;
  [[maybe_unused]] const detail::no_cancellation cancellation;
#if JSONPRESS_HAS_EXCEPTIONS
  try {
    static_cast<void>(close());
  } catch (...) {  // A destructor has nobody to tell.
  }
#else
  static_cast<void>(close());
#endif
}

}  // namespace jsonpress
