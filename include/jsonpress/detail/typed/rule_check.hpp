// Joins the rules of a member with those of its type, and refuses any that do not fit.
#pragma once

#include <cstddef>
#include <jsonpress/detail/typed/member_rules.hpp>

namespace jsonpress::detail {

/// Those rules of a type that a member takes. Its own come first.
template <class Member, rule_set Own, rule_set OfType>
constexpr rule_set inherited_rules() noexcept {
  rule_set taken = 0;
  if constexpr ((Own & (keyless_rules | any_of(rule::keep_null))) == 0 &&
                has_rule(OfType, rule::omit_empty))
    taken |= can_be_empty<Member> && !can_be_zero<Member> ? any_of(rule::omit_empty) : 0;
  if (can_be_zero<Member>) taken |= OfType & any_of(rule::omit_zero);
  if (is_nullable<Member> && (Own & (keyless_rules | omitting_rules)) == 0)
    taken |= OfType & any_of(rule::keep_null);

  constexpr rule_set overruled =
      (has_rule(Own, rule::places) ? any_of(rule::places) : 0) |
      ((Own & (byte_rules | quoting_rules | any_of(rule::as_number))) != 0 ? byte_rules : 0);
  constexpr rule_set offered = OfType & value_rules & ~overruled;
  if constexpr (offered != 0)
    taken |= offered & find_fitting<Member, (Own & value_rules) | offered>();
  return taken;
}

enum class misfit {
  none,
  contradiction,
  only_for_types,
  omit_empty,
  omit_zero,
  keep_null,
  flatten,
  one_of,
  collision,
  as_string,
  int64_as_string,
  places,
  as_number,
  bytes
};

constexpr misfit misfit_of(rule_set unused) noexcept {
  if ((unused & byte_rules) != 0) return misfit::bytes;
  if (has_rule(unused, rule::as_number)) return misfit::as_number;
  if (has_rule(unused, rule::as_string)) return misfit::as_string;
  if (has_rule(unused, rule::int64_as_string)) return misfit::int64_as_string;
  return has_rule(unused, rule::places) ? misfit::places : misfit::none;
}

template <class T, std::size_t Index, class Member>
constexpr misfit find_keyless_misfit() noexcept {
  if constexpr (has_rule(keys_of<T>.rules(Index), rule::flatten)) {
    if (!can_be_flattened<Member>) return misfit::flatten;
  } else if constexpr (kind_of<Member> == kind::variant) {
    if (count_named(static_cast<const Member*>(nullptr)) != count_choices(keys_of<T>[Index]))
      return misfit::one_of;
  } else {
    return misfit::one_of;
  }
  return has_keys_of_its_own<T, Index, Member>() ? misfit::none : misfit::collision;
}

/// `Own` are the rules of the member's entry, and `All` has those of the type too.
template <class T, std::size_t Index, class Member, rule_set Own, rule_set All>
constexpr misfit find_misfit() noexcept {
  if ((Own & (naming_rules | any_of(rule::as_array))) != 0) return misfit::only_for_types;
  if (contradict(Own | (type_rules<T> & any_of(rule::as_array)))) return misfit::contradiction;
  if (has_rule(Own, rule::keep_null) && !is_nullable<Member>) return misfit::keep_null;
  if (has_rule(Own, rule::omit_zero) && !can_be_zero<Member>) return misfit::omit_zero;
  if constexpr (has_rule(Own, rule::omit_empty)) {
    if (!can_be_empty<Member>) return misfit::omit_empty;
  }
  if constexpr ((Own & keyless_rules) != 0) {
    constexpr misfit fault = find_keyless_misfit<T, Index, Member>();
    if (fault != misfit::none) return fault;
  }
  if constexpr ((Own & value_rules) != 0)
    return misfit_of(Own & value_rules & ~find_fitting<Member, All & value_rules>());
  return misfit::none;
}

/// One error, however many walks meet the member.
template <misfit Fault, class T>
constexpr void refuse_rule() noexcept {
  static_assert(
      Fault != misfit::contradiction,
      "jsonpress: a rule of this member contradicts another. A struct with as_array has no "
      "base, and no member that is omitted or flattened.");
  static_assert(Fault != misfit::only_for_types,
                "jsonpress: as_array and the naming styles go in JSONPRESS_RULES");
  static_assert(Fault != misfit::omit_empty,
                "jsonpress: omit_empty is for a member that can be null or of size 0");
  static_assert(
      Fault != misfit::omit_zero,
      "jsonpress: omit_zero is for a number, a bool, an enum, a duration or a time point");
  static_assert(Fault != misfit::keep_null,
                "jsonpress: keep_null is for an optional or a smart pointer");
  static_assert(
      Fault != misfit::flatten,
      "jsonpress: flatten, and a base, need a described struct that has no serializer and not "
      "as_array. flatten also takes a map with text keys.");
  static_assert(
      Fault != misfit::one_of,
      "jsonpress: one_of is for a variant, with a name for each alternative but monostate");
  static_assert(
      Fault != misfit::collision,
      "jsonpress: a name of a flattened member, of a base or of one_of collides with another. "
      "Rename one of the two, and flatten at most one map.");
  static_assert(Fault != misfit::as_string,
                "jsonpress: as_string is for numbers, bools and durations that have no serializer");
  static_assert(Fault != misfit::int64_as_string,
                "jsonpress: int64_as_string is for integers of 64 bits");
  static_assert(Fault != misfit::places, "jsonpress: places is for floats and doubles");
  static_assert(Fault != misfit::as_number, "jsonpress: as_number is for enums");
  static_assert(Fault != misfit::bytes,
                "jsonpress: as_hex and as_base64 are for a contiguous range of bytes");
}

/// All rules of a member. After the error for one that does not fit, it has only `as_number` and
/// the rules for bytes, without which its type might give a second error.
template <class T, std::size_t Index, class Member>
struct fitting_rules {
  static constexpr rule_set listed = keys_of<T>.rules(Index);
  static constexpr rule_set own =
      listed | ((listed & byte_rules) != 0 ? any_of(rule::even_text) : 0);
  static constexpr rule_set all = own | inherited_rules<Member, own, type_rules<T>>();
  static constexpr misfit fault = find_misfit<T, Index, Member, own, all>();
  static constexpr rule_set value =
      (refuse_rule<fault, T>(),
       fault == misfit::none ? all : all & (byte_rules | any_of(rule::as_number)));
};

}  // namespace jsonpress::detail
