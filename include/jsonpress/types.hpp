// Makes the standard library's types, and described structs, writable.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <cstddef>
#include <functional>
#include <iterator>
#include <jsonpress/detail/core/json_text.hpp>
#include <jsonpress/detail/core/wide_integers.hpp>
#include <jsonpress/detail/describe/list_macros.hpp>
#include <jsonpress/detail/describe/type_rules.hpp>
#include <jsonpress/detail/typed/base64.hpp>
#include <jsonpress/detail/typed/chrono.hpp>
#include <jsonpress/detail/typed/containers.hpp>
#include <jsonpress/detail/typed/table_profile.hpp>
#include <jsonpress/jsonpress.hpp>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

/// Makes a type writable as an object with the listed public members, up to 64, in that order. Put
/// it after the type, in any namespace. An entry may give a key, rules, or both:
/// `JSONPRESS_FIELDS(user, id, (first_name, "firstName"), (tags, jsonpress::omit_empty));`
#define JSONPRESS_FIELDS(...)                      \
  JSONPRESS_REGISTER(JSONPRESS_FIRST(__VA_ARGS__)) \
  JSONPRESS_DESCRIBE_OWN(JSONPRESS_IN_NAMESPACE, #__VA_ARGS__, __VA_ARGS__)

/// A list that stands anywhere inside its class, for private members and class templates.
#define JSONPRESS_FIELDS_INSIDE(...) \
  JSONPRESS_DESCRIBE_OWN(JSONPRESS_IN_CLASS, #__VA_ARGS__, __VA_ARGS__)

/// These two start with the members of a base, which is described too, or of several in
/// parentheses: `JSONPRESS_DERIVED_FIELDS(file, entity, size, owner);`
#define JSONPRESS_DERIVED_FIELDS(Type, ...) \
  JSONPRESS_REGISTER(Type)                  \
  JSONPRESS_DESCRIBE_DERIVED(JSONPRESS_IN_NAMESPACE, #Type "," #__VA_ARGS__, Type, __VA_ARGS__)
#define JSONPRESS_DERIVED_FIELDS_INSIDE(Type, ...) \
  JSONPRESS_DESCRIBE_DERIVED(JSONPRESS_IN_CLASS, #Type "," #__VA_ARGS__, Type, __VA_ARGS__)

/// Makes an enum writable by the names of up to 256 values. Put it after the enum, in any
/// namespace: `JSONPRESS_ENUM(role, admin, (read_only, "read-only"));`
#define JSONPRESS_ENUM(...)                        \
  JSONPRESS_REGISTER(JSONPRESS_FIRST(__VA_ARGS__)) \
  JSONPRESS_NAME_ENUMERATORS(value_list, #__VA_ARGS__, JSONPRESS_FIRST(__VA_ARGS__), __VA_ARGS__)

/// Makes an enum of bits writable as an array of the names of those that are set.
#define JSONPRESS_FLAGS(...)                       \
  JSONPRESS_REGISTER(JSONPRESS_FIRST(__VA_ARGS__)) \
  JSONPRESS_NAME_ENUMERATORS(flag_list, #__VA_ARGS__, JSONPRESS_FIRST(__VA_ARGS__), __VA_ARGS__)

/// Gives rules to a whole struct or enum, however it is described. Put it after the type's list, in
/// any namespace or inside the class: `JSONPRESS_RULES(user, jsonpress::camel_case);`
#define JSONPRESS_RULES(Type, ...) \
  static_assert(                   \
      ::jsonpress::detail::register_rules<Type, ::jsonpress::detail::set_of(__VA_ARGS__)>())

/// Tells a file not to compile the code that writes a type, since another has
/// `JSONPRESS_INSTANTIATE_WRITER` for it. Both stand in the global namespace, after the type's
/// list.
#define JSONPRESS_EXTERN_WRITER(...)                                \
  extern template struct jsonpress::detail::layout_of<__VA_ARGS__>; \
  extern template struct jsonpress::detail::compact_code<__VA_ARGS__>

/// Compiles the code that writes a struct or a container, once for the whole program.
#define JSONPRESS_INSTANTIATE_WRITER(...)                    \
  template struct jsonpress::detail::layout_of<__VA_ARGS__>; \
  template struct jsonpress::detail::compact_code<__VA_ARGS__>

namespace jsonpress {
namespace detail {

template <class T>
struct default_serializer<
    T, std::enable_if_t<is_described<T> || is_tuple<T> || is_instance<T, pair_list> ||
                        is_flags<T> || is_other_range<T> || is_newer_range<T>()>> {
  static JSONPRESS_FORWARDER void write(json_writer& writer, const T& whole) {
    write_container(writer, whole);
  }
};

// What may be a scalar is unwrapped before the walk starts.

template <class Holder>
struct default_serializer<Holder, std::enable_if_t<is_nullable<Holder>>> {
  static JSONPRESS_FORWARDER void write(json_writer& writer, const Holder& holder) {
    if (holder) {
      writer.value(*holder);
    } else {
      writer.value(nullptr);
    }
  }
};

template <class T>
struct default_serializer<std::reference_wrapper<T>> {
  static JSONPRESS_FORWARDER void write(json_writer& writer, std::reference_wrapper<T> item) {
    writer.value(item.get());
  }
  static void write_key(json_writer& writer, std::reference_wrapper<T> item) {
    writer.key(item.get());
  }
};

template <class Nothing>
struct default_serializer<Nothing, std::enable_if_t<is_nothing<Nothing>>> {
  static void write(json_writer& writer, Nothing /*nothing*/) { writer.value(nullptr); }
};

template <class Variant, std::uint64_t = view_hash<Variant>>
void write_alternative(json_writer& writer, const Variant& variant) {
  if (variant.valueless_by_exception()) {
    writer.fail(errc::invalid_source);
  } else {
    std::visit([&](const auto& item) { writer.value(item); }, variant);
  }
}

template <class... Choices>
struct default_serializer<std::variant<Choices...>> {
  static JSONPRESS_FORWARDER void write(json_writer& writer,
                                        const std::variant<Choices...>& variant) {
    detail::write_alternative(writer, variant);
  }
};

}  // namespace detail

/// JSON text that is written by `checked_raw()`, as from a database or another service.
struct raw_json {
  std::string text;

  bool empty() const noexcept { return text.empty(); }
};

template <>
struct serializer<raw_json> : detail::sound_serializer {
  static void write(json_writer& writer, const raw_json& json) { writer.checked_raw(json.text); }
};

template <>
struct detail::member_source<raw_json> {
  static void write(json_writer& writer, const raw_json& json) {
    write_raw_members(writer, json.text);
  }
};

/// Makes an object of keys and values in turn: `jsonpress::object("error", text, "code", 404)`. It
/// refers to each lvalue, which must outlive it, and keeps each temporary.
template <class... Arguments>
JSONPRESS_INLINE auto object([[maybe_unused]] Arguments&&... keys_and_values) {
  static_assert(detail::are_pairs<Arguments...>(),
                "jsonpress: object() takes keys, which are text, and values in turn");
  if constexpr (detail::are_pairs<Arguments...>()) {
    return detail::pair_list<Arguments...>(std::in_place,
                                           std::forward<Arguments>(keys_and_values)...);
  } else {  // One error is enough.
    return nullptr;
  }
}

/// Writes each item of a range as a root, for a writer with `options::lines`. It stops at the first
/// that fails, and the earlier ones stay.
template <class Range,
          std::enable_if_t<detail::has<detail::item_of, Range> || detail::is_newer_range<Range>(),
                           int> = 0>
JSONPRESS_FORWARDER json_writer& write_documents(json_writer& writer, const Range& records) {
  detail::write_items(writer, records);
  return writer;
}

/// Makes a contiguous range of bytes writable as a string, in the padded base 64 of RFC 4648.
template <class Bytes>
detail::base64_of<Bytes> base64(Bytes&& bytes) {
  using byte = detail::element_of<std::remove_reference_t<Bytes>>;
  static_assert(sizeof(std::conditional_t<std::is_void_v<byte>, int, byte>) == 1,
                "jsonpress: base64() takes a range of single bytes that has data() and size()");
  return detail::base64_of<Bytes>(std::forward<Bytes>(bytes));
}

/// Asks `profile_integers` for one profile for each integer field.
inline constexpr struct by_field_t { explicit by_field_t() = default; } by_field{};

/// Samples each integer field of a random-access range of described structs.
template <class Range, std::enable_if_t<detail::is_struct_table<Range>, int> = 0>
std::vector<field_profile> profile_integers(const Range& rows, by_field_t /*tag*/,
                                            const options& chosen = {}) {
  return detail::field_profiler<Range>(rows, chosen).profiles;
}

/// Samples all the integer fields together, of a random-access range of described structs.
template <class Range, std::enable_if_t<detail::is_struct_table<Range>, int> = 0>
integer_profile profile_integers(const Range& rows, const options& chosen = {}) {
  return detail::profile_rows(rows, detail::count_fields<detail::item_of<Range>>, chosen);
}

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
