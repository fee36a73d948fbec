// Turns a vector of shortest digits into those of Grisu2, as `try_grisu` finds them.
// Away from close calls they differ in one way only: Grisu2 does not always lower the last digit of
// the upper end towards the number.
#pragma once

#include "kernels/vector/float_digits.hpp"

JSONPRESS_BEGIN_KERNEL

JSONPRESS_INLINE void follow_grisu(decimals<double>& numbers, const scaled_lanes<double>& scaled,
                                   i32x rounded_digits) noexcept {
  const i32x field = scaled.top >> 20 & each<i32x, 0x7FF>();
  const i32x least = -((field - each<i32x, 1025>()) * each<i32x, log10_2_scaled>() >> 20);
  const i32x power = ((least + each<i32x, 347>()) & each<i32x, ~7>()) - each<i32x, 340>();
  const i32x is_lowered = ~scaled.k - power < rounded_digits;

  const i32x error = (scaled.half_gap >> 8) + each<i32x, 8>();
  const i32x beyond = beyond_lower_end(scaled);
  const i32x needs_digit = beyond > 0;
  const i32x from = scaled.fraction - (scaled.half_gap & is_lowered);
  const u32x tenths =
      as<u32x>(from >> 2) * each<u32x, 10>() + as<u32x>(each<i32x, 1 << 27>() & is_lowered);
  const i32x reach = error + error + error;  // Ten errors, in units that are four times as large.
  const i32x is_close =
      (as<i32x>(tenths + as<u32x>(reach)) & each<i32x, (1 << 28) - 1>()) < reach + reach;

  const i32x zero = ((scaled.top & each<i32x, INT32_MAX>()) | scaled.bottom) == 0;
  numbers.last = as<i32x>(tenths >> 28) & needs_digit;
  const i32x is_near_lower_end = beyond + error > 0;
  numbers.hard |=
      ~zero & ((scaled.fraction < error) | (needs_digit != 0 ? is_close : is_near_lower_end));
}

JSONPRESS_END_KERNEL
