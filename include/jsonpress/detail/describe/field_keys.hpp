// The keys of JSONPRESS_FIELDS, and the names of JSONPRESS_ENUM.
//
// A member's name can be a macro, as `st_mtime` is, and a macro that passes an argument on has
// already expanded it. So the keys are cut from the text of the whole list, as it was written.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <jsonpress/detail/describe/rules.hpp>
#include <string_view>
#include <type_traits>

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

/// The size of the `()` that starts `text`, with any spaces before and inside it; or zero.
constexpr std::size_t size_of_empty_call(std::string_view text) noexcept {
  std::size_t size = 0;
  for (const char wanted : {'(', ')'}) {
    if (size < text.size() && text[size] == ' ') ++size;
    if (size == text.size() || text[size] != wanted) return 0;
    ++size;
  }
  return size;
}

struct not_renamed {
  std::string_view text;  ///< The item after expansion.
};

/// `Unit` is `char` or `char8_t`.
template <class Unit>
struct renamed_item {
  std::basic_string_view<Unit> text;
  rule_set rules;
};

template <class... Rules>
constexpr rule_set set_of(Rules... rules) noexcept {
  static_assert((std::is_same_v<Rules, rule> && ...),
                "jsonpress: only rules, such as jsonpress::omit_empty, may follow a member's name");
  return (0U | ... | static_cast<rule_set>(rules));
}

template <class Unit, std::size_t Size, class... Rules>
constexpr renamed_item<Unit> renamed(const Unit (&literal)[Size], Rules... rules) noexcept {
  static_assert(sizeof(Unit) == 1, "jsonpress: a new name must be UTF-8");
  return {{literal, Size - (literal[Size - 1] == 0 ? 1 : 0)}, detail::set_of(rules...)};
}

template <class Text, class... Rules, std::enable_if_t<!std::is_array_v<Text>, int> = 0>
constexpr renamed_item<char> renamed(const Text& text, Rules... rules) noexcept {
  constexpr bool is_rule = std::is_same_v<Text, rule>;
  static_assert(
      !is_rule,
      "jsonpress: a member's name comes before its rules: (id, \"id\", jsonpress::as_string)");
  if constexpr (is_rule) {
    return {};
  } else {
    return {text, detail::set_of(rules...)};
  }
}

template <class... Items>
constexpr std::size_t size_of_keys(std::string_view written, Items... items) noexcept {
  std::size_t size = 1;
  for (const std::size_t each : {written.size(), items.text.size()...}) size += each;
  return size;
}

/// So many keys, of at most `Size` bytes in all, and their rules.
template <std::size_t Size, std::size_t Count>
struct field_keys {
  /// The list that was `written` starts with the type.
  template <class... Items>
  constexpr explicit field_keys(std::string_view written, Items... items) noexcept {
    take_argument(written);
    // Where a macro stands for several members, only the expanded items have all their names.
    [[maybe_unused]] const bool one_for_one = count_arguments(written) == sizeof...(Items);
    [[maybe_unused]] std::string_view rest = written;
    [[maybe_unused]] const bool in_order[] = {
        true, (add_item(items, one_for_one ? take_argument(rest) : std::string_view(), written),
               true)...};
  }

  constexpr std::size_t size() const noexcept { return count_; }
  constexpr bool are_known() const noexcept { return are_known_; }

  constexpr bool are_distinct() const noexcept {
    for (std::size_t i = 0; i < count_; ++i) {
      for (std::size_t earlier = 0; earlier < i; ++earlier) {
        if (has_key(i) && has_key(earlier) && (*this)[i] == (*this)[earlier]) return false;
      }
    }
    return true;
  }

  constexpr rule_set rules(std::size_t index) const noexcept { return rules_[index]; }
  constexpr bool has_key(std::size_t index) const noexcept {
    return !has_rule(rules_[index], rule::flatten);
  }

  constexpr bool has_rules() const noexcept {
    rule_set all = 0;
    for (const rule_set each : rules_) all |= each;
    return all != 0;
  }

  constexpr std::string_view operator[](std::size_t index) const noexcept {
    return {text_ + starts_[index], starts_[index + 1] - starts_[index]};
  }

  // Not private, since GCC 12 checks access again wherever a constant points to `text_`.
  constexpr void add_item(not_renamed item, std::string_view spelling,
                          std::string_view written) noexcept {
    add_name(spelling.empty() || has_any_of(spelling, "(") ? item.text : spelling);
    if (spelling.empty() && has_any_of(item.text, ".[>") && !has_argument(written, item.text)) {
      are_known_ = false;
    }
  }

  template <class Unit>
  constexpr void add_item(renamed_item<Unit> item, std::string_view /*spelling*/,
                          std::string_view /*written*/) noexcept {
    rules_[count_] = item.rules;
    add(item.text.substr(0, has_key(count_) ? item.text.size() : 0));
  }

  template <class Text>
  constexpr void add(Text key) noexcept {
    std::size_t size = starts_[count_];
    for (const auto byte : key) text_[size++] = static_cast<char>(byte);
    starts_[++count_] = size;
  }

  /// The key of a getter is its name, without the empty parentheses.
  constexpr void add_name(std::string_view name) noexcept {
    std::size_t size = starts_[count_];
    for (; !name.empty(); name.remove_prefix(1)) {
      const std::size_t call = size_of_empty_call(name);
      if (call == 0) text_[size++] = name.front();
      if (call != 0) name.remove_prefix(call - 1);
    }
    starts_[++count_] = size;
  }

  char text_[Size] = {};
  std::size_t starts_[Count + 1] = {};
  rule_set rules_[Count + 1] = {};
  std::size_t count_ = 0;
  bool are_known_ = true;
};

template <std::size_t Size, class... Items>
constexpr field_keys<Size, sizeof...(Items)> list_keys(std::string_view written,
                                                       Items... items) noexcept {
  return field_keys<Size, sizeof...(Items)>(written, items...);
}

/// The entry of a base, whose members come first.
inline constexpr renamed_item<char> base_key = {{}, set_of(rule::flatten)};

}  // namespace jsonpress::detail
