// Gives the native API what types have told nlohmann/json.
#pragma once

#include <cstdint>
#include <jsonpress/detail/nlohmann_types/enum_tokens.hpp>
#include <jsonpress/detail/typed/containers.hpp>
#include <string>
#include <string_view>
#include <type_traits>

namespace jsonpress::detail {

template <class T>
inline constexpr std::uint64_t view_hash<T, std::enable_if_t<traits_of<T>.view != 0>> =
    traits_of<T>.view;

// Structs that a macro lists

template <class T>
inline constexpr bool
    has_adopted_list<T, std::enable_if_t<!has_own_list<T> && has_macro_list<T>()>> = true;

template <class T>
struct description<T, std::enable_if_t<has_adopted_list<T>>> {
  static constexpr bool exists = true;

  static constexpr auto keys() noexcept { return macro_keys<T>; }

  template <class Visitor>
  static JSONPRESS_INLINE auto visit(const T& object, const Visitor& visitor) {
    return macro_list<T>::template visit<Visitor>(object, visitor);
  }
};

// Types that are written by calls

template <class T>
inline constexpr bool has_own_names = has_enumerators<T, value_list> || is_flags<T> ||
                                      is_numbered<T>();

/// Whether nlohmann/json has a conversion for `T` that we have not, and that no list tells of.
template <class T>
constexpr bool needs_a_tree() noexcept {
  // Our own headers write these, so to ask about them would forbid a later specialization.
  if constexpr (std::is_arithmetic_v<T> || std::is_array_v<T> || std::is_null_pointer_v<T> ||
                is_one_of<T, std::string, std::string_view, char*,
                          const char*>) {  // NOLINT(*-clone)
    return false;
  } else if constexpr (is_listed<T> || has_own_names<T> || has_macro_entries<T>() ||
                       has<json_base_of, T>) {
    return false;
  } else if constexpr (has_adl_serializer<T> || has_to_json_function<T>() ||
                       std::is_same_v<T, nlohmann::json::binary_t>) {
    return std::is_constructible_v<tree_type<nlohmann::json, T>, const T&>;
  } else if constexpr (std::is_enum_v<T> || has<item_of, T> || is_text<T> || is_other_text<T>() ||
                       is_number_range<T> || is_tuple<T> || is_nullable<T> ||
                       is_instance<T, std::reference_wrapper>) {
    return false;
  } else {  // By the conversion of a base, by a template for many types, or by an operator
    return std::is_constructible_v<nlohmann::json, const T&>;
  }
}

/// Whether `T` is a map whose keys we would refuse.
template <class T>
constexpr bool has_other_keys() noexcept {
  if constexpr (is_map<T> && has<item_of, T> && !is_listed<T>) {
    using key = plain<typename T::key_type>;
    constexpr bool is_serialized = has_own_serializer<key> && !is_written_as_adopted<key>;
    return !is_serialized && !is_integer<key> && !is_plain_key<key>;
  } else {
    return false;
  }
}

template <class T>
inline constexpr bool
    has_adopted_serializer<T, std::enable_if_t<needs_a_tree<T>() || has_other_keys<T>()>> = true;

template <class T>
struct adopted_serializer : sound_serializer {
  static void write(json_writer& writer, const T& item) {
    if constexpr (needs_a_tree<T>()) {
      writer.value(detail::tree_of<tree_type<nlohmann::json, T>>(item));
    } else if constexpr (std::is_constructible_v<std::string, typename T::key_type>) {
      writer.begin_object();
      for (const auto& [key, value] : item) writer.key(std::string(key)).value(value);
      writer.end_object();
    } else {
      writer.begin_array();
      for (const auto& [key, value] : item)
        writer.begin_array().value(key).value(value).end_array();
      writer.end_array();
    }
  }
};

// Scalars

template <class Enum>
struct default_serializer<Enum,
                          std::enable_if_t<has_macro_entries<Enum>() && !has_own_names<Enum>>> {
  static void write(json_writer& writer, Enum value) {
    writer.value(enum_tokens<Enum>::template name_of<nlohmann::json>(value));
  }

  static constexpr std::size_t token_room = 32;

  static JSONPRESS_INLINE char* try_token(const json_writer& /*writer*/, char* out,
                                          Enum value) noexcept {
    return enum_tokens<Enum>::try_token(out, value);
  }
};

/// What nlohmann/json takes for a number and we would not: an enum without names, a character, or a
/// `long double`.
template <class T>
constexpr bool is_adopted_number() noexcept {
  if constexpr (std::is_enum_v<T>) {
    return !has_own_names<T> && !has_macro_entries<T>() && !needs_a_tree<T>() && sizeof(T) <= 8 &&
           std::is_constructible_v<nlohmann::json, T>;
  } else {
    return is_one_of<T, char, long double> || is_other_unit<T>;
  }
}

template <class T>
struct default_serializer<T, std::enable_if_t<is_adopted_number<T>()>> {
  using number = std::conditional_t<
      std::is_floating_point_v<T>, double,
      std::conditional_t<std::is_signed_v<stored_as<T>>, std::int64_t, std::uint64_t>>;

  static void write(json_writer& writer, T value) { writer.value(static_cast<number>(value)); }

  static constexpr std::size_t token_room = has_serializer<number> ? 0 : number_room;

  static JSONPRESS_INLINE char* try_token(const json_writer& writer, char* out, T value) noexcept {
    return writer_access::try_number(writer, out, static_cast<number>(value));
  }
};

}  // namespace jsonpress::detail
