// Turns the digits of a float into text. `Digits` is described in integer.hpp.
#pragma once

#include <algorithm>
#include <cstring>
#include <jsonpress/detail/core/kernel.hpp>

#include "decimal/grisu.hpp"
#include "decimal/shortest.hpp"
#include "kernels/generic/target.hpp"

JSONPRESS_BEGIN_KERNEL

/// The values of `decimal::point` that a style writes without an exponent.
struct plain_range {
  int lowest;
  int highest;

  constexpr bool contains(int point) const noexcept { return point >= lowest && point <= highest; }
};

constexpr plain_range plain_points(text_style style) noexcept {
  return style == text_style::rapidjson ? plain_range{-5, 21} : plain_range{-3, 15};
}

JSONPRESS_INLINE char* write_exponent(char* out, int exponent, text_style style) noexcept {
  const bool padded = style == text_style::simdjson;
  out[0] = 'e';
  out[1] = exponent < 0 ? '-' : '+';
  out += 1 + static_cast<int>(padded | (exponent < 0));
  const auto size = static_cast<unsigned>(magnitude(exponent));
  if (size < 10 && !padded) return write_below_100(out, size);
  *out = static_cast<char>('0' + size / 100);
  out += size >= 100;
  write_digit_pair(out, size % 100);
  return out + 2;
}

/// Touches at most `number_room` bytes.
template <class Digits>
JSONPRESS_INLINE char* write_decimal(char* out, bool negative, decimal number,
                                     text_style style) noexcept {
  *out = '-';
  out += negative;
  const auto digits = Digits::sixteen(number.head);
  const auto last = static_cast<char>('0' + number.last);
  const int count = std::max(digits.significant(), number.last != 0 ? 17 : 0);
  const int point = number.point;

  // The narrower range comes first, so that ordinary numbers never look at the style.
  if (JSONPRESS_UNLIKELY(!plain_points(text_style::simdjson).contains(point))) {
    if (!plain_points(style).contains(point)) {  // 1.25e30
      digits.store(out + 1);
      out[17] = last;
      out[0] = out[1];
      out[1] = '.';
      return write_exponent(out + count + static_cast<int>(count > 1), point - 1, style);
    }
    if (point > 16) {  // 125000000000000000.0
      digits.store(out);
      store_word(out + 16, each_byte('0'));
      out[16] = last;
      out[point] = '.';
      return out + point + 2;
    }
  }
  if (point <= 0) {  // 0.00125
    store_word(out, load_word("0.000000"));
    out += 2 - point;
    digits.store(out);
    out[16] = last;
    return out + count;
  }
  digits.store(out);  // 12.5
  digits.store_from(out + point + 1, static_cast<unsigned>(point));
  out[17] = last;
  out[point] = '.';
  return out + std::max(count, point + 1) + 1;
}

/// For a result of `try_thousandths`.
template <class Digits>
JSONPRESS_INLINE char* write_thousandths(char* out, bool negative, std::uint64_t count) noexcept {
  *out = '-';
  out += negative;
  const std::uint64_t text = Digits::eight(count);  // wwwwwfff
  // The last whole digit and the first of the fraction stay, even if they are zeros.
  const std::uint64_t kept = (text ^ each_byte('0')) | std::uint64_t{0x0101} << 32;
  const unsigned zero_bits = trailing_zeros(kept) & 56;
  store_word(out, text >> zero_bits);
  out += 5 - zero_bits / 8;
  store_half_word(out, (text >> 32 & ~std::uint64_t{0xFF}) | '.');
  return out + 4 - leading_zeros(kept) / 8;
}

/// For a result of `moderate_shortest`.
template <class Digits>
JSONPRESS_INLINE char* write_nine_digits(char* out, bool negative, nine_digits number) noexcept {
  *out = '-';
  out += negative;
  const std::uint64_t text = Digits::eight(number.leading);
  const std::uint64_t values = text ^ each_byte('0');
  // Whether there is a ninth digit changes at random, so no branch may depend on it.
  const std::uint64_t ninth = (number.last + 15) / 16;
  const std::uint64_t count = 8 + ninth - leading_zeros(values | ninth << 56) / 8;
  if (number.places >= 8) {  // 0.00125
    store_word(out, each_byte('0'));
    char* const digits = out + (number.places - 7);
    store_word(digits, text);
    digits[8] = static_cast<char>('0' + number.last);
    out[1] = '.';
    return digits + count;
  }
  const std::uint64_t point = 9 - number.places;  // 12.5
  const std::uint64_t zeros = trailing_zeros(values) / 8;
  store_word(out, text >> 8 * zeros);
  out += point - zeros;
  store_word(out + 1, (text >> 8 | ('0' + number.last) << 56) >> 8 * (point - 1));
  *out = '.';
  return out + (std::max(count, point + 1) - point + 1);
}

template <class Digits, class Float>
JSONPRESS_NOINLINE char* write_hard_float(char* out, binary_float<Float> number, text_style style,
                                          int places) noexcept {
  if (!number.finite()) return nullptr;
  if (number.zero()) {
    *out = '-';
    out += number.negative();
    std::memcpy(out, "0.0", 4);
    return out + 3;
  }
  if (places != all_decimal_places) {
    return write_decimal<Digits>(out, number.negative(), rounded(number, places), style);
  }
  const exact_decimal exact = exact_shortest(number);
  return write_decimal<Digits>(out, number.negative(), normalize(exact.digits, exact.exponent),
                               style);
}

/// Returns null for the rare number that needs `write_hard_float`.
template <class Digits, class Float>
JSONPRESS_INLINE char* try_write_float(char* out, Float value, text_style style,
                                       int places) noexcept {
  const auto number = binary_float<Float>::of(value);
  if constexpr (std::is_same_v<Float, double>) {
    std::uint64_t count = 0;
    if (try_thousandths(number, count) && static_cast<unsigned>(places) >= 3) {
      return write_thousandths<Digits>(out, number.negative(), count);
    }
  }
  decimal digits;
  if (JSONPRESS_UNLIKELY(!try_shortest(number, digits)) ||
      (JSONPRESS_UNLIKELY(places != all_decimal_places) && !try_round(digits, places))) {
    return nullptr;
  }
  return write_decimal<Digits>(out, number.negative(), digits, style);
}

template <class Digits, class Float>
JSONPRESS_INLINE char* write_any_float(char* out, Float value, text_style style,
                                       int places) noexcept {
  char* const end = try_write_float<Digits>(out, value, style, places);
  return JSONPRESS_LIKELY(end != nullptr)
             ? end
             : write_hard_float<Digits>(out, binary_float<Float>::of(value), style, places);
}

/// Out of line, so that a moderate float saves no registers for it.
template <class Digits>
JSONPRESS_NOINLINE char* write_other_float(char* out, float value, text_style style,
                                           int places) noexcept {
  return write_any_float<Digits>(out, value, style, places);
}

/// Returns null for NaN and infinity.
template <class Digits, class Float>
JSONPRESS_INLINE char* write_float(char* out, Float value, text_style style, int places) noexcept {
  if constexpr (std::is_same_v<Float, float>) {
    const auto number = binary_float<float>::of(value);
    return JSONPRESS_LIKELY(is_moderate(number) && places == all_decimal_places)
               ? write_nine_digits<Digits>(out, number.negative(), moderate_shortest(number))
               : write_other_float<Digits>(out, value, style, places);
  } else {
    return write_any_float<Digits>(out, value, style, places);
  }
}

template <class Digits>
JSONPRESS_NOINLINE char* write_hard_grisu(char* out, double value, const grisu& rule) noexcept {
  const auto number = binary_float<double>::of(value);
  decimal digits = decimal_zero;
  if (!number.zero() && !try_close_grisu(number, rule.rounded_digits, digits)) {
    return rule.original(out, value);
  }
  return write_decimal<Digits>(out, number.negative(), digits, rule.layout);
}

template <class Digits>
char* write_grisu(char* out, double value, const grisu& rule) noexcept {
  const auto number = binary_float<double>::of(value);
  if (std::uint64_t count = 0; try_thousandths(number, count)) {
    return write_thousandths<Digits>(out, number.negative(), count);
  }
  decimal digits;
  return JSONPRESS_LIKELY(try_grisu(number, rule.rounded_digits, digits))
             ? write_decimal<Digits>(out, number.negative(), digits, rule.layout)
             : write_hard_grisu<Digits>(out, value, rule);
}

JSONPRESS_END_KERNEL
