// The routines that are compiled once per CPU, as the inline code and the writer see them.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/config/compiler.hpp>
#include <jsonpress/detail/core/placeholders.hpp>
#include <jsonpress/detail/core/serializer.hpp>
#include <jsonpress/detail/core/tape.hpp>
#include <jsonpress/detail/core/traits.hpp>
#include <jsonpress/detail/text/digits.hpp>
#include <jsonpress/detail/text/words.hpp>
#include <jsonpress/options.hpp>
#include <string_view>

namespace jsonpress::detail {

class context;
class formatting;
struct layout;
struct member_state;
struct table_block;

/// The bytes that writing one number may touch, sign included.
inline constexpr std::size_t number_room = 40;
/// JavaScript's Number.MAX_SAFE_INTEGER. 2^53 is excluded, since 2^53 + 1 reads as the same.
inline constexpr std::uint64_t max_safe_integer = (std::uint64_t{1} << 53) - 1;

/// The longest number, with its comma, is ",-0.0000012345678901234567".
inline constexpr std::size_t max_item_size = 26;
inline constexpr std::size_t batch_slack = 64;

/// The bytes that writing `count` numbers together may touch.
constexpr std::size_t batch_room(std::size_t count) noexcept {
  return count * max_item_size + batch_slack;
}

/// The texts of some numbers. Number i lies after `text[before[i]]` and before `text[after[i]]`,
/// and 32 bytes can be read from its start.
struct formatted_numbers {
  char* text;
  std::uint16_t* before;
  std::uint16_t* after;
};

inline constexpr std::size_t max_staged_size = 256;

template <std::size_t Capacity>
struct staging_buffer {
  static_assert(Capacity <= max_staged_size);
  std::uint16_t before[Capacity + 32];  // A vector of them is written at a time.
  std::uint16_t after[Capacity];
  char text[batch_room(Capacity)];

  formatted_numbers view() noexcept { return {text, before, after}; }
};

/// What becomes of text, beyond the escapes that JSON requires. All but the first validate it.
enum class text_rules : std::uint8_t { unchecked, checked, html, ascii, ascii_html };
inline constexpr std::size_t text_rule_count = 5;

constexpr text_rules rules_for(const options& chosen, bool is_valid = false) noexcept {
  if (chosen.ascii_only) return chosen.html_safe ? text_rules::ascii_html : text_rules::ascii;
  if (chosen.html_safe) return text_rules::html;
  return is_valid || chosen.invalid_utf8 == utf8_policy::trust ? text_rules::unchecked
                                                               : text_rules::checked;
}

/// The bytes that a `text_escaper` may touch, given `size` bytes of text.
template <class Size>
constexpr auto escape_room(Size size) noexcept {
  return 6 * size + 128;
}

/// Copies text with its escapes, and returns the end. Unless the rules are `unchecked`, it may
/// return null instead, and does so for text that is not UTF-8.
using text_escaper = char* (*)(char* out, const char* text, std::size_t size,
                               text_style style) noexcept;

/// Writes the digits of `value`, and returns their end.
using integer_writer = char* (*)(char* out, std::uint64_t value) noexcept;

/// Up to `max_staged_size` numbers, and the place for their texts.
struct staged_batch {
  enum class type : std::uint8_t { int64, uint64, float64, float32 };

  const void* values;
  std::size_t count;
  type number_type;
  integer_variant variant;
  formatted_numbers texts;
};

inline constexpr std::size_t max_batches = 16;

/// The type of a number once it has been `widened`.
template <class Number>
inline constexpr staged_batch::type batch_type_of =
    is_float<Number>
        ? (sizeof(Number) == 8 ? staged_batch::type::float64 : staged_batch::type::float32)
    : std::is_signed_v<Number> ? staged_batch::type::int64
                               : staged_batch::type::uint64;

/// What every writer needs: the routines for one value.
struct kernel {
  const char* name;
  std::size_t index;  ///< In a `by_kernel`.

  integer_writer write_same_length;   ///< The homogeneous variant.
  integer_writer write_mixed_length;  ///< The heterogeneous variant.
  /// For `value` >= 10^8. Touches only the digits. Returns their end, or null if that is past
  /// `last`.
  char* (*write_exactly)(char* out, const char* last, std::uint64_t value) noexcept;

  /// These write the shortest digits, rounded to `places` unless that is `all_decimal_places`, and
  /// return the end, or null for NaN and infinity.
  char* (*write_double)(char* out, double value, text_style style, int places) noexcept;
  char* (*write_float)(char* out, float value, text_style style, int places) noexcept;

  text_escaper escapers[text_rule_count];
  bool (*is_utf8)(const char* text, std::size_t size) noexcept;

  text_escaper escaper_for(text_rules rules) const noexcept {
    return escapers[static_cast<std::size_t>(rules)];
  }
  integer_writer writer_for(integer_variant variant) const noexcept {
    return variant == integer_variant::homogeneous ? write_same_length : write_mixed_length;
  }
};

// The loops of a kernel are large, so its table does not name them. Each kind has a table of its
// own, which the linker drops if the program has no use for it.

template <class Routine>
using by_kernel = std::array<const Routine*, 4>;

/// Writes further items of an array that has one already. Their indent must be short. On failure,
/// the context holds the reason.
using array_writer = bool (*)(context& output, number_range numbers, integer_variant variant);

/// Writes a whole value, and returns its end for the caller to commit, or null. The parts of a
/// `tape_view` come in registers, since a wide load of them would wait for their stores.
using tape_writer = char* (*)(context& output, tape_word begin, tape_word end, const char* strings);

/// Converts up to `max_batches`, of which each may scribble on the places of those after it.
/// No integer gets quotes. Returns false for a NaN that the options refuse.
using batch_writer = bool (*)(const formatting& output, const staged_batch* list,
                              std::size_t count) noexcept;

/// How one of the walks over types writes a block of rows.
struct table_code {
  /// Takes the numbers of as many of the block's rows as fit, and returns how many those are.
  std::size_t (*read_ahead)(table_block& block) noexcept;
  /// Takes the cursor and returns it; or null, and then `block.next_row` is the row that failed.
  char* (*write_rows)(json_writer& writer, char* out, std::size_t levels_left, table_block& block);
};

/// The walk over the layouts of types.
struct layout_routines {
  char* (*write)(json_writer& writer, char* out, std::size_t levels_left, const layout& type,
                 const void* item, const table_code* compact);
  char* (*flatten)(json_writer& writer, char* out, std::size_t levels_left, const layout& type,
                   const void* item, member_state& state);
  table_code tables;
};

/// For compact output, and for pretty output.
using layout_walks = std::array<layout_routines, 2>;

/// For the trees of other libraries.
struct tree_routines {
  /// The text of another library's Grisu2, for one finite double and for up to `max_staged_size`.
  char* (*write_grisu)(char* out, double value, const grisu& digits) noexcept;
  void (*stage_grisu)(const double* values, std::size_t count, const grisu& digits,
                      formatted_numbers texts) noexcept;

  // These two write each number after a comma, and return the end. They touch `batch_room` bytes.

  char* (*write_integers)(char* out, const std::int64_t* values, std::size_t count,
                          integer_variant variant) noexcept;
  /// For up to `max_staged_size` finite ones, which get `digits` if there are any.
  char* (*write_doubles)(const formatting& output, char* out, const double* values,
                         std::size_t count, const grisu* digits) noexcept;

  /// For one or more. Returns where the text up to `end` ends then. The doubles get `digits` if
  /// there are any.
  char* (*fill_placeholders)(const formatting& output, const placeholders& waiting, const char* end,
                             const grisu* digits) noexcept;
};

JSONPRESS_API extern const by_kernel<array_writer> for_integer_arrays;
JSONPRESS_API extern const by_kernel<array_writer> for_quoted_arrays;
JSONPRESS_API extern const by_kernel<array_writer> for_float_arrays;
JSONPRESS_API extern const by_kernel<tape_writer> for_tapes;
JSONPRESS_API extern const by_kernel<batch_writer> for_batches;
JSONPRESS_API extern const by_kernel<layout_walks> for_layouts;
JSONPRESS_API extern const by_kernel<tree_routines> for_trees;

template <class Number>
JSONPRESS_INLINE const by_kernel<array_writer>& for_arrays_of() noexcept {
  if constexpr (is_float<Number>) {
    return for_float_arrays;
  } else {
    return for_integer_arrays;
  }
}

template <class Routine>
JSONPRESS_INLINE const Routine& pick(const by_kernel<Routine>& loops, const kernel& cpu) noexcept {
  return *loops[cpu.index];
}

/// All that it takes to turn a number into text.
class JSONPRESS_API formatting {
 public:
  constexpr formatting(const kernel& routines, const options& chosen) noexcept
      : kernel_(&routines), options_(chosen) {}

  const kernel& routines() const noexcept { return *kernel_; }
  const options& settings() const noexcept { return options_; }
  /// For as long as numbers with a rule of their own are converted.
  void set_decimal_places(int places) noexcept { options_.decimal_places = places; }

 private:
  const kernel* kernel_;
  options options_;
};

/// The kernel of this process. Safe from any thread, and before `main`.
JSONPRESS_API JSONPRESS_VERSIONED const kernel& current_kernel() noexcept;

/// Gives `current_kernel()` without a call.
JSONPRESS_INLINE const kernel& known_kernel() noexcept {
  static const kernel& routines = current_kernel();
  return routines;
}

/// Writes a minus sign without a branch, and returns the place for the digits.
template <class Integer>
JSONPRESS_INLINE char* write_sign(char* out, Integer value) noexcept {
  if constexpr (std::is_signed_v<Integer>) *out = '-';
  return out + is_negative(value);
}

/// Writes an integer of any type with its sign, and returns the end.
template <class Integer>
JSONPRESS_INLINE char* write_integer(char* out, Integer value, integer_writer write) noexcept {
  out = write_sign(out, value);
  const std::uint64_t digits = magnitude(value);
  return digits < 100 ? write_below_100(out, digits) : write(out, digits);
}

template <class Float>
JSONPRESS_INLINE char* write_shortest(const kernel& routines, char* out, Float value,
                                      text_style style, int places) noexcept {
  if constexpr (std::is_same_v<Float, float>) {
    return routines.write_float(out, value, style, places);
  } else {
    return routines.write_double(out, value, style, places);
  }
}

/// Writes `text` in quotes and returns the end, or null as `escape` does. Touches
/// escape_room(size) + 1 bytes.
JSONPRESS_INLINE char* try_quote(text_escaper escape, char* out, std::string_view text,
                                 text_style style) noexcept {
  *out = '"';
  out = escape(out + 1, text.data(), text.size(), style);
  if (JSONPRESS_UNLIKELY(out == nullptr)) return nullptr;
  *out = '"';
  return out + 1;
}

}  // namespace jsonpress::detail
