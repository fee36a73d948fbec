// Makes every type writable that `nlohmann::json` can be made from. Include it before the models:
// it redefines nlohmann's macros, so that they give us their lists too. See docs/nlohmann.md.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <cstdlib>
#include <jsonpress/compat/nlohmann.hpp>
#include <jsonpress/types.hpp>
#include <memory>
#include <new>
#include <string>
#include <type_traits>

#if NLOHMANN_JSON_VERSION_MAJOR * 100 + NLOHMANN_JSON_VERSION_MINOR < 309
#include <jsonpress needs nlohmann json 3.9 or later for its types. Update it, or use nlohmann.hpp>
#endif

// These need the headers above.
#include <jsonpress/detail/nlohmann_types/adoption.hpp>
#include <jsonpress/detail/nlohmann_types/dump_layout.hpp>

namespace jsonpress {
namespace detail {

inline std::string quote_by_nlohmann(const std::string& text, const dump_arguments& given) {
  const auto on_error = static_cast<nlohmann::json::error_handler_t>(given.error_handler);
  return nlohmann::json(text).dump(-1, ' ', given.ensure_ascii, on_error);
}

/// No template, so that a file compiles it once for all its types.
JSONPRESS_NOINLINE inline std::string dump_or_throw(const layout& type, const void* item,
                                                    int indent, char indent_char, bool ensure_ascii,
                                                    nlohmann::json::error_handler_t on_error) {
  std::string text = dump_by_layout(
      type, item,
      {indent, indent_char, ensure_ascii, static_cast<int>(on_error), quote_by_nlohmann});
  if (text.empty()) dump_output::fail(tree_fault::out_of_memory);
  return text;
}

}  // namespace detail

namespace compat {

/// As `dump(Json(item), indent, indent_char, ensure_ascii, error_handler)`, but builds a tree only
/// for the parts that have a `to_json` function or an `adl_serializer`.
template <class Json = nlohmann::json, class T,
          std::enable_if_t<detail::is_basic_json<Json> && !detail::is_basic_json<T>, int> = 0>
typename Json::string_t dump(
    const T& item, int indent = -1, char indent_char = ' ', bool ensure_ascii = false,
    typename Json::error_handler_t error_handler = Json::error_handler_t::strict) {
  if constexpr (!detail::is_one_of<Json, nlohmann::json, nlohmann::ordered_json>) {
    return compat::dump(Json(item), indent, indent_char, ensure_ascii, error_handler);
  } else if constexpr (detail::dump_kind<T> == detail::kind::foreign ||
                       detail::dump_kind<T> == detail::kind::token) {
    return compat::dump(detail::tree_of<Json>(item), indent, indent_char, ensure_ascii,
                        error_handler);
  } else {
    return detail::dump_or_throw(detail::dump_layout<Json, T>::value, std::addressof(item), indent,
                                 indent_char, ensure_ascii, error_handler);
  }
}

}  // namespace compat
}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
