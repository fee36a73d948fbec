// Finds out which conversion nlohmann/json would choose for a type, without running it.
#pragma once

#include <cstddef>
#include <jsonpress/detail/describe/fields.hpp>
#include <jsonpress/detail/nlohmann_types/macros.hpp>
#include <optional>
#include <type_traits>
#include <utility>
#include <valarray>
#include <vector>

// In this version the macro is one declaration, so a program may put `template <class T>` before
// it. That would not compile with a list after it, so the overlay alone leaves the macro as it is.
#if defined(JSONPRESS_NLOHMANN_STRUCT) && JSONPRESS_NLOHMANN_VERSION == 31103
#undef NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_ONLY_SERIALIZE
#define NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_ONLY_SERIALIZE(Type, ...) \
  JSONPRESS_NLOHMANN_STRUCT(_OUTSIDE, _UNREAD, _ALONE, (Type), (void), __VA_ARGS__)
#endif

namespace jsonpress::detail {

// An `adl_serializer` of the user's

namespace probes {

struct convertible {};
struct inconvertible {};
void to_json(nlohmann::json& json, convertible probe);

}  // namespace probes

template <class T, class Probe, class = void>
inline constexpr bool adl_serializer_takes = false;

template <class T, class Probe>
inline constexpr bool
    adl_serializer_takes<T, Probe,
                         std::void_t<decltype(nlohmann::adl_serializer<T>::to_json(
                             std::declval<nlohmann::json&>(), Probe()))>> = true;

/// The primary template passes a value of any type on to `to_json`, and no specialization does.
template <class T>
inline constexpr bool has_adl_serializer =
    !adl_serializer_takes<T, probes::convertible> || adl_serializer_takes<T, probes::inconvertible>;

// A `to_json` function of the user's

/// These tie with nlohmann/json's own overloads, which some versions let a call find. So a call
/// returns `void` only where a function of the user's is better than all of those.
namespace rivals {

struct lost {};

template <class Json, class T>
lost to_json(Json& json, const T& any);
template <class Json, class First, class Second>
lost to_json(Json& json, const std::pair<First, Second>& pair);
template <class Json, class T>
lost to_json(Json& json, const std::optional<T>& optional);
template <class Json, class T>
lost to_json(Json& json, const std::valarray<T>& numbers);
template <class Json>
lost to_json(Json& json, const std::vector<bool>& bits);

template <class Json, class T>
auto outcome(int) -> decltype(to_json(std::declval<Json&>(), std::declval<const T&>()));
template <class Json, class T>
lost outcome(long);

}  // namespace rivals

template <class T>
constexpr bool has_to_json_function() noexcept {
  if constexpr (std::is_class_v<T> || std::is_union_v<T> || std::is_enum_v<T>) {
    return !std::is_same_v<decltype(rivals::outcome<nlohmann::json, T>(0)), rivals::lost> ||
           !std::is_same_v<decltype(rivals::outcome<nlohmann::ordered_json, T>(0)), rivals::lost>;
  } else {
    return false;
  }
}

/// From version 3.12 on the macros give templates, and a plain function beside one would be chosen.
/// Only such a function takes a class that is derived from `basic_json`.
namespace plain_functions {

template <class Json>
struct derived : Json {};

void to_json() = delete;

template <class T>
using for_json =
    decltype(to_json(std::declval<derived<nlohmann::json>&>(), std::declval<const T&>()));
template <class T>
using for_ordered_json =
    decltype(to_json(std::declval<derived<nlohmann::ordered_json>&>(), std::declval<const T&>()));

}  // namespace plain_functions

// The lists of the macros

/// The second argument lets the look-up search wherever that for `to_json` does.
template <class T>
using macro_tag = with_home<T, nlohmann::json>;

template <class T>
using macro_names_of = decltype(jsonpress_macro_names(macro_tag<T>{}));

template <class T>
using macro_entries_of =
    decltype(jsonpress_macro_entries(macro_tag<T>{}, std::declval<const nlohmann::json*>()));

struct list_size {
  std::size_t bytes;
  std::size_t count;
  bool has_expressions;  ///< An item is more than the name of a member.
};

constexpr list_size measure_names(const char* text, list_size sum) noexcept {
  for (; *text != 0; ++text, ++sum.bytes) {
    if (*text > '[') continue;
    sum.count += *text == ',' ? 1 : 0;
    sum.has_expressions |= *text == '.' || *text == '(' || *text == '[' || *text == '>';
  }
  return sum;
}

/// The members that the macros list for a struct, after those of its base.
template <class T>
struct macro_list {
  using base = typename macro_names_of<T>::base;
  static constexpr auto own = jsonpress_macro_names(macro_tag<T>{});

  static constexpr list_size measure() noexcept {
    if constexpr (std::is_void_v<base>) {
      return measure_names(own.text, {1, 0, false});
    } else {
      return measure_names(own.text, macro_list<base>::measure());
    }
  }

  template <class Keys>
  static constexpr void add_keys(Keys& keys) noexcept {
    if constexpr (!std::is_void_v<base>) macro_list<base>::add_keys(keys);
    for (const char *name = own.text, *end = name; *name != 0; name = ++end) {
      while (*end != ',') ++end;
      keys.add_key(name, static_cast<std::size_t>(end - name));
    }
  }

  /// As that of a `description`. The members are given as the visitor `Reader` needs them.
  template <class Reader, class Visitor>
  static JSONPRESS_INLINE auto visit(const T& object, const Visitor& visitor) {
    const owner_for<Reader, T>* const owner = nullptr;
    if constexpr (std::is_void_v<base>) {
      return jsonpress_macro_fields(macro_tag<T>{}, object, owner, visitor);
    } else {
      return jsonpress_macro_fields(
          macro_tag<T>{}, object, owner,
          [&](const base& whole, const auto&... added) JSONPRESS_INLINE_LAMBDA {
            return macro_list<base>::template visit<Reader>(
                whole, [&](auto may_throw, const auto&... inherited) JSONPRESS_INLINE_LAMBDA {
                  return visitor(may_throw, inherited..., added...);
                });
          });
    }
  }
};

template <class T>
inline constexpr auto macro_keys = [] {
  constexpr list_size size = macro_list<T>::measure();
  field_keys<size.bytes, size.count> keys("");
  macro_list<T>::add_keys(keys);
  keys.has_expressions_ = size.has_expressions;
  return keys;
}();

/// Whether the `to_json` that a call would find is that of a macro, and so is that of each base.
template <class T>
constexpr bool is_converted_by_macro() noexcept {
  if constexpr (std::is_void_v<T>) {
    return true;
  } else if constexpr (has<macro_names_of, T>) {
    if constexpr (JSONPRESS_NLOHMANN_VERSION >= 31200) {
      if (has<plain_functions::for_json, T> || has<plain_functions::for_ordered_json, T>)
        return false;
    }
    return have_same_tokens(macro_list<T>::own.assignment,
                            R"(nlohmann_json_j["jsonpress_m"] = nlohmann_json_t.jsonpress_m;)") &&
           is_converted_by_macro<typename macro_list<T>::base>();
  } else {
    return false;
  }
}

/// Whether the list of a macro says all that a tree would. A name that it repeats is one member
/// there, and an expression may run the user's code.
template <class T>
constexpr bool has_macro_list() noexcept {
  if constexpr (std::is_class_v<T> && is_converted_by_macro<T>()) {
    return !has_adl_serializer<T> && !macro_keys<T>.has_expressions() &&
           macro_keys<T>.are_distinct();
  } else {
    return false;
  }
}

template <class T>
constexpr bool has_macro_entries() noexcept {
  if constexpr (std::is_enum_v<T>) {
    return has<macro_entries_of, T> && !has_adl_serializer<T>;
  } else {
    return false;
  }
}

/// The underlying type of an enum, and any other type itself.
template <class T>
using stored_as =
    typename std::conditional_t<std::is_enum_v<T>, std::underlying_type<T>, same_type<T>>::type;

/// The type in which the tree of a `T` is built, where a `Json` is wanted. A `to_json` may take
/// only one of the two.
template <class Json, class T>
using tree_type =
    std::conditional_t<std::is_constructible_v<Json, const T&>, Json,
                       std::conditional_t<std::is_constructible_v<nlohmann::ordered_json, const T&>,
                                          nlohmann::ordered_json, nlohmann::json>>;

template <class Json, class T>
Json tree_of(const T& item) {
  return Json(tree_type<Json, T>(item));
}

}  // namespace jsonpress::detail
