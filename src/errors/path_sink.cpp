#include "errors/path_sink.hpp"

#include <algorithm>
#include <jsonpress/error.hpp>

namespace jsonpress::detail {
namespace {

/// An escape takes at most six bytes for each that it stands for.
constexpr std::size_t longest_escaped_key = 6 * (failure_path::longest_key + 8);

}  // namespace

bool path_sink::name_steps(failure_path& path) const noexcept {
  const bool follows_item =
      !in_string_ && std::string_view(",:[{").find(last_mark_) == std::string_view::npos;
  std::size_t key_end = keys_.size();
  for (std::size_t depth = lacked_memory_ ? 0 : levels_.size(); depth != 0; --depth) {
    const level& open = levels_[depth - 1];
    const bool is_between_items = depth == levels_.size() && follows_item;
    if (open.is_array) {
      path.name_item(open.commas + (is_between_items ? 1 : 0));
    } else if (open.has_key && !is_between_items) {
      path.name_escaped_member({keys_.data() + open.key_start, key_end - open.key_start});
    }
    key_end = open.key_start;
  }
  return !lacked_memory_;
}

std::error_code path_sink::make_room(std::size_t /*needed*/, std::size_t /*expected*/) {
  read_window();
  return lacked_memory_ ? make_error_code(errc::out_of_memory) : std::error_code();
}

bool path_sink::drop_document() noexcept {
  read_window();
  return true;
}

void path_sink::read_window() noexcept {
  const std::string_view text = written();
  for (std::size_t at = 0; at != text.size() && !lacked_memory_;) {
    if (in_string_) {
      at += read_string(text.substr(at));
    } else {
      read_mark(text[at++]);
    }
  }
  set_window(window_, 0, sizeof window_);
}

/// Returns how many bytes belong to the open string, with its closing quote.
std::size_t path_sink::read_string(std::string_view text) noexcept {
  std::size_t size = 0;
  bool in_escape = in_escape_;
  for (; size != text.size() && (in_escape || text[size] != '"'); ++size) {
    in_escape = !in_escape && text[size] == '\\';
  }
  in_escape_ = in_escape;
  in_string_ = size == text.size();

  if (levels_.size() != 0 && !levels_.back().is_array && !levels_.back().has_key) {
    const std::size_t held = keys_.size() - levels_.back().key_start;
    const std::size_t kept = std::min(size, longest_escaped_key - held);
    lacked_memory_ = !keys_.reserve(kept);
    for (std::size_t i = 0; i != kept && !lacked_memory_; ++i) keys_.push(text[i]);
  }
  return in_string_ ? size : size + 1;
}

void path_sink::read_mark(char mark) noexcept {
  last_mark_ = mark;
  if (mark == '"') {
    in_string_ = true;
  } else if (mark == '[' || mark == '{') {
    lacked_memory_ = !levels_.reserve(1);
    if (!lacked_memory_) levels_.push({mark == '[', false, 0, keys_.size()});
  } else if (mark == ':') {
    levels_.back().has_key = true;
  } else if (mark == ',') {
    level& open = levels_.back();
    open = {open.is_array, false, open.commas + 1, open.key_start};
    keys_.resize(open.key_start);
  } else if (mark == ']' || mark == '}') {
    keys_.resize(levels_.back().key_start);
    levels_.resize(levels_.size() - 1);
  }
}

}  // namespace jsonpress::detail
