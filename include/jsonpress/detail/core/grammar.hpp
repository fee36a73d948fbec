// Where a writer stands in JSON's grammar, and the stack of the containers around it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <jsonpress/detail/config/compiler.hpp>
#include <system_error>

namespace jsonpress::detail {

/// What may come between two tokens. The values are sets of flags, so that each call tests one bit.
enum grammar_state : std::uint8_t {
  needs_comma = 1,
  takes_value = 2,
  takes_key = 4,
  in_array = 8,
  on_one_line = 16,

  array_start = takes_value | in_array,
  array_rest = array_start | needs_comma,
  inline_array_rest = array_rest | on_one_line,
  object_start = takes_key,
  object_rest = object_start | needs_comma,
  after_key = takes_value,
  /// In a row, where all that comes before the value has been written.
  separated = takes_value | on_one_line,
  before_root = 32,
  after_root = 64,
  /// A serializer has written its one value. `on_one_line` may be set as well.
  sealed = after_root | needs_comma,
  failed = 128,
};

constexpr bool is_sealed(grammar_state position) noexcept { return (position & sealed) == sealed; }

constexpr bool awaits_value(grammar_state position) noexcept {
  return position == after_key || position == separated;
}

/// For each open container, the state that follows an item in it. Entry 0 stands for the root.
class nesting {
 public:
  static constexpr std::size_t inline_depth = 1024;

  explicit nesting(std::size_t max_depth) noexcept
      : limit_(inline_ + (max_depth < inline_depth ? max_depth : inline_depth)) {
    inline_[0] = after_root;
  }
  nesting(const nesting&) = delete;
  nesting& operator=(const nesting&) = delete;
  ~nesting() {
    if (base_ != inline_) std::free(base_);
  }

  std::size_t depth() const noexcept { return static_cast<std::size_t>(top_ - base_); }
  grammar_state& top() noexcept { return *top_; }
  grammar_state& at(std::size_t level) noexcept { return base_[level]; }
  bool full() const noexcept { return top_ == limit_; }

  void push(grammar_state rest) noexcept { *++top_ = rest; }
  void pop() noexcept { --top_; }
  void clear() noexcept { top_ = base_; }

  /// Makes room for another level, or says why not. Moves the entries.
  std::error_code grow(std::size_t max_depth) noexcept;

  /// Gives up the end of the inline entries, for a caller that would rather allocate when it is
  /// deep. With a buffer of its own, `to_json` would pass the 4 KiB of stack for a small document.
  char* lend(std::size_t size) noexcept {
    grammar_state* const first = inline_ + (inline_depth + 1 - size);
    if (limit_ >= first) limit_ = first - 1;
    return reinterpret_cast<char*>(first);
  }

  // For a loop that keeps the top of the stack in a register.
  const grammar_state* base() const noexcept { return base_; }
  const grammar_state* limit() const noexcept { return limit_; }
  void set_top(grammar_state* top) noexcept { top_ = top; }

 private:
  grammar_state* top_ = inline_;
  grammar_state* limit_;
  grammar_state* base_ = inline_;
  grammar_state inline_[inline_depth + 1];
};

}  // namespace jsonpress::detail
