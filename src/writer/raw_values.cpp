// Values that the caller gives as JSON text.
#include <jsonpress/json_writer.hpp>

#include "kernels/styled_numbers.hpp"
#include "output/strings.hpp"
#include "writer/input.hpp"
#include "writer/tokens.hpp"

namespace jsonpress {

using detail::is_json_number;
using detail::skip_all_of;
using detail::take_token;
using detail::white_space;

json_writer& json_writer::raw_number(std::string_view number) {
  const detail::stable_input input(output_, number);
  number = input.bytes();
  sorting_.has_foreign_text = true;
  if (!is_json_number(number)) return fail(errc::invalid_number_text);
  return start_value(true) && write_number_text(output_, number) ? end_value() : *this;
}

json_writer& json_writer::raw(std::string_view json) {
  const detail::stable_input input(output_, json);
  json = input.bytes();
  sorting_.has_foreign_text = true;
  if (json.find_first_not_of(white_space) == std::string_view::npos) {
    return fail(errc::invalid_raw_value);
  }
  const bool breaks_line = settings().lines && (json.find('\n') != std::string_view::npos ||
                                                json.find('\r') != std::string_view::npos);
  return settings().indent != 0 || breaks_line ? write_fragment(json) : write_token(json);
}

/// Writes the fragment token by token, so that the writer's white space replaces its own.
json_writer& json_writer::write_fragment(std::string_view json) {
  if ((output_.position() & detail::takes_key) != 0) return fail(errc::expected_key);
  const std::size_t outer_depth = depth();
  skip_all_of(json, white_space);
  do {
    const std::string_view token = take_token(json);
    skip_all_of(json, " \t\n\r,:");
    const bool closes = token == "]" || token == "}";
    const bool inside = depth() > outer_depth;
    const bool last = token != "[" && token != "{" && depth() == outer_depth + (closes ? 1 : 0);
    if (token.empty() || (closes && !inside) || last != json.empty()) {
      return fail(errc::invalid_raw_value);
    }

    if (token == "[") {
      begin_array();
    } else if (token == "{") {
      begin_object();
    } else if (closes) {
      token == "]" ? end_array() : end_object();
    } else if ((output_.position() & detail::takes_key) == 0) {
      write_token(token);
    } else if (start_key() && detail::write_text(output_, token, detail::text_kind::json)) {
      end_key();
    }
  } while (!json.empty() && output_.position() != detail::failed);
  return *this;
}

}  // namespace jsonpress
