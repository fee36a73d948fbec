// Integers of 128 bits, in blocks of 19 digits.
#include <algorithm>
#include <jsonpress/types.hpp>

#if JSONPRESS_HAS_INT128

namespace jsonpress::detail {

void write_128_bits(json_writer& writer, bool negative, uint128 size) {
  constexpr unsigned block_digits = 19;
  constexpr std::uint64_t block_unit = powers_of_ten[block_digits];
  char text[40];  // 2^128 has 39 digits.
  char* const end = std::fill_n(text, sizeof text, '0');
  char* start = nullptr;
  for (char* block_end = end;; block_end -= block_digits) {
    const auto block = static_cast<std::uint64_t>(size % block_unit);
    start = block_end - digit_count(block);
    jsonpress::to_chars(start, block_end, block);
    size /= block_unit;
    if (size == 0) break;
  }
  if (negative) *--start = '-';
  writer.raw_number({start, static_cast<std::size_t>(end - start)});
}

}  // namespace jsonpress::detail

#endif
