// The kernel of this process, for code that has no `json_writer` and may be C++11.
//
// One source file defines all of this, so that pkg-config's flags can keep it by one name. No
// function takes a type of the standard library, of which the caller may have another, or another
// ABI.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/config/attributes.hpp>
#include <jsonpress/detail/core/placeholders.hpp>
#include <jsonpress/detail/text/short_integer.hpp>

namespace jsonpress {  // NOLINT(modernize-concat-nested-namespaces): C++11
namespace detail {
namespace bridge {

/// The bytes that writing one number, or text of `size` bytes, may touch.
constexpr std::size_t number_room = 40;
constexpr std::size_t text_room(std::size_t size) noexcept { return 6 * size + 128; }
constexpr std::size_t batch_room(std::size_t count) noexcept { return 26 * count + 64; }

enum class text_mode { trusted, checked, ascii };
constexpr text_style rapidjson_style = static_cast<text_style>(0);
constexpr text_style nlohmann_style = static_cast<text_style>(1);

/// The routines that are called for each value. Until the kernel is known, they are ones that look
/// it up.
struct entry_points {
  std::atomic<char* (*)(char*, std::uint64_t)> write_digits;
  std::atomic<char* (*)(char*, double, const grisu&)> write_grisu;
  std::atomic<char* (*)(char*, const char*, std::size_t, text_style)> escapers[3];
};

JSONPRESS_API JSONPRESS_VERSIONED extern entry_points entries;

/// For each number below 1000, the values of its three digits, the first in the lowest byte.
struct digit_triples {
  std::uint32_t of[1000];
};

JSONPRESS_API extern const digit_triples triples;

// Each returns the end of its text.

/// Writes `value` < 10^6 and a comma, without a branch. Touches eight bytes.
JSONPRESS_INLINE char* write_coordinate(char* out, std::uint64_t value) noexcept {
#if JSONPRESS_GNU_DIALECT && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  const std::uint64_t thousands = value * 4294968 >> 32;
  const std::uint64_t digits =
      triples.of[thousands] | std::uint64_t{triples.of[value - 1000 * thousands]} << 24;
  const auto zero_bits = static_cast<unsigned>(__builtin_ctzll(digits | 1ULL << 40)) & 56;
  const std::uint64_t text = (digits | 0x2C303030303030) >> zero_bits;
  std::memcpy(out, &text, 8);
  return out + (7 - zero_bits / 8);
#else
  out = write_short_integer(out, value);
  *out = ',';
  return out + 1;
#endif
}

JSONPRESS_INLINE char* write_integer(char* out, std::uint64_t value) noexcept {
  return entries.write_digits.load(std::memory_order_relaxed)(out, value);
}

JSONPRESS_INLINE char* write_integer(char* out, std::int64_t value) noexcept {
  const auto bits = static_cast<std::uint64_t>(value);
  const std::uint64_t sign = bits >> 63;
  *out = '-';
  return write_integer(out + sign, (bits ^ (0 - sign)) + sign);
}

// These are for finite numbers. Where `digits` is null, they get the shortest, in nlohmann's
// layout.

JSONPRESS_API char* write_shortest(char* out, double value, text_style layout) noexcept;
JSONPRESS_INLINE char* write_grisu(char* out, double value, const grisu& digits) noexcept {
  return entries.write_grisu.load(std::memory_order_relaxed)(out, value, digits);
}
JSONPRESS_API char* fill_placeholders(const placeholders& waiting, const char* end,
                                      const grisu* digits) noexcept;

// These write each number after a comma.

JSONPRESS_API char* write_run(char* out, const double* values, std::size_t count,
                              const grisu* digits) noexcept;
JSONPRESS_API char* write_run(char* out, const std::int64_t* values, std::size_t count) noexcept;

/// Unless the text is trusted, it may return null instead; and does so if that is not UTF-8.
JSONPRESS_INLINE char* escape(char* out, const char* text, std::size_t size, text_mode mode,
                              text_style style) noexcept {
  const auto index = static_cast<std::size_t>(mode);
  return entries.escapers[index].load(std::memory_order_relaxed)(out, text, size, style);
}

/// Escapes whole characters of up to `most` >= 4 bytes, and moves `text` past them. It returns
/// null, and leaves `text`, only if they are not UTF-8.
JSONPRESS_API char* escape_front(char* out, const char*& text, const char* end, std::size_t most,
                                 text_mode mode, text_style style) noexcept;

/// Writes RapidJSON's escape for any character, in at most 12 bytes.
JSONPRESS_API char* escape_character(char* out, std::uint32_t code_point) noexcept;

/// Lengthens a `std::string` of libstdc++'s C++11 ABI without filling it, and keeps its first
/// `used` bytes. Returns false if the library was built with another string, or if memory ran out.
JSONPRESS_API bool try_grow(void* string, std::size_t used, std::size_t size) noexcept;

}  // namespace bridge
}  // namespace detail
}  // namespace jsonpress
