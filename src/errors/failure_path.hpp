// The way from the root to the value at which a document failed. None exists before a failure.
//
// It is read from the document's text, before that is taken back. Where part of the text
// has left the sink, the walks name the missing steps as they return, from the innermost on.
#pragma once

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/core/traits.hpp>
#include <jsonpress/sink.hpp>
#include <string>
#include <string_view>

#include "memory/plain_vector.hpp"
#include "reader/open_containers.hpp"

namespace jsonpress::detail {

/// What has failed, as seen from the end of the text.
enum class error_site : std::uint8_t {
  next_item,    ///< Or the object, where that needs a key.
  open_string,  ///< The same, for a string of which a part is written.
  last_item,
  container,
};

/// How many numbers come before the first that is not finite.
std::size_t count_finite(number_range numbers) noexcept;

class failure_path {
 public:
  /// A longer key is cut.
  static constexpr std::size_t longest_key = 256;

  /// It takes the memory for a small document at once, since `read` has little stack left for that.
  JSONPRESS_COLD failure_path() noexcept;
  /// Finds the steps in a document's text. Returns whether that ends in a key.
  JSONPRESS_COLD bool read(const open_text& text, error_site what) noexcept;
  /// Takes the steps from a text that has been read already.
  JSONPRESS_COLD void take_steps(const open_containers& open, error_site what,
                                 bool is_whole) noexcept;

  /// Whether the text was all there, so that the walks have nothing to add.
  bool is_from_whole_text() const noexcept { return is_from_whole_text_; }
  bool is_exact() const noexcept;
  /// By RFC 6901, with `?` for a step that is not known.
  std::string pointer() const;

  /// For a failure so many items after the end of the text.
  void skip_items(std::size_t count) noexcept;

  /// Makes a complete path start inside the item of the array at `depth`, and returns the index of
  /// that item.
  std::size_t drop_outer_steps(std::size_t depth) noexcept;

  // Each of these settles the next step outwards.

  void name_member(std::string_view key) noexcept;
  void name_item(std::size_t index) noexcept;
  void keep_step() noexcept;

  // Each of these adds a step inside the value that failed, of which nothing was written.

  void add_member(std::string_view key) noexcept {
    if (splice(0, 1)) name_member(key);
  }
  void add_item(std::size_t index) noexcept {
    if (splice(0, 1)) name_item(index);
  }

  /// Keeps the steps that calls have made below `depth`.
  void leave_calls(std::size_t depth) noexcept;
  /// Says that the steps which are settled lie below `depth`.
  void leave_walk(std::size_t depth) noexcept { unsettled_ = depth; }

  /// Puts the steps of a complete path in the place of the next `count`.
  void replace(std::size_t count, const failure_path& inner) noexcept;
  /// Puts the steps of a complete path in the place of all those below `depth`.
  void replace_below(std::size_t depth, const failure_path& inner) noexcept;

 private:
  struct step {
    enum : std::uint8_t { unknown, index, key, cut_key } kind;
    std::size_t value;  ///< An index, or where a key starts in `keys_`.
    std::size_t size;
  };

  std::size_t size() const noexcept {
    return is_from_whole_text_ ? steps_.size() : settled_ + unsettled_;
  }
  step at(std::size_t index) const noexcept {
    return index < steps_.size() ? steps_[index] : step{};
  }
  bool note(bool has_memory) noexcept;
  std::string_view unescaped(std::string_view key) noexcept;
  step key_step(std::string_view key) noexcept;
  void set(std::size_t index, step next) noexcept;
  bool splice(std::size_t removed, std::size_t added) noexcept;

  plain_vector<step> steps_;  // The innermost first
  plain_vector<char> keys_;   // As a pointer spells them
  std::size_t settled_ = 0;
  std::size_t unsettled_ = 0;
  bool is_from_whole_text_ = false;
  bool lacked_memory_ = false;
  // These are not on the stack, most of which a walk may hold.
  open_containers containers_;
  char next_key_[longest_key + 8];
};

}  // namespace jsonpress::detail
