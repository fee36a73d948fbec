// The ways into the compiled walk.
#include <jsonpress/to_chars.hpp>

#include "sources/types/values.hpp"

namespace jsonpress::detail {
namespace {

/// The writer's grammar places the first of some rows. Returns how many were written.
std::size_t write_some_rows(json_writer& writer, const layout& range, row_span rows,
                            value_writer write_row, const table_code* compact) {
  context& output = writer_access::output(writer);
  const grammar_state state = output.position();
  const bool are_records = state == before_root && output.levels().top() == after_root &&
                           writer.settings().lines && range.item->kind >= form::vector;
  // The first item of an array decides its layout, and a serializer may write only one.
  const bool are_items = (state & array_rest) == array_rest && !is_sealed(output.levels().top());
  if (!(are_records || are_items) || rows.count < range.fewest / 4U)
    return write_row(writer, rows[0]), 1;

  const gap between = are_records                  ? gap::end_of_record
                      : state == inline_array_rest ? gap::comma_on_one_line
                                                   : gap::comma;
  const std::size_t depth = writer.depth();
  output.set_needs_no_callback(false);
  const std::size_t levels_left = writer.settings().max_depth - depth;
  char* out = writer_access::start_walk(writer);
  if (out == nullptr) return 0;
  out = write_block(writer, out, levels_left, range, rows, between,
                    compact != nullptr ? *compact : layout_walk_for(output).tables);
  if (out != nullptr && rows.count == 0) {
    rows.count = 1;
    out = write_by_layout(writer, out, levels_left, *range.item, rows[0], nullptr);
  }
  out != nullptr ? writer_access::end_walk(writer, out) : error_path::walk(writer, depth);
  return rows.count;
}

/// The type may also stand for objects, as that of a flattened member does.
bool has_key(const layout& type, std::string_view key) noexcept {
  if (stands_in(type.kind) && type.parts == nullptr) return has_key(*type.item, key);
  for (const layout* const* part = type.parts; stands_in(type.kind) && *part != nullptr; ++part) {
    if (has_key(**part, key)) return true;
  }
  for (std::size_t i = 0; type.kind == form::object && i != type.count; ++i) {
    const bool is_flattened = (type.members[i].key.quirks & member_key::flattened) != 0;
    if (is_flattened ? has_key(*type.members[i].type, key) : name_of(type, i) == key) return true;
  }
  return false;
}

}  // namespace

void write_container(json_writer& writer, const layout& type, const void* whole) {
  walk_container(writer, [&](char* out, std::size_t levels_left) JSONPRESS_INLINE_LAMBDA {
    return write_by_layout(writer, out, levels_left, type, whole, nullptr);
  });
}

char* write_by_layout(json_writer& writer, char* out, std::size_t levels_left, const layout& type,
                      const void* item, const table_code* compact) {
  return layout_walk_for(writer_access::output(writer))
      .write(writer, out, levels_left, type, item, compact);
}

char* write_flattened(json_writer& writer, char* out, std::size_t levels_left, const layout& type,
                      const void* item, member_state& state) {
  return layout_walk_for(writer_access::output(writer))
      .flatten(writer, out, levels_left, type, item, state);
}

void write_members(json_writer& writer, const layout& type, const void* item) {
  const std::size_t depth = writer.depth();
  member_state state = {writer_access::output(writer).position() == object_start ? '\0' : ',',
                        false, nullptr};
  char* out = writer_access::resume(writer);
  if (out == nullptr) return;
  out = write_flattened(writer, out, writer.settings().max_depth - depth, type, item, state);
  if (out == nullptr) return error_path::walk(writer, depth - 1);
  writer_access::pause(writer, out, state.lead == ',' ? object_rest : object_start);
}

bool repeats_key(const layout& object, const layout& key, const char* address) noexcept {
  if (key.kind == form::string) return has_key(object, string_at(address));
  const found_value text = key.find(address);
  return text.size != found_value::nothing &&
         has_key(object, {static_cast<const char*>(text.data), text.size});
}

void write_table_rows(json_writer& writer, const layout& type, const void* rows,
                      value_writer write_row, const table_code* compact) {
  if (!are_usual(writer.settings())) compact = nullptr;
  const auto write_all = [&](const row_span& some) {
    for (std::size_t done = 0; done != some.count && !writer_access::has_failed(writer);)
      done += write_some_rows(writer, type, rows_from(some, done), write_row, compact);
    return !writer_access::has_failed(writer);
  };
  const found_value items = find_items(type, static_cast<const char*>(rows));
  items.size != found_value::nothing ? write_all(rows_in(type, items))
                                     : visit_layout(type, rows, write_all);
}

char* write_number(json_writer& writer, char* out, const layout& type, const char* address,
                   bool is_bare) {
  return visit_number_form(type.kind, [&](auto zero) {
    cursor<false> at(writer, out, 0);
    const auto number = widened(load<decltype(zero)>(address));
    if constexpr (is_integer<decltype(zero)>) {
      if (is_bare) return at.bare_integer(number), at.out();
    } else if (type.kind == form::rounded64 || type.kind == form::rounded32) {
      return at.rounded(number, static_cast<int>(type.count)), at.out();
    }
    return at.number(number), at.out();
  });
}

void error_path::part(json_writer& writer, const layout& whole, std::size_t index) noexcept {
  whole.kind == form::tuple ? item(writer, index) : member(writer, name_of(whole, index));
}

/// No serializer runs after a failure.
void error_path::entry(json_writer& writer, const layout& key, const void* address) {
  if (key.kind == form::foreign) return member(writer, key.pauses ? nullptr : key.write, address);
  if (key.kind == form::string) return member(writer, string_at(static_cast<const char*>(address)));
  if (key.kind == form::text) {
    const found_value text = key.find(address);
    return member(writer, {static_cast<const char*>(text.data), text.size});
  }
  char text[max_integer_digits];
  const char* const end = visit_number_form(key.item->kind, [&](auto zero) -> const char* {
    if constexpr (is_integer<decltype(zero)>)
      return jsonpress::to_chars(std::begin(text), std::end(text), load<decltype(zero)>(address))
          .ptr;
    return text;
  });
  member(writer, {text, static_cast<std::size_t>(end - text)});
}

}  // namespace jsonpress::detail
