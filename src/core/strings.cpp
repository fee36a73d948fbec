#include "core/strings.hpp"

#include <algorithm>
#include <cstring>
#include <jsonpress/error.hpp>

#include "text/escapes.hpp"
#include "text/utf8.hpp"

namespace jsonpress::detail {
namespace {

/// What a sink is asked to hold at once, and what is written again if it is not UTF-8.
constexpr std::size_t max_piece = 8192;
constexpr std::size_t quotes = 2;

/// The front of `text` that is sure to fit in `room` bytes. It never ends inside a sequence.
std::string_view next_piece(std::string_view text, std::size_t room) noexcept {
  return whole_characters(text, std::min((room - escape_room(0U) - quotes) / 6, max_piece));
}

constexpr bool is_markup(char byte) noexcept { return byte == '<' || byte == '>' || byte == '&'; }

/// Returns null if the sequence is ill-formed and the options do not allow that.
char* write_sequence(char* out, const char* text, utf8_sequence sequence, const options& chosen) {
  const bool replaced = !sequence.valid && chosen.invalid_utf8 == utf8_policy::replace;
  // Even trusted bytes must be decoded to be written as ASCII.
  const bool trusted = chosen.invalid_utf8 == utf8_policy::trust && !chosen.ascii_only;
  if (!sequence.valid && !replaced && !trusted) return nullptr;

  if (chosen.ascii_only || (chosen.html_safe && (sequence.code_point | 1) == 0x2029)) {
    return write_code_point_escape(out, sequence.code_point, chosen.style);
  }
  return replaced ? std::copy_n("\xEF\xBF\xBD", 3, out) : std::copy_n(text, sequence.size, out);
}

/// One character at a time, with every option. At most six bytes come out for each that goes in.
char* escape_by_rules(char* out, std::string_view piece, const options& chosen, bool is_json) {
  const char* const end = piece.data() + piece.size();
  for (const char* text = piece.data(); text != end && out != nullptr;) {
    const char byte = *text;
    if (static_cast<unsigned char>(byte) > 0x7F) {
      const utf8_sequence sequence = decode_utf8(text, end);
      out = write_sequence(out, text, sequence, chosen);
      text += sequence.size;
      continue;
    }
    if (escape_letter(byte) != 0 && !is_json) {
      out = write_escape(out, byte, chosen.style);
    } else if (chosen.html_safe && is_markup(byte)) {
      out = write_unit_escape(out, static_cast<unsigned char>(byte), chosen.style);
    } else {
      *out++ = byte;
    }
    ++text;
  }
  return out;
}

}  // namespace

/// What the kernel leaves, which is mostly ill-formed text, the rules write again.
char* escape_piece(const formatting& output, char* out, std::string_view piece, text_kind kind) {
  const options& chosen = output.settings();
  if (kind != text_kind::json) {
    const text_escaper escape =
        output.routines().escaper_for(rules_for(chosen, kind == text_kind::valid));
    if (char* const end = escape(out, piece.data(), piece.size(), chosen.style)) return end;
  }
  return escape_by_rules(out, piece, chosen, kind == text_kind::json);
}

bool write_text(context& output, std::string_view text, text_kind kind, string_ends ends) {
  const bool quoted = kind != text_kind::json;
  if (!quoted && !has_extra_escapes(output.settings())) return output.append(text);

  do {
    const std::size_t wanted = escape_room(std::min(text.size(), max_piece)) + quotes;
    if (!output.reserve(std::min(wanted, sink::max_request), text.size())) return false;
    const std::string_view piece = next_piece(text, output.room());
    text.remove_prefix(piece.size());

    char* out = output.cursor();
    if (quoted && ends.opens) *out++ = '"';
    out = escape_piece(output, out, piece, kind);
    if (out == nullptr) return refuse_text(output, quoted && !ends.opens);
    if (quoted && ends.closes && text.empty()) *out++ = '"';
    output.commit(out);
    ends.opens = false;
  } while (!text.empty());
  return true;
}

}  // namespace jsonpress::detail
