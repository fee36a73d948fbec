// Values that the caller gives as JSON text.
#include <jsonpress/detail/core/json_text.hpp>
#include <jsonpress/detail/core/writer_access.hpp>
#include <jsonpress/json_writer.hpp>

#include "core/input.hpp"
#include "core/strings.hpp"
#include "kernels/styled_numbers.hpp"
#include "reader/json_reader.hpp"
#include "text/unescape.hpp"

namespace jsonpress {
namespace detail {
namespace {

/// A handler that writes nothing. It borrows the writer's stack of containers, and so its limit.
class checker {
 public:
  explicit checker(context& output) noexcept
      : levels_(output.levels()), max_depth_(output.settings().max_depth) {}

  /// The text's own brackets stand for so many of the containers that are `open`.
  std::error_code check(std::string_view json, std::size_t open = 0) noexcept {
    const std::size_t depth = levels_.depth();
    const grammar_state rest = levels_.top();
    levels_.set_top(&levels_.at(depth - open));
    const text_fault fault = json_reader(*this, json).read();
    levels_.set_top(&levels_.at(depth));
    levels_.top() = rest;
    return fault != text_fault::none ? errc::invalid_raw_value : error_;
  }

  JSONPRESS_INLINE bool open(char bracket) noexcept {
    if (JSONPRESS_UNLIKELY(levels_.full())) {
      error_ = levels_.grow(max_depth_);
      if (error_) return false;
    }
    levels_.push(bracket == '{' ? object_rest : array_rest);
    return true;
  }

  JSONPRESS_INLINE bool close(char /*bracket*/) noexcept { return levels_.pop(), true; }
  JSONPRESS_INLINE bool is_in_object() const noexcept { return levels_.top() == object_rest; }

  JSONPRESS_INLINE bool string(token next, bool /*is_key*/) noexcept {
    return JSONPRESS_LIKELY(next.is_plain) || expect(has_good_escapes(next.text.substr(1)));
  }

  static JSONPRESS_INLINE bool number(std::string_view /*text*/, number_form /*form*/) noexcept {
    return true;
  }

  JSONPRESS_INLINE bool word(std::string_view text) noexcept {
    return expect(text == "null" || text == "true" || text == "false");
  }

 private:
  JSONPRESS_INLINE bool expect(bool is_valid) noexcept {
    if (JSONPRESS_UNLIKELY(!is_valid)) error_ = errc::invalid_raw_value;
    return is_valid;
  }

  /// For a string with its closing quote. Half a surrogate pair would make strict parsers refuse
  /// the whole document.
  static JSONPRESS_NOINLINE bool has_good_escapes(std::string_view text) noexcept {
    for (const char* const end = text.data() + text.size();;) {
      text = between(find_escape(text.data(), end), end);
      if (text[0] != '\\') return text[0] == '"';
      char bytes[4];
      const char* const last = unescape(bytes, text);
      if (last == nullptr || (last == bytes + 3 && !decode_utf8(bytes, last).valid)) return false;
    }
  }

  nesting& levels_;
  std::size_t max_depth_;
  std::error_code error_;
};

/// Whether JSON text can be copied with its own white space.
bool keeps_white_space(const options& chosen, std::string_view json) noexcept {
  if (chosen.indent != 0) return false;
  return !chosen.lines ||
         (json.find('\n') == std::string_view::npos && json.find('\r') == std::string_view::npos);
}

}  // namespace

void write_raw_members(json_writer& writer, std::string_view json) {
  context& output = writer_access::output(writer);
  const stable_input input(output, json);
  json = trimmed(input.bytes());
  std::error_code error = errc::invalid_raw_value;
  if (!json.empty() && json.front() == '{') error = checker(output).check(json, 1);
  if (!error && !output.routines().is_utf8(json.data(), json.size())) error = errc::invalid_utf8;
  if (error) return static_cast<void>(writer.fail(error));

  const std::string_view members = trimmed(json.substr(1, json.size() - 2));
  writer_access::sorting(writer).has_foreign_text = true;
  if (members.empty() || output.has_failed()) return;
  if (!keeps_white_space(writer.settings(), members)) {
    write_json_text(writer, json, spelling::members);
  } else if ((output.position() == object_start || output.append(",")) &&
             write_text(output, members, text_kind::json)) {
    output.move_to(object_rest);
  }
}

}  // namespace detail

json_writer& json_writer::raw_number(std::string_view number) {
  const detail::stable_input input(output_, number);
  number = input.bytes();
  sorting_.has_foreign_text = true;
  if (detail::form_of_number(number) == detail::number_form::none)
    return fail(errc::invalid_number_text);
  return start_value(true) && write_number_text(output_, number) ? end_value() : *this;
}

json_writer& json_writer::checked_raw(std::string_view json) {
  if (output_.has_failed()) return *this;
  if (const std::error_code error = detail::checker(output_).check(json)) return fail(error);
  return output_.routines().is_utf8(json.data(), json.size()) ? raw(json)
                                                              : fail(errc::invalid_utf8);
}

json_writer& json_writer::raw(std::string_view json) {
  const detail::stable_input input(output_, json);
  json = input.bytes();
  sorting_.has_foreign_text = true;
  if (detail::trimmed(json).empty()) {
    return fail(errc::invalid_raw_value);
  }
  if (detail::keeps_white_space(settings(), json)) return write_token(json);
  const detail::text_fault fault = write_json_text(*this, json, detail::spelling::trusted);
  return fault == detail::text_fault::none ? *this : fail(errc::invalid_raw_value);
}

}  // namespace jsonpress
