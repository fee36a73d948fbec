#include "reader/open_containers.hpp"

#include <jsonpress/detail/core/tape.hpp>
#include <utility>

#include "reader/tokens.hpp"

namespace jsonpress::detail {

void open_containers::read(std::string_view text) noexcept {
  for (std::size_t at = 0; at != text.size() && !lacked_memory_;) {
    if (in_string_) {
      at += read_string(text.substr(at));
    } else {
      read_mark(text[at++]);
    }
  }
}

void open_containers::read(const open_text& text, bool ends_in_string) noexcept {
  if (!text.is_whole) {  // Each quote that is not escaped leads into a string, or out of one.
    in_string_ = ends_in_string;
    bool in_escape = false;
    for (const std::string_view piece : {text.front, text.back}) {
      for (const char byte : piece) {
        in_string_ ^= byte == '"' && !in_escape;
        in_escape = byte == '\\' && !in_escape;
      }
    }
  }
  read(text.front);
  read(text.back);
}

std::string_view open_containers::key_at(std::size_t depth) const noexcept {
  const std::size_t end = depth + 1 == size() ? keys_.size() : levels_[depth + 1].key_start;
  return between(keys_.data() + levels_[depth].key_start, keys_.data() + end);
}

/// Returns how many bytes belong to the open string, with its closing quote.
std::size_t open_containers::read_string(std::string_view text) noexcept {
  const char* const end = text.data() + text.size();
  const char* at = text.data();
  while (at != end && (in_escape_ || *at != '"')) {
    in_escape_ = !in_escape_ && *at == '\\';
    at = in_escape_ ? at + 1 : find_escape(at + 1, end);
  }
  const std::string_view inside = between(text.data(), at);

  if (const level& open = levels_.back(); !open.is_array && !open.has_key) {
    const std::string_view kept =
        inside.substr(0, longest_escaped_key - (keys_.size() - open.key_start));
    lacked_memory_ = !keys_.reserve(kept.size());
    for (std::size_t i = 0; i != kept.size() && !lacked_memory_; ++i) keys_.push(kept[i]);
  }
  if (at == end) return text.size();
  in_string_ = false;
  last_token_ = '"';
  return inside.size() + 1;
}

void open_containers::read_mark(char mark) noexcept {
  level& open = levels_.back();
  if (mark == '"') {
    in_string_ = has_whole_key_ = true;
  } else if (is_opener(mark)) {
    lacked_memory_ = !levels_.reserve(1);
    if (!lacked_memory_) levels_.push({mark == '[', false, 0, keys_.size()});
  } else if (mark == ':') {
    open.has_key = std::exchange(has_whole_key_, false);
  } else if (mark == ',' || is_closer(mark)) {
    keys_.resize(open.key_start);
    open = {open.is_array, false, open.commas + 1, open.key_start};
    if (mark != ',' && size() != 1) levels_.resize(size() - 1);
  }
  if (mark != '"' && !is_any(mark, is_space)) last_token_ = mark;
}

}  // namespace jsonpress::detail
