// The keys of JSONPRESS_FIELDS.
//
// A member's name can be a macro, as `st_mtime` is, and a macro that passes an argument on has
// already expanded it. So the keys are cut from the text of the whole list, as it was written.
#pragma once

#include <cstddef>
#include <string_view>

#define JSONPRESS_TEXT_OF(...) #__VA_ARGS__

#define JSONPRESS_PASS_FIELD(member) , jsonpress_object.member

namespace jsonpress::detail {

/// Takes the first argument from the text of a list, as the preprocessor would.
constexpr std::string_view take_argument(std::string_view& list) noexcept {
  std::size_t size = 0;
  char quote = 0;
  for (int depth = 0; size < list.size() && (list[size] != ',' || depth != 0 || quote != 0);
       ++size) {
    const char next = list[size];
    if (quote != 0) {
      size += next == '\\' ? 1 : 0;
      quote = next == quote ? '\0' : quote;
    } else if (next == '"' || next == '\'') {
      quote = next;
    } else {
      depth += static_cast<int>(next == '(') - static_cast<int>(next == ')');
    }
  }
  std::string_view argument = list.substr(0, size);
  list.remove_prefix(size < list.size() ? size + 1 : size);
  while (!argument.empty() && argument.front() == ' ') argument.remove_prefix(1);
  while (!argument.empty() && argument.back() == ' ') argument.remove_suffix(1);
  return argument;
}

constexpr std::size_t count_arguments(std::string_view list) noexcept {
  std::size_t count = 0;
  for (; !list.empty(); ++count) take_argument(list);
  return count;
}

constexpr bool has_argument(std::string_view list, std::string_view wanted) noexcept {
  while (!list.empty()) {
    if (take_argument(list) == wanted) return true;
  }
  return false;
}

constexpr bool has_any_of(std::string_view text, std::string_view marks) noexcept {
  bool found = false;
  for (const char byte : text) {
    for (const char mark : marks) found = found || byte == mark;
  }
  return found;
}

/// `Size` is at least the length of both lists together.
template <std::size_t Size>
struct field_keys {
  constexpr field_keys(std::string_view written, std::string_view expanded) noexcept {
    // Where a macro stands for several members, only the expanded list has all their names.
    const bool one_for_one = count_arguments(written) == count_arguments(expanded);
    for (std::string_view rest = written; !expanded.empty();) {
      const std::string_view member = take_argument(expanded);
      const std::string_view spelling = take_argument(rest);
      add(one_for_one && !has_any_of(spelling, "(") ? spelling : member);
      if (!one_for_one && has_any_of(member, ".[>") && !has_argument(written, member)) {
        are_known_ = false;
      }
    }
  }

  constexpr bool are_known() const noexcept { return are_known_; }

  constexpr std::string_view operator[](std::size_t index) const noexcept {
    return {text_ + starts_[index], starts_[index + 1] - starts_[index]};
  }

  // Not private, since GCC 12 checks access again wherever a constant points to `text_`.
  constexpr void add(std::string_view name) noexcept {
    std::size_t size = starts_[count_];
    for (const char byte : name) text_[size++] = byte;
    starts_[++count_] = size;
  }

  char text_[Size] = {};
  std::size_t starts_[65] = {};
  std::size_t count_ = 0;
  bool are_known_ = true;
};

}  // namespace jsonpress::detail
