// Follows a writer's text, piece by piece, to find the containers that are open at its end.
#pragma once

#include <cstddef>
#include <jsonpress/sink.hpp>
#include <string_view>

#include "memory/plain_vector.hpp"

namespace jsonpress::detail {

/// Its memory grows with the depth, and not with the text.
class open_containers {
 public:
  /// A key is kept up to this size. An escape takes at most six bytes for each that it stands for.
  static constexpr std::size_t longest_escaped_key = 2048;

  struct level {
    bool is_array;
    bool has_key;  ///< In an object, the colon of the last member has been read.
    std::size_t commas;
    std::size_t key_start;  ///< In `keys_`, where it lasts until the next level's.
  };

  /// Level 0 is whatever was open before the text began. If that is an object, its last key counts.
  open_containers() noexcept { levels_.push({}); }

  /// Reads the next piece.
  void read(std::string_view text) noexcept;
  /// Reads all that is left of a document, which may start inside a string.
  void read(const open_text& text, bool ends_in_string) noexcept;

  std::size_t size() const noexcept { return levels_.size(); }
  const level& operator[](std::size_t depth) const noexcept { return levels_[depth]; }
  /// The last key of an object, with its escapes.
  std::string_view key_at(std::size_t depth) const noexcept;

  /// The last byte of the last complete token, or zero.
  char last_token() const noexcept { return last_token_; }
  bool lacked_memory() const noexcept { return lacked_memory_; }

 private:
  std::size_t read_string(std::string_view text) noexcept;
  void read_mark(char mark) noexcept;

  plain_vector<level, 8> levels_;
  plain_vector<char, 128> keys_;
  char last_token_ = 0;
  bool in_string_ = false;
  bool in_escape_ = false;
  bool has_whole_key_ = false;  // The last string began in the text.
  bool lacked_memory_ = false;
};

}  // namespace jsonpress::detail
