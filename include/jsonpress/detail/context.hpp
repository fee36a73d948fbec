#pragma once

#include <cstddef>
#include <jsonpress/detail/grammar.hpp>
#include <jsonpress/detail/kernel.hpp>
#include <jsonpress/error.hpp>
#include <jsonpress/options.hpp>
#include <jsonpress/sink.hpp>
#include <string_view>
#include <system_error>

namespace jsonpress::detail {

/// What a writer shares with the loops that write for it: the sink's window, the options, the
/// grammar's state and the first error. A function that returns false has called `fail()`.
class context {
 public:
  context(sink& destination, const options& chosen) noexcept;

  const kernel& routines() const noexcept { return *kernel_; }
  const options& settings() const noexcept { return options_; }
  nesting& levels() noexcept { return levels_; }
  std::size_t depth() const noexcept { return levels_.depth(); }
  place position() const noexcept { return place_; }
  void move_to(place next) noexcept { place_ = next; }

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

  /// Writes text of any size as it is.
  bool append(std::string_view text);
  /// Makes sure that one more container can be opened.
  bool reserve_level() noexcept { return !levels_.full() || grow_levels(); }

  /// Tells the sink that a document is complete.
  bool keep_document();
  /// Takes back the open document, and returns to the place before a root.
  void drop_document() noexcept;
  void flush();

  /// Records the first error and drops the open document. Returns false.
  bool fail(std::error_code reason) noexcept;
  std::error_code error() const noexcept {
    return sink_failed_ && !error_ ? make_error_code(errc::sink_failed) : error_;
  }
  bool sink_failed() const noexcept { return sink_failed_; }
  /// Forgets the open document and any error, and goes on with `destination`.
  void restart(sink& destination) noexcept;
  sink& destination() const noexcept { return *sink_; }

 private:
  bool make_room(std::size_t size, std::size_t expected);
  bool grow_levels() noexcept;
  template <class Operation>
  bool call_sink(Operation operation);

  sink* sink_;
  const kernel* kernel_;
  place place_ = before_root;
  bool sink_failed_ = false;
  std::error_code error_;
  options options_;
  nesting levels_;
};

}  // namespace jsonpress::detail
