// Makes any `nlohmann::basic_json` writable through the native API.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <jsonpress/detail/core/wide_integers.hpp>
#include <jsonpress/detail/describe/fields.hpp>
#include <jsonpress/detail/nlohmann/tree.hpp>
#include <jsonpress/detail/tree/output.hpp>
#include <jsonpress/jsonpress.hpp>
#include <nlohmann/json.hpp>
#include <type_traits>

#if NLOHMANN_JSON_VERSION_MAJOR * 100 + NLOHMANN_JSON_VERSION_MINOR < 308
// Unlike #error, a missing file stops the compiler before the errors that would follow.
#include <jsonpress needs nlohmann json 3.8 or later. Update it, or give the text of its dump to raw>
#endif

namespace jsonpress {
namespace detail {

template <class T>
inline constexpr bool is_basic_json = nlohmann::detail::is_basic_json<T>::value;

template <class Json>
inline constexpr bool is_nested_tree_value<odd_json<Json>> = true;

/// A binary value becomes the object that `dump()` makes of it.
template <class Json>
void write_tree_value(json_writer& writer, odd_json<Json> odd) {
  using tree = nlohmann_tree<Json>;
  if (odd.value->is_number_float()) {
    writer.value(tree::template get<typename Json::number_float_t>(odd.value));
  } else if (odd.value->is_number_unsigned()) {
    writer.value(tree::template get<typename Json::number_unsigned_t>(odd.value));
  } else if (odd.value->is_number_integer()) {
    writer.value(tree::template get<typename Json::number_integer_t>(odd.value));
  } else if (odd.value->is_binary()) {
    const auto& bytes = odd.value->get_binary();
    writer.begin_object().key("bytes").begin_array();
    for (const auto byte : bytes) writer.value(+byte);
    writer.end_array().key("subtype");
    bytes.has_subtype() ? writer.value(bytes.subtype()) : writer.value(nullptr);
    writer.end_object();
  } else {
    writer.fail(errc::invalid_source);
  }
}

template <class T>
using json_base_of = std::enable_if_t<is_basic_json<typename T::value_type> &&
                                          std::is_base_of_v<typename T::value_type, T>,
                                      typename T::value_type>;

template <class T>
inline constexpr bool overrules_bases<T, std::enable_if_t<has<json_base_of, T> && !is_listed<T>>> =
    true;

/// A class that is derived from a `basic_json`.
template <class T>
struct default_serializer<
    T, std::enable_if_t<has<json_base_of, T> && !is_basic_json<T> && !is_listed<T>>> {
  static void write(json_writer& writer, const json_base_of<T>& root) { writer.value(root); }
};

}  // namespace detail

template <class Json>
struct serializer<Json, std::enable_if_t<detail::is_basic_json<Json>>> : detail::parsed_serializer {
  static void write(json_writer& writer, const Json& root) {
    detail::write_tree<detail::nlohmann_tree<Json>>(writer, &root);
  }
};

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
