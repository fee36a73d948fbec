// The writer's options give nearly all of what `dump()` can. What they cannot is seldom asked for,
// and is a second pass over the text.
#include <algorithm>
#include <jsonpress/detail/typed/dump.hpp>
#include <jsonpress/to_json.hpp>

#include "core/indent.hpp"
#include "text/unescape.hpp"

namespace jsonpress::detail {
namespace {

constexpr char delete_character = 0x7F;

std::string write_draft(const layout& type, const void* item, const options& chosen,
                        std::error_code& error) {
  const struct root {
    const layout& type;
    const void* item;
  } given = {type, item};
  const value_writer write = [](json_writer& writer, const void* erased) {
    const root& whole = *static_cast<const root*>(erased);
    write_container(writer, whole.type, whole.item);
  };
  return write_to_string(write, &given, chosen, error);
}

/// Takes a string that we have written, after its opening quote, and returns its bytes.
std::string take_string(std::string_view& text) {
  std::string bytes;
  for (;;) {
    const std::size_t plain = text.find_first_of("\"\\");
    bytes += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.front() == '"') return text.remove_prefix(1), bytes;
    char character[4];
    bytes.append(character, unescape(character, text));
  }
}

/// Has nlohmann/json write each string again that is not plain ASCII.
std::string with_its_strings(std::string_view text, const dump_arguments& given) {
  const auto is_plain = [](char byte) {
    return static_cast<unsigned char>(byte) < delete_character;
  };
  std::string result;
  for (std::size_t quote = 0; (quote = text.find('"')) != std::string_view::npos;) {
    result += text.substr(0, quote);
    const std::string_view from_quote = text.substr(quote);
    text.remove_prefix(quote + 1);
    const std::string bytes = take_string(text);
    if (std::all_of(bytes.begin(), bytes.end(), is_plain)) {
      result += from_quote.substr(0, from_quote.size() - text.size());
    } else {
      result += given.quote(bytes, given);
    }
  }
  return result += text;
}

/// Replaces an indent of one space. No string has a line break in it.
std::string with_its_indent(std::string_view text, const dump_arguments& given) {
  std::string result;
  for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos;) {
    const std::size_t start = text.find_first_not_of(' ', end + 1);
    result += text.substr(0, end + 1);
    result.append((start - end - 1) * static_cast<std::size_t>(given.indent), given.indent_char);
    text.remove_prefix(start);
  }
  return result += text;
}

}  // namespace

std::string dump_by_layout(const layout& type, const void* item, const dump_arguments& given) {
  const bool has_odd_indent = given.indent == 0 || (given.indent > 0 && given.indent_char != ' ' &&
                                                    given.indent_char != '\t');
  options chosen;
  chosen.style = text_style::simdjson;
  chosen.non_finite = non_finite_policy::null;
  chosen.max_depth = SIZE_MAX;
  chosen.ascii_only = given.ensure_ascii;
  chosen.indent = has_odd_indent ? 1 : static_cast<unsigned>(std::max(given.indent, 0));
  if (given.indent > 0 && !has_odd_indent) chosen.indent_char = given.indent_char;

  std::error_code error;
  std::string text = write_draft(type, item, chosen, error);
  if (JSONPRESS_UNLIKELY(error) && error == errc::invalid_utf8) {
    chosen.invalid_utf8 = utf8_policy::trust;
    chosen.ascii_only = false;
    text = with_its_strings(write_draft(type, item, chosen, error), given);
  } else if (given.ensure_ascii && text.find(delete_character) != std::string::npos) {
    text = with_its_strings(text, given);
  }
  if (has_odd_indent) text = with_its_indent(text, given);
  return text;
}

void write_verbatim(json_writer& writer, std::string_view text) {
  context& output = writer_access::output(writer);
  writer_access::write_scalar(writer, false, [&] {
    for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos;
         text.remove_prefix(end + 1)) {
      if (!output.append(text.substr(0, end)) ||
          !break_line(output, output.indent_at(writer.depth())))
        return false;
    }
    return output.append(text);
  });
}

bool take_sorted(map_entry* entries, std::size_t count, consumer& to) {
  const auto key_of = [](const map_entry& entry) -> const std::string& {
    return *static_cast<const std::string*>(entry.key);
  };
  std::sort(entries, entries + count, [&](const map_entry& a, const map_entry& b) {
    const int order = key_of(a).compare(key_of(b));
    return order != 0 ? order < 0 : a.index < b.index;
  });
  for (std::size_t i = 0; i != count; ++i) {
    if (i != 0 && key_of(entries[i]) == key_of(entries[i - 1])) continue;
    const void* const addresses[] = {entries[i].key, entries[i].value};
    if (!to.take(to, addresses, 2)) return false;
  }
  return true;
}

}  // namespace jsonpress::detail
