// A stand-in for `nlohmann::basic_json::dump`. docs/migrating.md lists the differences.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/nlohmann/dump.hpp>
#include <jsonpress/nlohmann.hpp>
#include <string>

namespace jsonpress::compat {

/// As `json.dump(indent, indent_char, ensure_ascii, error_handler)`, but with the shortest digits.
template <class Json, std::enable_if_t<detail::is_basic_json<Json>, int> = 0>
typename Json::string_t dump(
    const Json& json, int indent = -1, char indent_char = ' ', bool ensure_ascii = false,
    typename Json::error_handler_t error_handler = Json::error_handler_t::strict) {
  using string = typename Json::string_t;
  const detail::dump_format format = {
      indent >= 0, static_cast<unsigned>(indent), indent_char, ensure_ascii, 0, UINT64_MAX,
      nullptr};
  string result;
  if (detail::dump_whole(json, format, result)) return result;

  std::string pieces;
  detail::dump_in_pieces(
      json, format, [&](const char* text, std::size_t size) { pieces.append(text, size); },
      [&](detail::tree_text bad) {
        const string text =
            Json(string(bad.data, bad.size)).dump(-1, ' ', ensure_ascii, error_handler);
        pieces.append(text.data(), text.size());
      });
  return string(pieces.data(), pieces.size());
}

}  // namespace jsonpress::compat

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
