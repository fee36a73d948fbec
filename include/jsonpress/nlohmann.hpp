// Makes any `nlohmann::basic_json` writable through the native API.
#pragma once

#include <jsonpress/detail/enter_header.hpp>
#if JSONPRESS_HAS_CXX17

#include <jsonpress/detail/sources/nlohmann_tree.hpp>
#include <jsonpress/detail/sources/tree_output.hpp>
#include <jsonpress/jsonpress.hpp>
#include <type_traits>

namespace jsonpress {
namespace detail {

template <class Json>
inline constexpr bool is_nested_tree_value<odd_json<Json>> = true;

/// A binary value becomes the object that `dump()` makes of it.
template <class Json>
void write_tree_value(json_writer& writer, odd_json<Json> odd) {
  if (odd.value->is_number_float()) {
    writer.value(odd.value->template get<typename Json::number_float_t>());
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

}  // namespace detail

template <class Json>
struct serializer<Json, std::enable_if_t<detail::is_basic_json<Json>>> {
  static void write(json_writer& writer, const Json& root) {
    detail::nlohmann_tree<Json> tree;
    detail::write_tree(writer, tree, &root, writer.settings().variant);
  }
};

}  // namespace jsonpress

#endif
#include <jsonpress/detail/leave_header.hpp>
