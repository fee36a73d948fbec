// The members of a described struct, their types and their keys.
#pragma once

#include <cstddef>
#include <jsonpress/detail/describe/aligned.hpp>
#include <jsonpress/detail/describe/field_keys.hpp>
#include <jsonpress/detail/describe/list_check.hpp>
#include <jsonpress/detail/describe/lookup.hpp>
#include <jsonpress/detail/describe/naming.hpp>
#include <jsonpress/json_writer.hpp>
#include <string_view>
#include <type_traits>
#include <utility>

namespace jsonpress::detail {

template <bool MayThrow, class... Fields>
struct field_list {
  static constexpr bool may_throw = MayThrow;  ///< Reading the members, of which some are getters.
  using indices = std::index_sequence_for<Fields...>;
};

// A description passes all members to a visitor at once, after whether reading them may throw.

struct field_lister {
  template <bool MayThrow, class... Fields>
  field_list<MayThrow, unwrapped_type<Fields>...> operator()(
      std::bool_constant<MayThrow> /*start*/, const Fields&... /*fields*/) const noexcept {
    return {};
  }
};

template <class T, class = void>
inline constexpr bool has_own_list = false;

template <class T>
inline constexpr bool has_own_list<T, std::void_t<decltype(jsonpress_keys(list_tag<T>{}))>> = true;

template <class T>
inline constexpr bool is_listed = has_own_list<T> || has_adopted_list<T>;

template <class T>
inline constexpr bool overrules_bases<T, std::enable_if_t<is_listed<T>>> = true;

/// That of JSONPRESS_FIELDS. reflect.hpp and nlohmann_types.hpp each add another.
template <class T, class Enable = void>
struct description {
  static constexpr bool exists = is_listed<T>;

  static constexpr auto keys() noexcept { return jsonpress_keys(list_tag<T>{}); }

  template <class Visitor>
  static JSONPRESS_INLINE auto visit(const T& object, const Visitor& visitor) {
    if constexpr (list_check<T>::is_good) {
      return jsonpress_fields(list_tag<T>{}, object, visitor, typename list_check<T>::may_throw{});
    } else {  // The check has given its error, and one is enough.
      return visitor(std::false_type{});
    }
  }
};

template <class T>
inline constexpr bool is_described = description<T>::exists;

template <class T>
using fields_of = decltype(description<T>::visit(std::declval<const T&>(), field_lister{}));

/// A file without the adopted list may reflect other keys, which must not have the same symbol.
template <class T, bool IsAdopted = has_adopted_list<T>,
          rule_set Style = type_rules<T>& naming_rules>
inline constexpr auto keys_of = styled_keys<description<T>, Style>();

template <class T, bool IsAdopted>
inline constexpr auto keys_of<T, IsAdopted, 0> = description<T>::keys();

/// A described struct that is written without its keys.
template <class T>
inline constexpr bool is_array_struct = has_rule(type_rules<T>, rule::as_array);

template <class Base, class T>
JSONPRESS_INLINE constexpr const Base& as_base(const T& object) noexcept {
  static_assert(std::is_base_of_v<Base, T> && !std::is_same_v<Base, T>,
                "JSONPRESS_DERIVED_FIELDS takes a class, and then its base, or its bases in "
                "parentheses");
  return object;
}

template <std::size_t Index>
using index_constant = std::integral_constant<std::size_t, Index>;

template <class Visit, class Indices>
struct field_visitor;

template <class Visit, std::size_t... Indices>
struct field_visitor<Visit, std::index_sequence<Indices...>> {
  Visit& visit;

  template <class... Fields>
  JSONPRESS_INLINE bool operator()(bool /*may_throw*/, const Fields&... fields) const {
    return (visit(index_constant<Indices>{}, detail::unwrapped(fields)) && ...);
  }
};

/// Calls `visit(index_constant, member)` for each member, for as long as that returns true.
template <class T, class Visit>
JSONPRESS_INLINE bool for_each_field(const T& object, Visit visit) {
  using visitor = field_visitor<Visit, typename fields_of<T>::indices>;
  return description<T>::visit(object, visitor{visit});
}

}  // namespace jsonpress::detail
