// The shortest decimal that reads back as a given float or double, and the nearest such. Only
// integer arithmetic is used, so the rounding mode and flush-to-zero have no effect.
#pragma once

#include <cstdint>
#include <jsonpress/detail/text/digits.hpp>
#include <jsonpress/detail/text/words.hpp>
#include <limits>
#include <type_traits>

#include "decimal/scales.hpp"

namespace jsonpress::detail {

/// The fields of an IEEE 754 number.
template <class Float>
struct binary_float {
  static_assert(std::numeric_limits<Float>::is_iec559);
  using bits_type = std::conditional_t<sizeof(Float) == 8, std::uint64_t, std::uint32_t>;

  static constexpr int fraction_bits = std::numeric_limits<Float>::digits - 1;
  static constexpr int max_field = 2 * std::numeric_limits<Float>::max_exponent - 1;
  /// A normal number is (hidden_bit + fraction) * 2^(field - bias).
  static constexpr int bias = max_field / 2 + fraction_bits;
  static constexpr std::uint64_t hidden_bit = std::uint64_t{1} << fraction_bits;

  bits_type bits;

  static binary_float of(Float value) noexcept { return {load<bits_type>(&value)}; }
  bool negative() const noexcept { return bits >> (8 * sizeof bits - 1) != 0; }
  int field() const noexcept { return static_cast<int>(bits >> fraction_bits) & max_field; }
  std::uint64_t fraction() const noexcept { return bits & (hidden_bit - 1); }
  bool finite() const noexcept { return field() != max_field; }
  bool zero() const noexcept { return static_cast<bits_type>(bits << 1) == 0; }
};

/// The number 0.d1 d2 ... d17 * 10^point, in the form that every layout starts from.
struct decimal {
  std::uint64_t head;  ///< The first 16 digits. The first is not 0 unless the number is.
  unsigned last;       ///< The 17th.
  int point;
};

inline constexpr decimal decimal_zero = {0, 0, 1};

/// `digits` * 10^`exponent`, for 0 < `digits` < 10^17.
JSONPRESS_INLINE decimal normalize(std::uint64_t digits, int exponent) noexcept {
  const unsigned count = digit_count(digits);
  const int point = static_cast<int>(count) + exponent;
  if (count == 17) return {digits / 10, static_cast<unsigned>(digits % 10), point};
  return {digits * powers_of_ten[16 - count], 0, point};
}

/// (10 * `leading` + `last`) * 10^`exponent`, where `leading` has 15 or 16 digits.
JSONPRESS_INLINE decimal from_leading_digits(std::uint64_t leading, std::uint64_t last,
                                             int exponent) noexcept {
  // Which it is changes at random. Masks keep the compiler from branching on that.
  const bool is_short = leading < powers_of_ten[15];
  const std::uint64_t if_short = std::uint64_t{0} - is_short;
  return {leading + ((9 * leading + last) & if_short), static_cast<unsigned>(last & ~if_short),
          exponent + 17 - is_short};
}

/// The shortest digits of a number, and on which side of them the number itself lies.
struct exact_decimal {
  std::uint64_t digits;
  int exponent;
  int excess;  ///< The sign of the number's magnitude minus digits * 10^exponent.
};

/// Giulietti's Schubfach, for c * 2^q with c > 0. `narrow_below` says that the next smaller number
/// is only half as far away as the next larger one.
exact_decimal schubfach(std::uint64_t c, int q, bool narrow_below) noexcept;

/// For any finite number but zero.
template <class Float>
JSONPRESS_INLINE exact_decimal exact_shortest(binary_float<Float> number) noexcept {
  using format = binary_float<Float>;
  if (number.field() == 0) return schubfach(number.fraction(), 1 - format::bias, false);
  return schubfach(format::hidden_bit | number.fraction(), number.field() - format::bias,
                   number.fraction() == 0 && number.field() > 1);
}

/// Whether a and b, which are binary fractions modulo 1, are too close to order despite the errors
/// in computing them. Those stay below 30 units of the last place.
constexpr bool too_close(std::uint64_t a, std::uint64_t b) noexcept { return a - b + 64 < 128; }

/// One scaling puts the gap between neighbouring floats into [0.1, 1), so at most one integer reads
/// back as this float. If one does, it is the shortest decimal. If none does, one more digit always
/// suffices. Returns false for a close call, which needs `exact_shortest`, and for any number that
/// is not normal.
template <class Float>
JSONPRESS_INLINE bool try_shortest(binary_float<Float> number, decimal& result) noexcept {
  using format = binary_float<Float>;
  const int q = number.field() - format::bias;
  const std::uint64_t c = format::hidden_bit | number.fraction();
  const double_word gap = binary_scales[static_cast<unsigned>(q + scale_bias)];

  const double_word product = multiply_wide(c, gap.high);
  const std::uint64_t fraction = product.low + multiply_wide(c, gap.low).high;
  const std::uint64_t whole = product.high + static_cast<std::uint64_t>(fraction < product.low);

  const bool narrow_below = number.fraction() == 0;
  const std::uint64_t reach_up = gap.high >> 1;
  const std::uint64_t reach_down = reach_up >> static_cast<unsigned>(narrow_below);
  const bool round_down = fraction < reach_down;
  const bool round_up = fraction + reach_up < fraction;
  const bool needs_digit = !(round_down | round_up);
  const double_word tenths = multiply_wide(fraction, 10);

  constexpr std::uint64_t half = std::uint64_t{1} << 63;
  // The table has zeros for a double that is not normal, which makes that a close call too.
  const bool abnormal = sizeof(Float) == 4 && (number.field() == 0 || !number.finite());
  if (JSONPRESS_UNLIKELY(abnormal || too_close(fraction, reach_down) ||
                         too_close(fraction + reach_up, 0) || too_close(tenths.low, half) ||
                         (narrow_below && needs_digit))) {
    return false;
  }

  const std::uint64_t leading = whole + static_cast<std::uint64_t>(round_up);
  const std::uint64_t last = (tenths.high + (tenths.low >> 63)) & (std::uint64_t{0} - needs_digit);
  const int k = floor_log10_pow2(q);
  if constexpr (std::is_same_v<Float, float>) {
    result = normalize(10 * leading + last, k);
  } else {
    result = from_leading_digits(leading, last, k);
  }
  return true;
}

/// The number (10 * `leading` + `last`) / 10^`places`, where `leading` has 6 to 8 digits.
struct nine_digits {
  std::uint64_t leading;
  std::uint64_t last;
  std::uint64_t places;
};

inline constexpr unsigned moderate_fields = 36;
inline constexpr unsigned least_moderate_field = binary_float<float>::bias - moderate_fields;

/// Whether a float lies in [2^-13, 2^23), where every style writes it without an exponent.
JSONPRESS_INLINE bool is_moderate(binary_float<float> number) noexcept {
  return static_cast<unsigned>(number.field()) - least_moderate_field < moderate_fields;
}

/// `try_shortest` for such a float. Its gap has fewer than 32 bits after scaling, so nothing is
/// rounded and no call is close. The narrow side of a power of two changes none of these results.
JSONPRESS_INLINE nine_digits moderate_shortest(binary_float<float> number) noexcept {
  using format = binary_float<float>;
  const int q = number.field() - format::bias;
  const std::uint64_t gap = binary_scales[static_cast<unsigned>(q + scale_bias)].high >> 32;
  const std::uint64_t scaled = (format::hidden_bit | number.fraction()) * gap;
  const std::uint64_t highest = scaled + gap / 2;
  const bool needs_digit = (highest & UINT32_MAX) >= gap;
  const std::uint64_t tenths = 10 * (scaled & UINT32_MAX);
  const std::uint64_t last = (tenths + INT32_MAX + (tenths >> 32 & 1)) >> 32;  // Ties go to even.
  return {highest >> 32, last & (std::uint64_t{0} - needs_digit),
          static_cast<unsigned>(-floor_log10_pow2(q))};
}

/// Prices and measurements: finds n < 10^8 such that n / 1000 reads back as this double. No other
/// decimal of up to 15 digits does, so those are its shortest digits, and Grisu2's too.
JSONPRESS_INLINE bool try_thousandths(binary_float<double> number, std::uint64_t& count) noexcept {
  using format = binary_float<double>;
  // 1000 times the number is `scaled` / 2^shift, and its neighbours lie 1000 / 2^shift away.
  constexpr std::uint64_t reach = 490;
  const auto shift = static_cast<unsigned>(format::bias - number.field());
  if (shift - 36 > 62 - 36) return false;
  const std::uint64_t scaled = 1000 * (format::hidden_bit | number.fraction()) + reach;
  count = scaled >> shift;
  return scaled - (count << shift) <= 2 * reach && count < powers_of_ten[8];
}

/// Rounds the shortest digits to at most `places` decimal places. Returns false if they are a
/// halfway point, or if none of them would be left.
JSONPRESS_INLINE bool try_round(decimal& number, int places) noexcept {
  if (places > 16 - number.point) return true;
  const int kept = number.point + places;
  if (kept < 1) return false;
  const std::uint64_t unit = powers_of_ten[static_cast<unsigned>(16 - kept)];
  const std::uint64_t dropped = number.head % unit;
  const std::uint64_t rest = 10 * dropped + number.last;
  number.head += (unit & (std::uint64_t{0} - (rest > 5 * unit))) - dropped;
  number.last = 0;
  return rest != 5 * unit && number.head != powers_of_ten[16];
}

/// A finite number rounded to at most `places` decimal places, as printf rounds its exact value.
/// A number whose shortest digits need no more places keeps them.
decimal rounded(binary_float<double> number, int places) noexcept;
decimal rounded(binary_float<float> number, int places) noexcept;

}  // namespace jsonpress::detail
