#pragma once

#include <jsonpress/detail/core/number_access.hpp>
#include <type_traits>

namespace jsonpress::detail {

template <class T>
using detect_time = decltype(std::declval<const T&>().time_since_epoch());

// These detect other libraries' types, without their headers.

template <class T>
using detect_nlohmann = std::void_t<typename T::json_pointer, typename T::number_unsigned_t>;
template <class T>
using detect_rapidjson = decltype(std::declval<T&>().MemberBegin());
template <class T>
using detect_simdjson = decltype(std::declval<T&>().at_pointer({}).value_unsafe());
template <class T>
using detect_simdjson_member = detect_simdjson<decltype(T::value)>;
template <class T>
using detect_property_tree = std::void_t<typename T::data_type, typename T::path_type>;
template <class T>
using detect_boost_json = decltype(std::declval<const T&>().storage().is_shared());
template <class T>
using detect_jsoncpp = decltype(std::declval<const T&>().toStyledString());
template <class T>
using detect_qt_string = decltype(std::declval<const T&>().toUtf8());
template <class T>
using detect_latin_1 = decltype(std::declval<const T&>().latin1());

/// It can be iterated, but its items alone would lose its keys or its own value.
template <class T>
inline constexpr bool is_foreign_tree =
    has<detect_nlohmann, T> || has<detect_rapidjson, T> || has<detect_property_tree, T>;

template <class T>
inline constexpr bool is_foreign_text = has<detect_qt_string, T> || has<detect_latin_1, T>;

/// One error, with the remedy for this kind of type.
template <class T>
constexpr void refuse() noexcept {
  constexpr bool never = !std::is_same_v<T, T>;  // NOLINT(misc-redundant-expression)
  if constexpr (std::is_enum_v<T>) {
    static_assert(
        never,
        "jsonpress cannot write this type. Name the enum's values with JSONPRESS_ENUM of "
        "<jsonpress/types.hpp>, or cast it to an integer. <jsonpress/nlohmann_types.hpp> writes "
        "it as nlohmann/json does. Give bytes to jsonpress::base64.");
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
  } else if constexpr (has<detect_time, T>) {
    static_assert(
        never,
        "jsonpress cannot write this type. With <jsonpress/types.hpp>, a time point needs the "
        "system clock and an integer count: use time_point_cast, or write time_since_epoch().");
  } else if constexpr (has<detect_nlohmann, T>) {
    static_assert(never, "jsonpress cannot write this type. Include <jsonpress/nlohmann.hpp>.");
  } else if constexpr (has<detect_rapidjson, T>) {
    static_assert(
        never, "jsonpress cannot write this type. For UTF-8, include <jsonpress/rapidjson.hpp>.");
  } else if constexpr (has<detect_simdjson, T> || has<detect_simdjson_member, T>) {
    static_assert(never, "jsonpress cannot write this type. Include <jsonpress/simdjson.hpp>.");
  } else if constexpr (has<detect_boost_json, T>) {
    static_assert(never, "jsonpress cannot write this type. Include <jsonpress/boost_json.hpp>.");
  } else if constexpr (has<detect_jsoncpp, T>) {
    static_assert(never, "jsonpress cannot write this type. Include <jsonpress/jsoncpp.hpp>.");
  } else if constexpr (is_foreign_tree<T>) {
    static_assert(never,
                  "jsonpress cannot write this type. A property tree has no one form in JSON: "
                  "specialize jsonpress::serializer.");
  } else if constexpr (is_foreign_text<T>) {
    static_assert(never,
                  "jsonpress cannot write this type. Its text is not UTF-8: convert it, or "
                  "specialize jsonpress::serializer.");
  } else {
    static_assert(never,
                  "jsonpress cannot write this type. Include <jsonpress/types.hpp> for standard "
                  "types, list a struct's fields with JSONPRESS_FIELDS, include "
                  "<jsonpress/nlohmann_types.hpp> if nlohmann::json can be made from it, or "
                  "specialize jsonpress::serializer. <jsonpress/reflect.hpp> needs no list for an "
                  "aggregate, but writes every member, also those that its to_json leaves out.");
  }
}

}  // namespace jsonpress::detail
