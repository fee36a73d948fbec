// A type as data, from which the library's compiled walk writes it.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/core/cursor.hpp>
#include <string_view>

namespace jsonpress::detail {

/// What lies at the address of a value. std_layouts.hpp says which standard types are read
/// directly.
enum class form : std::uint8_t {
  int32,
  int64,
  uint32,
  uint64,
  float64,
  float32,
  int8,
  int16,
  uint8,
  uint16,
  widened_float,  ///< A `float` that is written as the `double` of the same value.
  rounded64,      ///< A `double` with at most `count` decimal places.
  rounded32,
  boolean,
  string,  ///< The address of text that fills a block, and its size.
  null,
  text,    ///< Any other, which `find` gives.
  quoted,  ///< A number or a bool, as its `item` has it.
  hex,     ///< Bytes, which `find` gives.
  base64,
  token,
  foreign,
  // Each of these stands for another value.
  optional,  ///< The `item`, and a `bool` at the offset `count`.
  pointer,   ///< The address of the `item`, or null.
  variant,   ///< One of the `parts`, and its index in a byte at the offset `count`.
  holder,    ///< Any other, for which `find` gives the address or null, and the index of a variant.
  // The containers
  vector,  ///< The addresses of the first `item` and of the end.
  array,   ///< The items.
  range,   ///< Any other. `find` may give the first item and their count; or else `visit` does.
  object,
  tuple,
  map,
  flags,
};

constexpr bool is_number_form(form shape) noexcept { return shape < form::boolean; }

/// What is known of a member without its object.
struct member_key {
  // What keeps a member from being its `text` and then its value
  static constexpr std::uint8_t omitted_if_empty = 1;
  static constexpr std::uint8_t omitted_by_option = 2;  ///< Under `omit_empty_optionals`, if null.
  static constexpr std::uint8_t flattened = 4;
  static constexpr std::uint8_t has_no_text = 8;
  static constexpr std::uint8_t has_extra_escapes = 16;  ///< Under `html_safe` or `ascii_only`.
  // What keeps a whole object or tuple from the quickest loop
  static constexpr std::uint8_t is_tuple = 32;  ///< In pretty output.
  static constexpr std::uint8_t lacks_offsets = 64;
  static constexpr std::uint8_t may_get_offsets = 128;  ///< They may be the same in all objects.

  char text[40];      ///< `,"name": `, or in a tuple a comma. The first has the opener for that.
  std::uint8_t size;  ///< Without the space.
  form value_form;
  std::uint8_t quirks;
  bool is_last;
  std::uint32_t name_start;  ///< In the `names` of its object. It ends where the next starts.
};

struct member_layout {
  member_key key;
  const layout* type;
  /// C++ gives no constant for the offset of an item of a list, so the walk notes it when it first
  /// visits an object.
  std::atomic<std::uint32_t> offset;
  /// The first entry has the quirks of all members, and those of the whole.
  std::atomic<std::uint8_t> all_quirks;
};

struct named_flag {
  std::uint64_t bits;
  std::string_view name;
};

struct found_value {
  static constexpr std::size_t nothing = SIZE_MAX;  ///< The `size` of what has no such address.

  const void* data;
  std::size_t size;
};

/// Some items of a range.
struct row_span {
  const char* first;
  std::size_t count;
  std::size_t stride;
  bool is_indirect;  ///< It holds their addresses.

  JSONPRESS_INLINE const char* operator[](std::size_t index) const noexcept {
    const char* const at = first + index * stride;
    return is_indirect ? load<const char*>(at) : at;
  }
};

/// Takes the addresses that a layout's `visit` finds, which may be those of temporaries. Returns
/// false once the writer has failed.
struct consumer {
  bool (*take)(consumer& self, const void* const* addresses, std::size_t count);
};

struct layout {
  form kind;
  grammar_state rest;   ///< The writer's state after a member of an object or a tuple.
  bool runs_user_code;  ///< A serializer, an iterator or a getter may call the writer or throw.
  bool pauses;          ///< `visit` runs such code. A key with this must not be written twice.
  std::uint8_t fewest;  ///< The items from which a range is worth a batch; zero if it never is.
  std::uint16_t least_item_size;  ///< A bound on the text of each.
  std::size_t size;
  std::size_t
      count;  ///< Of `members` or `flags`. The bytes of a range that is too short for a batch.

  found_value (*find)(const void* address) noexcept;
  /// Gives the members of an object, where one that a rule omits is null; the items of a range; the
  /// keys and values of a map in turn; or what a holder gives only as a temporary.
  bool (*visit)(const void* whole, consumer& to);
  /// For a token. Returns the end, or null for one that needs `write`.
  char* (*try_token)(const json_writer& writer, char* out, const void* item) noexcept;
  value_writer write;
  /// For a long range of numbers, and for a table. Only these link the kernels' batches.
  char* (*put_array)(json_writer& writer, char* out, std::size_t unpushed, found_value items);
  bool (*convert)(const formatting& output, table_block& block) noexcept;

  const layout* item;
  const layout* const* parts;  ///< A variant's alternatives up to a null, or a map's key and value.
  member_layout* members;
  const char* names;
  const named_flag* flags;
};

/// A table stages a batch for each type of `staged_batch`. Two more come first, for the integers of
/// up to 32 bits, since a batch takes as long as its widest numbers need. The last two are for the
/// floats that a rule rounds.
inline constexpr std::size_t table_batches = 8;
inline constexpr std::size_t first_rounded_batch = 6;

template <class Number, bool IsRounded = false>
inline constexpr std::size_t batch_of = static_cast<std::size_t>(batch_type_of<Number>) +
                                        (is_integer<Number> && sizeof(Number) < 8 ? 0
                                         : IsRounded                              ? 4
                                                                                  : 2);

/// The text of a number, so many bytes after this record. 32 bytes can be read.
struct staged_text {
  std::uint16_t distance;
  std::uint16_t size;
};

/// The numbers of some rows. They are read ahead, converted, and then taken in the same order.
struct table_block {
  /// With the arrays of a batch, the stack must stay under 16 KiB.
  static constexpr std::size_t capacity = 192;

  /// So many rows of so many numbers fill whole vectors.
  static constexpr std::size_t rows_for(std::size_t numbers) noexcept {
    const std::size_t most = capacity / numbers;
    return most >= 16 ? most / 16 * 16 : most >= 8 ? 8 : most;
  }

  const layout* range;
  row_span rows;
  gap between;
  std::size_t next_row;
  std::size_t starts[table_batches];  ///< The index of the first number of each batch.
  std::size_t counts[table_batches];
  /// For the compiled walk: the batch of each number of a row. None if the rows vary.
  std::uint8_t batches[capacity / 2];
  std::size_t per_row;
  union {
    alignas(64) char values[8 * capacity];
    staged_text order[capacity + 1];  ///< Once they are converted, for the compiled walk.
  };
  staging_buffer<capacity> texts;
};

/// Whether the compact walk can write under these options.
JSONPRESS_INLINE bool are_usual(const options& chosen) noexcept {
  return chosen.indent == 0 && !chosen.quote_large_integers;
}

/// Where the writer hands a container to `walk(out, levels_left)`, which returns the end or null.
template <class Walk>
JSONPRESS_INLINE void walk_container(json_writer& writer, Walk walk) {
  char* out = writer_access::start_walk(writer);
  if (JSONPRESS_UNLIKELY(out == nullptr)) return;
  const std::size_t depth = writer.depth();
  out = walk(out, writer.settings().max_depth - depth);
  if (JSONPRESS_UNLIKELY(out == nullptr)) return error_path::walk(writer, depth);
  writer_access::end_walk(writer, out);
}

// The ways into the library. Each `compact` may be null, and runs only under the usual options.

/// Writes a container, as `json_writer::value()` does.
JSONPRESS_API JSONPRESS_VERSIONED void write_container(json_writer& writer, const layout& type,
                                                       const void* whole);

/// Writes a value in the middle of a walk.
JSONPRESS_API char* write_by_layout(json_writer& writer, char* out, std::size_t levels_left,
                                    const layout& type, const void* item,
                                    const table_code* compact);

/// Writes each row of a table, as `write_row` would.
JSONPRESS_API JSONPRESS_VERSIONED void write_table_rows(json_writer& writer, const layout& type,
                                                        const void* rows, value_writer write_row,
                                                        const table_code* compact);

/// Writes as many of `rows` as are worth a block and fit it, which may be none, and leaves their
/// count there. What comes before the first has been written. After a failure it returns null, and
/// the count is the index of the row.
JSONPRESS_API char* write_block(json_writer& writer, char* out, std::size_t levels_left,
                                const layout& range, row_span& rows, gap between,
                                const table_code& code);

/// Converts the numbers that have been read ahead. Returns false for a NaN that the options refuse.
JSONPRESS_API bool convert_block(const formatting& output, table_block& block, int places) noexcept;

/// How far the members of an object or a tuple have come.
struct member_state {
  /// What goes before the next member: the opener, and after that a comma. Zero for the first
  /// member of an object that the caller has opened.
  char lead;
  bool one_line;
  const layout* whole;  ///< A flattened map must not repeat the keys of this, unless it is null.
};

/// Writes the members of a value into the object that a walk has open.
JSONPRESS_API char* write_flattened(json_writer& writer, char* out, std::size_t levels_left,
                                    const layout& type, const void* item, member_state& state);

/// Writes the members of a value, as `json_writer::members()` does.
JSONPRESS_API JSONPRESS_VERSIONED void write_members(json_writer& writer, const layout& type,
                                                     const void* item);

JSONPRESS_INLINE std::string_view name_of(const layout& object, std::size_t index) noexcept {
  const member_layout* const member = object.members + index;
  return {object.names + member->key.name_start, member[1].key.name_start - member->key.name_start};
}

namespace error_path {

/// Names a member of an object, or a part of a tuple.
JSONPRESS_COLD JSONPRESS_API void part(json_writer& writer, const layout& whole,
                                       std::size_t index) noexcept;
/// Names the member of a map whose value has failed.
JSONPRESS_COLD JSONPRESS_API void entry(json_writer& writer, const layout& key,
                                        const void* address);

}  // namespace error_path
}  // namespace jsonpress::detail
