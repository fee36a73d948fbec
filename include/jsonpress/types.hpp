// Makes the standard library's types, and described structs, writable.
#pragma once

#include <jsonpress/detail/enter_header.hpp>
#if JSONPRESS_HAS_CXX17

#include <cstddef>
#include <iterator>
#include <jsonpress/detail/field_keys.hpp>
#include <jsonpress/detail/fields.hpp>
#include <jsonpress/detail/for_each.hpp>
#include <jsonpress/jsonpress.hpp>
#include <memory>
#include <optional>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>

/// Makes `Type` writable as an object with the listed public members, up to 64, in that order. Put
/// it after the type, in the same namespace: `JSONPRESS_FIELDS(point, x, y);`
#define JSONPRESS_FIELDS(Type, ...)                                                  \
  template <class JsonpressVisitor>                                                  \
  JSONPRESS_INLINE void jsonpress_fields(::jsonpress::detail::exactly<Type> /*tag*/, \
                                         const Type& jsonpress_object,               \
                                         const JsonpressVisitor& jsonpress_visit) {  \
    JSONPRESS_FIELD_KEYS(#__VA_ARGS__, JSONPRESS_TEXT_OF(__VA_ARGS__))               \
    JSONPRESS_FOR_EACH(JSONPRESS_VISIT_FIELD, __VA_ARGS__)                           \
  }                                                                                  \
  static_assert(std::is_class_v<Type>, "JSONPRESS_FIELDS describes a struct or a class")

namespace jsonpress {
namespace detail {

template <class T, template <class...> class Template>
inline constexpr bool is_instance = false;

template <template <class...> class Template, class... Arguments>
inline constexpr bool is_instance<Template<Arguments...>, Template> = true;

template <class T>
inline constexpr bool is_nullable =
    is_instance<T, std::optional> || is_instance<T, std::unique_ptr> ||
    is_instance<T, std::shared_ptr>;

/// A range of itself, as `std::filesystem::path` is, would never end.
template <class T, class = void>
inline constexpr bool is_other_range = false;

template <class T>
inline constexpr bool is_other_range<T, std::void_t<item_of<T>>> =
    !is_text<T> && !is_number_range<T> && !is_described<T> && !is_nullable<T> &&
    !std::is_same_v<item_of<T>, T>;

template <class T, class = void>
inline constexpr bool is_map = false;

template <class T>
inline constexpr bool is_map<T, std::void_t<typename T::key_type, typename T::mapped_type>> = true;

template <class T>
struct default_serializer<T, std::enable_if_t<is_described<T>>> {
  static void write(json_writer& writer, const T& object) {
    writer.begin_object();
    jsonpress_fields(exactly<T>{}, object, field_writer{writer});
    writer.end_object();
  }
};

template <class Range>
struct default_serializer<Range, std::enable_if_t<is_other_range<Range> && !is_map<Range>>> {
  static void write(json_writer& writer, const Range& range) {
    if constexpr (is_struct_table<Range>) {
      const writer_access::variant_scope scope(
          writer, choose_variant(population_of_structs(range), writer.settings()));
      write_items(writer, range);
    } else {
      write_items(writer, range);
    }
  }

  static void write_items(json_writer& writer, const Range& range) {
    writer.begin_array();
    // Naming the type turns a proxy, such as that of std::vector<bool>, into its value.
    for (const item_of<Range>& item : range) {
      if (writer_access::has_failed(writer.value(item))) return;
    }
    writer.end_array();
  }
};

template <class Map>
struct default_serializer<Map, std::enable_if_t<is_other_range<Map> && is_map<Map>>> {
  static void write(json_writer& writer, const Map& map) {
    writer.begin_object();
    if constexpr (std::is_same_v<item_of<Map>, typename Map::mapped_type>) {
      // As in Qt, the iterators give the values alone, even where those look like members.
      for (auto member = std::begin(map); member != std::end(map); ++member) {
        if (!write_member(writer, member.key(), *member)) return;
      }
    } else {
      for (const auto& [name, item] : map) {
        if (!write_member(writer, name, item)) return;
      }
    }
    writer.end_object();
  }

  template <class Key, class Item>
  static bool write_member(json_writer& writer, const Key& name, const Item& item) {
    if constexpr (is_integer<typename Map::key_type>) {
      char text[max_integer_digits];
      const char* end = jsonpress::to_chars(std::begin(text), std::end(text), name).ptr;
      writer.key({text, static_cast<std::size_t>(end - text)});
    } else {
      writer.key(name);
    }
    return !writer_access::has_failed(writer.value(item));
  }
};

template <class Holder>
struct default_serializer<Holder, std::enable_if_t<is_nullable<Holder>>> {
  static void write(json_writer& writer, const Holder& holder) {
    if (holder) {
      writer.value(*holder);
    } else {
      writer.value(nullptr);
    }
  }
};

template <class Nothing>
struct default_serializer<Nothing,
                          std::enable_if_t<is_one_of<Nothing, std::monostate, std::nullopt_t>>> {
  static void write(json_writer& writer, Nothing /*nothing*/) { writer.value(nullptr); }
};

template <class Tuple>
struct default_serializer<
    Tuple, std::enable_if_t<is_instance<Tuple, std::tuple> || is_instance<Tuple, std::pair>>> {
  static void write(json_writer& writer, const Tuple& tuple) {
    writer.begin_array();
    std::apply([&](const auto&... items) { (writer.value(items), ...); }, tuple);
    writer.end_array();
  }
};

template <class... Choices>
struct default_serializer<std::variant<Choices...>> {
  static void write(json_writer& writer, const std::variant<Choices...>& variant) {
    if (variant.valueless_by_exception()) {
      writer.fail(errc::invalid_source);
    } else {
      std::visit([&](const auto& item) { writer.value(item); }, variant);
    }
  }
};

#if JSONPRESS_HAS_INT128
JSONPRESS_API void write_128_bits(json_writer& writer, bool negative, uint128 size);

template <>
struct default_serializer<uint128> {
  static void write(json_writer& writer, uint128 number) { write_128_bits(writer, false, number); }
};

template <>
struct default_serializer<int128> {
  static void write(json_writer& writer, int128 number) {
    const auto bits = static_cast<uint128>(number);
    write_128_bits(writer, number < 0, number < 0 ? 0 - bits : bits);
  }
};
#endif

}  // namespace detail

/// Samples the integer fields of a random-access range of described structs.
template <class Range, std::enable_if_t<detail::is_struct_table<Range>, int> = 0>
integer_profile profile_integers(const Range& rows, const options& chosen = {}) {
  return detail::profile_population(detail::population_of_structs(rows), chosen);
}

}  // namespace jsonpress

#endif
#include <jsonpress/detail/leave_header.hpp>
