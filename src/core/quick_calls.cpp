// The calls that are not inline, on their quick paths: in a container, with enough room, and under
// any options. Nothing counts until it is committed, so whatever does not fit is passed on
// untouched.
#include <jsonpress/json_writer.hpp>

#include "kernels/styled_numbers.hpp"

namespace jsonpress {

/// Writes what goes before an item and returns the place for it, with `inline_room` bytes; or null.
char* json_writer::try_start_item(detail::grammar_state wanted) const noexcept {
  const detail::grammar_state position = output_.position();
  if (JSONPRESS_UNLIKELY((position & wanted) == 0 ||
                         output_.room() < detail::inline_room + detail::line_break::room)) {
    return nullptr;
  }
  const std::uint64_t indent = settings().indent;
  if (indent == 0) return after_separator();
  if (wanted == detail::takes_value) {
    if (JSONPRESS_LIKELY(position == detail::after_key)) {
      char* const out = output_.cursor();
      *out = ' ';
      return out + 1;
    }
    if (position == detail::separated || settings().inline_arrays) return nullptr;
  }
  const std::uint64_t width = indent * depth();
  if (JSONPRESS_UNLIKELY(width >= detail::line_break::room)) return nullptr;
  return output_.line().write(after_separator(), static_cast<std::size_t>(width));
}

char* json_writer::try_text(detail::grammar_state wanted, std::string_view text) const noexcept {
  if (JSONPRESS_UNLIKELY(output_.may_alias(text.data()))) return nullptr;
  const char* const end = output_.end();
  char* const out = try_start_item(wanted);
  return JSONPRESS_LIKELY(out != nullptr) ? try_text_at(out, end, text) : nullptr;
}

json_writer& json_writer::write_key(std::string_view name) {
  char* const end = try_text(detail::takes_key, name);
  return JSONPRESS_LIKELY(end != nullptr) ? commit_key(end) : write_any_key(name);
}

char* json_writer::start_plain_key() {
  char* const out = try_start_item(detail::takes_key);
  return JSONPRESS_LIKELY(out != nullptr) ? out : start_any_plain_key();
}

json_writer& json_writer::write_text(std::string_view text) {
  char* const end = try_text(detail::takes_value, text);
  return JSONPRESS_LIKELY(end != nullptr) ? commit_value(end) : write_any_text(text);
}

json_writer& json_writer::write_literal(std::string_view literal) {
  char* const out = try_start_item(detail::takes_value);
  return JSONPRESS_LIKELY(out != nullptr) ? commit_value(detail::write_literal(out, literal))
                                          : write_token(literal);
}

template <class Number>
json_writer& json_writer::number_value(Number number) {
  char* const out = try_start_item(detail::takes_value);
  char* const end = JSONPRESS_LIKELY(out != nullptr) ? try_number_at(out, number) : nullptr;
  if (JSONPRESS_LIKELY(end != nullptr)) return commit_value(end);
  if constexpr (detail::is_float<Number>) {
    return value(number, settings().decimal_places);
  } else {
    return out != nullptr ? commit_value(write_styled_integer(output_, out, number))
                          : write_any_number(number);
  }
}

json_writer& json_writer::write_number(std::int64_t number) { return number_value(number); }
json_writer& json_writer::write_number(std::uint64_t number) { return number_value(number); }
json_writer& json_writer::write_number(double number) { return number_value(number); }
json_writer& json_writer::write_number(float number) { return number_value(number); }

json_writer& json_writer::write_opener(char opener, detail::grammar_state start) {
  char* const out = output_.levels().full() ? nullptr : try_start_item(detail::takes_value);
  return out != nullptr ? commit_opener(out, opener, start) : write_any_opener(opener, start);
}

json_writer& json_writer::write_closer(char closer, detail::grammar_state wanted) {
  const bool has_items =
      output_.position() == (closer == '}' ? detail::object_rest : detail::array_rest);
  if (!has_items || settings().indent == 0 || output_.room() <= detail::line_break::room ||
      output_.indent_at(depth()) >= detail::line_break::room) {
    return write_any_closer(closer, wanted);
  }
  output_.levels().pop();
  char* const out = output_.line().write(output_.cursor(), settings().indent * depth());
  *out = closer;
  return commit_value(out + 1);
}

}  // namespace jsonpress
