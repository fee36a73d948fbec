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

/// The text of the member in that of an item with rules. None if a macro stands for the whole item.
constexpr text_span member_in(text_span item) noexcept {
  if (item.first == item.end || *item.first != '(') return {};
  const char* rest = item.first + 1;
  return take_argument(rest);
}

/// Whether a member in the text of a list has any, as `get<0>()` does. The type and rules may too.
constexpr bool has_template_arguments(const char* list) noexcept {
  if (!has_any_of(list, "<")) return false;
  for (take_argument(list); *list != 0;) {
    const text_span item = take_argument(list);
    if (has_any_of(*item.first == '(' ? member_in(item) : item, "<")) return true;
  }
  return false;
}

struct not_renamed {
  const char* text;  ///< The member after expansion.
  std::size_t size;
  rule_set rules = 0;
};

/// For a name that does not come from a list of ours.
constexpr not_renamed named(std::string_view name) noexcept { return {name.data(), name.size()}; }

/// `Unit` is `char` or `char8_t`.
template <class Unit>
struct renamed_item {
  const Unit* text;
  std::size_t size;
  rule_set rules;
};

template <std::size_t Count>
struct choice_item {
  choice_names<Count> choices;
  std::size_t size;
  rule_set rules;
};

template <class Unit, std::size_t Size>
constexpr renamed_item<Unit> renamed(const Unit (&literal)[Size], rule_set rules) noexcept {
  static_assert(sizeof(Unit) == 1, "jsonpress: a new name must be UTF-8");
  return {literal, Size - (literal[Size - 1] == 0 ? 1 : 0), rules};
}

template <class Text, std::enable_if_t<!std::is_array_v<Text>, int> = 0>
constexpr renamed_item<char> renamed(const Text& text, rule_set rules) noexcept {
  const std::string_view view = text;
  return {view.data(), view.size(), rules};
}

/// Gives `item`, unless a `one_of` is among the rules.
template <class Item>
constexpr Item or_choices(Item item) noexcept {
  return item;
}

template <class Item, class First, class... Rest>
constexpr auto or_choices(Item item, [[maybe_unused]] const First& first,
                          [[maybe_unused]] const Rest&... rest) noexcept {
  if constexpr (is_rule<First> && !std::is_same_v<First, rule>) {
    std::size_t size = 0;
    for (const std::string_view name : first.names) size += name.size() + 1;
    return choice_item<std::extent_v<decltype(First::names)>>{first, size, item.rules};
  } else {
    return detail::or_choices(item, rest...);
  }
}

/// An item in parentheses: the member, and then a key or rules or both.
template <class First, class... Rest>
constexpr auto entry(not_renamed member, const First& first, const Rest&... rest) noexcept {
  if constexpr (is_rule<First>) {
    member.rules = detail::set_of(first, rest...);
    return detail::or_choices(member, first, rest...);
  } else {
    return detail::or_choices(detail::renamed(first, detail::set_of(rest...)), rest...);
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
        if (starts_[i + 1] - starts_[i] != starts_[earlier + 1] - starts_[earlier]) continue;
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
    return (rules_[index] & keyless_rules) == 0;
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
    if (item.rules != 0) spelling = member_in(spelling), rules_[count_] = item.rules;
    const bool is_spelled = spelling.first != spelling.end;
    if (!is_spelled && has_any_of(expanded, ".[>") && !has_argument(written, expanded))
      are_known_ = false;
    // The key of a getter is its name, without the empty parentheses.
    const text_span name = is_spelled && !has_any_of(spelling, "(") ? spelling : expanded;
    char* out = text_ + starts_[count_];
    for (const char* at = (item.rules & keyless_rules) == 0 ? name.first : name.end;
         at != name.end;) {
      if (*at > '(' || size_of_empty_call(at, name.end) == 0) {
        *out++ = *at++;
      } else {
        at += size_of_empty_call(at, name.end);
      }
    }
    starts_[++count_] = static_cast<std::size_t>(out - text_);
  }

  template <class Unit>
  constexpr void add_item(renamed_item<Unit> item, text_span /*spelling*/,
                          const char* /*written*/) noexcept {
    rules_[count_] = item.rules;
    is_renamed_[count_] = true;
    std::size_t size = starts_[count_];
    for (std::size_t i = has_key(count_) ? item.size : 0; i != 0; --i)
      text_[size++] = static_cast<char>(*item.text++);
    starts_[++count_] = size;
  }

  /// A NUL ends the name of each alternative.
  template <std::size_t Choices>
  constexpr void add_item(const choice_item<Choices>& item, text_span /*spelling*/,
                          const char* /*written*/) noexcept {
    rules_[count_] = item.rules;
    is_renamed_[count_] = true;
    std::size_t size = starts_[count_];
    for (const char* name : item.choices.names) {
      while (*name != 0) text_[size++] = *name++;
      text_[size++] = 0;
    }
    starts_[++count_] = size;
  }

  constexpr void add_key(const char* name, std::size_t size) noexcept {
    std::size_t end = starts_[count_];
    for (; size != 0; --size) text_[end++] = *name++;
    starts_[++count_] = end;
  }

  char text_[Size] = {};
  std::size_t starts_[Count + 1] = {};
  rule_set rules_[Count + 1] = {};
  bool is_renamed_[Count + 1] = {};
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
