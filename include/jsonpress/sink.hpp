#pragma once

#include <cstddef>
#include <jsonpress/detail/compiler.hpp>
#include <string_view>
#include <system_error>

namespace jsonpress {

namespace detail {
class context;
}

/// Where a writer's text goes: a window of bytes, and a function that makes room in it.
///
/// Derive from this class to collect text in memory of your own, and from `flushing_sink` to pass
/// it on in pieces. A writer may scribble anywhere in the free part of the window.
class JSONPRESS_API sink {
 public:
  /// The most room that a writer ever needs at once.
  static constexpr std::size_t max_request = 1024;

  sink(const sink&) = delete;
  sink& operator=(const sink&) = delete;
  virtual ~sink() = default;

 protected:
  sink() noexcept = default;

  /// Leaves at least `needed` bytes free in the window. `expected` is a guess at how many more are
  /// coming, or zero; a sink that grows can use it to grow once.
  virtual std::error_code make_room(std::size_t needed, std::size_t expected) = 0;

  /// Delivers what has been written. Called by the writer's `flush()` and `finish()`.
  virtual std::error_code flush();

  /// Called when a document, or a record of JSON Lines, is complete.
  virtual std::error_code keep_document();

  /// Takes back what was written since `keep_document()`. Returns false if some of it has already
  /// left for good.
  virtual bool drop_document() noexcept;

  /// Moves the window to `capacity` bytes at `begin`, of which the first `used` hold text.
  void set_window(char* begin, std::size_t used, std::size_t capacity) noexcept {
    begin_ = begin;
    cursor_ = begin + used;
    end_ = begin + capacity;
  }

  /// The text in the window.
  std::string_view written() const noexcept {
    return {begin_, static_cast<std::size_t>(cursor_ - begin_)};
  }

  /// The free bytes in the window.
  std::size_t room() const noexcept { return static_cast<std::size_t>(end_ - cursor_); }

  /// How many bytes of complete documents the sink holds.
  std::size_t kept() const noexcept { return kept_; }
  void set_kept(std::size_t size) noexcept { kept_ = size; }

 private:
  friend class detail::context;

  char* cursor_ = nullptr;
  char* end_ = nullptr;
  char* begin_ = nullptr;
  std::size_t kept_ = 0;
};

}  // namespace jsonpress
