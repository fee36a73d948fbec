// What each type is to `compat::dump`, which sees it as nlohmann/json does and not as we do.
#pragma once

#include <cstddef>
#include <jsonpress/detail/nlohmann_types/conversions.hpp>
#include <jsonpress/detail/typed/type_traits.hpp>
#include <string>
#include <string_view>
#include <type_traits>

namespace jsonpress::detail {

template <class T>
constexpr kind find_dump_kind() noexcept;

/// Whatever has a conversion that we cannot follow is foreign, and goes through a tree.
template <class T>
inline constexpr kind dump_kind = find_dump_kind<plain<T>>();

template <class T>
inline constexpr bool is_never_an_array =
    dump_kind<T> == kind::number || dump_kind<T> == kind::boolean || dump_kind<T> == kind::text ||
    dump_kind<T> == kind::object || dump_kind<T> == kind::map;

/// nlohmann/json makes a tuple by its braces, which give an object if all parts look like members.
template <template <class...> class Tuple, class... Parts>
constexpr bool is_always_an_array(const Tuple<Parts...>* /*type*/) noexcept {
  return sizeof...(Parts) >= 2 && (... || is_never_an_array<Parts>);
}

template <class Range>
constexpr kind find_dump_range_kind() noexcept {
  if constexpr (!is_stable_range<Range>() || has<detect_nlohmann, Range> ||
                std::is_constructible_v<std::string, Range> ||
                std::is_base_of_v<item_of<Range>, Range> ||
                is_instance<Range, nlohmann::byte_container_with_subtype>) {
    return kind::foreign;
  } else if constexpr (is_map<Range>) {
    using key = typename Range::key_type;
    if (!is_instance<item_of<Range>, std::pair>) return kind::foreign;
    if (std::is_same_v<key, std::string>) return kind::map;
    return std::is_constructible_v<std::string, key> ? kind::foreign : kind::range;
  } else {
    return kind::range;
  }
}

/// For the types that nlohmann/json converts by itself.
template <class T>
constexpr kind find_built_in_kind() noexcept {
  if constexpr (std::is_same_v<T, bool>) {
    return kind::boolean;
  } else if constexpr (std::is_enum_v<T>) {
    // Some versions take the largest values for negative ones.
    constexpr bool fits = sizeof(T) < 8 || (sizeof(T) == 8 && std::is_signed_v<stored_as<T>>);
    return fits && std::is_constructible_v<nlohmann::json, T> ? kind::number : kind::foreign;
  } else if constexpr (std::is_arithmetic_v<T>) {
    return is_float<T> || (std::is_integral_v<T> && sizeof(T) <= 8) ? kind::number : kind::foreign;
  } else if constexpr (is_one_of<T, std::string, std::string_view> ||
                       (std::is_array_v<T> && is_text<T>)) {
    return kind::text;
  } else if constexpr (is_instance<T, std::optional>) {
    return JSONPRESS_NLOHMANN_VERSION >= 31200 ? kind::nullable : kind::foreign;
  } else if constexpr (is_tuple<T>) {
    return is_always_an_array(static_cast<const T*>(nullptr)) ? kind::tuple : kind::foreign;
  } else if constexpr (has<item_of, T>) {
    return find_dump_range_kind<T>();
  } else {
    return kind::foreign;
  }
}

template <class T>
constexpr kind find_dump_kind() noexcept {
  if constexpr (has_macro_list<T>()) {
    return kind::object;
  } else if constexpr (has_macro_entries<T>()) {
    return kind::token;
  } else if constexpr (has<detect_nlohmann, T> || has_adl_serializer<T>) {  // NOLINT(*-clone)
    return kind::foreign;
  } else if constexpr (has_to_json_function<T>()) {
    return kind::foreign;
  } else {
    return find_built_in_kind<T>();
  }
}

template <class T, kind What>
constexpr form find_dump_form() noexcept {
  if constexpr (What == kind::foreign || What == kind::token) {
    return What == kind::token ? form::token : form::foreign;
  } else if constexpr (What == kind::number && is_float<T>) {
    return sizeof(T) == 8 ? form::float64 : form::widened_float;
  } else if constexpr (What == kind::number) {
    return integer_form(sizeof(T), std::is_signed_v<stored_as<T>>);
  } else if constexpr (std_layout_of<T>.is_known) {
    return std_layout_of<T>.shape;
  } else {
    return What == kind::range && fixed_count<T> != 0 ? form::array : general_form(What);
  }
}

template <class T, kind What = dump_kind<T>>
inline constexpr form dump_form = find_dump_form<plain<T>, What>();  // NOLINT(*-c-style-cast)

/// Passes all parts of a struct or a tuple to a visitor at once.
template <class T, class Visitor>
JSONPRESS_INLINE auto visit_dump_parts(const T& whole, const Visitor& visitor) {
  if constexpr (is_tuple<T>) {
    return visit_tuple(whole, visitor);
  } else {
    return macro_list<T>::template visit<Visitor>(whole, visitor);
  }
}

template <class T>
using dump_parts = decltype(visit_dump_parts(std::declval<const T&>(), field_lister{}));

template <class T>
constexpr type_traits find_dump_traits() noexcept;

/// Only the numbers that a table would find. They lie in place, so this never comes back to `T`.
template <class T>
inline constexpr type_traits dump_traits = find_dump_traits<plain<T>>();

template <class... Parts>
constexpr type_traits dump_traits_of_parts(field_list<false, Parts...> /*parts*/) noexcept {
  type_traits whole;
  ((whole.add(dump_traits<Parts>).least_size += 1 + dump_traits<Parts>.least_size), ...);
  return whole;
}

template <class T>
constexpr type_traits find_dump_traits() noexcept {
  constexpr kind what = dump_kind<T>;
  type_traits whole;
  if constexpr (what == kind::number) {
    using number = std::conditional_t<is_float<T>, double,
                                      std::conditional_t<sizeof(T) < 8, int, std::int64_t>>;
    whole = traits_of<number>;
  } else if constexpr (what == kind::object || what == kind::tuple) {
    whole = dump_traits_of_parts(dump_parts<T>{});
  } else if constexpr (what == kind::range) {
    if constexpr (dump_form<T> == form::array) {
      whole.add(dump_traits<item_of<T>>, std::min(fixed_count<T>, table_block::capacity));
    } else if constexpr (dump_kind<item_of<T>> == kind::number) {
      whole.add_some(dump_traits<item_of<T>>, 3);
    } else {  // It may be a table itself.
      whole.fits_a_row = dump_kind<item_of<T>> < kind::tuple;
    }
  }
  return whole;
}

}  // namespace jsonpress::detail
