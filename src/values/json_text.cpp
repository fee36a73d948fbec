// Passes the tokens of JSON text to a writer.
#include <charconv>
#include <jsonpress/detail/core/json_text.hpp>
#include <jsonpress/detail/core/tape.hpp>
#include <jsonpress/detail/core/writer_access.hpp>

#include "core/input.hpp"
#include "core/strings.hpp"
#include "decimal/reading.hpp"
#include "decimal/shortest.hpp"
#include "reader/json_reader.hpp"
#include "text/unescape.hpp"

namespace jsonpress::detail {
namespace {

class rewriter {
 public:
  rewriter(json_writer& writer, spelling how) noexcept
      : writer_(writer), output_(writer_access::output(writer)), how_(how) {}

  text_fault rewrite(std::string_view json) {
    if (output_.has_failed()) return text_fault::none;
    if (how_ == spelling::trusted) return copy_tokens(json, 0);
    if (how_ == spelling::members) return copy_tokens(json.substr(1), 1);
    const text_fault fault = json_reader(*this, json).read();
    return fault != text_fault::none ? fault : fault_;
  }

  // What the reader asks of a handler.

  bool open(char bracket) {
    bracket == '[' ? writer_.begin_array() : writer_.begin_object();
    return !output_.has_failed();
  }

  bool close(char bracket) {
    bracket == ']' ? writer_.end_array() : writer_.end_object();
    return !output_.has_failed();
  }

  bool is_in_object() const noexcept { return (output_.position() & takes_key) != 0; }

  bool string(token next, bool is_key) {
    if (!write_string(next, is_key)) fault_ = text_fault::string;
    return goes_on();
  }

  bool number(std::string_view text, number_form form) {
    return write_number(text, form), goes_on();
  }

  bool word(std::string_view text) {
    if (write_word(text)) return goes_on();
    fault_ = text[0] == '-' || is_any(text[0], is_digit)  ? text_fault::number
             : is_any(text[0], is_separator | is_bracket) ? text_fault::structure
                                                          : text_fault::literal;
    return false;
  }

 private:
  bool goes_on() const noexcept { return fault_ == text_fault::none && !output_.has_failed(); }

  static std::string_view first_token_of(std::string_view json) noexcept {
    const char* const end = json.data() + json.size();
    return json[0] == '"' ? string_at(json.data(), end).text : word_at(json.data(), end);
  }

  /// Trusted text needs no grammar but the writer's, which places the separators anew. The text
  /// may start inside one container that is open, and then leaves it so.
  text_fault copy_tokens(std::string_view json, std::size_t open_levels) {
    const std::size_t outer_depth = writer_.depth() - open_levels;
    skip_all(json, is_space);
    while (!output_.has_failed()) {
      if (json.empty()) return text_fault::structure;
      const char first = json[0];
      const bool is_inside = writer_.depth() != outer_depth;
      const bool opens = is_opener(first);
      const bool closes = is_closer(first);
      if (closes && !is_inside) return text_fault::structure;

      const std::string_view text = first_token_of(json);
      if (text.empty()) return text_fault::string;
      json.remove_prefix(text.size());
      skip_all(json, is_space | is_separator);
      const bool is_last =
          !opens && writer_.depth() == outer_depth + static_cast<std::size_t>(closes);
      if (is_last != json.empty()) return text_fault::structure;

      if (opens) open(first);
      if (closes && writer_.depth() != outer_depth + open_levels) close(first);
      if (!opens && !closes) copy(text, is_inside && is_in_object());
      if (is_last) break;
    }
    return text_fault::none;
  }

  void copy(std::string_view text, bool is_key) {
    writer_access::write_scalar(writer_, is_key,
                                [&] { return write_text(output_, text, text_kind::json); });
  }

  bool write_word(std::string_view word) {
    if (word == "null") {
      writer_.value(nullptr);
    } else if (word == "true" || word == "false") {
      writer_.value(word[0] == 't');
    } else if (how_ == spelling::anew ||
               (word != "NaN" && word != "Infinity" && word != "-Infinity")) {
      return false;
    } else if (how_ == spelling::canonical) {
      writer_.fail(errc::non_finite_number);
    } else {
      copy(word, false);
    }
    return true;
  }

  template <class Integer>
  bool try_integer(std::string_view text) {
    Integer value = 0;
    const bool fits =
        std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc();
    if (fits) writer_.value(value);
    return fits;
  }

  /// One that no type holds keeps its text.
  void write_number(std::string_view text, number_form form) {
    if (how_ == spelling::kept) return copy(text, false);
    if (form == number_form::integer) {
      if (try_integer<std::int64_t>(text) || try_integer<std::uint64_t>(text)) return;
    } else if (const double value = read_double(text);
               binary_float<double>::of(value).finite() || how_ == spelling::canonical) {
      writer_.value(value);
      return;
    }
    writer_.raw_number(text);
  }

  bool write_string(token next, bool is_key) {
    const std::string_view text(next.text.data() + 1, next.text.size() - 2);
    if (how_ == spelling::kept) {
      const auto ignore = [](std::string_view /*piece*/, bool /*is_last*/) { return true; };
      if (!next.is_plain && !for_each_piece(text, ignore)) return false;
      writer_access::write_scalar(writer_, is_key, [&] { return output_.append(next.text); });
      return true;
    }
    if (JSONPRESS_LIKELY(next.is_plain)) {
      is_key ? writer_.key(text) : writer_.value(text);
      return true;
    }
    string_ends ends;
    const auto write_piece = [&](std::string_view piece, bool is_last) {
      ends.closes = is_last;
      const bool is_written = write_text(output_, piece, text_kind::unchecked, ends);
      ends.opens = false;
      return is_written;
    };
    bool is_valid = true;
    writer_access::write_scalar(writer_, is_key, [&] {
      is_valid = for_each_piece(text, write_piece);
      if (!is_valid && !ends.opens && !output_.has_failed()) output_.trace_in_string();
      return is_valid;
    });
    return is_valid || output_.has_failed();
  }

  /// Passes what a string stands for to `take(piece, is_last)`. A lone surrogate in a parser's text
  /// is a fault, and elsewhere becomes bytes that the writer treats like any bad UTF-8. The piece
  /// is kept out of the caller's frame, which lies under that of `strtod`.
  template <class Take>
  JSONPRESS_NOINLINE bool for_each_piece(std::string_view text, Take take) const {
    do {
      char piece[256];
      char* out = piece;
      while (!text.empty() && out <= piece + sizeof piece - 8) {
        const auto room = static_cast<std::size_t>(piece + sizeof piece - out);
        const std::string_view ahead = whole_characters(text, room);
        const std::string_view run =
            between(ahead.data(), find_escape(ahead.data(), ahead.data() + ahead.size()));
        out = std::copy(run.begin(), run.end(), out);
        text.remove_prefix(run.size());
        if (!run.empty()) continue;
        const char* const start = out;
        out = text[0] == '\\' ? unescape(out, text) : nullptr;
        if (out == nullptr) return false;
        const bool is_surrogate = out - start == 3 && !decode_utf8(start, out).valid;
        if (is_surrogate && how_ == spelling::anew) return false;
      }
      if (!take({piece, static_cast<std::size_t>(out - piece)}, text.empty())) return false;
    } while (!text.empty());
    return true;
  }

  json_writer& writer_;
  context& output_;
  spelling how_;
  text_fault fault_ = text_fault::none;
};

}  // namespace

text_fault write_json_text(json_writer& writer, std::string_view json, spelling how) {
  const stable_input input(writer_access::output(writer), json);
  return rewriter(writer, how).rewrite(input.bytes());
}

}  // namespace jsonpress::detail
