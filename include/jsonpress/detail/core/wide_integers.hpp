// Integers of 128 bits.
#pragma once

#include <jsonpress/json_writer.hpp>

namespace jsonpress::detail {

#if JSONPRESS_HAS_INT128
JSONPRESS_API void write_128_bits(json_writer& writer, bool negative, uint128 size, bool in_quotes);

template <class Integer>
struct default_serializer<Integer, std::enable_if_t<is_one_of<Integer, int128, uint128>>> {
  static void write(json_writer& writer, Integer number, bool in_quotes = false) {
    const auto bits = static_cast<uint128>(number);
    const bool negative = std::is_same_v<Integer, int128> && bits >> 127 != 0;
    write_128_bits(writer, negative, negative ? 0 - bits : bits, in_quotes);
  }

  static void write_quoted(json_writer& writer, Integer number) { write(writer, number, true); }
};
#endif

}  // namespace jsonpress::detail
