// What each type is to the walks over types.
#pragma once

#include <cstddef>
#include <functional>
#include <jsonpress/detail/describe/enums.hpp>
#include <jsonpress/detail/describe/fields.hpp>
#include <jsonpress/detail/typed/ranges.hpp>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>

namespace jsonpress::detail {

enum class kind {
  foreign,  ///< Left to `json_writer::value()`: it has a user's serializer, or is a rare scalar.
  null,
  boolean,
  number,
  /// A scalar whose default serializer has a `token_room`, and try_token(writer, out, item), which
  /// returns the end or null.
  token,
  text,
  bytes,  ///< Only under a rule.
  nullable,
  reference,
  variant,
  // The containers
  tuple,
  flags,
  range,
  map,
  pairs,  ///< What `jsonpress::object()` returns.
  object,
};

template <class T>
using detect_token = std::enable_if_t<default_serializer<T>::token_room != 0>;

template <class T>
inline constexpr bool is_nothing = is_one_of<T, std::monostate, std::nullopt_t>;

template <class T>
inline constexpr bool is_tuple = is_instance<T, std::tuple> || is_instance<T, std::pair>;

template <class... Arguments>
struct pair_list;

template <class T>
constexpr kind find_sequence_kind() noexcept {
  if constexpr (is_tuple<T> || is_instance<T, pair_list>) {
    return is_tuple<T> ? kind::tuple : kind::pairs;
  } else if constexpr (is_other_range<T> || is_newer_range<T>()) {
    return is_map<T> && is_other_range<T> ? kind::map : kind::range;
  } else if constexpr (access_of<T> == number_access::by_iterators) {
    return is_stable_range<T>() ? kind::range : kind::foreign;
  } else {
    return kind::foreign;
  }
}

/// In the order in which `json_writer::value()` chooses.
template <class T>
constexpr kind find_kind() noexcept {
  guard_bases<T>();
  if constexpr (has_own_serializer<T>) {  // NOLINT(*-clone)
    return kind::foreign;
  } else if constexpr (std::is_same_v<T, bool> || is_number<T>) {
    return is_number<T> ? kind::number : kind::boolean;
  } else if constexpr (is_described<T>) {
    return kind::object;
  } else if constexpr (is_text<T> && !is_nullable<T>) {
    constexpr bool may_throw = !std::is_nothrow_constructible_v<std::string_view, const T&> &&
                               !std::is_array_v<T> && !is_c_string<T>;
    return may_throw ? kind::foreign : kind::text;
  } else if constexpr (has<detect_token, T>) {
    return kind::token;
  } else if constexpr (is_flags<T>) {
    return kind::flags;
  } else if constexpr (is_nothing<T> || std::is_null_pointer_v<T>) {
    return kind::null;
  } else if constexpr (is_nullable<T>) {
    return kind::nullable;
  } else if constexpr (is_instance<T, std::reference_wrapper>) {
    return kind::reference;
  } else if constexpr (is_instance<T, std::variant>) {
    return kind::variant;
  } else {
    return find_sequence_kind<T>();
  }
}

template <class T>
inline constexpr kind kind_of = find_kind<std::remove_cv_t<T>>();

/// What a nullable holds, or a reference refers to.
template <class Holder>
struct holder {
  using type = decltype(*std::declval<const Holder&>());
};

template <class T>
struct holder<std::reference_wrapper<T>> : same_type<T> {};

template <class Holder>
using held_by = plain<typename holder<plain<Holder>>::type>;

template <class Tuple, class Visitor>
JSONPRESS_INLINE auto visit_tuple(const Tuple& whole, const Visitor& visitor) {
  return std::apply([&](const auto&... parts)
                        JSONPRESS_INLINE_LAMBDA { return visitor(std::false_type{}, parts...); },
                    whole);
}

/// Passes all parts of a struct or a tuple to a visitor at once, as a `description` does.
template <class T, class Visitor>
JSONPRESS_INLINE auto visit_parts(const T& whole, const Visitor& visitor) {
  if constexpr (kind_of<T> == kind::object) {
    return description<T>::visit(whole, visitor);
  } else {
    return visit_tuple(whole, visitor);
  }
}

template <class T>
using parts_of = decltype(visit_parts(std::declval<const T&>(), field_lister{}));

/// A part of a tuple or of an array.
template <std::size_t Index, class T>
JSONPRESS_INLINE const auto& part_of(const T& whole) noexcept {
  if constexpr (std::is_array_v<T>) {
    return whole[Index];
  } else {
    return std::get<Index>(whole);
  }
}

template <class Variant, class Visit, std::size_t... Indices>
JSONPRESS_INLINE bool visit_held(const Variant& variant, Visit visit,
                                 std::index_sequence<Indices...> /*indices*/) {
  bool result = false;
  static_cast<void>(
      ((variant.index() == Indices && (result = visit(*std::get_if<Indices>(&variant)), true)) ||
       ...));
  return result;
}

/// Passes the alternative that a variant holds to `visit`. False if it has none.
template <class... Choices, class Visit>
JSONPRESS_INLINE bool visit_held(const std::variant<Choices...>& variant, Visit visit) {
  return detail::visit_held(variant, visit, std::index_sequence_for<Choices...>{});
}

}  // namespace jsonpress::detail
