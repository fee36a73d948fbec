// What JSONPRESS_RULES checks at once. Each member's rules are checked when the type is written.
#pragma once

#include <jsonpress/detail/describe/enums.hpp>
#include <type_traits>

namespace jsonpress::detail {

enum class rules_fault { none, contradiction, only_for_members, not_for_enums, no_list, too_late };

/// Finds the list of one of nlohmann's macros.
template <class T>
using detect_macro_list = decltype(jsonpress_macro_names(exactly<T>{}));

template <class T, rule_set Rules>
constexpr rules_fault find_rules_fault() noexcept {
  if constexpr (contradict(Rules)) {
    return rules_fault::contradiction;
  } else if constexpr ((Rules & keyless_rules) != 0) {
    return rules_fault::only_for_members;
  } else if constexpr (std::is_enum_v<T>) {
    if (Rules == any_of(rule::as_number)) return rules_fault::none;
    if ((Rules & ~naming_rules) != 0) return rules_fault::not_for_enums;
    return has_enumerators<T, value_list> || is_flags<T> ? rules_fault::none : rules_fault::no_list;
  } else if constexpr (finds_inner_list<T> || has<detect_macro_list, T>) {
    return rules_fault::none;  // The class may not be complete yet.
  } else {
    return is_described<T> ? rules_fault::none : rules_fault::no_list;
  }
}

/// Registers the rules of a type, or gives one error.
template <class T, rule_set Rules,
          bool = std::is_empty_v<rule_registration<T, contradict(Rules) ? 0 : Rules>>>
constexpr bool register_rules() noexcept {
  constexpr rules_fault fault = !contradict(Rules) && type_rules<T> != Rules
                                    ? rules_fault::too_late
                                    : find_rules_fault<T, Rules>();
  static_assert(fault != rules_fault::contradiction,
                "jsonpress: two of these rules contradict each other");
  static_assert(fault != rules_fault::only_for_members,
                "jsonpress: flatten and one_of are for one member, in its list");
  static_assert(fault != rules_fault::not_for_enums,
                "jsonpress: an enum takes either a naming style or as_number");
  static_assert(
      fault != rules_fault::no_list,
      "jsonpress: JSONPRESS_RULES comes after the type's list. For another library's list or for "
      "reflection, include our header for that before the type.");
  static_assert(
      fault != rules_fault::too_late,
      "jsonpress: this type was used before its JSONPRESS_RULES. Put them just after its list.");
  return true;
}

}  // namespace jsonpress::detail
