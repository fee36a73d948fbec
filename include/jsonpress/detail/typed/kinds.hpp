// What each type is to the typed walk.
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
  nullable,
  reference,
  variant,
  // The containers
  tuple,
  flags,
  range,
  map,
  object,
};

template <class T>
using detect_token = std::enable_if_t<default_serializer<T>::token_room != 0>;

template <class T>
inline constexpr bool is_nothing = is_one_of<T, std::monostate, std::nullopt_t>;

template <class T>
inline constexpr bool is_tuple = is_instance<T, std::tuple> || is_instance<T, std::pair>;

template <class T>
constexpr kind find_sequence_kind() noexcept {
  if constexpr (is_tuple<T>) {
    return kind::tuple;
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
    return kind::text;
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

/// What a nullable holds.
template <class Holder>
using held_by = std::remove_cv_t<std::remove_reference_t<decltype(*std::declval<const Holder&>())>>;

/// Calls `visit(index_constant, part)` for each part of a struct or a tuple, for as long as that
/// returns true.
template <class T, class Visit>
JSONPRESS_INLINE bool for_each_part(const T& whole, Visit visit) {
  if constexpr (kind_of<T> == kind::object) {
    return for_each_field(whole, visit);
  } else {
    using visitor = field_visitor<Visit, std::make_index_sequence<std::tuple_size_v<T>>>;
    return std::apply([&](const auto&... parts)
                          JSONPRESS_INLINE_LAMBDA { return visitor{visit}(false, parts...); },
                      whole);
  }
}

}  // namespace jsonpress::detail
