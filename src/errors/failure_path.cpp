#include "errors/failure_path.hpp"

#include <algorithm>
#include <cstring>
#include <jsonpress/detail/text/finite.hpp>
#include <jsonpress/detail/text/words.hpp>

#include "text/unescape.hpp"
#include "text/utf8.hpp"

namespace jsonpress::detail {

std::size_t count_finite(number_range numbers) noexcept {
  if (numbers.element_kind != number_range::kind::floating_point) return numbers.size;
  const auto is_finite_at = [&](std::size_t index) {
    const char* const at = static_cast<const char*>(numbers.data) + index * numbers.element_size;
    return numbers.element_size == sizeof(float) ? is_finite(load<float>(at))
                                                 : is_finite(load<double>(at));
  };
  std::size_t count = 0;
  while (count != numbers.size && is_finite_at(count)) ++count;
  return count;
}

failure_path::failure_path() noexcept {
  note(steps_.reserve(longest_key / 2) && keys_.reserve(3 * longest_key));
}

bool failure_path::read(const open_text& text, error_site what) noexcept {
  containers_.read(text, what == error_site::open_string);
  take_steps(containers_, what, text.is_whole);
  return what != error_site::open_string && containers_.last_token() == ':';
}

void failure_path::take_steps(const open_containers& open, error_site what,
                              bool is_whole) noexcept {
  is_from_whole_text_ = is_whole;
  const char last = open.last_token();
  const bool follows_item = last != ',' && last != '[' && last != '{' && last != ':';
  const bool is_last = what == error_site::last_item && follows_item;

  for (std::size_t depth = open.size(); note(!open.lacked_memory()) && depth-- != 0;) {
    const bool is_innermost = depth + 1 == open.size();
    if (open[depth].is_array) {
      if (is_innermost && what == error_site::container) continue;
      const bool is_later = is_innermost && follows_item && !is_last;
      set(steps_.size(), {step::index, open[depth].commas + (is_later ? 1 : 0), 0});
    } else if (open[depth].has_key && (!is_innermost || last == ':' || is_last)) {
      set(steps_.size(), key_step(unescaped(open.key_at(depth))));
    }
  }
}

/// What a key stands for, or over `longest_key` bytes of it.
std::string_view failure_path::unescaped(std::string_view key) noexcept {
  static_assert(open_containers::longest_escaped_key >= 6 * sizeof next_key_);
  char* out = next_key_;
  while (!key.empty() && out <= next_key_ + longest_key) {
    std::string_view rest = key;
    if (char* const end = key[0] == '\\' ? unescape(out, rest) : nullptr) {
      out = end;
      key = rest;
    } else {
      *out++ = key[0];
      key.remove_prefix(1);
    }
  }
  return {next_key_, static_cast<std::size_t>(out - next_key_)};
}

bool failure_path::is_exact() const noexcept {
  for (std::size_t i = 0; i != size(); ++i) {
    if (at(i).kind == step::unknown || at(i).kind == step::cut_key) return false;
  }
  return !lacked_memory_;
}

std::string failure_path::pointer() const {
  std::string text;
  for (std::size_t i = lacked_memory_ ? 0 : size(); i-- != 0;) {
    const step next = at(i);
    text += '/';
    if (next.kind == step::unknown) text += '?';
    if (next.kind == step::index) text += std::to_string(next.value);
    if (next.size != 0) text.append(&keys_[next.value], next.size);
    if (next.kind == step::cut_key) text += "...";
  }
  return text;
}

void failure_path::skip_items(std::size_t count) noexcept {
  if (at(0).kind == step::index) steps_[0].value += count;
}

std::size_t failure_path::drop_outer_steps(std::size_t depth) noexcept {
  const std::size_t inner = steps_.size() - std::min(depth, steps_.size());
  const std::size_t index = depth != 0 && depth <= steps_.size() ? steps_[inner].value : 0;
  steps_.resize(inner);
  return index;
}

void failure_path::name_member(std::string_view key) noexcept { set(settled_++, key_step(key)); }

void failure_path::name_item(std::size_t index) noexcept {
  set(settled_++, {step::index, index, 0});
}

void failure_path::keep_step() noexcept { ++settled_; }

void failure_path::leave_calls(std::size_t depth) noexcept {
  if (unsettled_ >= depth) {
    settled_ += unsettled_ - depth;
  } else {  // They named the container around them.
    splice(0, depth - unsettled_);
  }
  unsettled_ = depth;
}

void failure_path::replace(std::size_t count, const failure_path& inner) noexcept {
  if (!note(!inner.lacked_memory_ && keys_.reserve(inner.keys_.size())) ||
      !splice(count, inner.size())) {
    return;
  }
  for (std::size_t i = 0; i != inner.size(); ++i) {
    step next = inner.steps_[i];
    if (next.kind != step::index) next.value += keys_.size();
    steps_[settled_++] = next;
  }
  for (const char byte : inner.keys_) keys_.push(byte);
}

void failure_path::replace_below(std::size_t depth, const failure_path& inner) noexcept {
  settled_ = 0;
  if (is_from_whole_text_) return replace(steps_.size() - std::min(depth, steps_.size()), inner);
  // Unless the text ends at the same place, nothing tells which of its steps lie above `depth`.
  bool agrees = unsettled_ <= depth + inner.size();
  for (std::size_t i = 0; agrees && i != inner.size(); ++i) {
    agrees = at(i).kind == inner.at(i).kind &&
             (at(i).kind != step::index || at(i).value == inner.at(i).value);
  }
  replace(agrees ? inner.size() : steps_.size(), inner);
  leave_walk(depth);
}

bool failure_path::note(bool has_memory) noexcept {
  lacked_memory_ = lacked_memory_ || !has_memory;
  return !lacked_memory_;
}

failure_path::step failure_path::key_step(std::string_view key) noexcept {
  const std::string_view kept = whole_characters(key, longest_key);
  if (!note(keys_.reserve(3 * kept.size()))) return {};
  const std::size_t start = keys_.size();
  const char* const end = kept.data() + kept.size();
  for (const char* text = kept.data(); text != end;) {
    const utf8_sequence next = static_cast<unsigned char>(*text) > 0x7F ? decode_utf8(text, end)
                                                                        : utf8_sequence{0, 1, true};
    const std::string_view spelling = !next.valid    ? "\xEF\xBF\xBD"
                                      : *text == '~' ? "~0"
                                      : *text == '/' ? "~1"
                                                     : std::string_view(text, next.size);
    for (const char byte : spelling) keys_.push(byte);
    text += next.size;
  }
  return {kept.size() == key.size() ? step::key : step::cut_key, start, keys_.size() - start};
}

void failure_path::set(std::size_t index, step next) noexcept {
  while (steps_.size() <= index && note(steps_.reserve(1))) steps_.push({});
  if (index < steps_.size()) steps_[index] = next;
}

/// Leaves so many unknown steps after those that are settled.
bool failure_path::splice(std::size_t removed, std::size_t added) noexcept {
  const std::size_t rest = settled_ + removed;
  if (rest > steps_.size()) set(rest - 1, {});
  if (!note(steps_.reserve(added + 1))) return false;
  const std::size_t moved = steps_.size() - rest;
  std::memmove(steps_.data() + settled_ + added, steps_.data() + rest, moved * sizeof(step));
  std::fill_n(steps_.data() + settled_, added, step{});
  steps_.resize(settled_ + added + moved);
  return true;
}

}  // namespace jsonpress::detail
