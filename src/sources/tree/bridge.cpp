#include <jsonpress/detail/core/kernel.hpp>
#include <jsonpress/detail/text/short_text.hpp>
#include <jsonpress/detail/tree/bridge.hpp>

#include "core/strings.hpp"
#include "sinks/grow_string.hpp"
#include "sinks/growth.hpp"
#include "text/escapes.hpp"
#include "text/utf8.hpp"

namespace jsonpress::detail::bridge {
namespace {

static_assert(number_room == detail::number_room && text_room(9) == escape_room(9U));
static_assert(batch_room(9) == detail::batch_room(9));
static_assert(rapidjson_style == text_style::rapidjson && nlohmann_style == text_style::simdjson);

const tree_routines& trees() noexcept { return pick(for_trees, known_kernel()); }

/// Replaces an entry point, and returns the routine for the call that is under way.
template <class Routine, class Found>
Routine settle(std::atomic<Routine>& entry, Found routine) noexcept {
  entry.store(routine, std::memory_order_relaxed);
  return routine;
}

char* find_digits(char* out, std::uint64_t value) noexcept {
  return settle(entries.write_digits, current_kernel().write_mixed_length)(out, value);
}

char* find_grisu(char* out, double value, const grisu& digits) noexcept {
  return settle(entries.write_grisu, trees().write_grisu)(out, value, digits);
}

template <text_mode Mode, text_rules Rules>
char* find_escaper(char* out, const char* text, std::size_t size, text_style style) noexcept {
  return settle(entries.escapers[static_cast<std::size_t>(Mode)],
                current_kernel().escaper_for(Rules))(out, text, size, style);
}

formatting in_style(text_style style, bool ascii_only = false) noexcept {
  options chosen;
  chosen.style = style;
  chosen.ascii_only = ascii_only;
  return {known_kernel(), chosen};
}

}  // namespace

entry_points entries = {{find_digits},
                        {find_grisu},
                        {{find_escaper<text_mode::trusted, text_rules::unchecked>},
                         {find_escaper<text_mode::checked, text_rules::checked>},
                         {find_escaper<text_mode::ascii, text_rules::ascii>}}};

constexpr digit_triples triples = [] {
  digit_triples all = {};
  for (std::uint32_t n = 0; n != 1000; ++n) all.of[n] = n / 100 | n / 10 % 10 << 8 | n % 10 << 16;
  return all;
}();

char* write_shortest(char* out, double value, text_style layout) noexcept {
  return known_kernel().write_double(out, value, layout, all_decimal_places);
}

char* write_run(char* out, const std::int64_t* values, std::size_t count) noexcept {
  return trees().write_integers(out, values, count, integer_variant::automatic);
}

char* write_run(char* out, const double* values, std::size_t count, const grisu* digits) noexcept {
  return trees().write_doubles(in_style(text_style::simdjson), out, values, count, digits);
}

char* fill_placeholders(const placeholders& waiting, const char* end,
                        const grisu* digits) noexcept {
  return trees().fill_placeholders(in_style(text_style::simdjson), waiting, end, digits);
}

char* escape_front(char* out, const char*& text, const char* end, std::size_t most, text_mode mode,
                   text_style style) noexcept {
  const std::string_view piece =
      whole_characters({text, static_cast<std::size_t>(end - text)}, most);
  out = escape_piece(in_style(style, mode == text_mode::ascii), out, piece,
                     mode == text_mode::trusted ? text_kind::valid : text_kind::unchecked);
  if (out != nullptr) text += piece.size();
  return out;
}

char* escape_character(char* out, std::uint32_t code_point) noexcept {
  return code_point < 0x80 ? write_escape(out, static_cast<char>(code_point), rapidjson_style)
                           : write_code_point_escape(out, code_point, rapidjson_style);
}

bool try_grow(void* string, std::size_t used, std::size_t size) noexcept {
  return strings_fill_a_block && grow_string(*static_cast<std::string*>(string), used, size,
                                             grown_capacity(used, size - used, 0));
}

/// What cmake/prelink.cmake keeps of the library: each name of bridge.hpp.
struct roots {
  const entry_points* entry_table = &entries;
  const digit_triples* digit_table = &triples;
  decltype(&write_shortest) shortest = write_shortest;
  decltype(&fill_placeholders) fill = fill_placeholders;
  char* (*doubles)(char*, const double*, std::size_t, const grisu*) noexcept = write_run;
  char* (*integers)(char*, const std::int64_t*, std::size_t) noexcept = write_run;
  decltype(&escape_front) front = escape_front;
  decltype(&escape_character) character = escape_character;
  decltype(&try_grow) grow = try_grow;
};

extern "C" const roots jsonpress_bridge_roots = {};

}  // namespace jsonpress::detail::bridge
