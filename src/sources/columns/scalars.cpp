#include "sources/columns/scalars.hpp"

#include <algorithm>
#include <cstring>
#include <jsonpress/detail/typed/chrono.hpp>

#include "kernels/styled_numbers.hpp"
#include "sources/columns/slots.hpp"
#include "text/calendar.hpp"
#include "text/long_integer.hpp"

namespace jsonpress::detail {
namespace {

/// No decimal has a greater precision. A scale beyond it is written as an exponent.
constexpr int most_padding = 76;
static_assert(scalar_room >= long_integer::most_digits + most_padding + sizeof "\"-\"");

/// From two's complement in the CPU's byte order.
long_integer magnitude_of(const char* bytes, const field& type, bool& negative) noexcept {
  const std::size_t count = type.width / 4U;
  const auto limb = [=](std::size_t i) {
    return element_at<std::uint32_t>(bytes, big_endian ? count - 1 - i : i);
  };
  negative = type.number_kind == number_range::kind::signed_integer && limb(count - 1) >> 31 != 0;
  const std::uint32_t flip = negative ? UINT32_MAX : 0;
  long_integer size = {};
  std::uint64_t carry = flip & 1;
  for (std::size_t i = 0; i != count; ++i, carry >>= 32) {
    carry += limb(i) ^ flip;
    size.limbs[i] = static_cast<std::uint32_t>(carry);
  }
  return size;
}

char* lay_out(char* out, std::string_view digits, std::int64_t scale,
              integer_writer write) noexcept {
  const auto copy = [&out](std::string_view text) {
    out = std::copy(text.begin(), text.end(), out);
  };
  if (magnitude(scale) > most_padding) {
    copy(digits);
    copy("e");
    return write_integer(out, -scale, write);
  }
  const auto places = static_cast<std::size_t>(magnitude(scale));
  if (scale <= 0) {
    copy(digits);
    return std::fill_n(out, digits == "0" ? 0 : places, '0');
  }
  const std::size_t whole = digits.size() - std::min(digits.size(), places);
  copy(whole == 0 ? "0" : digits.substr(0, whole));
  copy(".");
  out = std::fill_n(out, places - (digits.size() - whole), '0');
  copy(digits.substr(whole));
  return out;
}

JSONPRESS_NOINLINE char* write_any_decimal(const formatting& output, char* out, const field& column,
                                           const char* bytes) noexcept {
  bool negative = false;
  char digits[long_integer::most_digits];
  const long_integer size = magnitude_of(bytes, column, negative);
  *out = '-';
  char* const end = lay_out(out + static_cast<int>(negative), size.write_digits(digits),
                            column.scale, output.routines().write_mixed_length);
  const auto length = static_cast<std::size_t>(end - out);
  if (!output.settings().quote_large_integers || !is_large_integer({out, length})) return end;
  std::memmove(out + 1, out, length);
  out[0] = end[1] = '"';
  return end + 2;
}

/// Returns false if it takes more than 64 bits.
bool narrow(const char* bytes, std::size_t width, std::int64_t& number) noexcept {
  const std::size_t words = width / 8;
  if (words == 0) return number = load<std::int32_t>(bytes), true;
  number = element_at<std::int64_t>(bytes, big_endian ? words - 1 : 0);
  for (std::size_t i = 1; i != words; ++i) {
    if (element_at<std::int64_t>(bytes, big_endian ? i - 1 : i) != (number < 0 ? -1 : 0))
      return false;
  }
  return true;
}

struct division {
  std::int64_t quotient;
  std::uint64_t remainder;
};

/// Rounds down.
template <std::int64_t Divisor>
division divide(std::int64_t number) noexcept {
  const std::int64_t borrow = number % Divisor < 0 ? 1 : 0;
  return {number / Divisor - borrow,
          static_cast<std::uint64_t>(number % Divisor + borrow * Divisor)};
}

division split_seconds(std::int64_t ticks, int digits) noexcept {
  return digits == 0   ? division{ticks, 0}
         : digits == 3 ? divide<1000>(ticks)
         : digits == 6 ? divide<1000000>(ticks)
                       : divide<1000000000>(ticks);
}

}  // namespace

char* write_decimal(const formatting& output, char* out, const field& column,
                    std::size_t index) noexcept {
  const char* const bytes = column.values + index * column.stride;
  std::int64_t number = 0;
  if (column.scale < 1 || column.scale > 18 || !narrow(bytes, column.width, number))
    return write_any_decimal(output, out, column, bytes);
  const integer_writer write = output.routines().write_mixed_length;
  const std::uint64_t unit = powers_of_ten[static_cast<std::size_t>(column.scale)];
  char* const point = write(write_sign(out, number), magnitude(number) / unit);
  const std::uint64_t fraction = magnitude(number) % unit;
  char* const end = point + 1 + column.scale;
  if (column.scale <= 8) {
    store_word(point + 1, eight_digits_in_a_word(fraction) >> 8 * (8 - column.scale));
  } else {
    write(point, unit + fraction);  // The leading one keeps the zeros, and makes way for the point.
  }
  *point = '.';
  return end;
}

char* write_moment(char* out, const field& column, std::size_t index) noexcept {
  const std::int64_t ticks = signed_at(column.values, column.width, index);
  const auto digits = static_cast<unsigned>(column.scale);
  char* end = nullptr;
  if (column.kind == field_kind::date) {
    const auto [days, rest] =
        column.width == 4 ? division{ticks, 0} : divide<1000 * seconds_per_day>(ticks);
    if (rest == 0 && has_date(days)) end = write_date(out + 1, days);
  } else if (const auto [seconds, fraction] = split_seconds(ticks, column.scale);
             column.kind == field_kind::timestamp) {
    end = write_time(out, seconds, fraction, digits);
    if (end != nullptr) end -= column.has_zone ? 1 : 2;
  } else if (seconds >= 0 && seconds < seconds_per_day) {
    end = write_time_of_day(out + 1, static_cast<std::uint32_t>(seconds), fraction, digits);
  }
  if (end == nullptr) return nullptr;
  *out = *end = '"';
  return end + 1;
}

char* write_uuid(char* out, const char* bytes) noexcept {
  *out++ = '"';
  for (int i = 0; i != 16; ++i) {
    if (i == 4 || i == 6 || i == 8 || i == 10) *out++ = '-';
    const auto byte = static_cast<unsigned char>(bytes[i]);
    *out++ = "0123456789abcdef"[byte / 16];
    *out++ = "0123456789abcdef"[byte % 16];
  }
  *out = '"';
  return out + 1;
}

float widen_half(std::uint16_t bits) noexcept {
  constexpr int rebias = 127 - 15;
  int exponent = bits >> 10 & 0x1F;
  std::uint32_t fraction = bits & 0x3FFU;
  if (exponent == 0x1F) {
    exponent = 0xFF - rebias;
  } else if (exponent == 0 && fraction == 0) {
    exponent = -rebias;
  } else if (exponent == 0) {  // A float has the range to make it normal.
    for (exponent = 1; fraction < 0x400; fraction <<= 1) --exponent;
  }
  const std::uint32_t wide = (bits & 0x8000U) << 16 |
                             static_cast<std::uint32_t>(exponent + rebias) << 23 |
                             (fraction & 0x3FF) << 13;
  return load<float>(&wide);
}

}  // namespace jsonpress::detail
