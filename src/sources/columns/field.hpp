// A column whose type is known only at run time. Its layouts are Arrow's, which also serve the
// user's ranges. An index counts from the start of the slice that is being written.
#pragma once

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/core/kernel.hpp>
#include <string_view>

namespace jsonpress::detail {

enum class field_kind : std::uint8_t {
  null,
  boolean,
  number,
  half_float,
  byte_boolean,
  decimal,
  date,
  time,
  timestamp,
  // Bytes
  text,
  uuid,
  binary,
  json,
  // Containers
  object,
  list,
  map,
  // Each of these stands for a value of a child.
  dictionary,
  runs,
  sparse_union,
  dense_union,
};

/// How to find the bytes or the items of a value.
enum class extent_form : std::uint8_t {
  fixed,              ///< Each has `stride` of them.
  offsets,            ///< Each ends where the next starts.
  offsets_and_sizes,  ///< `data` has the sizes.
  views,              ///< Arrow's 16 bytes, which hold short text themselves.
  string_views,       ///< `std::string_view`s, of which one without data is a null `const char*`.
};

struct converted_number {
  const char* text;  ///< 32 bytes can be read.
  std::size_t size;
  /// Whether any of its block has over 16 bytes. A branch on its own size could not be guessed.
  bool may_be_wide;
};

/// The start of a block's memory. The text follows, with `batch_room` for the block's capacity.
struct block_texts {
  std::uint16_t before[max_staged_size + 32];  ///< Where each text starts
  std::uint16_t after[max_staged_size];        ///< Its size

  char* text() noexcept { return reinterpret_cast<char*>(this + 1); }
};

/// The texts of some consecutive numbers of a field, nulls included.
struct number_block {
  std::size_t first = 0;
  std::size_t count = 0;
  block_texts* texts = nullptr;
  bool is_wide = false;

  bool is_in_large_text = false;  ///< For certain, so that a batch may take its stack.
  integer_variant variant = integer_variant::automatic;
  std::size_t capacity = 0;
  std::size_t next_start = 0;  ///< Blocks only move forwards, so no number is in two of them.

  JSONPRESS_INLINE bool has(std::size_t index) const noexcept { return index - first < count; }
  JSONPRESS_INLINE converted_number text_of(std::size_t index) const noexcept {
    return {texts->text() + texts->before[index - first], texts->after[index - first], is_wide};
  }
};

/// The run that was found last.
struct run_position {
  std::size_t next = 0;  ///< The index of the run after it.
  std::uint64_t start = 0;
  std::uint64_t end = 0;
};

struct field {
  // The type

  /// As a member, `,"name":` with its escapes. The first of an object has the brace for a comma.
  const char* key = nullptr;
  std::size_t key_size = 0;
  number_block block;
  field_kind kind = field_kind::null;
  extent_form form = extent_form::fixed;
  number_range::kind number_kind = number_range::kind::signed_integer;
  std::uint8_t width = 0;  ///< The bytes of a number, an offset or an index.
  std::uint8_t tag = 0;    ///< As a child of a union.
  bool has_zone = false;
  bool fills_a_block =
      false;                 ///< Its text is that of `std::string`s, where `strings_fill_a_block`.
  bool is_duration = false;  ///< It is written as an integer, but cannot serve as one.
  std::int32_t scale = 0;    ///< The digits after the point, of a decimal or a time.
  bool is_tensor = false;    ///< A list of fixed size whose items are written as nested arrays.
  std::uint16_t rank = 0;    ///< Of a tensor.
  /// From one value to the next: bytes; bits, for a bool; items, for a list.
  std::size_t stride = 0;
  std::string_view name;
  std::size_t key_start = 0;
  std::size_t first_child = 0;
  std::size_t child_count = 0;
  field* children = nullptr;

  // The slice

  std::size_t length = 0;
  std::size_t start = 0;  ///< Bitmaps and runs count from so many values earlier.
  const std::uint8_t* validity = nullptr;
  const char* values = nullptr;  ///< Or offsets, views, indices or tags.
  /// Bytes; the sizes of lists, or of `buffers`; the offsets of a union.
  const char* data = nullptr;
  const void* const* buffers = nullptr;
  std::uint64_t reach = 0;  ///< How many bytes, items or buffers there are to point to.
  run_position run;

  field* begin() const noexcept { return children; }
  field* end() const noexcept { return children + child_count; }

  /// A tensor's axes follow its one child, in their logical order. Each has a `length` and a
  /// `stride`.
  const field& axis(std::size_t index) const noexcept { return children[1 + index]; }

  bool is_stand_in() const noexcept { return kind >= field_kind::dictionary; }
  bool is_interval() const noexcept { return kind == field_kind::object && width != 0; }
  bool has_integers() const noexcept {
    return kind == field_kind::number && number_kind != number_range::kind::floating_point;
  }
  number_range numbers() const noexcept { return {values, length, number_kind, width}; }
};

}  // namespace jsonpress::detail
