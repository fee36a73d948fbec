// The walk over layouts: it writes any described or standard type, under any options.
//
// Its functions take the cursor and return it, or null. In a block of a table, the numbers that lie
// in the row itself are staged: their texts wait at `layout_walk_state::next_text`.
#pragma once

#include <cstddef>
#include <cstring>
#include <jsonpress/detail/text/finite.hpp>
#include <utility>

#include "kernels/generic/float_layout.hpp"
#include "sources/types/tables.hpp"
#include "sources/types/values.hpp"

JSONPRESS_BEGIN_KERNEL

/// Whatever returns false has failed the writer, and ends the walk.
template <bool Pretty>
class layout_walk {
 public:
  static char* write_root(json_writer& writer, char* out, std::size_t levels_left,
                          const layout& type, const void* item, const table_code* compact) {
    const auto* const address = static_cast<const char*>(item);
    start(writer);
    return type.kind == form::object
               ? write_objects<false>(writer, out, levels_left, type, address, address + type.size)
           : compact != nullptr ? write_table(writer, out, levels_left, type, address, *compact)
                                : write_rare(writer, out, levels_left, type, address, false);
  }

  static char* write_staged(json_writer& writer, char* out, std::size_t levels_left,
                            table_block& block) {
    start(writer);
    order_texts(block);
    layout_walk walk({writer, out, levels_left}, true);
    walk.state().next_text = block.order;
    return walk.end_if(
        walk.write_rows(*block.range->item, block.rows, block.between, block.next_row));
  }

  static char* flatten_root(json_writer& writer, char* out, std::size_t levels_left,
                            const layout& type, const void* item, member_state& state) {
    start(writer);
    return write_flattened(writer, out, levels_left, type, static_cast<const char*>(item), state,
                           false);
  }

  static constexpr table_code tables = {read_columns, write_staged};

 private:
  JSONPRESS_INLINE layout_walk(cursor<Pretty> first, bool has_texts) noexcept
      : at(first), is_staged(has_texts) {}

  static JSONPRESS_INLINE void start(json_writer& writer) noexcept {
    const options& chosen = writer.settings();
    writer_access::layout_walk(writer).quirks =
        ~((chosen.omit_empty_optionals ? 0U : member_key::omitted_by_option) |
          (chosen.ascii_only || chosen.html_safe ? 0U : member_key::has_extra_escapes) |
          (Pretty ? 0U : member_key::is_tuple));
  }

  JSONPRESS_INLINE layout_walk_state& state() const noexcept {
    return writer_access::layout_walk(at.writer());
  }

  JSONPRESS_INLINE char* end_if(bool is_written) const noexcept {
    return is_written ? at.out() : nullptr;
  }

  template <class Function, class... Arguments>
  JSONPRESS_INLINE bool call(Function function, Arguments&&... arguments) {
    return at.call(function, std::forward<Arguments>(arguments)..., is_staged);
  }

  // Values

  /// What most models are made of is written in line. The loops keep the next staged `text` in a
  /// register.
  template <bool Staged>
  JSONPRESS_INLINE bool write(form shape, const layout* type, const char* address,
                              const staged_text*& text) {
    if constexpr (Staged) {
      if (JSONPRESS_LIKELY(is_number_form(shape))) return copy_number(text, shape, address), true;
      if (shape == form::array && is_number_form(type->item->kind))
        return copy_numbers(text, *type, {address, address + type->size});
      if (shape == form::object || shape == form::array || shape == form::tuple ||
          shape == form::quoted)
        return write_staged_parts(shape, *type, address, text);
    }
    for (;; shape = type->kind) {
      if (shape == form::string) return write_string(string_at(address));
      switch (shape) {
        case form::int32:
          return write_integer(load<std::int32_t>(address));
        case form::int64:
          return write_integer(load<std::int64_t>(address));
        case form::uint32:
          return write_integer(load<std::uint32_t>(address));
        case form::uint64:
          return write_integer(load<std::uint64_t>(address));
        case form::float64:
          return write_double(load<double>(address));
        case form::boolean:
          return at.literal(literal_of(load<bool>(address))), true;
        case form::object:
          return at.call(write_objects<false>, *type, address, address + type->size);
        case form::optional:
          if (!load<bool>(address + type->count)) return at.literal(literal_of(nullptr)), true;
          type = type->item;
          continue;
        case form::variant:
          if (JSONPRESS_UNLIKELY(load<std::uint8_t>(address + type->count) == UINT8_MAX)) break;
          type = type->parts[load<std::uint8_t>(address + type->count)];
          continue;
        case form::vector:
        case form::array:
          return write_contiguous(shape, *type, address);
        case form::map:
          return at.call(write_map, *type, address);
        default:
          break;
      }
      return at.call(write_rare, *type, address, false);
    }
  }

  JSONPRESS_INLINE bool write_staged_parts(form shape, const layout& type, const char* address,
                                           const staged_text*& text) {
    state().next_text = text;
    const bool is_written = shape == form::object
                                ? at.call(write_objects<true>, type, address, address + type.size)
                                : at.call(write_rare, type, address, true);
    return text = state().next_text, is_written;
  }

  JSONPRESS_INLINE bool write_unstaged(form shape, const layout& type, const char* address) {
    return write<false>(shape, &type, address, state().next_text);
  }

  /// Writes any value, and is the only way for what `write` does not take.
  static JSONPRESS_NOINLINE char* write_rare(json_writer& writer, char* out,
                                             std::size_t levels_left, const layout& type,
                                             const char* address, bool is_staged) {
    layout_walk walk({writer, out, levels_left}, is_staged);
    return walk.end_if(walk.write_any(type, address));
  }

  JSONPRESS_INLINE bool write_any(const layout& type, const char* address) {
    switch (type.kind) {
      case form::null:
        return at.literal(literal_of(nullptr)), true;
      case form::boolean:
        return at.literal(literal_of(load<bool>(address))), true;
      case form::string:
        return write_string(string_at(address));
      case form::text: {
        const found_value text = type.find(address);
        return text.size == found_value::nothing
                   ? at.fail(errc::null_text)
                   : at.text({static_cast<const char*>(text.data), text.size});
      }
      case form::hex:
      case form::base64: {
        const found_value bytes = type.find(address);
        const auto put =
            type.kind == form::hex ? writer_access::put_hex : writer_access::put_base64;
        return at.take(
            put(at.writer(), at.out(), {static_cast<const char*>(bytes.data), bytes.size}));
      }
      case form::token:
        if (char* const end = type.try_token(at.writer(), at.out(), address)) return at.take(end);
        [[fallthrough]];
      case form::foreign:
        return at.take(
            writer_access::put_value(at.writer(), at.out(), at.unpushed(), type.write, address));
      case form::optional:
      case form::pointer:
      case form::variant:
      case form::holder:
        return at.call(write_held, type, address);
      case form::object:
      case form::tuple:
        return at.call(loop_for(type), type, address, address + type.size);
      case form::vector:
      case form::array:
      case form::range:
        return write_range(type, address, tables);
      case form::map:
        return at.call(write_map, type, address);
      case form::flags:
        return write_flags(type, address);
      case form::quoted:
        return write_quoted(*type.item, address);
      default:
        if (is_staged) return copy_number(state().next_text, type.kind, address), true;
        return at.take(write_number(at.writer(), at.out(), type, address, false));
    }
  }

  static JSONPRESS_NOINLINE char* write_held(json_writer& writer, char* out,
                                             std::size_t levels_left, const layout& holder,
                                             const char* address) {
    layout_walk walk({writer, out, levels_left}, false);
    const found_value held = find_held(holder, address);
    if (held.data == nullptr && holder.parts != nullptr)
      return walk.end_if(walk.at.fail(errc::invalid_source));
    if (held.data == nullptr) return walk.at.literal(literal_of(nullptr)), walk.at.out();
    return walk.end_if(use_held(holder, held, [&](const layout& type, const char* item) {
      return walk.call(write_rare, type, item);
    }));
  }

  // Short numbers need only general registers. The others go to the kernel's own routines, whose
  // vectors each loop would otherwise set up before its first member.

  struct word_digits {
    static JSONPRESS_INLINE std::uint64_t eight(std::uint64_t value) noexcept {
      return eight_digits_in_a_word(value);
    }
  };

  template <class Integer>
  JSONPRESS_INLINE bool write_integer(Integer number) {
    const std::uint64_t size = magnitude(number);
    if (size >= powers_of_ten[8]) return at.number(number);
    return at.move_to(write_short_integer(write_sign(at.out(), number), size)), true;
  }

  JSONPRESS_INLINE bool write_double(double value) {
    const auto number = binary_float<double>::of(value);
    std::uint64_t count = 0;
    if (!try_thousandths(number, count) || static_cast<unsigned>(at.settings().decimal_places) < 3)
      return at.number(value);
    return at.move_to(write_thousandths<word_digits>(at.out(), number.negative(), count)), true;
  }

  /// `is_bare` asks for no quotes, whatever `options::quote_large_integers` says.
  JSONPRESS_INLINE void copy_number(const staged_text*& next, form shape, const char* address,
                                    bool is_bare = false) noexcept {
    const char* const text = reinterpret_cast<const char*>(next) + next->distance;
    const std::size_t size = next++->size;
    if (JSONPRESS_UNLIKELY(at.settings().quote_large_integers) && !is_bare)
      return at.move_to(copy_quoted_if_large(at.out(), {text, size}, shape, address));
    at.template copy<32>(text, size);
  }

  static JSONPRESS_NOINLINE char* copy_quoted_if_large(char* out, std::string_view text, form shape,
                                                       const char* address) noexcept {
    const bool has_quotes =
        shape == form::int64
            ? magnitude(load<std::int64_t>(address)) > max_safe_integer
            : shape == form::uint64 && load<std::uint64_t>(address) > max_safe_integer;
    *out = '"';
    out += static_cast<int>(has_quotes);
    std::memcpy(out, text.data(), 32);
    out[text.size()] = '"';
    return out + text.size() + static_cast<int>(has_quotes);
  }

  /// Writes an array of staged numbers.
  JSONPRESS_INLINE bool copy_numbers(const staged_text*& next, const layout& range,
                                     item_range items) {
    if (items.first == items.end) return write_empty_array();
    const bool one_line = !is_plain_array(range);
    if (!at.open('[') || !(one_line || at.new_line())) return false;
    for (const char* item = items.first;;) {
      copy_number(next, range.item->kind, item);
      item += range.item->size;
      if (item == items.end) return at.close(']', one_line);
      if (!at.start_item(false, one_line)) return false;
    }
  }

  JSONPRESS_INLINE bool write_empty_array() { return at.open('[') && at.close(']', true); }

  JSONPRESS_INLINE bool write_string(std::string_view text) {
    return at.template try_short_text<copy_short_string<true>>(text.data(), text.size()) ||
           at.text(text);
  }

  /// Whatever is written as `null`, or is an error, has no quotes.
  JSONPRESS_INLINE bool write_quoted(const layout& type, const char* address) {
    const bool has_quotes =
        at.settings().non_finite == non_finite_policy::literal || is_finite_at(type.kind, address);
    at.quote_if(has_quotes);
    if (type.kind == form::boolean) {
      at.literal(literal_of(load<bool>(address)));
    } else if (is_staged) {
      copy_number(state().next_text, type.kind, address, true);
    } else if (!at.take(write_number(at.writer(), at.out(), type, address, true))) {
      return false;
    }
    return at.quote_if(has_quotes), true;
  }

  /// A name is written if its bits are all set, unless earlier ones have named all of those.
  JSONPRESS_INLINE bool write_flags(const layout& type, const char* address) {
    const std::uint64_t all = bits_at(address, type.size);
    const auto names_some_of = [all](const named_flag& flag, std::uint64_t left) {
      return (flag.bits & ~all) == 0 && (flag.bits & left) != 0;
    };
    const named_flag* const end = type.flags + type.count;
    std::uint64_t left = all;
    for (const named_flag* flag = type.flags; flag != end && left != 0; ++flag)
      left &= names_some_of(*flag, left) ? ~flag->bits : left;
    if (left != 0) return at.fail(errc::unnamed_enum);

    const bool one_line = all == 0 || at.settings().inline_arrays;
    std::size_t count = 0;
    if (!at.open('[')) return false;
    left = all;
    for (const named_flag* flag = type.flags; left != 0; ++flag) {
      if (!names_some_of(*flag, left)) continue;
      if (!at.start_item(count == 0, one_line) || !at.text(flag->name))
        return error_path::item(at.writer(), count), false;
      left &= ~flag->bits;
      ++count;
    }
    return at.close(']', one_line);
  }

  // Objects, and tuples, which are objects without keys

  /// Writes one object, or several as items of an array. This loop is for those that are nothing
  /// but prepared keys and values at known offsets. After a failure, `failed_item` says which.
  template <bool Staged>
  static JSONPRESS_NOINLINE char* write_objects(json_writer& writer, char* out,
                                                std::size_t levels_left, const layout& type,
                                                const char* object, const char* end) {
    layout_walk walk({writer, out, levels_left}, Staged);
    cursor<Pretty>& at = walk.at;
    if (JSONPRESS_UNLIKELY(has_quirk(type, walk.state().quirks)))
      return write_other_objects<Staged>(writer, out, levels_left, type, object, end);
    if (!at.enter(type.rest, type.runs_user_code)) return walk.fail_at(object);
    const staged_text* text = Staged ? walk.state().next_text : nullptr;
    for (;;) {
      const member_layout* member = type.members;
      do {
        if (!at.reserve() || !walk.copy_key(member->key, member->key.text[0])) return nullptr;
        if (JSONPRESS_UNLIKELY(!walk.template write<Staged>(member->key.value_form, member->type,
                                                            object + offset_of(*member), text))) {
          error_path::part(writer, type, static_cast<std::size_t>(member - type.members));
          return walk.fail_at(object);
        }
      } while (!member++->key.is_last);
      object += type.size;
      if (object == end) {
        if (Staged) walk.state().next_text = text;
        return walk.end_if(at.reserve() &&
                           at.close(member->key.text[0], false, type.runs_user_code));
      }
      if (!at.close_for_next(member->key.text[0])) return nullptr;
    }
  }

  JSONPRESS_INLINE char* fail_at(const char* item) const noexcept {
    return state().failed_item = item, nullptr;
  }

  /// After a failure in one of the loops. A failure of the sink has no path, and so needs no item.
  JSONPRESS_INLINE std::size_t failed_index(const layout& type, const char* first) const noexcept {
    return at.output().path() == nullptr
               ? 0
               : static_cast<std::size_t>(state().failed_item - first) / type.size;
  }

  JSONPRESS_INLINE bool copy_key(const member_key& key, [[maybe_unused]] char lead) {
    constexpr std::size_t skipped = Pretty ? 1 : 0;
    if constexpr (Pretty) {
      at.put(lead);
      if (!at.new_line()) return false;
    }
    const std::size_t size = key.size;
    std::memcpy(at.out(), key.text + skipped, 16);
    if (JSONPRESS_UNLIKELY(size > 16))
      std::memcpy(at.out() + 16, key.text + 16 + skipped, 24 - skipped);
    return at.advance(size), true;
  }

  template <bool Staged>
  static JSONPRESS_NOINLINE char* write_other_objects(json_writer& writer, char* out,
                                                      std::size_t levels_left, const layout& type,
                                                      const char* object, const char* end) {
    layout_walk walk({writer, out, levels_left}, Staged);
    cursor<Pretty>& at = walk.at;
    const bool is_object = type.kind == form::object;
    while (has_quirk(type, walk.state().quirks)) {
      member_state state = {is_object ? '{' : '[', false, &type};
      if (!at.enter(type.rest, type.runs_user_code) ||
          !walk.call(find_members, type, object, state) || !at.reserve()) {
        return walk.fail_at(object);
      }
      if (state.lead != ',') at.put(state.lead);
      if (!at.close(is_object ? '}' : ']', state.lead != ',' || state.one_line,
                    type.runs_user_code))
        return nullptr;
      object += type.size;
      if (object == end) return at.out();
      if (!at.start_item(false)) return nullptr;
    }
    return write_objects<Staged>(writer, at.out(), levels_left, type, object, end);
  }

  static JSONPRESS_NOINLINE char* find_members(json_writer& writer, char* out,
                                               std::size_t levels_left, const layout& type,
                                               const char* object, member_state& state,
                                               bool is_staged) {
    layout_walk walk({writer, out, levels_left}, is_staged);
    if (knows_offsets(type))
      return walk.end_if(walk.call(write_members, type, object, nullptr, state));
    return walk.end_if((!type.pauses || walk.at.pause_before_key(state.lead)) &&
                       visit_layout(type, object, [&](const row_span& members) {
                         note_offsets(type, object, members);
                         return walk.call(write_members, type, object, &members, state);
                       }));
  }

  /// Without `addresses`, the members lie at their offsets.
  static JSONPRESS_NOINLINE char* write_members(json_writer& writer, char* out,
                                                std::size_t levels_left, const layout& type,
                                                const char* object, const row_span* addresses,
                                                member_state& state, bool is_staged) {
    layout_walk walk({writer, out, levels_left}, is_staged);
    for (std::size_t i = 0; i != type.count; ++i) {
      const member_layout& member = type.members[i];
      const char* const address =
          addresses != nullptr ? (*addresses)[i] : object + offset_of(member);
      const unsigned quirks = member.key.quirks & walk.state().quirks;
      if (address == nullptr || ((quirks & member_key::omitted_by_option) != 0 &&
                                 find_held(*member.type, address).data == nullptr)) {
        continue;
      }
      if (!walk.at.reserve()) return nullptr;
      if ((quirks & member_key::flattened) != 0) {
        if (!walk.call(write_flattened, *member.type, address, state)) return nullptr;
        continue;
      }
      if (JSONPRESS_UNLIKELY(!walk.write_member(type, i, quirks, address, state))) return nullptr;
    }
    return walk.at.out();
  }

  JSONPRESS_INLINE bool write_member(const layout& whole, std::size_t index, unsigned quirks,
                                     const char* address, member_state& so_far) {
    const layout& type = *whole.members[index].type;
    const char lead = std::exchange(so_far.lead, ',');
    bool is_written = false;
    if (Pretty && whole.kind == form::tuple) {
      if (index == 0) at.put(lead);
      is_written = call(write_item, type, address, index == 0, so_far.one_line);
    } else {
      if (!write_key(whole, index, quirks, lead)) return false;
      is_written = is_staged ? write<true>(type.kind, &type, address, state().next_text)
                             : write_unstaged(type.kind, type, address);
    }
    return is_written || (error_path::part(at.writer(), whole, index), false);
  }

  JSONPRESS_INLINE bool write_key(const layout& object, std::size_t index, unsigned quirks,
                                  char lead) {
    if ((quirks & (member_key::has_no_text | member_key::has_extra_escapes)) != 0 || lead == 0) {
      if (lead != 0) at.put(lead);
      return at.new_line() && at.text(name_of(object, index)) && (at.end_key(), true);
    }
    char* const start = at.out();
    if (!copy_key(object.members[index].key, lead)) return false;
    if (!Pretty) *start = lead;
    return true;
  }

  /// What is null has no members.
  static JSONPRESS_NOINLINE char* write_flattened(json_writer& writer, char* out,
                                                  std::size_t levels_left, const layout& type,
                                                  const char* address, member_state& state,
                                                  bool is_staged) {
    if (type.kind == form::object) {
      if (state.whole == nullptr) state.whole = &type;
      return find_members(writer, out, levels_left, type, address, state, is_staged);
    }
    if (type.kind == form::null) return out;
    layout_walk walk({writer, out, levels_left}, false);
    if (type.kind == form::map) {
      return walk.end_if(visit_layout(type, address, [&](const row_span& items) {
        return walk.join_entries(type, items, state);
      }));
    }
    const found_value held = find_held(type, address);
    if (held.data == nullptr)
      return walk.end_if(type.parts == nullptr || walk.at.fail(errc::invalid_source));
    return walk.end_if(use_held(type, held, [&](const layout& inner, const char* item) {
      return walk.call(write_flattened, inner, item, state);
    }));
  }

  JSONPRESS_INLINE bool join_entries(const layout& map, row_span items, member_state& state) {
    const std::size_t count = items.count;
    items.count = 0;
    while (items.count != count && (state.whole == nullptr ||
                                    !repeats_key(*state.whole, *map.parts[0], items[items.count])))
      items.count += 2;
    if (!at.reserve()) return false;
    if (state.lead == '{') at.put('{');
    const bool is_first = std::exchange(state.lead, ',') != ',';
    if (!at.call(write_entries, map, items, is_first)) return false;
    return items.count == count ||
           (at.start_item(is_first && items.count == 0) && at.fail(errc::duplicate_key));
  }

  // Arrays and maps

  /// Whether it is known that each item has a line of its own, or that none has.
  JSONPRESS_INLINE bool is_plain_array(const layout& range) const noexcept {
    return !Pretty || range.item->kind == form::object || !at.settings().inline_arrays;
  }

  /// The quick way is for a plain array that is too short for a batch.
  JSONPRESS_INLINE bool write_contiguous(form shape, const layout& range, const char* address) {
    const item_range items =
        shape == form::vector ? vector_at(address) : item_range{address, address + range.size};
    if (items.first == items.end) return write_empty_array();
    if (JSONPRESS_UNLIKELY(items.bytes() >= range.count || !is_plain_array(range)))
      return at.call(write_rare, range, address, false);
    const layout& type = *range.item;
    if (!at.open('[', range.runs_user_code) || !at.new_line()) return false;
    if (JSONPRESS_UNLIKELY(!(type.kind == form::object
                                 ? at.call(write_objects<false>, type, items.first, items.end)
                                 : at.call(write_values<false>, type, items.first, items.end)))) {
      return error_path::item(at.writer(), failed_index(type, items.first)), false;
    }
    return at.close(']', false, range.runs_user_code);
  }

  /// Does for any other items what `write_objects` does. Both leave room for a bracket and its
  /// line.
  template <bool Staged>
  static JSONPRESS_NOINLINE char* write_values(json_writer& writer, char* out,
                                               std::size_t levels_left, const layout& type,
                                               const char* item, const char* end) {
    layout_walk walk({writer, out, levels_left}, Staged);
    const staged_text* text = Staged ? walk.state().next_text : nullptr;
    for (bool goes_on = walk.at.reserve(); goes_on; goes_on = walk.at.start_item(false)) {
      // A vector has staged numbers only as a row of its table.
      const bool is_written = Staged && type.kind == form::vector
                                  ? walk.copy_numbers(text, type, vector_at(item))
                                  : walk.template write<Staged>(type.kind, &type, item, text);
      if (JSONPRESS_UNLIKELY(!is_written)) return walk.fail_at(item);
      item += type.size;
      if (item == end) {
        if (Staged) walk.state().next_text = text;
        return walk.end_if(walk.at.reserve());
      }
    }
    return nullptr;
  }

  JSONPRESS_INLINE auto loop_for(const layout& type) const noexcept {
    const bool has_members = type.kind == form::object || type.kind == form::tuple;
    if (!is_staged) return has_members ? write_objects<false> : write_values<false>;
    return has_members ? write_objects<true> : write_values<true>;
  }

  /// What comes before the first has been written. After a failure, `index` is that of the row.
  JSONPRESS_INLINE bool write_rows(const layout& type, const row_span& rows, gap between,
                                   std::size_t& index) {
    const auto write_some = loop_for(type);
    const std::size_t step = rows.is_indirect || between != gap::comma ? 1 : rows.count;
    for (index = 0;;) {
      const char* const first = rows[index];
      if (!at.call(write_some, type, first, first + step * type.size))
        return index += failed_index(type, first), false;
      index += step;
      if (index == rows.count) return true;
      if (!at.start_next_row(between)) return false;
    }
  }

  /// Writes an item with what comes before it. The first decides whether all stay on `one_line`.
  static JSONPRESS_NOINLINE char* write_item(json_writer& writer, char* out,
                                             std::size_t levels_left, const layout& type,
                                             const char* address, bool is_first, bool& one_line,
                                             bool is_staged) {
    layout_walk walk({writer, out, levels_left}, is_staged);
    if (is_first && writer.settings().inline_arrays) {
      if (type.kind == form::foreign) {  // Only the writer can tell what a serializer writes.
        return writer_access::put_first_item(writer, out, walk.at.unpushed(), type.write, address,
                                             one_line);
      }
      if (const found_value held = stands_in(type.kind) ? find_held(type, address) : found_value{};
          held.data != nullptr) {
        return walk.end_if(use_held(type, held, [&](const layout& inner, const char* item) {
          return walk.at.call(write_item, inner, item, true, one_line, false);
        }));
      }
      one_line = type.kind < form::vector;
    }
    return walk.end_if(walk.at.start_item(is_first, one_line) &&
                       walk.call(write_rare, type, address));
  }

  /// How far a range has come.
  struct progress {
    const layout& type;
    const table_code& code;
    std::size_t count;
    bool one_line;
  };

  static JSONPRESS_NOINLINE char* write_table(json_writer& writer, char* out,
                                              std::size_t levels_left, const layout& type,
                                              const char* address, const table_code& code) {
    layout_walk walk({writer, out, levels_left}, false);
    return walk.end_if(walk.write_range(type, address, code));
  }

  JSONPRESS_INLINE bool write_range(const layout& type, const char* address,
                                    const table_code& code) {
    const found_value items = find_items(type, address);
    const bool is_iterated = items.size == found_value::nothing;
    is_staged = is_staged && type.kind == form::array && type.item->kind != form::vector;
    const bool has_direct_batch =
        type.put_array != nullptr && (!Pretty || type.item->kind != form::quoted);
    if (!is_iterated && items.size >= type.fewest && has_direct_batch && !is_staged)
      return at.take(type.put_array(at.writer(), at.out(), at.unpushed(), items));
    progress done = {type, code, 0, false};
    return at.open('[', type.runs_user_code) &&
           (is_iterated ? at.call(write_iterated, done, address)
                        : call(write_items, done, rows_in(type, items))) &&
           at.reserve() && at.close(']', done.count == 0 || done.one_line, type.runs_user_code);
  }

  static JSONPRESS_NOINLINE char* write_iterated(json_writer& writer, char* out,
                                                 std::size_t levels_left, progress& done,
                                                 const char* address) {
    layout_walk walk({writer, out, levels_left}, false);
    return walk.end_if(
        walk.iterate(done.type, address, array_start, array_rest,
                     [&](const row_span& items) { return walk.call(write_items, done, items); }));
  }

  /// Where the iterators may call the writer or throw, the walk pauses whenever they run.
  template <class Take>
  JSONPRESS_INLINE bool iterate(const layout& type, const char* address, grammar_state first,
                                grammar_state rest, Take take) {
    if (JSONPRESS_LIKELY(!type.pauses)) return visit_layout(type, address, take);
    const std::size_t depth = at.writer().depth();
    at.pause(first);
    return visit_layout(type, address,
                        [&](const row_span& items) {
                          return at.resume_at(depth) && take(items) && (at.pause(rest), true);
                        }) &&
           at.resume_at(depth);
  }

  static JSONPRESS_NOINLINE char* write_items(json_writer& writer, char* out,
                                              std::size_t levels_left, progress& done,
                                              const row_span& items, bool is_staged) {
    constexpr std::size_t rows_between_tries = 8;
    layout_walk walk({writer, out, levels_left}, is_staged);
    const layout& type = *done.type.item;
    const bool is_table =
        done.type.convert != nullptr && done.count + items.count >= done.type.fewest;
    for (std::size_t i = 0; i != items.count;) {
      row_span rows = rows_from(items, i);
      std::size_t failed = 0;
      bool is_written = false;
      if (done.count == 0 && !walk.is_plain_array(done.type)) {
        rows.count = 1;
        is_written = walk.call(write_item, type, rows[0], true, done.one_line);
      } else if (walk.at.start_item(done.count == 0, done.one_line)) {
        const gap between = done.one_line ? gap::comma_on_one_line : gap::comma;
        is_written = !is_table || walk.at.call(write_block, done.type, rows, between, done.code);
        failed = rows.count;
        if (is_written && (!is_table || rows.count == 0)) {
          if (is_table) rows.count = std::min(items.count - i, rows_between_tries);
          is_written = walk.write_rows(type, rows, between, failed);
        }
      }
      if (!is_written) return error_path::item(writer, done.count + failed), nullptr;
      i += rows.count;
      done.count += rows.count;
    }
    return walk.at.out();
  }

  static JSONPRESS_NOINLINE char* write_map(json_writer& writer, char* out, std::size_t levels_left,
                                            const layout& type, const char* address) {
    layout_walk walk({writer, out, levels_left}, false);
    bool is_empty = true;
    const auto take = [&](const row_span& items) {
      return walk.at.call(write_entries, type, items, std::exchange(is_empty, false));
    };
    return walk.end_if(walk.at.open('{', type.runs_user_code) &&
                       walk.iterate(type, address, object_start, object_rest, take) &&
                       walk.at.reserve() && walk.at.close('}', is_empty, type.runs_user_code));
  }

  /// The `items` are the addresses of keys and values in turn.
  static JSONPRESS_NOINLINE char* write_entries(json_writer& writer, char* out,
                                                std::size_t levels_left, const layout& map,
                                                const row_span& items, bool is_first) {
    layout_walk walk({writer, out, levels_left}, false);
    const layout& key = *map.parts[0];
    const layout& value = *map.parts[1];
    const char* const end = items.first + items.count * sizeof(void*);
    for (const char* entry = items.first; entry != end;
         entry += 2 * sizeof(void*), is_first = false) {
      const auto* const name = load<const char*>(entry);
      if (JSONPRESS_UNLIKELY(key.kind == form::foreign)) {
        if (!walk.at.key_by_calls(is_first, key.write, name)) return nullptr;
      } else {
        if (!walk.at.start_item(is_first) ||
            !(key.kind == form::string ? walk.write_string(string_at(name))
                                       : walk.call(write_rare, key, name))) {
          return nullptr;
        }
        walk.at.end_key();
      }
      if (!walk.write_unstaged(value.kind, value, load<const char*>(entry + sizeof(void*))))
        return error_path::entry(writer, key, load<const char*>(entry)), nullptr;
    }
    return walk.at.out();
  }

  cursor<Pretty> at;
  bool is_staged;
};

template <bool Pretty>
inline constexpr layout_routines layout_routines_of = {layout_walk<Pretty>::write_root,
                                                       layout_walk<Pretty>::flatten_root,
                                                       layout_walk<Pretty>::tables};

JSONPRESS_END_KERNEL
