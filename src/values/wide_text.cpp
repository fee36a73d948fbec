// UTF-16 and UTF-32, turned into UTF-8 a piece at a time.
#include <jsonpress/detail/core/writer_access.hpp>
#include <jsonpress/detail/typed/other_text.hpp>

#include "core/input.hpp"
#include "core/strings.hpp"
#include "text/utf8.hpp"

namespace jsonpress::detail {
namespace {

template <class Unit>
std::uint32_t take_code_point(std::string_view& bytes) noexcept {
  const auto first = load<Unit>(bytes.data());
  bytes.remove_prefix(sizeof(Unit));
  if (sizeof(Unit) == 4 || bytes.empty()) return first;
  const auto second = load<Unit>(bytes.data());
  if (!are_surrogate_pair(first, second)) return first;
  bytes.remove_prefix(sizeof(Unit));
  return join_surrogates(first, second);
}

/// Unless it is replaced, a lone surrogate becomes bytes that the writer treats like any bad UTF-8.
template <class Unit>
bool write_units(context& output, std::string_view bytes) {
  const bool replaces = output.settings().invalid_utf8 == utf8_policy::replace;
  string_ends ends = {true, false};
  do {
    char piece[512];
    char* out = piece;
    while (!bytes.empty() && out <= piece + sizeof piece - 4) {
      const std::uint32_t code_point = take_code_point<Unit>(bytes);
      const bool is_beyond = code_point > 0x10FFFF;
      if (is_beyond && !replaces) return refuse_text(output, !ends.opens);
      out = encode_utf8(out,
                        replaces && (is_beyond || is_surrogate(code_point)) ? 0xFFFD : code_point);
    }
    ends.closes = bytes.empty();
    if (!write_text(output, {piece, static_cast<std::size_t>(out - piece)}, text_kind::unchecked,
                    ends))
      return false;
    ends.opens = false;
  } while (!bytes.empty());
  return true;
}

}  // namespace

void write_wide_text(json_writer& writer, std::string_view bytes, std::size_t unit_size,
                     bool as_key) {
  context& output = writer_access::output(writer);
  const stable_input input(output, bytes);
  const auto write = unit_size == 2 ? write_units<std::uint16_t> : write_units<std::uint32_t>;
  writer_access::write_scalar(writer, as_key, [&] { return write(output, input.bytes()); });
}

}  // namespace jsonpress::detail
