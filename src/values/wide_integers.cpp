// Integers of 128 bits.
#include <jsonpress/detail/core/wide_integers.hpp>

#include "text/long_integer.hpp"

#if JSONPRESS_HAS_INT128

namespace jsonpress::detail {

void write_128_bits(json_writer& writer, bool negative, uint128 size, bool in_quotes) {
  long_integer number = {};
  for (int i = 0; i != 4; ++i) number.limbs[i] = static_cast<std::uint32_t>(size >> 32 * i);
  char scratch[long_integer::most_digits];
  const std::string_view digits = number.write_digits(scratch);
  char text[40] = {'-'};  // 2^128 has 39 digits.
  const auto sign = static_cast<std::size_t>(negative);
  const std::string_view whole(text, sign + digits.copy(text + sign, sizeof text - 1));
  in_quotes ? writer.value(whole) : writer.raw_number(whole);
}

}  // namespace jsonpress::detail

#endif
