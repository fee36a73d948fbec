// Stand-ins for simdjson's printers. Call them qualified, or simdjson's own are found as well.
// docs/migrating.md lists the differences.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <simdjson.h>

#include <cstdint>
#include <jsonpress/simdjson.hpp>
#include <string>

namespace jsonpress {
namespace detail {

/// simdjson's spelling, with no limits of our own on what its parser accepted.
inline options simdjson_options(unsigned indent) noexcept {
  options chosen;
  chosen.style = text_style::simdjson;
  chosen.non_finite = non_finite_policy::literal;
  chosen.invalid_utf8 = utf8_policy::trust;
  chosen.max_depth = SIZE_MAX;
  chosen.indent = indent;
  return chosen;
}

template <class Handle>
std::string print_like_simdjson(const Handle& handle, unsigned indent) {
  static_assert(is_dom_handle<Handle>, "jsonpress: expected an element, array, object or pair");
  return jsonpress::to_json(handle, simdjson_options(indent));
}

inline std::string print_like_simdjson(const simdjson::dom::key_value_pair& pair, unsigned indent) {
  return jsonpress::to_json(pair.key, simdjson_options(0)) + (indent == 0 ? ":" : ": ") +
         print_like_simdjson(pair.value, indent);
}

#if SIMDJSON_EXCEPTIONS
template <class Handle>
std::string print_like_simdjson(const simdjson::simdjson_result<Handle>& result, unsigned indent) {
  if (result.error() != simdjson::SUCCESS) throw simdjson::simdjson_error(result.error());
  return print_like_simdjson(result.value_unsafe(), indent);
}
#endif

}  // namespace detail

namespace compat {

/// Takes an element, array, object or key-value pair, or a `simdjson_result` of one, whose error it
/// throws as `simdjson::simdjson_error`.
template <class T>
std::string minify(const T& value) {
  return detail::print_like_simdjson(value, 0);
}

template <class T>
std::string to_string(const T& value) {
  return detail::print_like_simdjson(value, 0);
}

/// Four spaces per level, and a final newline.
template <class T>
std::string prettify(const T& value) {
  return detail::print_like_simdjson(value, 4) + '\n';
}

}  // namespace compat
}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
