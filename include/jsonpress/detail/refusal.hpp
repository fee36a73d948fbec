#pragma once

#include <jsonpress/detail/number_ranges.hpp>
#include <type_traits>

namespace jsonpress::detail {

template <class T>
using time_signs = decltype(std::declval<const T&>().time_since_epoch());

/// One error, with the remedy for this kind of type.
template <class T>
constexpr void refuse() noexcept {
  constexpr bool never = !std::is_same_v<T, T>;  // NOLINT(misc-redundant-expression)
  if constexpr (std::is_enum_v<T>) {
    static_assert(
        never,
        "jsonpress cannot write this type. Name the enum's values with JSONPRESS_ENUM of "
        "<jsonpress/types.hpp>, or cast it to an integer. Give bytes to jsonpress::base64.");
  } else if constexpr (std::is_floating_point_v<T>) {
    static_assert(never,
                  "jsonpress cannot write this type. Cast a long double to double, or give its "
                  "digits to raw_number().");
  } else if constexpr (std::is_pointer_v<T>) {
    static_assert(
        never,
        "jsonpress cannot write this type. Dereference the pointer, give numbers to array(pointer, "
        "count), or use a smart pointer. Wide text needs <jsonpress/types.hpp>.");
  } else if constexpr (std::is_integral_v<T> && sizeof(T) <= 4) {
    static_assert(never,
                  "jsonpress cannot write this type. Give a character as text, in a string_view, "
                  "or cast it to a number.");
  } else if constexpr (has<time_signs, T>) {
    static_assert(
        never,
        "jsonpress cannot write this type. With <jsonpress/types.hpp>, a time point needs the "
        "system clock and an integer count: use time_point_cast, or write time_since_epoch().");
  } else {
    static_assert(never,
                  "jsonpress cannot write this type. Include <jsonpress/types.hpp> for standard "
                  "types, list a struct's fields with JSONPRESS_FIELDS, include "
                  "<jsonpress/reflect.hpp> for an aggregate, or specialize jsonpress::serializer.");
  }
}

}  // namespace jsonpress::detail
