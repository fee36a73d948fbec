#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <cstddef>
#include <cstdint>

namespace jsonpress {

/// Which integer routine runs. The choice changes the speed, never the bytes.
enum class integer_variant : std::uint8_t {
  automatic,      ///< The pre-pass chooses; where there is none, heterogeneous.
  homogeneous,    ///< For integers that nearly all have the same number of digits.
  heterogeneous,  ///< For integers of mixed lengths.
};

/// What becomes of NaN and the infinities, which JSON cannot express.
enum class non_finite_policy : std::uint8_t {
  error,
  null,
  literal,  ///< `NaN`, `Infinity`, `-Infinity`. The output is then not strict JSON.
  string,   ///< `"NaN"`, `"Infinity"`, `"-Infinity"`.
};

/// What becomes of a time or a date that RFC 3339 cannot express.
enum class time_policy : std::uint8_t { error, null };

/// What becomes of text that is not UTF-8.
enum class utf8_policy : std::uint8_t {
  error,
  replace,  ///< Each maximal ill-formed subpart becomes U+FFFD.
  trust,    ///< Nothing is checked; the caller vouches for the text.
};

/// Whose spelling to follow where JSON allows several.
enum class text_style : std::uint8_t {
  rapidjson,  ///< `\u001F`, `1e-7`, `1e21`; no exponent in [1e-6, 1e21).
  simdjson,   ///< `\u001f`, `1e-07`, `1e+21`; no exponent in [1e-4, 1e15).
};

/// The value of `options::decimal_places` that rounds nothing.
inline constexpr int all_decimal_places = -1;

struct options {
  integer_variant variant = integer_variant::automatic;
  /// The share of the input that the pre-pass may read, from 0 to 1.
  double sampling_rate = 0.01;
  /// The share of the sample, from 0 to 1, that one length needs for the homogeneous variant.
  double homogeneity_threshold = 0.95;
  /// How many containers may be open at once.
  std::size_t max_depth = 1024;

  /// Indent characters per level; 0 is compact.
  unsigned indent = 0;
  /// A space or a tab.
  char indent_char = ' ';
  /// With an indent, keeps an array on one line if its first item is a scalar.
  bool inline_arrays = false;
  /// JSON Lines: any number of roots, each ended by a newline. Excludes an indent.
  bool lines = false;

  non_finite_policy non_finite = non_finite_policy::error;
  /// Rounds each `double` and `float` to at most this many places.
  int decimal_places = all_decimal_places;
  /// Writes integers beyond +-(2^53 - 1), which JavaScript cannot tell apart, as strings.
  bool quote_large_integers = false;

  utf8_policy invalid_utf8 = utf8_policy::error;
  /// Escapes every code point above U+007F.
  bool ascii_only = false;
  /// Escapes `<`, `>`, `&`, U+2028 and U+2029, so that the text can stand in an HTML `<script>`.
  bool html_safe = false;

  text_style style = text_style::rapidjson;
  /// A struct's empty optional or smart pointer gets no member.
  bool omit_empty_optionals = false;
  time_policy invalid_time = time_policy::error;
};

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
