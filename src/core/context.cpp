#include <algorithm>
#include <cstring>
#include <jsonpress/detail/core/context.hpp>
#include <jsonpress/error.hpp>

namespace jsonpress::detail {

/// The context counts as failed for the length of a call to the sink. So if a user's sink throws,
/// and the exception is caught, the document cannot later pass as whole.
class context::sink_call {
 public:
  explicit sink_call(context& caller) noexcept : caller_(caller) {
    caller.state_ = failed;
    caller.sink_failed_ = true;
    caller.needs_no_callback_ = false;
    caller.sink_->ownership_.caller = &caller;
  }
  sink_call(const sink_call&) = delete;
  sink_call& operator=(const sink_call&) = delete;

  ~sink_call() {
    sink& destination = *caller_.sink_;
    destination.ownership_.caller = nullptr;
    if (JSONPRESS_LIKELY(!caller_.sink_failed_)) return;
    caller_.has_waiting_ = false;
    // The failure may have cost another writer the start of its document.
    if (!caller_.owns_sink_ && destination.ownership_.writer != nullptr)
      destination.dismiss_writer();
  }

 private:
  context& caller_;
};

template <class Operation>
JSONPRESS_INLINE bool context::call_sink(Operation operation) {
  const grammar_state before = state_;
  {
    const sink_call call(*this);
    const std::error_code outcome = operation();
    if (JSONPRESS_UNLIKELY(outcome)) {
      note_error(outcome);
    } else {
      sink_failed_ = false;
    }
  }
  if (JSONPRESS_UNLIKELY(error_value_ != 0)) return fail(error());
  state_ = before;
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

/// Empties `text` if the sink takes it as it is.
bool context::pass_through(std::string_view& text) {
  return reserve(1, text.size()) &&
         call_sink([&] { return sink_->pass_through(text, depth() == 0); });
}

bool context::append_long(std::string_view text) {
  return text.empty() || (pass_through(text) && append(text));
}

/// The records that stay after a failure of the sink are those that would if they came one by one.
bool context::append_records(std::string_view text) {
  for (bool is_first = true; !text.empty(); is_first = false) {
    if (!begin_document() || (is_first && !pass_through(text))) return false;
    const bool takes_many = sink_->capability_ != sink_capability::unknown;
    std::size_t size = takes_many ? text.substr(0, room()).rfind('\n') + 1 : 0;
    if (size == 0) size = text.find('\n') + 1;
    if (!append(text.substr(0, size)) || !keep_document()) return false;
    text.remove_prefix(size);
  }
  return true;
}

bool context::grow_levels() noexcept {
  const std::error_code outcome = levels_.grow(settings().max_depth);
  return !outcome || fail(outcome);
}

/// An open document was most likely abandoned after an exception, so it gives way. But if its
/// writer lives and part of it is out, only that writer can still make the output valid.
JSONPRESS_NOINLINE bool context::clear_the_way() {
  sink_ownership& owner = sink_->ownership_;
  if (owner.caller != nullptr || (owner.writer != nullptr && owner.torn)) {
    return fail(errc::sink_in_use);
  }
  if (has_lost_documents()) return report_loss();
  if (owner.writer != nullptr) sink_->dismiss_writer();
  if (owner.open) take_back(true);
  if (owner.broken_line && (owner.lines || settings().lines)) {
    if (!reserve(1)) return false;
    end_broken_line();
  }
  owner.broken_line = false;
  return true;
}

void context::note_error(std::error_code reason) noexcept {
  if (error_value_ != 0) return;
  error_value_ = reason.value();
  error_category_ = &reason.category();
}

void context::lose_ownership() noexcept {
  if (owns_sink_) leave_sink();
  if (!sink_failed_) note_error(errc::sink_in_use);
  levels_.clear();
  state_ = failed;
}

bool context::has_lost_documents() const noexcept {
  return sink_->ownership_.losses != losses_seen_ && has_waiting_;
}

/// A write that failed for another writer held documents of this one.
bool context::report_loss() noexcept {
  fail({sink_->ownership_.loss_value, *sink_->ownership_.loss_category});
  has_waiting_ = false;
  sink_failed_ = true;
  return false;
}

bool context::call_keep_document() {
  if (!call_sink([&] { return sink_->keep_document(); })) return false;
  sink_->ownership_.open = false;
  if (owns_sink_) leave_sink();
  has_waiting_ = true;
  losses_seen_ = sink_->ownership_.losses;
  return true;
}

void context::flush() {
  const sink_ownership& owner = sink_->ownership_;
  if (sink_failed_) return;
  if (JSONPRESS_UNLIKELY(owner.caller != nullptr || has_lost_documents())) {
    owner.caller != nullptr ? fail(errc::sink_in_use) : report_loss();
    return;
  }
  if (JSONPRESS_UNLIKELY(owner.open && owner.writer == nullptr)) take_back(true);
  if (!needs_no_calls()) call_sink([&] { return sink_->flush(); });
  has_waiting_ = false;
}

/// Drops the sink's open document. If part of it is out for good, `ends_line` keeps that from
/// spoiling the next.
void context::take_back(bool ends_line) noexcept {
  sink_ownership& owner = sink_->ownership_;
  owner.open = false;
  if (!sink_->drop_document()) owner.broken_line = true;
  if (owner.broken_line && ends_line && room() != 0) end_broken_line();
}

void context::end_broken_line() noexcept {
  *sink_->cursor_++ = '\n';
  sink_->kept_ = used();
  sink_->ownership_.broken_line = false;
}

void context::drop_document() noexcept {
  levels_.clear();
  state_ = before_root;
  const bool is_own = owns_sink_;
  if (is_own) leave_sink();
  const sink_ownership& owner = sink_->ownership_;
  if (owner.open && owner.writer == nullptr && owner.caller == nullptr) {
    take_back((owner.lines || !is_own) && !sink_failed_);
  }
}

bool context::fail(std::error_code reason) noexcept {
  if (sink_->ownership_.caller == this) {  // The sink itself calls; `call_sink` does the rest.
    note_error(reason);
    return false;
  }
  trace(reason, false);
  if (!sink_failed_) note_error(reason);
  drop_document();
  state_ = failed;
  return false;
}

void context::restart() noexcept {
  if (sink_->ownership_.caller == this) {
    fail(errc::sink_in_use);
    return;
  }
  drop_document();
  sink_failed_ = false;
  error_value_ = 0;
  lose_path();
  has_lost_path_ = false;
}

void context::change_sink(sink& destination) noexcept {
  if (&destination != sink_ && owns_sink_) leave_sink();
  sink_ = &destination;
  has_waiting_ = false;
}

}  // namespace jsonpress::detail

namespace jsonpress {

void sink::dismiss_writer() const noexcept { ownership_.writer->lose_ownership(); }

}  // namespace jsonpress
