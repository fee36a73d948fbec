// The rules for a member or for a whole type.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace jsonpress {
namespace detail {

enum class rule : std::uint32_t {
  // Whether a member has a key, and which
  omit_empty = 1 << 0,
  keep_null = 1 << 1,
  flatten = 1 << 2,
  omit_zero = 1 << 3,
  one_of = 1 << 4,
  // For a whole type
  as_array = 1 << 5,
  camel_case = 1 << 6,
  pascal_case = 1 << 7,
  kebab_case = 1 << 8,
  /// What two `places` with different numbers come to.
  two_places = 1 << 9,
  // For values, which reach into containers
  as_string = 1 << 10,
  int64_as_string = 1 << 11,
  as_number = 1 << 12,
  as_hex = 1 << 13,
  as_base64 = 1 << 14,
  /// Added to a member's own `as_hex` or `as_base64`, which take even text for bytes.
  even_text = 1 << 15,
  /// For the key of a map.
  as_key = 1 << 16,
  /// For a number whose quotes the caller writes.
  bare = 1 << 17,
  /// One more than the number of `places`.
  places = 0x3FFU << 20,
};

using rule_set = std::uint32_t;

template <class... Rules>
constexpr rule_set any_of(Rules... rules) noexcept {
  return (0U | ... | static_cast<rule_set>(rules));
}

constexpr bool has_rule(rule_set rules, rule wanted) noexcept {
  return (rules & static_cast<rule_set>(wanted)) != 0;
}

inline constexpr rule_set value_rules = ~0U << 10;
inline constexpr rule_set quoting_rules = any_of(rule::as_string, rule::int64_as_string);
inline constexpr rule_set byte_rules = any_of(rule::as_hex, rule::as_base64);
inline constexpr rule_set naming_rules =
    any_of(rule::camel_case, rule::pascal_case, rule::kebab_case);
inline constexpr rule_set omitting_rules = any_of(rule::omit_empty, rule::omit_zero);
/// A member with one of these has no key of its own.
inline constexpr rule_set keyless_rules = any_of(rule::flatten, rule::one_of);

/// -1 without that rule, which is `all_decimal_places`.
constexpr int places_in(rule_set rules) noexcept { return static_cast<int>(rules >> 20) - 1; }

template <std::size_t Places>
constexpr rule rule_for_places() noexcept {
  static_assert(Places <= 1000, "jsonpress: places takes a number from 0 to 1000");
  return static_cast<rule>((Places + 1) << 20);
}

/// The rule `one_of`.
template <std::size_t Count>
struct choice_names {
  const char* names[Count];
};

template <class T>
inline constexpr bool is_rule = std::is_same_v<T, rule>;
template <std::size_t Count>
inline constexpr bool is_rule<choice_names<Count>> = true;

constexpr rule_set with_rule(rule_set rules, rule added) noexcept {
  const int places = places_in(static_cast<rule_set>(added));
  const bool differs = places >= 0 && places_in(rules) >= 0 && places != places_in(rules);
  return rules | static_cast<rule_set>(differs ? rule::two_places : added);
}

template <class Other>
constexpr rule_set with_rule(rule_set rules, const Other& /*added*/) noexcept {
  static_assert(is_rule<Other>,
                "jsonpress: only rules, such as jsonpress::omit_empty, may follow a member's key");
  return with_rule(rules, rule::one_of);
}

template <class... Rules>
constexpr rule_set set_of(const Rules&... rules) noexcept {
  rule_set all = 0;
  ((all = detail::with_rule(all, rules)), ...);
  return all;
}

constexpr bool has_several(rule_set rules) noexcept { return (rules & (rules - 1)) != 0; }

/// Whether two of the rules for one member, or for one type, ask for different things.
constexpr bool contradict(rule_set rules) noexcept {
  const auto both = [rules](rule one, rule_set others) {
    return has_rule(rules, one) && (rules & others) != 0;
  };
  return has_rule(rules, rule::two_places) || has_several(rules & byte_rules) ||
         has_several(rules & naming_rules) || has_several(rules & keyless_rules) ||
         both(rule::keep_null, any_of(rule::omit_empty) | keyless_rules) ||
         both(rule::as_array, omitting_rules | keyless_rules | naming_rules);
}

}  // namespace detail

/// No member if it is null, or of size 0.
inline constexpr detail::rule omit_empty = detail::rule::omit_empty;
/// No member if a number, a bool, an enum, a duration or a time point equals `T{}`. `-0.0` stays.
inline constexpr detail::rule omit_zero = detail::rule::omit_zero;
/// `null` even under `options::omit_empty_optionals`.
inline constexpr detail::rule keep_null = detail::rule::keep_null;
/// The members of a struct, or the entries of a map, join those of the object around it.
inline constexpr detail::rule flatten = detail::rule::flatten;

/// Gives a variant the key of the alternative that it holds. `std::monostate` takes no name, and
/// gives no member.
template <class... Names>
constexpr detail::choice_names<1 + sizeof...(Names)> one_of(const char* first,
                                                            const Names&... others) noexcept {
  return {{first, others...}};
}

/// Numbers, bools and durations, in quotes.
inline constexpr detail::rule as_string = detail::rule::as_string;
/// Integers of 64 bits in quotes, as the JSON of Protocol Buffers has them.
inline constexpr detail::rule int64_as_string = detail::rule::int64_as_string;
/// Floats, rounded as by `options::decimal_places`.
template <std::size_t Places>
inline constexpr detail::rule places = detail::rule_for_places<Places>();
/// An enum by its value.
inline constexpr detail::rule as_number = detail::rule::as_number;
/// A contiguous range of bytes as a string of lower-case hexadecimal digits.
inline constexpr detail::rule as_hex = detail::rule::as_hex;
/// A contiguous range of bytes as a string in padded base 64.
inline constexpr detail::rule as_base64 = detail::rule::as_base64;

// The rest are only for JSONPRESS_RULES.

/// `first_name` becomes `firstName`.
inline constexpr detail::rule camel_case = detail::rule::camel_case;
/// `first_name` becomes `FirstName`.
inline constexpr detail::rule pascal_case = detail::rule::pascal_case;
/// `first_name` becomes `first-name`.
inline constexpr detail::rule kebab_case = detail::rule::kebab_case;
/// A struct becomes an array of its members, without keys.
inline constexpr detail::rule as_array = detail::rule::as_array;

}  // namespace jsonpress
