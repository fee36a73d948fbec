#include "sources/columns/rows.hpp"

#include <cstring>
#include <jsonpress/detail/core/cursor.hpp>
#include <jsonpress/detail/typed/base64.hpp>
#include <jsonpress/to_chars.hpp>
#include <utility>

#include "sources/columns/number_blocks.hpp"
#include "sources/columns/scalars.hpp"
#include "sources/columns/slots.hpp"

namespace jsonpress::detail {
namespace {

// These two take the cursor and return it, or null.

template <bool Pretty>
JSONPRESS_NOINLINE char* write_slot(json_writer& writer, char* out, std::size_t levels_left,
                                    field& column, std::size_t index);

/// What comes before the first has been written. After a failure, `items.first` is its index.
template <bool Pretty>
JSONPRESS_NOINLINE char* write_slots(json_writer& writer, char* out, std::size_t levels_left,
                                     field& column, extent& items, gap between);

/// Writes the part of a tensor that starts at the item `first`, and has the axes from `axis` on.
template <bool Pretty>
JSONPRESS_NOINLINE char* write_axes(json_writer& writer, char* out, std::size_t levels_left,
                                    const field& tensor, std::size_t axis, std::size_t first);

/// For bytes that take the writer's own calls.
void write_bytes(json_writer& writer, const void* erased) {
  const auto [column, index] = *static_cast<const slot*>(erased);
  const std::string_view bytes = bytes_at(*column, index);
  if (bytes.data() == nullptr) {
    writer.fail(errc::invalid_offset);
  } else if (column->kind == field_kind::json) {
    writer.checked_raw(bytes);
  } else {
    write_base64(writer, bytes);
  }
}

bool is_left_to_writer(slot at) noexcept {
  return at.column != nullptr && is_valid(*at.column, at.index) &&
         (at.column->kind == field_kind::binary || at.column->kind == field_kind::json);
}

JSONPRESS_COLD JSONPRESS_NOINLINE void name_key(json_writer& writer, slot key) noexcept {
  if (key.column->kind == field_kind::text)
    return error_path::member(writer, bytes_at(*key.column, key.index));
  char text[max_integer_digits];
  const char* const end = visit_integer(*key.column, key.index, [&](auto number) {
    return jsonpress::to_chars(std::begin(text), std::end(text), number).ptr;
  });
  error_path::member(writer, {text, static_cast<std::size_t>(end - text)});
}

JSONPRESS_NOINLINE char* put_long_key(json_writer& writer, char* out, std::string_view key) {
  writer_access::output(writer).commit(out);
  writer_access::output(writer).append(key);
  return writer_access::resume(writer);
}

/// For a number that no block will have. Null where the options leave it to the writer.
JSONPRESS_NOINLINE char* try_single_number(const json_writer& writer, char* out,
                                           const field& column, std::size_t index) noexcept {
  return visit_number(column, index, [&](auto number) JSONPRESS_INLINE_LAMBDA {
    return writer_access::try_number(writer, out, number);
  });
}

/// Whatever returns false has failed the writer, and ends the walk.
template <bool Pretty>
class column_walk {
 public:
  JSONPRESS_INLINE column_walk(json_writer& writer, char* out, std::size_t levels_left) noexcept
      : at(writer, out, levels_left) {}

  cursor<Pretty> at;

  JSONPRESS_INLINE bool write(field& column, std::size_t index) {
    return JSONPRESS_CHANCE(column.block.has(index), 0.7)
               ? (copy_number(column.block.text_of(index)), true)
               : write_unconverted(column, index);
  }

  /// What most tables are made of is written in line.
  JSONPRESS_INLINE bool write_unconverted(field& column, std::size_t index) {
    if (JSONPRESS_UNLIKELY(!is_valid(column, index))) return write_null(column, index);
    if (column.kind == field_kind::text) return write_text(column, index);
    if (column.kind == field_kind::boolean) return write_bool(column, index);
    if (column.kind >= field_kind::decimal && column.kind <= field_kind::timestamp)
      return write_token(column, index);
    if (index < column.block.next_start) {
      if (char* const end = try_single_number(at.writer(), at.out(), column, index))
        return at.take(end);
    }
    return at.take(write_slot<Pretty>(at.writer(), at.out(), at.levels_left(), column, index));
  }

  JSONPRESS_INLINE bool write_any(field& given, std::size_t given_index) {
    const slot found =
        given.is_stand_in() ? resolve(given, given_index) : slot{&given, given_index};
    if (JSONPRESS_UNLIKELY(found.column == nullptr)) return at.fail(errc::invalid_offset);
    field& column = *found.column;
    const std::size_t index = found.index;
    if (!is_valid(column, index) || column.kind == field_kind::null)
      return write_null(column, index);
    switch (column.kind) {
      case field_kind::boolean:
        return write_bool(column, index);
      case field_kind::number:
        return write_number(column, index);
      case field_kind::half_float:
        return at.number(widen_half(element_at<std::uint16_t>(column.values, index)));
      case field_kind::byte_boolean:
        return at.literal(literal_of(column.values[index] != 0)), true;
      case field_kind::text:
        return write_text(column, index);
      case field_kind::uuid:
        return write_one_uuid(bytes_at(column, index));
      case field_kind::binary:
      case field_kind::json:
        return at.take(
            writer_access::put_value(at.writer(), at.out(), at.unpushed(), write_bytes, &found));
      case field_kind::object:
        return write_one_object(column, index);
      case field_kind::list:
      case field_kind::map:
        return write_container(column, index);
      default:
        return write_token(column, index);
    }
  }

  /// For compact text that omits nothing, where each key is written as it was prepared.
  JSONPRESS_INLINE bool write_verbatim(field* member, const field* end, std::size_t index) {
    if (!at.enter(object_rest)) return false;
    do {
      if (!at.reserve()) return false;
      if (JSONPRESS_CHANCE(member->block.has(index), 0.7)) {
        const converted_number number =
            member->block.text_of(index);  // Its loads wait for no store.
        if (!copy_key(member->key, member->key_size)) return false;
        copy_number(number);
      } else if (!copy_key(member->key, member->key_size)) {
        return false;
      } else if (JSONPRESS_UNLIKELY(!write_unconverted(*member, index))) {
        return error_path::member(at.writer(), member->name), false;
      }
    } while (++member != end);
    return at.reserve() && at.close('}', true);
  }

  JSONPRESS_INLINE bool write_object(const field& object, std::size_t index) {
    if (!at.open('{')) return false;
    bool is_first = true;
    for (field& member : object) {
      if (at.settings().omit_empty_optionals && is_null(member, index)) continue;
      if (!at.start_item(std::exchange(is_first, false)) ||
          !copy_key(member.key + 1, member.key_size - 2)) {
        return false;
      }
      at.end_key();
      if (JSONPRESS_UNLIKELY(!write(member, index)))
        return error_path::member(at.writer(), member.name), false;
    }
    return at.reserve() && at.close('}', is_first);
  }

  JSONPRESS_INLINE bool write_axis(const field& tensor, std::size_t axis, std::size_t first) {
    field& items = tensor.children[0];
    if (axis == tensor.rank) return write(items, first);
    const std::size_t count = tensor.axis(axis).length;
    const std::size_t stride = tensor.axis(axis).stride;
    const bool is_innermost = axis + 1 == tensor.rank;
    if (count == 0 || (is_innermost && stride == 1))
      return write_list(items, {first, first + count});
    if (!at.open('[')) return false;
    const bool one_line =
        Pretty && is_innermost && at.settings().inline_arrays && is_scalar(items, first);
    for (std::size_t i = 0; i != count; ++i) {
      if (!at.start_item(i == 0, one_line)) return false;
      if (!at.call(write_axes<Pretty>, tensor, axis + 1, first + i * stride))
        return error_path::item(at.writer(), i), false;
    }
    return at.reserve() && at.close(']', one_line);
  }

 private:
  JSONPRESS_INLINE bool write_one_uuid(std::string_view bytes) {
    if (bytes.size() != 16)
      return at.fail(bytes.data() == nullptr ? errc::invalid_offset : errc::malformed_array);
    return at.reserve() && at.take(write_uuid(at.out(), bytes.data()));
  }

  JSONPRESS_INLINE bool copy_key(const char* key, std::size_t size) {
    constexpr std::size_t most = field_tree::key_padding - 1;
    char* const out = at.out();
    std::memcpy(out, key, 16);
    if (JSONPRESS_UNLIKELY(size > 16)) {
      if (size > most) return at.take(put_long_key(at.writer(), out, {key, size}));
      std::memcpy(out + 16, key + 16, most - 16);
    }
    return at.advance(size), true;
  }

  JSONPRESS_INLINE void copy_number(converted_number number) {
    char* const out = at.out();
    std::memcpy(out, number.text, 16);
    if (JSONPRESS_UNLIKELY(number.may_be_wide)) std::memcpy(out + 16, number.text + 16, 16);
    at.advance(number.size);
  }

  JSONPRESS_INLINE bool write_number(field& column, std::size_t index) {
    const number_block& block = column.block;
    if (index >= block.next_start) {
      at.output().commit(at.out());  // To be measured.
      fill_block(at.output(), column, index);
    }
    if (block.has(index)) return copy_number(block.text_of(index)), true;
    return visit_number(column, index,
                        [&](auto number) JSONPRESS_INLINE_LAMBDA { return at.number(number); });
  }

  JSONPRESS_INLINE bool write_bool(const field& column, std::size_t index) {
    return at.literal(literal_of(bit_at(column.values, column.start + index * column.stride))),
           true;
  }

  JSONPRESS_INLINE bool write_text(const field& column, std::size_t index) {
    const auto [text, is_padded] = find_bytes(column, index);
    if (is_padded ? at.template try_short_text<copy_padded_text>(text.data(), text.size())
                  : column.fills_a_block &&
                        at.template try_short_text<copy_short_string<>>(text.data(), text.size())) {
      return true;
    }
    if (JSONPRESS_LIKELY(text.data() != nullptr)) return at.text_in_line(text);
    return at.fail(column.form == extent_form::string_views ? errc::null_text
                                                            : errc::invalid_offset);
  }

  JSONPRESS_INLINE bool write_null(const field& column, std::size_t index) {
    return is_sound_null(column, index) ? (at.literal(literal_of(nullptr)), true)
                                        : at.fail(errc::invalid_offset);
  }

  JSONPRESS_INLINE bool write_token(const field& column, std::size_t index) {
    static_assert(scalar_room < step_room);
    if (!at.reserve()) return false;
    char* const end = column.kind == field_kind::decimal
                          ? write_decimal(at.output(), at.out(), column, index)
                          : write_moment(at.out(), column, index);
    if (JSONPRESS_LIKELY(end != nullptr)) return at.take(end);
    if (at.settings().invalid_time == time_policy::error) return at.fail(errc::time_out_of_range);
    return at.literal(literal_of(nullptr)), true;
  }

  JSONPRESS_INLINE bool write_out_of_line(field& column, extent& items, gap between) {
    return at.take(
        write_slots<Pretty>(at.writer(), at.out(), at.levels_left(), column, items, between));
  }

  JSONPRESS_INLINE bool write_one_object(field& object, std::size_t index) {
    extent only = {index, index + 1};
    return write_out_of_line(object, only, gap::comma);
  }

  JSONPRESS_INLINE bool write_container(const field& column, std::size_t index) {
    extent items = {};
    if (JSONPRESS_UNLIKELY(!find_extent(column, index, items)))
      return at.fail(errc::invalid_offset);
    if (JSONPRESS_UNLIKELY(column.is_tensor))
      return at.call(write_axes<Pretty>, column, std::size_t{0}, items.first);
    return column.kind == field_kind::map ? write_map(column.children[0], items)
                                          : write_list(column.children[0], items);
  }

  JSONPRESS_INLINE bool write_list(field& child, extent items) {
    const std::size_t first = items.first;
    if (!at.open('[')) return false;
    if (first == items.end) return at.reserve() && at.close(']', true);
    const bool one_line = Pretty && at.settings().inline_arrays && is_scalar(child, first);
    if (!at.start_item(true, one_line)) return false;
    if (!write_out_of_line(child, items, one_line ? gap::comma_on_one_line : gap::comma)) {
      return error_path::item(at.writer(), items.first - first), false;
    }
    return at.reserve() && at.close(']', one_line);
  }

  JSONPRESS_INLINE bool write_map(const field& entries, extent items) {
    if (!at.open('{')) return false;
    for (std::size_t index = items.first; index != items.end; ++index) {
      const slot key = resolve(entries.children[0], index);
      if (key.column == nullptr) return at.fail(errc::invalid_offset);
      if (!is_valid(entries, index) || !is_valid(*key.column, key.index))
        return at.fail(errc::malformed_array);
      if (!at.start_item(index == items.first) || !write_key(key) || !at.reserve()) return false;
      at.end_key();
      if (!write(entries.children[1], index)) return name_key(at.writer(), key), false;
    }
    return at.reserve() && at.close('}', items.first == items.end);
  }

  JSONPRESS_INLINE bool write_key(slot key) {
    if (key.column->kind == field_kind::text) return write_text(*key.column, key.index);
    return visit_integer(*key.column, key.index, [&](auto number) JSONPRESS_INLINE_LAMBDA {
      return at.quoted_integer(number), true;
    });
  }
};

template <bool Pretty>
char* write_slot(json_writer& writer, char* out, std::size_t levels_left, field& column,
                 std::size_t index) {
  column_walk<Pretty> walk(writer, out, levels_left);
  return walk.write_any(column, index) ? walk.at.out() : nullptr;
}

template <bool Pretty>
char* write_axes(json_writer& writer, char* out, std::size_t levels_left, const field& tensor,
                 std::size_t axis, std::size_t first) {
  column_walk<Pretty> walk(writer, out, levels_left);
  return walk.write_axis(tensor, axis, first) ? walk.at.out() : nullptr;
}

template <bool Pretty>
char* write_slots(json_writer& writer, char* out, std::size_t levels_left, field& column,
                  extent& items, gap between) {
  column_walk<Pretty> walk(writer, out, levels_left);
  if (column.kind != field_kind::object) {
    return walk.at.write_rows(items.first, items.end, between,
                              [&](std::size_t index)
                                  JSONPRESS_INLINE_LAMBDA { return walk.write(column, index); });
  }
  const auto write_objects = [&](auto write_one) JSONPRESS_INLINE_LAMBDA {
    return walk.at.write_rows(items.first, items.end, between,
                              [&](std::size_t index) JSONPRESS_INLINE_LAMBDA {
                                return JSONPRESS_LIKELY(is_valid(column, index))
                                           ? write_one(index)
                                           : (walk.at.literal(literal_of(nullptr)), true);
                              });
  };
  if (Pretty ||
      JSONPRESS_UNLIKELY(writer.settings().omit_empty_optionals || column.child_count == 0)) {
    return write_objects([&](std::size_t index)
                             JSONPRESS_INLINE_LAMBDA { return walk.write_object(column, index); });
  }
  return write_objects(
      [&walk, first = column.begin(), end = column.end()](std::size_t index)
          JSONPRESS_INLINE_LAMBDA { return walk.write_verbatim(first, end, index); });
}

/// The writer's grammar places the first row. As many as it would take without more ado follow in
/// the same walk. Returns the index of the next row, or of the one that failed.
std::size_t write_some_rows(json_writer& writer, field& root, std::size_t first, std::size_t end) {
  context& output = writer_access::output(writer);
  const std::size_t depth = writer.depth();
  if (const slot found = resolve(root, first); depth == 0 && is_left_to_writer(found)) {
    write_bytes(writer, &found);
    return output.has_failed() ? first : first + 1;
  }
  if (!writer_access::start_value(writer, is_scalar(root, first))) return first;
  const grammar_state rest = output.levels().top();
  const bool are_records =
      rest == after_root && writer.settings().lines && root.kind == field_kind::object;
  const gap between = are_records                 ? gap::end_of_record
                      : rest == inline_array_rest ? gap::comma_on_one_line
                                                  : gap::comma;
  extent rows = {first, are_records || (rest & in_array) != 0 ? end : first + 1};
  output.set_needs_no_callback(false);
  const auto write = writer.settings().indent == 0 ? write_slots<false> : write_slots<true>;
  char* out = writer_access::resume(writer);
  if (out != nullptr)
    out = write(writer, out, writer.settings().max_depth - depth, root, rows, between);
  if (out == nullptr) return error_path::walk(writer, depth), rows.first;
  writer_access::end_walk(writer, out);
  return rows.end;
}

}  // namespace

std::size_t write_rows(field_tree& tree, std::size_t first, std::size_t end) {
  std::size_t next = first;
  while (next != end && !writer_access::has_failed(tree.writer()))
    next = write_some_rows(tree.writer(), tree.root(), next, end);
  return next - first;
}

}  // namespace jsonpress::detail
