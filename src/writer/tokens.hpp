// Cuts JSON text into tokens.
#pragma once

#include <algorithm>
#include <string_view>

namespace jsonpress::detail {

inline constexpr std::string_view white_space = " \t\n\r";

inline bool skip_one_of(std::string_view& text, std::string_view choices) noexcept {
  if (text.empty() || choices.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

inline bool skip_all_of(std::string_view& text, std::string_view choices) noexcept {
  const std::size_t count = std::min(text.find_first_not_of(choices), text.size());
  text.remove_prefix(count);
  return count != 0;
}

/// RFC 8259, section 6.
inline bool is_json_number(std::string_view text) noexcept {
  constexpr std::string_view digits = "0123456789";
  skip_one_of(text, "-");
  if (!skip_one_of(text, "0") && !skip_all_of(text, digits)) return false;
  if (skip_one_of(text, ".") && !skip_all_of(text, digits)) return false;
  if (skip_one_of(text, "eE")) {
    skip_one_of(text, "+-");
    if (!skip_all_of(text, digits)) return false;
  }
  return text.empty();
}

/// Takes a bracket, a string, or another scalar from the front. Empty if a string does not end.
inline std::string_view take_token(std::string_view& json) noexcept {
  std::size_t size = 1;
  if (json.front() == '"') {
    while (size < json.size() && json[size] != '"') size += json[size] == '\\' ? 2U : 1U;
    if (size++ >= json.size()) return {};
  } else {
    size = std::clamp<std::size_t>(json.find_first_of("[]{},: \t\n\r"), 1, json.size());
  }
  const std::string_view token = json.substr(0, size);
  json.remove_prefix(size);
  return token;
}

}  // namespace jsonpress::detail
