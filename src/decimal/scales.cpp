#include "decimal/scales.hpp"

#include <cstddef>
#include <cstdint>

namespace jsonpress::detail {
namespace {

/// Just enough of a big integer for the powers of five. 10^k has the same leading bits as 5^k.
struct big_integer {
  static constexpr int size = 28;  // 2^895 / 5^300 still has over 128 bits, and 5^324 < 2^753.
  std::uint32_t limbs[size];

  constexpr void multiply_by_five() noexcept {
    std::uint64_t carry = 0;
    for (std::uint32_t& limb : limbs) {
      carry += std::uint64_t{limb} * 5;
      limb = static_cast<std::uint32_t>(carry);
      carry >>= 32;
    }
  }

  constexpr void divide_by_five() noexcept {
    std::uint64_t rest = 0;
    for (int i = size - 1; i >= 0; --i) {
      rest = rest << 32 | limbs[i];
      limbs[i] = static_cast<std::uint32_t>(rest / 5);
      rest %= 5;
    }
  }

  constexpr std::uint64_t limb(int index) const noexcept { return index < 0 ? 0 : limbs[index]; }

  constexpr double_word leading_bits() const noexcept {
    int top = size - 1;
    while (limbs[top] == 0) --top;
    const unsigned shift = leading_zeros(limbs[top]) - 32;
    const auto from = [&](int i) {
      return (limb(i) << 32 | limb(i - 1)) << shift | limb(i - 2) >> (32 - shift);
    };
    return {from(top), from(top - 2)};
  }
};

constexpr double_word plus_one(double_word n) noexcept {
  return {n.high + static_cast<std::uint64_t>(n.low + 1 == 0), n.low + 1};
}

constexpr auto make_powers() noexcept {
  std::array<double_word, max_power - min_power + 1> table{};
  constexpr int last_exact = 55;  // 5^55 < 2^128 < 5^56

  big_integer power{{1}};
  for (int k = 0; k <= max_power; ++k, power.multiply_by_five()) {
    const double_word bits = power.leading_bits();
    table[static_cast<std::size_t>(k - min_power)] = k <= last_exact ? bits : plus_one(bits);
  }

  big_integer reciprocal{};
  reciprocal.limbs[big_integer::size - 1] = 0x80000000;
  for (int k = -1; k >= min_power; --k) {
    reciprocal.divide_by_five();
    table[static_cast<std::size_t>(k - min_power)] = plus_one(reciprocal.leading_bits());
  }
  return table;
}

}  // namespace

constexpr std::array<double_word, max_power - min_power + 1> normalized_powers = make_powers();

alignas(64) constexpr std::array<double_word, 2048> binary_scales = [] {
  std::array<double_word, 2048> table{};
  for (std::size_t field = 1; field < 2047; ++field) {
    const int q = static_cast<int>(field) - scale_bias;
    const int k = -floor_log10_pow2(q) - 1;
    const double_word power = normalized_powers[static_cast<std::size_t>(k - min_power)];
    const int shift = -(q + floor_log2_pow10(k) + 1);  // From 0 to 3
    table[field] = {power.high >> shift, power.low >> shift | power.high << 1 << (63 - shift)};
  }
  return table;
}();

alignas(64) constexpr std::array<limb_scale, 2048> limb_scales = [] {
  std::array<limb_scale, 2048> table{};
  const auto limb = [](std::uint64_t bits) {
    return static_cast<std::uint32_t>(bits % (1U << limb_scale::limb_bits));
  };
  for (std::size_t field = 1; field < 2047; ++field) {
    const auto [high, low] = binary_scales[field];
    table[field] = {{limb(high >> 35), limb(high >> 5), limb(high << 25 | low >> 39)},
                    floor_log10_pow2(static_cast<int>(field) - scale_bias)};
  }
  return table;
}();

static_assert(normalized_powers[-min_power].high == std::uint64_t{1} << 63, "10^0");
static_assert(binary_scales[scale_bias].high == UINT64_MAX / 10, "2^0 / 10^1");

}  // namespace jsonpress::detail
