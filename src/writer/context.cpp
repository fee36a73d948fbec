#include <algorithm>
#include <cstring>
#include <jsonpress/detail/context.hpp>
#include <jsonpress/error.hpp>
#include <utility>

namespace jsonpress::detail {

context::context(sink& destination, const options& chosen) noexcept
    : sink_(&destination),
      kernel_(&current_kernel()),
      options_(chosen),
      levels_(chosen.max_depth) {}

/// The context counts as failed for the length of the call. So if a user's sink throws, and the
/// exception is caught, the document cannot later pass as whole.
template <class Operation>
bool context::call_sink(Operation operation) {
  const place before = std::exchange(place_, failed);
  sink_failed_ = true;
  const std::error_code outcome = operation();
  if (outcome) {
    if (!error_) error_ = outcome;
    return fail(outcome);
  }
  sink_failed_ = false;
  place_ = before;
  return true;
}

bool context::make_room(std::size_t size, std::size_t expected) {
  return call_sink([&] {
    const std::error_code outcome = sink_->make_room(size, expected);
    return outcome || room() >= size ? outcome : make_error_code(errc::sink_failed);
  });
}

bool context::append(std::string_view text) {
  while (!text.empty()) {
    if (!reserve(1, text.size())) return false;
    const std::size_t count = std::min(text.size(), room());
    std::memcpy(cursor(), text.data(), count);
    commit(cursor() + count);
    text.remove_prefix(count);
  }
  return true;
}

bool context::grow_levels() noexcept {
  const std::error_code outcome = levels_.grow(options_.max_depth);
  return !outcome || fail(outcome);
}

bool context::keep_document() {
  return call_sink([&] { return sink_->keep_document(); });
}

void context::flush() {
  if (!sink_failed_) call_sink([&] { return sink_->flush(); });
}

void context::drop_document() noexcept {
  levels_.clear();
  place_ = before_root;
  // Part of a line that is out for good is ended, so that it does not spoil the next.
  if (sink_->drop_document() || !options_.lines || sink_failed_ || room() == 0) return;
  *sink_->cursor_++ = '\n';
  sink_->kept_ = used();
}

bool context::fail(std::error_code reason) noexcept {
  if (!error()) error_ = reason;
  drop_document();
  place_ = failed;
  return false;
}

void context::restart(sink& destination) noexcept {
  sink_ = &destination;
  drop_document();
  sink_failed_ = false;
  error_ = {};
}

}  // namespace jsonpress::detail
