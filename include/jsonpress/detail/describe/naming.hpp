// The naming styles, which turn the snake_case names of a list into keys.
#pragma once

#include <cstddef>
#include <jsonpress/detail/describe/field_keys.hpp>

namespace jsonpress::detail {

/// Returns the end of the key, which is never longer than the name. Underscores at the start stay,
/// as in `_id`. Those at the end go, since they mark a private member or avoid a keyword.
constexpr char* write_in_style(char* out, std::string_view name, rule_set style) noexcept {
  const bool is_kebab = has_rule(style, rule::kebab_case);
  std::size_t at = 0;
  for (; at != name.size() && name[at] == '_'; ++at) *out++ = '_';
  for (const std::size_t first = at; at != name.size(); ++at) {
    if (name[at] == '_') continue;
    const bool follows_gap = at != first && name[at - 1] == '_';
    const bool is_capital =
        at == first ? has_rule(style, rule::pascal_case) : follows_gap && !is_kebab;
    if (follows_gap && is_kebab) *out++ = '-';
    *out++ = is_capital && name[at] >= 'a' && name[at] <= 'z'
                 ? static_cast<char>(name[at] - 'a' + 'A')
                 : name[at];
  }
  return out;
}

/// A key that the list gives stays as it is.
template <class Keys>
constexpr Keys in_style(const Keys& names, rule_set style) noexcept {
  Keys keys = names;
  for (std::size_t i = 0; i != names.size(); ++i) {
    char* out = keys.text_ + keys.starts_[i];
    if (names.is_renamed_[i]) {
      for (const char byte : names[i]) *out++ = byte;
    } else {
      out = write_in_style(out, names[i], style);
    }
    keys.starts_[i + 1] = static_cast<std::size_t>(out - keys.text_);
  }
  return keys;
}

/// The keys that `Source::keys()` gives, under the rules of their type.
template <class Source, rule_set Rules>
constexpr auto styled_keys() noexcept {
  constexpr auto keys = in_style(Source::keys(), Rules);
  static_assert(
      keys.are_distinct() || !Source::keys().are_distinct(),
      "jsonpress: two names of this type collide in its naming style. Give one of them a key.");
  return keys;
}

}  // namespace jsonpress::detail
