// The routines that are compiled once per CPU, as the inline code and the writer see them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/compiler.hpp>
#include <jsonpress/detail/digits.hpp>
#include <jsonpress/detail/tape.hpp>
#include <jsonpress/detail/traits.hpp>
#include <jsonpress/detail/words.hpp>
#include <jsonpress/options.hpp>
#include <string_view>

namespace jsonpress::detail {

class context;

/// The bytes that writing one number may touch, sign included.
inline constexpr std::size_t number_room = 40;
/// The longest text that `kernel::copy_plain` takes, and the bytes that it may touch.
inline constexpr std::size_t max_short_text = 64;

/// The bytes that `kernel::escape` may touch, given `size` bytes of text.
constexpr std::size_t escape_room(std::size_t size) noexcept { return 6 * size + 64; }

struct escape_result {
  char* end;
  bool ascii;  ///< The text had no byte above 0x7F.
};

/// Writes the digits of `value`, and returns their end.
using integer_writer = char* (*)(char* out, std::uint64_t value) noexcept;

struct kernel {
  const char* name;

  integer_writer write_same_length;   ///< The homogeneous variant.
  integer_writer write_mixed_length;  ///< The heterogeneous variant.
  /// Touches only the digits themselves. Returns their end, or null if it would be past `last`.
  char* (*write_exactly)(char* out, const char* last, std::uint64_t value) noexcept;

  /// These write the shortest digits and return the end, or null for NaN and infinity.
  char* (*write_double)(char* out, double value, text_style style) noexcept;
  char* (*write_float)(char* out, float value, text_style style) noexcept;

  /// Copies short text, and tells whether it is ASCII that needs no escape.
  bool (*copy_plain)(char* out, const char* text, std::size_t size) noexcept;
  /// Copies text with the escapes that JSON requires. Bytes above 0x7F pass unchecked.
  escape_result (*escape)(char* out, const char* text, std::size_t size, text_style style) noexcept;
  bool (*is_utf8)(const char* text, std::size_t size) noexcept;

  /// These write one whole, non-empty container; on failure the context holds the reason.
  bool (*write_numbers)(context& output, number_range numbers, integer_variant variant);
  bool (*write_tape)(context& output, tape_view tape, integer_variant variant);

  integer_writer writer_for(integer_variant variant) const noexcept {
    return variant == integer_variant::homogeneous ? write_same_length : write_mixed_length;
  }
};

/// The kernel of this process. Safe from any thread, and before `main`.
JSONPRESS_API const kernel& current_kernel() noexcept;

/// Writes an integer of any type with its sign, and returns the end.
template <class Integer>
JSONPRESS_INLINE char* write_integer(char* out, Integer value, integer_writer write) noexcept {
  if constexpr (std::is_signed_v<Integer>) {
    *out = '-';
    out += is_negative(value);
  }
  const std::uint64_t digits = magnitude(value);
  return digits < 100 ? write_below_100(out, digits) : write(out, digits);
}

template <class Float>
JSONPRESS_INLINE char* write_shortest(const kernel& routines, char* out, Float value,
                                      text_style style) noexcept {
  if constexpr (std::is_same_v<Float, float>) {
    return routines.write_float(out, value, style);
  } else {
    return routines.write_double(out, value, style);
  }
}

/// Writes `text` in quotes and returns the end, if it is short and plain; otherwise returns null.
/// Touches at most `max_short_text` + 2 bytes.
JSONPRESS_INLINE char* try_write_plain(const kernel& routines, char* out,
                                       std::string_view text) noexcept {
  const std::size_t size = text.size();
  const bool plain =
      JSONPRESS_IS_CONSTANT(size) && size <= max_tiny_text
          ? copy_tiny_text(out + 1, text.data(), size)
          : size <= max_short_text && routines.copy_plain(out + 1, text.data(), size);
  if (JSONPRESS_UNLIKELY(!plain)) return nullptr;
  out[0] = '"';
  out[size + 1] = '"';
  return out + size + 2;
}

}  // namespace jsonpress::detail
