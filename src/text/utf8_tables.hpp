// Tables for the UTF-8 check of Keiser and Lemire ("Validating UTF-8 in less than one instruction
// per byte"). Each way in which two adjacent bytes can be wrong gets a bit. Three nibbles of the
// pair each look up the faults that they allow, and a bit that survives all three is a fault.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace jsonpress::detail {

/// A set of nibbles, one bit each.
constexpr std::uint16_t nibbles(int first, int last) noexcept {
  return static_cast<std::uint16_t>((2 << last) - (1 << first));
}

/// The pairs of bytes that show one fault.
struct utf8_fault {
  std::uint16_t first_high;
  std::uint16_t first_low;
  std::uint16_t second_high;
};

inline constexpr std::uint16_t any_nibble = nibbles(0x0, 0xF);
inline constexpr std::uint16_t continuation_nibble = nibbles(0x8, 0xB);

inline constexpr utf8_fault utf8_faults[8] = {
    {nibbles(0xC, 0xF), any_nibble, any_nibble ^ continuation_nibble},  // A lead byte alone
    {nibbles(0x0, 0x7), any_nibble, continuation_nibble},               // Continues ASCII
    {nibbles(0xC, 0xC), nibbles(0x0, 0x1), continuation_nibble},        // Overlong: C0, C1
    {nibbles(0xE, 0xE), nibbles(0x0, 0x0), nibbles(0x8, 0x9)},          // Overlong: E0 80-9F
    {nibbles(0xE, 0xE), nibbles(0xD, 0xD), nibbles(0xA, 0xB)},          // Surrogate: ED A0-BF
    {nibbles(0xF, 0xF), nibbles(0x4, 0xF), nibbles(0x9, 0xB)},          // Too large: F4-FF 90-BF
    {nibbles(0xF, 0xF), any_nibble ^ nibbles(0x1, 0x4), nibbles(0x8, 0x8)},  // F0, F5-FF 80-8F
    // Two continuations in a row, in the top bit: right exactly where a longer sequence needs them.
    {continuation_nibble, any_nibble, continuation_nibble},
};

using nibble_table = std::array<std::uint8_t, 16>;

constexpr nibble_table faults_allowed_by(std::uint16_t utf8_fault::*nibble) noexcept {
  nibble_table table{};
  for (std::size_t value = 0; value < 16; ++value) {
    for (int fault = 0; fault < 8; ++fault) {
      table[value] |= static_cast<std::uint8_t>((utf8_faults[fault].*nibble >> value & 1) << fault);
    }
  }
  return table;
}

inline constexpr nibble_table first_high_faults = faults_allowed_by(&utf8_fault::first_high);
inline constexpr nibble_table first_low_faults = faults_allowed_by(&utf8_fault::first_low);
inline constexpr nibble_table second_high_faults = faults_allowed_by(&utf8_fault::second_high);

}  // namespace jsonpress::detail
