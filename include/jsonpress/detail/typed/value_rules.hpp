// What the rules for values make of a type, and which types they fit.
//
// Such a rule reaches through containers to the scalars inside, and stops at a described struct.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/core/wide_integers.hpp>
#include <jsonpress/detail/core/writer_access.hpp>
#include <jsonpress/detail/typed/kinds.hpp>

namespace jsonpress::detail {

template <class T>
inline constexpr bool is_duration = is_instance<T, std::chrono::duration>;

/// The number that a number, an enum or a duration consists of.
template <class T>
JSONPRESS_INLINE constexpr auto number_in(T item) noexcept {
  if constexpr (std::is_enum_v<T>) {  // It may be based on `bool` or on a character.
    using integer = std::make_unsigned_t<T>;
    return static_cast<std::conditional_t<std::is_signed_v<std::underlying_type_t<T>>,
                                          std::make_signed_t<integer>, integer>>(item);
  } else if constexpr (is_duration<T>) {
    return item.count();
  } else {
    return item;
  }
}

template <class T>
using number_type = decltype(number_in(std::declval<T>()));

template <class T, rule_set Rules>
constexpr bool is_bytes() noexcept {
  using byte = element_of<T>;
  if constexpr ((Rules & byte_rules) == 0 || std::is_void_v<byte>) {  // NOLINT(*-clone)
    return false;
  } else if constexpr (sizeof(byte) != 1 || std::is_class_v<byte> || std::is_same_v<byte, bool> ||
                       is_described<T> || has_own_serializer<T>) {
    return false;
  } else if constexpr (is_text<T> || is_other_text<T>()) {
    return has_rule(Rules, rule::even_text) &&
           (is_text<T> || is_contiguous<T>() || is_instance<T, std::basic_string>);
  } else {
    return is_contiguous<T>();
  }
}

template <class T, rule_set Rules>
constexpr kind find_ruled_kind() noexcept {
  if constexpr (std::is_enum_v<T>) {
    return (has_rule(Rules, rule::as_number) || is_numbered<T>()) && sizeof(T) <= 8 &&
                   !has_rule(Rules, rule::as_key)
               ? kind::number
               : kind_of<T>;
  } else if constexpr (is_duration<T>) {
    return has_rule(Rules, rule::as_string) && kind_of<T> == kind::token ? kind::number
                                                                         : kind_of<T>;
  } else if constexpr (is_bytes<T, Rules>()) {
    return kind::bytes;
  } else {
    return kind_of<T>;
  }
}

template <class T, rule_set Rules>
inline constexpr kind kind_under = find_ruled_kind<std::remove_cv_t<T>, Rules>();

template <class T>
inline constexpr kind kind_under<T, 0> = kind_of<T>;

/// Whether a number or a bool gets quotes.
template <class T, rule_set Rules>
constexpr bool is_quoted() noexcept {
  constexpr kind what = kind_under<T, Rules>;
  if constexpr (has_rule(Rules, rule::bare) || (what != kind::number && what != kind::boolean)) {
    return false;
  } else {
    return (Rules & any_of(rule::as_string, rule::as_key)) != 0 ||
           (has_rule(Rules, rule::int64_as_string) && is_integer<number_type<T>> && sizeof(T) == 8);
  }
}

/// To how many places a number is rounded by its rules, or -1.
template <class T, rule_set Rules>
inline constexpr int places_for = is_float<T> ? places_in(Rules) : -1;

/// A struct has its own rules, and so only one layout and one copy of its code.
template <class T, rule_set Rules>
inline constexpr rule_set effective_rules =
    kind_of<T> >= kind::pairs && !has_rule(Rules, rule::as_key) ? 0 : Rules;

template <class T>
inline constexpr rule_set effective_rules<T, 0> = 0;

/// Those of a member's rules that are about its type.
constexpr rule_set for_value(rule_set rules) noexcept {
  return rules & (value_rules | any_of(rule::one_of));
}

template <class T>
using detect_quoted =
    std::enable_if_t<!has_own_serializer<T>, decltype(&default_serializer<T>::write_quoted)>;

template <class T, rule_set Rules, unsigned Depth = 0>
constexpr rule_set find_fitting() noexcept;

template <rule_set Rules, unsigned Depth, template <class...> class List, class... Parts>
constexpr rule_set fitting_any(const List<Parts...>* /*type*/) noexcept {
  return (0U | ... | find_fitting<plain<Parts>, Rules, Depth>());
}

/// Those of the rules for values that change something in a `T`. `Depth` ends the recursion for a
/// range that contains itself.
template <class T, rule_set Rules, unsigned Depth>
constexpr rule_set find_fitting() noexcept {
  constexpr kind what = kind_under<T, Rules>;
  if constexpr (what == kind::number || what == kind::boolean) {
    return Rules & (any_of(rule::as_string) | (std::is_enum_v<T> ? any_of(rule::as_number) : 0) |
                    (is_float<T> ? any_of(rule::places) : 0) |
                    (is_integer<number_type<T>> && !is_duration<T> && sizeof(T) == 8
                         ? any_of(rule::int64_as_string)
                         : 0));
  } else if constexpr (what == kind::bytes) {
    return Rules & (byte_rules | any_of(rule::even_text));
  } else if constexpr (what < kind::nullable || what == kind::flags || what >= kind::pairs ||
                       Depth == 16) {
    return has<detect_quoted, T> ? Rules & any_of(rule::as_string) : 0;
  } else if constexpr (what == kind::nullable || what == kind::reference) {
    return find_fitting<held_by<T>, Rules, Depth + 1>();
  } else if constexpr (what == kind::range) {
    return find_fitting<plain<typename items_of<T>::item>, Rules, Depth + 1>();
  } else if constexpr (what == kind::map) {
    return find_fitting<value_in<T>, Rules, Depth + 1>();
  } else {
    return fitting_any<Rules, Depth + 1>(static_cast<const T*>(nullptr));
  }
}

template <class Enum>
struct default_serializer<Enum, std::enable_if_t<is_numbered<Enum>()>> {
  static void write(json_writer& writer, Enum value) { writer.value(number_in(value)); }
  static void write_key(json_writer& writer, Enum value) {
    writer.key(std::to_string(number_in(value)));
  }

  static constexpr std::size_t token_room = has_serializer<number_type<Enum>> ? 0 : number_room;

  static JSONPRESS_INLINE char* try_token(const json_writer& writer, char* out,
                                          Enum value) noexcept {
    return writer_access::try_number(writer, out, number_in(value));
  }
};

}  // namespace jsonpress::detail
