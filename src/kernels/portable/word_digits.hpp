#pragma once

#include <cstdint>
#include <jsonpress/detail/words.hpp>

namespace jsonpress::detail {

/// The eight ASCII digits of `value` < 10^8, the first in the lowest byte. Each step divides all
/// the fields of one word at once.
JSONPRESS_INLINE std::uint64_t eight_digits_in_a_word(std::uint64_t value) noexcept {
  // x + q * (2^w - d) puts the quotient q = x / d in the field above the remainder.
  const std::uint64_t fours = value + (value * 109951163 >> 40) * ((1ULL << 32) - 10000);
  const std::uint64_t hundreds = fours * 10486 >> 20 & 0x0000007F0000007F;  // / 100, below 10^4
  const std::uint64_t twos = fours + hundreds * ((1U << 16) - 100);
  const std::uint64_t tens = twos * 103 >> 10 & 0x000F000F000F000F;  // / 10, below 100
  return reverse_bytes(twos + tens * ((1U << 8) - 10)) | each_byte('0');
}

}  // namespace jsonpress::detail
