// Finds the containers that are open at the end of a writer's text. It reads backwards, and so
// needs no memory, nor the start of the text.
#pragma once

#include <algorithm>
#include <cstddef>
#include <jsonpress/sink.hpp>
#include <string_view>

#include "text/unescape.hpp"

namespace jsonpress::detail {

class open_levels {
 public:
  struct level {
    bool is_array = false;
    std::size_t commas = 0;
    std::size_t key_begin = 0;  ///< Of an object's last key, between its quotes.
    std::size_t key_end = 0;
  };

  explicit open_levels(open_text text) noexcept
      : text_(text), left_(text.front.size() + text.back.size()) {}

  /// Goes from inside a string to before its opening quote. Returns false if that is gone.
  bool skip_string() noexcept {
    while (left_ != 0) {
      if (byte(--left_) != '"') continue;
      std::size_t run = left_;
      while (run != 0 && byte(run - 1) == '\\') --run;
      if ((left_ - run) % 2 == 0) return true;
    }
    return false;
  }

  /// The last byte that is no white space, or zero.
  char last_token() const noexcept {
    for (std::size_t at = left_; at-- != 0;) {
      if (static_cast<unsigned char>(byte(at)) > ' ') return byte(at);
    }
    return 0;
  }

  /// Takes the innermost. An object needs only its last key to be there, an array all of its text.
  bool take(level& found) noexcept {
    found = {};
    std::size_t closed = 0;
    bool has_colon = false;
    while (left_ != 0) {
      const std::size_t at = --left_;
      const char next = byte(at);
      if (next == '"') {
        if (skip_string() && has_colon && found.key_end == 0) found = {false, 0, left_ + 1, at};
      } else if (next == ']' || next == '}') {
        ++closed;
      } else if (next == '[' || next == '{') {
        if (closed-- == 0) return found.is_array = next == '[', true;
      } else if (closed == 0) {
        found.commas += next == ',' ? 1 : 0;
        has_colon = has_colon || next == ':';
      }
    }
    return found.key_end != 0;
  }

  /// What the key stands for, or over `most` bytes of it. Touches four more.
  std::string_view read_key(const level& object, char* const key, std::size_t most) const noexcept {
    char* out = key;
    for (std::size_t at = object.key_begin; at < object.key_end && out <= key + most;) {
      char ahead[12];
      const std::size_t size = std::min(sizeof ahead, object.key_end - at);
      for (std::size_t i = 0; i != size; ++i) ahead[i] = byte(at + i);
      std::string_view rest(ahead, size);
      char* const end = byte(at) == '\\' ? unescape(out, rest) : nullptr;
      if (end != nullptr) {
        out = end;
        at += size - rest.size();
      } else {
        *out++ = byte(at++);
      }
    }
    return {key, static_cast<std::size_t>(out - key)};
  }

 private:
  char byte(std::size_t at) const noexcept {
    return at < text_.front.size() ? text_.front[at] : text_.back[at - text_.front.size()];
  }

  open_text text_;
  std::size_t left_;
};

}  // namespace jsonpress::detail
