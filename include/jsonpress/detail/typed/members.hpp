// The form of each type, and the keys and rules of the members of a struct or a tuple.
#pragma once

#include <cstddef>
#include <jsonpress/detail/typed/rule_check.hpp>
#include <jsonpress/detail/typed/std_layouts.hpp>

namespace jsonpress::detail {

/// A key that is neither plain text nor an integer is left to the writer.
template <class Key>
inline constexpr bool is_walked_key = kind_of<Key> == kind::text ||
                                      (kind_of<Key> == kind::number && is_integer<Key>);

/// The form that serves any type of a kind.
constexpr form general_form(kind what) noexcept {
  constexpr form forms[] = {form::foreign, form::null,   form::boolean, form::foreign,
                            form::token,   form::text,   form::hex,     form::holder,
                            form::holder,  form::holder, form::tuple,   form::flags,
                            form::range,   form::map,    form::map,     form::object};
  return forms[static_cast<std::size_t>(what)];
}

constexpr form integer_form(std::size_t size, bool is_signed) noexcept {
  constexpr form forms[] = {form::uint8,  form::int8,  form::uint16, form::int16,
                            form::uint32, form::int32, form::uint64, form::int64};
  return forms[2 * trailing_zeros(size) + (is_signed ? 1 : 0)];
}

template <class Number>
constexpr form form_of_number_type(bool is_rounded) noexcept {
  if (!is_float<Number>) return integer_form(sizeof(Number), std::is_signed_v<Number>);
  if (is_rounded) return sizeof(Number) == 8 ? form::rounded64 : form::rounded32;
  return sizeof(Number) == 8 ? form::float64 : form::float32;
}

template <class T, rule_set Rules>
constexpr form find_form() noexcept {
  constexpr kind what = kind_under<T, Rules>;
  if constexpr (what == kind::foreign || (has_rule(Rules, rule::as_key) && !is_walked_key<T>)) {
    return form::foreign;
  } else if constexpr (is_quoted<T, Rules>()) {
    return form::quoted;
  } else if constexpr (what == kind::number) {
    return form_of_number_type<number_type<T>>(places_for<T, Rules> >= 0);
  } else if constexpr (what == kind::bytes) {
    return has_rule(Rules, rule::as_hex) ? form::hex : form::base64;
  } else if constexpr (what == kind::object) {
    return is_array_struct<T> ? form::tuple : form::object;
  } else if constexpr (std_layout_of<T>.is_known) {
    return std_layout_of<T>.shape;
  } else if constexpr (what == kind::range && fixed_count<T> != 0) {
    return is_contiguous<T>() ? form::array : form::range;
  } else {
    return general_form(what);
  }
}

template <class T, rule_set Rules = 0>
inline constexpr form form_of = find_form<T, Rules>();  // NOLINT(*-c-style-cast): has none

/// What the key of a member takes from its type and its rules.
template <class Member, rule_set Rules>
inline constexpr member_key unnamed_key = {
    {},
    0,
    form_of<Member, for_value(Rules)>,
    (Rules & keyless_rules) != 0                               ? member_key::flattened
    : (Rules& omitting_rules) != 0                             ? member_key::omitted_if_empty
    : is_nullable<Member> && !has_rule(Rules, rule::keep_null) ? member_key::omitted_by_option
                                                               : std::uint8_t{0},
    false,
    0};

template <class Member, rule_set Rules>
inline constexpr bool asks_if_empty = has_rule(Rules, rule::omit_empty) && asks_user_code<Member>;

/// `names` has the name from `starts[index]` to `starts[index + 1]`.
constexpr member_key with_name(member_key key, const char* names, const std::size_t* starts,
                               std::size_t index, std::size_t count) noexcept {
  key.is_last = index + 1 == count;
  key.name_start = static_cast<std::uint32_t>(starts[index]);
  const quoted_constant name = quote_constant(key.text + 1, sizeof key.text - 3,
                                              names + starts[index], names + starts[index + 1]);
  if (name.has_extra_escapes) key.quirks |= member_key::has_extra_escapes;
  if (name.size == 0) {
    key.quirks |= member_key::has_no_text;
  } else {
    key.text[0] = index == 0 ? '{' : ',';
    key.text[name.size + 1] = ':';
    key.text[name.size + 2] = ' ';
    key.size = static_cast<std::uint8_t>(name.size + 2);
  }
  return key;
}

/// What follows the members of an object, whose names have so many bytes.
constexpr member_key closing_key(std::size_t names_size) noexcept {
  return {{'}'}, 0, {}, 0, false, static_cast<std::uint32_t>(names_size)};
}

/// That at the index `count` is the closer.
constexpr member_key tuple_key(form shape, std::size_t index, std::size_t count) noexcept {
  if (index == count) return {{']'}, 0, {}, 0, false, 0};
  return {{index == 0 ? '[' : ','}, 1, shape, 0, index + 1 == count, 0};
}

/// Whether the parts lie at the same offsets in each object. Neither kind of class has a virtual
/// base. Whatever else is no part of the object, such as a static member or the copy of a
/// bit-field, shows by its address.
template <class T, bool = is_tuple<T>>
inline constexpr bool has_fixed_parts = std::is_aggregate_v<T> || std::is_standard_layout_v<T>;

template <template <class...> class Tuple, class... Parts>
inline constexpr bool has_fixed_parts<Tuple<Parts...>, true> = (... && !std::is_reference_v<Parts>);

// The rules of all members travel as packs. To GCC each call of a `constexpr` function, and each
// look into an array, costs far more than an item of a pack does.

template <rule_set... Rules>
using rule_pack = std::integer_sequence<rule_set, Rules...>;

template <class T, class Fields = parts_of<T>, class Indices = typename Fields::indices,
          bool HasRules = keys_of<T>.has_rules() || (type_rules<T> & ~naming_rules) != 0>
struct rules_of;

template <class T, bool MayThrow, class... Members, std::size_t... Indices>
struct rules_of<T, field_list<MayThrow, Members...>, std::index_sequence<Indices...>, false> {
  using all = rule_pack<(Indices & 0)...>;
  using of_values = all;
};

template <class T, bool MayThrow, class... Members, std::size_t... Indices>
struct rules_of<T, field_list<MayThrow, Members...>, std::index_sequence<Indices...>, true> {
  /// In an array no member can be left out.
  using all = rule_pack<(fitting_rules<T, Indices, Members>::value |
                         (is_array_struct<T> ? any_of(rule::keep_null) : 0))...>;
  /// What each member's layout, traits and code are made for.
  using of_values =
      rule_pack<effective_rules<Members, for_value(fitting_rules<T, Indices, Members>::value)>...>;
};

template <rule_set Rules, class Fields>
struct rules_of_tuple;

template <rule_set Rules, class... Parts>
struct rules_of_tuple<Rules, field_list<false, Parts...>> {
  using all = rule_pack<(effective_rules<Parts, Rules> | any_of(rule::keep_null))...>;
  using of_values = rule_pack<effective_rules<Parts, Rules>...>;
};

/// For a tuple, `Rules` reach into each part.
template <class T, rule_set Rules, bool IsTuple = kind_of<T> == kind::tuple>
struct member_rules : rules_of<T> {};

template <class T, rule_set Rules>
struct member_rules<T, Rules, true> : rules_of_tuple<Rules, parts_of<T>> {};

/// A file without the adopted list may have other keys, which must not have the same symbol.
template <class T, rule_set Rules = 0, class Fields = parts_of<T>,
          class Indices = typename Fields::indices,
          class EachRules = typename member_rules<T, Rules>::all,
          bool IsArray = form_of<T> == form::tuple, bool IsAdopted = has_adopted_list<T>>
struct member_list;

/// The key after those of the members is the closer.
template <class T, bool MayThrow, class... Members, std::size_t... Indices, rule_set... Rules,
          bool IsAdopted>
struct member_list<T, 0, field_list<MayThrow, Members...>, std::index_sequence<Indices...>,
                   rule_pack<Rules...>, false, IsAdopted> : member_rules<T, 0> {
  static constexpr std::size_t count = sizeof...(Members);
  static constexpr bool is_array = false;

  static constexpr member_key keys[count + 1] = {
      with_name(unnamed_key<Members, Rules>, keys_of<T>.text_, keys_of<T>.starts_, Indices,
                count)...,
      closing_key(keys_of<T>.starts_[count])};

  /// The user's code may throw while the members are read, or are asked whether they are empty.
  static constexpr bool pauses = MayThrow || (... || asks_if_empty<Members, Rules>);

  static constexpr bool has_offsets = !keys_of<T>.has_expressions() && has_fixed_parts<T>;
};

template <class T, rule_set Outer, bool MayThrow, class... Parts, std::size_t... Indices,
          rule_set... Rules, bool IsAdopted>
struct member_list<T, Outer, field_list<MayThrow, Parts...>, std::index_sequence<Indices...>,
                   rule_pack<Rules...>, true, IsAdopted> : member_rules<T, Outer> {
  static constexpr std::size_t count = sizeof...(Parts);
  static constexpr bool is_array = true;
  static constexpr member_key keys[count + 1] = {
      tuple_key(form_of<Parts, for_value(Rules)>, Indices, count)..., tuple_key({}, count, count)};
  static constexpr bool pauses = MayThrow;
  static constexpr bool has_offsets = [] {
    if constexpr (is_tuple<T>) {
      return has_fixed_parts<T>;
    } else {
      return !keys_of<T>.has_expressions() && has_fixed_parts<T>;
    }
  }();
};

}  // namespace jsonpress::detail
