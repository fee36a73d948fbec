#pragma once

#include <cstddef>
#include <jsonpress/detail/core/grammar.hpp>
#include <jsonpress/detail/core/kernel.hpp>
#include <jsonpress/detail/core/traits.hpp>
#include <jsonpress/detail/text/line_break.hpp>
#include <jsonpress/error.hpp>
#include <jsonpress/options.hpp>
#include <jsonpress/sink.hpp>
#include <string_view>
#include <system_error>

namespace jsonpress::detail {

class failure_path;

/// A batch takes kilobytes of stack, which a document of under so many bytes is spared.
inline constexpr std::size_t large_document = 256;

/// The part of a context that starts as zeros, which two wide stores can set.
struct context_marks {
  bool sink_failed_;
  bool owns_sink_;    ///< The sink exists, and its open document is this writer's.
  bool has_waiting_;  ///< Complete documents of this writer may not have left the sink yet.
  bool needs_no_callback_;
  bool holds_numbers_;
  bool has_lost_path_;
  unsigned losses_seen_;
  unsigned handovers_;
  int error_value_;  ///< Not a `std::error_code`, which takes a call to make.
  failure_path* path_;
};

/// What a writer shares with the loops that write for it: the sink's window, the options, the
/// grammar's state and the first error. A function that returns false has called `fail()`.
class JSONPRESS_API context : public formatting, private context_marks {
 public:
  JSONPRESS_INLINE context(sink& destination, const kernel& routines,
                           const options& chosen) noexcept
      : formatting(routines, chosen),
        context_marks(),
        sink_(&destination),
        levels_(chosen.max_depth) {
    if (chosen.indent != 0) line_.fill_with(chosen.indent_char);
  }
  /// An open document stays in the sink, for its next writer to drop.
  ~context() {
    if (JSONPRESS_UNLIKELY(owns_sink_)) leave_sink();
    if (JSONPRESS_UNLIKELY(path_ != nullptr)) lose_path();
  }

  nesting& levels() noexcept { return levels_; }
  std::size_t depth() const noexcept { return levels_.depth(); }
  grammar_state position() const noexcept { return state_; }
  void move_to(grammar_state next) noexcept { state_ = next; }
  bool has_failed() const noexcept { return state_ == failed; }
  /// How many serializers in a row have passed the current value on, with no container between.
  unsigned handovers() const noexcept { return handovers_; }
  void set_handovers(unsigned count) noexcept { handovers_ = count; }

  char* cursor() const noexcept { return sink_->cursor_; }
  char* end() const noexcept { return sink_->end_; }
  std::size_t room() const noexcept { return sink_->room(); }
  /// Accepts the bytes before `cursor` as text.
  void commit(char* cursor) noexcept { sink_->cursor_ = cursor; }

  /// Makes sure of `size` <= `sink::max_request` free bytes. May move the window.
  bool reserve(std::size_t size, std::size_t expected = 0) {
    return JSONPRESS_LIKELY(room() >= size) || make_room(size, expected);
  }
  /// The bytes in the window, as a measure of progress for guessing what a growing sink will need.
  std::size_t used() const noexcept { return sink_->written().size(); }

  /// Whether the open document is sure to be large, once it has `more` bytes.
  bool will_be_large(std::size_t more) const noexcept {
    return used() + more >= sink_->kept_ + large_document || more >= large_document;
  }
  /// Whether a caller has converted numbers on the stack, so that there is no room for more.
  bool holds_numbers() const noexcept { return holds_numbers_; }
  void set_holds_numbers(bool does) noexcept { holds_numbers_ = does; }

  /// For pretty output only.
  const line_break& line() const noexcept { return line_; }
  std::uint64_t indent_at(std::size_t depth) const noexcept {
    return std::uint64_t{settings().indent} * depth;
  }

  /// Writes text of any size as it is.
  bool append(std::string_view text);
  /// Writes text that may be too long to be worth copying into a flushing sink's buffer.
  bool append_long(std::string_view text);
  /// Writes whole records of JSON Lines, where no document is open.
  bool append_records(std::string_view text);
  /// Makes sure that one more container can be opened.
  bool reserve_level() noexcept { return !levels_.full() || grow_levels(); }

  /// Whether text that starts here may lie in the sink.
  bool may_alias(const char* text) const noexcept { return sink_->alias_range_.contains(text); }
  aliasing aliasing_of(address_range input) const noexcept {
    const address_range window = address_range::of(sink_->begin_, used() + room());
    return input.overlaps(window) || input.overlaps(sink_->alias_range_) ? sink_->aliasing_of(input)
                                                                         : aliasing::none;
  }

  /// Makes this writer the sink's owner. A document that another left open is dropped.
  JSONPRESS_INLINE bool begin_document() {
    sink_ownership& owner = sink_->ownership_;
    const bool is_clear =
        !owner.open && (needs_no_calls() || !(owner.broken_line | is_disturbed()));
    if (JSONPRESS_UNLIKELY(!is_clear) && !clear_the_way()) return false;
    owner.writer = this;
    owner.open = true;
    owner.lines = settings().lines;
    owns_sink_ = true;
    return true;
  }

  /// Tells the sink that a document is complete.
  JSONPRESS_INLINE bool keep_document() {
    if (!needs_no_calls()) return call_keep_document();
    sink_->kept_ = used();
    sink_->ownership_.open = false;
    leave_sink();
    return true;
  }

  /// Just after `keep_document()` and `begin_document()`, most sinks can keep further records by
  /// `keep_up_to()` alone, for as long as they are not called.
  bool needs_no_callback() const noexcept { return needs_no_callback_; }
  void set_needs_no_callback(bool is) noexcept {
    needs_no_callback_ = is && sink_->capability_ != sink_capability::unknown;
  }
  /// The cursor comes along, since a sink that drops a document relies on its not lying before it.
  void keep_up_to(char* end) noexcept {
    commit(end);
    sink_->kept_ = static_cast<std::size_t>(end - sink_->begin_);
  }
  /// Takes back the open document, and returns to the state before a root.
  void drop_document() noexcept;
  void flush();
  /// Whether `flush()` would do nothing, and there is no error.
  JSONPRESS_INLINE bool is_settled() const noexcept {
    return needs_no_calls() && JSONPRESS_LIKELY(state_ == after_root) &&
           JSONPRESS_LIKELY(error_value_ == 0) && JSONPRESS_LIKELY(!sink_->ownership_.open);
  }

  /// Records the first error and its path, and drops the open document. Returns false.
  bool fail(std::error_code reason) noexcept;
  /// Fails at the first of some further items of an array that is not finite.
  bool refuse_non_finite(number_range items) noexcept;
  /// Comes before a `fail()` where the text ends inside a string.
  void trace_in_string() noexcept { trace(errc::invalid_utf8, true); }
  /// Null unless a value has failed, and there was memory to say which.
  failure_path* path() const noexcept { return path_; }
  void lose_path() noexcept;
  /// Gives up the path, which the caller must delete.
  failure_path* release_path() noexcept;
  bool has_lost_path() const noexcept { return has_lost_path_; }
  std::error_code error() const noexcept {
    if (JSONPRESS_LIKELY(error_value_ == 0 && !sink_failed_)) return {};
    return error_value_ != 0 ? std::error_code(error_value_, *error_category_)
                             : make_error_code(errc::sink_failed);
  }
  bool sink_failed() const noexcept { return sink_failed_; }
  /// Forgets the open document and any error.
  void restart() noexcept;
  /// Goes on with another sink. The earlier one need not exist any more.
  void change_sink(sink& destination) noexcept;

 private:
  friend class jsonpress::sink;
  class sink_call;

  JSONPRESS_INLINE bool needs_no_calls() const noexcept {
    return JSONPRESS_LIKELY(sink_->capability_ == sink_capability::needs_no_calls);
  }
  /// For the sink's owner.
  JSONPRESS_INLINE void leave_sink() noexcept {
    sink_->ownership_.writer = nullptr;
    owns_sink_ = false;
  }
  /// A function of the sink is running, or documents have been lost since this writer's last.
  bool is_disturbed() const noexcept {
    return (sink_->ownership_.caller != nullptr) | (sink_->ownership_.losses != losses_seen_);
  }
  void note_error(std::error_code reason) noexcept;
  JSONPRESS_COLD void trace(std::error_code reason, bool in_string) noexcept;
  void lose_ownership() noexcept;
  bool call_keep_document();
  bool clear_the_way();
  bool has_lost_documents() const noexcept;
  bool report_loss() noexcept;
  void take_back(bool ends_line) noexcept;
  void end_broken_line() noexcept;

  JSONPRESS_VERSIONED bool make_room(std::size_t size, std::size_t expected);
  bool grow_levels() noexcept;
  bool pass_through(std::string_view& text);
  template <class Operation>
  bool call_sink(Operation operation);

  sink* sink_;
  grammar_state state_ = before_root;
  const std::error_category* error_category_;  // Set along with the error.
  line_break line_;
  nesting levels_;
};

}  // namespace jsonpress::detail
