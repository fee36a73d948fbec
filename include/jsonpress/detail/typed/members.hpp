// The form of each type, and the keys and rules of the members of a struct or a tuple.
#pragma once

#include <cstddef>
#include <jsonpress/detail/typed/member_rules.hpp>
#include <jsonpress/detail/typed/std_layouts.hpp>

namespace jsonpress::detail {

/// How a value is to be written, beyond what its type says.
enum class role : std::uint8_t { value, quoted, key };

constexpr role role_under(rule_set rules) noexcept {
  return has_rule(rules, rule::as_string) ? role::quoted : role::value;
}

/// A key that is neither plain text nor an integer is left to the writer.
template <class Key>
inline constexpr bool is_walked_key = kind_of<Key> == kind::text ||
                                      (kind_of<Key> == kind::number && is_integer<Key>);

/// The form that serves any type of a kind.
constexpr form general_form(kind what) noexcept {
  constexpr form forms[] = {form::foreign, form::null,   form::boolean, form::foreign, form::token,
                            form::text,    form::holder, form::holder,  form::holder,  form::tuple,
                            form::flags,   form::range,  form::map,     form::object};
  return forms[static_cast<std::size_t>(what)];
}

constexpr form integer_form(std::size_t size, bool is_signed) noexcept {
  constexpr form forms[] = {form::uint8,  form::int8,  form::uint16, form::int16,
                            form::uint32, form::int32, form::uint64, form::int64};
  return forms[2 * trailing_zeros(size) + (is_signed ? 1 : 0)];
}

template <class T, role Role>
constexpr form find_form() noexcept {
  constexpr kind what = kind_of<T>;
  if constexpr (what == kind::foreign || (Role == role::key && !is_walked_key<T>)) {
    return form::foreign;
  } else if constexpr (Role != role::value && (what == kind::number || what == kind::boolean)) {
    return form::quoted;
  } else if constexpr (is_float<T>) {
    return sizeof(T) == 8 ? form::float64 : form::float32;
  } else if constexpr (is_integer<T>) {
    return integer_form(sizeof(T), std::is_signed_v<T>);
  } else if constexpr (what != kind::object && std_layout_of<T>.is_known) {
    return std_layout_of<T>.shape;
  } else if constexpr (what == kind::range && fixed_count<T> != 0) {
    return is_contiguous<T>() ? form::array : form::range;
  } else {
    return general_form(what);
  }
}

template <class T, role Role = role::value>
inline constexpr form form_of = find_form<T, Role>();  // NOLINT(*-c-style-cast): has none

/// What the key of a member takes from its type and its rules.
template <class Member, rule_set Rules>
inline constexpr member_key unnamed_key = {
    {},
    0,
    form_of<Member, role_under(Rules)>,
    has_rule(Rules, rule::flatten)                             ? member_key::flattened
    : has_rule(Rules, rule::omit_empty)                        ? member_key::omitted_if_empty
    : is_nullable<Member> && !has_rule(Rules, rule::keep_null) ? member_key::omitted_by_option
                                                               : std::uint8_t{0},
    false,
    0};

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

/// The rules of a member; none after the error for one that does not fit.
template <class T, std::size_t Index, class Member>
struct fitting_rules {
  static constexpr misfit fault = find_misfit<T, Index, Member>();
  static constexpr rule_set value =
      (refuse_rule<fault, T>(), fault == misfit::none ? keys_of<T>.rules(Index) : 0);
};

template <class T, class Fields = parts_of<T>, class Indices = typename Fields::indices,
          bool IsTuple = kind_of<T> == kind::tuple, bool IsAdopted = has_adopted_list<T>>
struct member_list;

/// Each array has one more entry than there are members, whose key is the closer.
template <class T, bool MayThrow, class... Members, std::size_t... Indices, bool IsAdopted>
struct member_list<T, field_list<MayThrow, Members...>, std::index_sequence<Indices...>, false,
                   IsAdopted> {
  static constexpr std::size_t count = sizeof...(Members);

  static constexpr rule_set rules[count + 1] = {
      std::conditional_t<keys_of<T>.rules_[Indices] == 0, std::integral_constant<rule_set, 0>,
                         fitting_rules<T, Indices, Members>>::value...,
      0};

  static constexpr member_key keys[count + 1] = {
      with_name(unnamed_key<Members, rules[Indices]>, keys_of<T>.text_, keys_of<T>.starts_, Indices,
                count)...,
      closing_key(keys_of<T>.starts_[count])};

  /// The user's code may throw while the members are read, or are asked whether they are empty.
  static constexpr bool pauses =
      MayThrow || (... || (has_rule(rules[Indices], rule::omit_empty) && asks_user_code<Members>));

  static constexpr bool has_offsets = !keys_of<T>.has_expressions() && has_fixed_parts<T>;
};

template <class T, class... Parts, std::size_t... Indices>
struct member_list<T, field_list<false, Parts...>, std::index_sequence<Indices...>, true, false> {
  static constexpr std::size_t count = sizeof...(Parts);
  static constexpr rule_set rules[count + 1] = {};
  static constexpr member_key keys[count + 1] = {tuple_key(form_of<Parts>, Indices, count)...,
                                                 tuple_key({}, count, count)};
  static constexpr bool pauses = false;
  static constexpr bool has_offsets = has_fixed_parts<T>;
};

}  // namespace jsonpress::detail
