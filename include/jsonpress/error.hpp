#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <jsonpress/detail/config/compiler.hpp>
#include <string>
#include <string_view>
#include <system_error>
#include <type_traits>

namespace jsonpress {

/// Why a document was not written. A failed write is reported as the system's own error instead.
enum class errc {
  expected_key = 1,     ///< A value came where an object needed a key.
  expected_value,       ///< A key got no value, or a `serializer` wrote none.
  key_outside_object,   ///< A key came in an array or at the root.
  mismatched_end,       ///< An array was closed as an object, or the reverse.
  nothing_to_end,       ///< A closer came with no container open.
  multiple_roots,       ///< A second root came without `options::lines`.
  unclosed_container,   ///< A document or a `serializer` ended with a container open.
  empty_document,       ///< `finish()` found nothing written.
  too_deep,             ///< The nesting passed `options::max_depth`.
  invalid_utf8,         ///< A key or string is not UTF-8.
  non_finite_number,    ///< A number is NaN or infinite.
  invalid_number_text,  ///< `raw_number()` was given text that is not a JSON number.
  invalid_raw_value,    ///< Raw text is nothing, or is not one JSON value.
  null_text,            ///< A null `const char*` was given as text.
  invalid_source,       ///< A DOM, a variant or a range holds nothing that can be written.
  invalid_options,      ///< An option is outside its range.
  out_of_memory,        ///< An allocation failed.
  no_space,             ///< The text does not fit in a `span_sink`.
  sink_failed,          ///< A sink threw, or made less room than it was asked for.
  sink_in_use,          ///< Something else used the sink while the document was open.
  input_in_sink,        ///< The text or range lies in memory that the sink overwrites.
  extra_value,          ///< A `serializer` went on after its one value.
  unnamed_enum,         ///< An enum's list has no name for this value, or for one of its flags.
  time_out_of_range,    ///< A year is not from 0 to 9999, or a date does not exist.
  duplicate_key,        ///< `canonical()` found a key twice, or a flattened map has a member's.
  inexact_integer,      ///< `canonical()` found an integer that no double holds exactly.
  invalid_key,          ///< The `serializer` of a key wrote neither a string nor a number.
  items_outside_array,  ///< `items()` came where no array is open.
  unequal_columns,      ///< A column has another length than its table.
  unknown_format,       ///< An Arrow format string is not known.
  malformed_array,      ///< An Arrow schema or array has not the parts that its format calls for.
  invalid_offset,       ///< An Arrow offset, index or union tag leads to no value.
};

}  // namespace jsonpress

template <>
struct std::is_error_code_enum<jsonpress::errc> : std::true_type {};

namespace jsonpress {

/// Why a document was not written, and where.
struct failure {
  std::error_code code;
  std::string path;  ///< As `json_writer::error_path()` gives it.
  bool path_is_exact = true;

  explicit operator bool() const noexcept { return static_cast<bool>(code); }
};

JSONPRESS_PROCESS_API const std::error_category& error_category() noexcept;

inline std::error_code make_error_code(errc code) noexcept {
  return {static_cast<int>(code), error_category()};
}

// A program and its libraries may each hold a copy of jsonpress, with a category of its own. These
// know the category by its name, where the standard comparison knows it by its address.

inline bool operator==(const std::error_code& error, errc code) noexcept {
  return error.value() == static_cast<int>(code) &&
         std::string_view(error.category().name()) == "jsonpress";
}
inline bool operator==(errc code, const std::error_code& error) noexcept { return error == code; }
inline bool operator!=(const std::error_code& error, errc code) noexcept {
  return !(error == code);
}
inline bool operator!=(errc code, const std::error_code& error) noexcept {
  return !(error == code);
}

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
