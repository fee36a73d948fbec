// The keys of JSONPRESS_FIELDS.
//
// A member's name can be a macro, as `st_mtime` is, and a macro that passes an argument on has
// already expanded it. So the keys are cut from the text of the whole list, as it was written.
#pragma once

#include <cstddef>
#include <jsonpress/json_writer.hpp>
#include <string_view>

#define JSONPRESS_TEXT_OF(...) #__VA_ARGS__

#define JSONPRESS_FIELD_KEYS(written, expanded)                                                    \
  static constexpr ::jsonpress::detail::field_keys<sizeof(written expanded)> jsonpress_keys(       \
      written, expanded);                                                                          \
  static_assert(jsonpress_keys.are_known(),                                                        \
                "JSONPRESS_FIELDS: a member that is a macro cannot be listed through, or beside, " \
                "a macro for several members. List the members one by one.");

#define JSONPRESS_VISIT_FIELD(from_end, member)                                        \
  {                                                                                    \
    constexpr ::jsonpress::detail::field_key jsonpress_key = jsonpress_keys[from_end]; \
    jsonpress_visit(jsonpress_key, jsonpress_object.member);                           \
  }

namespace jsonpress::detail {

struct field_key {
  std::string_view quoted;  ///< `"name":`, with no escapes.
  bool is_plain;            ///< The name needs none under any options.

  constexpr std::string_view name() const noexcept { return quoted.substr(1, quoted.size() - 3); }
};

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

  /// The last key has the number 1.
  constexpr field_key operator[](std::size_t from_end) const noexcept {
    std::size_t end = size_;
    std::size_t start = size_ + 1;
    for (; from_end != 0; --from_end) {
      end = start - 1;
      for (start = end; start != 0 && text_[start - 1] != '\0';) --start;
    }
    const std::string_view quoted(text_ + start, end - start);
    bool is_plain = true;
    for (const char byte : quoted.substr(1, quoted.size() - 3)) {
      is_plain = is_plain && has_any_of({&byte, 1}, plain_bytes);
    }
    return {quoted, is_plain};
  }

  // Not private, since GCC 12 checks access again wherever a constant points to `text_`.
  constexpr void add(std::string_view name) noexcept {
    if (size_ != 0) text_[size_++] = '\0';
    text_[size_++] = '"';
    for (const char byte : name) text_[size_++] = byte;
    text_[size_++] = '"';
    text_[size_++] = ':';
  }

  // A name and its comma take two bytes of each list or more, and its key three beyond those.
  char text_[2 * Size] = {};
  std::size_t size_ = 0;
  bool are_known_ = true;
};

}  // namespace jsonpress::detail
