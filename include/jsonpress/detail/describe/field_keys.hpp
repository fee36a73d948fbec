// The keys of JSONPRESS_FIELDS, and the names of JSONPRESS_ENUM.
//
// A member's name can be a macro, as `st_mtime` is, and a macro that passes an argument on has
// already expanded it. So the keys are cut from the text of the whole list, as it was written.
//
// This runs in the compiler, for each list of each file. It uses pointers, since a call to a member
// of `std::string_view` takes as long there as ten of their steps.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <jsonpress/detail/config/attributes.hpp>
#include <jsonpress/detail/describe/rules.hpp>
#include <string_view>
#include <type_traits>

namespace jsonpress::detail {

struct text_span {
  const char* first;
  const char* end;
};

constexpr bool are_equal(text_span a, text_span b) noexcept {
  if (a.end - a.first != b.end - b.first) return false;
  while (a.end != a.first && a.end[-1] == b.end[-1]) --a.end, --b.end;
  return a.end == a.first;
}

/// Takes the first argument from the text of a list, as the preprocessor would.
constexpr text_span take_argument(const char*& list) noexcept {
  const char* at = list;
  while (*at == ' ') ++at;
  text_span argument = {at, at};
  for (int depth = 0;; ++at) {
    while (*at > ',') ++at;
    if (*at == 0 || (*at == ',' && depth == 0)) break;
    if (*at == '"' || *at == '\'') {
      for (const char quote = *at++; *at != quote && *at != 0;) at += *at == '\\' ? 2 : 1;
      if (*at == 0) break;
    }
    depth += static_cast<int>(*at == '(') - static_cast<int>(*at == ')');
  }
  list = *at == 0 ? at : at + 1;
  for (argument.end = at; argument.end != argument.first && argument.end[-1] == ' ';)
    --argument.end;
  return argument;
}

constexpr std::size_t count_arguments(const char* list) noexcept {
  std::size_t count = 0;
  for (; *list != 0; ++count) take_argument(list);
  return count;
}

constexpr bool has_argument(const char* list, text_span wanted) noexcept {
  while (*list != 0) {
    if (are_equal(take_argument(list), wanted)) return true;
  }
  return false;
}

constexpr bool has_any_of(text_span text, const char* marks) noexcept {
  for (; *marks != 0; ++marks) {
    for (const char* at = text.first; at != text.end; ++at) {
      if (*at == *marks) return true;
    }
  }
  return false;
}

/// For a literal, which the compiler can search at once.
constexpr bool has_any_of(const char* text, const char* marks) noexcept {
  for (; *marks != 0; ++marks) {
    if (JSONPRESS_HAS_BYTE(text, *marks)) return true;
  }
  return false;
}

/// The size of the `()` at `at`, with any spaces before and inside it; or zero.
constexpr std::ptrdiff_t size_of_empty_call(const char* at, const char* end) noexcept {
  const char* const first = at;
  for (const char wanted : {'(', ')'}) {
    if (at != end && *at == ' ') ++at;
    if (at == end || *at != wanted) return 0;
    ++at;
  }
  return at - first;
}

struct not_renamed {
  const char* text;  ///< The item after expansion.
  std::size_t size;
};

/// `Unit` is `char` or `char8_t`.
template <class Unit>
struct renamed_item {
  const Unit* text;
  std::size_t size;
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
  return {literal, Size - (literal[Size - 1] == 0 ? 1 : 0), detail::set_of(rules...)};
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
    const std::string_view view = text;
    return {view.data(), view.size(), detail::set_of(rules...)};
  }
}

template <std::size_t Written, class... Items>
constexpr std::size_t size_of_keys(const char (&/*written*/)[Written], Items... items) noexcept {
  const std::size_t sizes[] = {Written, items.size...};
  std::size_t size = 0;
  for (const std::size_t each : sizes) size += each;
  return size;
}

/// So many keys, of at most `Size` bytes in all, and their rules.
template <std::size_t Size, std::size_t Count>
struct field_keys {
  /// The list that was `written` starts with the type.
  template <class... Items>
  constexpr explicit field_keys(const char* written, Items... items) noexcept {
    take_argument(written);
    // Where a macro stands for several members, only the expanded items have all their names.
    [[maybe_unused]] const bool one_for_one = count_arguments(written) == sizeof...(Items);
    [[maybe_unused]] const char* rest = written;
    [[maybe_unused]] const bool in_order[] = {
        true, (add_item(items, one_for_one ? take_argument(rest) : text_span{}, written), true)...};
  }

  constexpr std::size_t size() const noexcept { return count_; }
  /// Whether an item is more than the name of a member.
  constexpr bool has_expressions() const noexcept { return has_expressions_; }
  constexpr bool are_known() const noexcept { return are_known_; }

  constexpr bool are_distinct() const noexcept {
    for (std::size_t i = 0; i < count_; ++i) {
      for (std::size_t earlier = 0; earlier < i; ++earlier) {
        if (are_equal({text_ + starts_[i], text_ + starts_[i + 1]},
                      {text_ + starts_[earlier], text_ + starts_[earlier + 1]}) &&
            has_key(i) && has_key(earlier)) {
          return false;
        }
      }
    }
    return true;
  }

  /// In the order of their bytes.
  constexpr bool is_before(std::size_t one, std::size_t other) const noexcept {
    const char* a = text_ + starts_[one];
    const char* b = text_ + starts_[other];
    const char* const a_end = text_ + starts_[one + 1];
    const char* const b_end = text_ + starts_[other + 1];
    while (a != a_end && b != b_end && *a == *b) ++a, ++b;
    return b != b_end &&
           (a == a_end || static_cast<unsigned char>(*a) < static_cast<unsigned char>(*b));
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
  constexpr void add_item(not_renamed item, text_span spelling, const char* written) noexcept {
    const text_span expanded = {item.text, item.text + item.size};
    const bool is_spelled = spelling.first != spelling.end;
    if (!is_spelled && has_any_of(expanded, ".[>") && !has_argument(written, expanded))
      are_known_ = false;
    // The key of a getter is its name, without the empty parentheses.
    const text_span name = is_spelled && !has_any_of(spelling, "(") ? spelling : expanded;
    char* out = text_ + starts_[count_];
    for (const char* at = name.first; at != name.end;) {
      const std::ptrdiff_t call = *at > '(' ? 0 : size_of_empty_call(at, name.end);
      if (call == 0) *out++ = *at++;
      at += call;
    }
    starts_[++count_] = static_cast<std::size_t>(out - text_);
  }

  template <class Unit>
  constexpr void add_item(renamed_item<Unit> item, text_span /*spelling*/,
                          const char* /*written*/) noexcept {
    rules_[count_] = item.rules;
    std::size_t size = starts_[count_];
    for (std::size_t i = has_key(count_) ? item.size : 0; i != 0; --i)
      text_[size++] = static_cast<char>(*item.text++);
    starts_[++count_] = size;
  }

  constexpr void add_key(const char* name, std::size_t size) noexcept {
    add_item(renamed_item<char>{name, size, 0}, {}, "");
  }

  char text_[Size] = {};
  std::size_t starts_[Count + 1] = {};
  rule_set rules_[Count + 1] = {};
  std::size_t count_ = 0;
  bool are_known_ = true;
  bool has_expressions_ = false;
};

template <std::size_t Size, class... Items>
constexpr field_keys<Size, sizeof...(Items)> list_keys(const char* written,
                                                       Items... items) noexcept {
  return field_keys<Size, sizeof...(Items)>(written, items...);
}

/// `items` is the text of all of them, without their keys and rules.
template <class Keys>
constexpr Keys with_items(Keys keys, const char* items) noexcept {
  keys.has_expressions_ = has_any_of(items, "([>.");
  return keys;
}

/// The entry of a base, whose members come first.
inline constexpr renamed_item<char> base_key = {"", 0, set_of(rule::flatten)};

}  // namespace jsonpress::detail
