// The overlay's specializations for `json` and `ordered_json`. Include their header first.
//
// They add no member and keep each function's whole contract, so the linker may take either
// function from an object without the overlay.
#pragma once

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/nlohmann/dump.hpp>
#include <string>
#include <type_traits>

// In the library's own namespace, which since 3.11 differs with its version and its configuration.
#if defined(NLOHMANN_JSON_NAMESPACE_BEGIN)
NLOHMANN_JSON_NAMESPACE_BEGIN
#else
namespace nlohmann {
#endif
namespace jsonpress_overlay {

namespace ours = ::jsonpress::detail;

inline char* original_digits(char* out, double value) {
  return detail::to_chars(out, out + ours::bridge::number_room, value);
}

inline ours::dump_format format(bool is_pretty, unsigned indent, char indent_char,
                                bool ensure_ascii, unsigned outer_width) noexcept {
  constexpr int all_digits = 19;
  constexpr std::uint64_t filled_width = 512;
  static const ours::grisu digits = {all_digits, ours::bridge::nlohmann_style, original_digits};
  return {is_pretty, indent, indent_char, ensure_ascii, outer_width, filled_width, &digits};
}

/// The original's serializer takes longer to make than a small document to write, so only a
/// document with bad text gets one.
template <class Json>
std::string dump(const Json& value, int indent, char indent_char, bool ensure_ascii,
                 detail::error_handler_t on_error) {
  const auto step = static_cast<unsigned>(indent < 0 ? 0 : indent);
  std::string result;
  if (!ours::dump_whole(value, format(indent >= 0, step, indent_char, ensure_ascii, 0), result)) {
    detail::serializer<Json>(detail::output_adapter<char, std::string>(result), indent_char,
                             on_error)
        .dump(value, indent >= 0, ensure_ascii, step);
  }
  return result;
}

template <class Json, class Escape>
void dump_to(detail::output_adapter_protocol<char>& out, const Json& value,
             const ours::dump_format& format, Escape escape) {
  ours::dump_in_pieces(
      value, format, [&](const char* text, std::size_t size) { out.write_characters(text, size); },
      [&](ours::tree_text bad) {
        out.write_character('"');
        escape(std::string(bad.data, bad.size));
        out.write_character('"');
      });
}

}  // namespace jsonpress_overlay

#if JSONPRESS_NLOHMANN_VERSION >= 31100
#define JSONPRESS_USE_NEWER_MEMBERS \
  is_negative_number(std::int64_t()), is_negative_number(std::uint64_t()), hex_bytes(0)
#elif JSONPRESS_NLOHMANN_VERSION == 31005
#define JSONPRESS_USE_NEWER_MEMBERS \
  is_negative_number(std::int64_t()), is_negative_number(std::uint64_t())
#else
#define JSONPRESS_USE_NEWER_MEMBERS
#endif

// A program's own specialization of a function that the original calls would be ignored. After
// these uses, it is an error.
#define JSONPRESS_FORBID_SPECIALIZING                                                        \
  serializer(nullptr, ' ').dump_escaped({}, false);                                          \
  dump_integer(std::int64_t()), dump_integer(std::uint64_t()), dump_integer(std::uint8_t()); \
  dump_float(0.0), dump_float(0.0, std::true_type());                                        \
  count_digits(0), remove_sign(std::int64_t()), remove_sign(std::uint64_t());                \
  JSONPRESS_USE_NEWER_MEMBERS;                                                               \
  std::uint8_t state = 0;                                                                    \
  std::uint32_t code_point = 0;                                                              \
  decode(state, code_point, 0);                                                              \
  int length = 0;                                                                            \
  dtoa_impl::grisu2(nullptr, length, length, 0.0), dtoa_impl::compute_boundaries(0.0);

#define JSONPRESS_SPECIALIZE(Json)                                                                 \
  template <>                                                                                      \
  inline void detail::serializer<Json>::dump(const Json& value, const bool is_pretty,              \
                                             const bool ensure_ascii, const unsigned int indent,   \
                                             const unsigned int outer_width) {                     \
    if (false) {                                                                                   \
      JSONPRESS_FORBID_SPECIALIZING                                                                \
    }                                                                                              \
    jsonpress_overlay::dump_to(                                                                    \
        *o, value,                                                                                 \
        jsonpress_overlay::format(is_pretty, indent, indent_char, ensure_ascii, outer_width),      \
        [&](const std::string& text) { dump_escaped(text, ensure_ascii); });                       \
  }                                                                                                \
  template <>                                                                                      \
  inline std::string Json::dump(const int indent, const char indent_char, const bool ensure_ascii, \
                                const error_handler_t on_error) const {                            \
    return jsonpress_overlay::dump(*this, indent, indent_char, ensure_ascii, on_error);            \
  }

JSONPRESS_SPECIALIZE(json)
JSONPRESS_SPECIALIZE(ordered_json)
#undef JSONPRESS_SPECIALIZE
#undef JSONPRESS_FORBID_SPECIALIZING
#undef JSONPRESS_USE_NEWER_MEMBERS

#if defined(NLOHMANN_JSON_NAMESPACE_END)
NLOHMANN_JSON_NAMESPACE_END
#else
}  // namespace nlohmann
#endif
