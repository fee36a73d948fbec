// R. Giulietti, "The Schubfach way to render doubles": the exact routine behind the fast ones.
#include "decimal/shortest.hpp"

namespace jsonpress::detail {
namespace {

/// floor(power * n / 2^128), with the lowest bit set if a fraction was dropped. Rounding to odd
/// keeps every comparison with an even number exact.
std::uint64_t scale_to_odd(double_word power, std::uint64_t n) noexcept {
  const double_word upper = multiply_wide(power.high, n);
  const std::uint64_t fraction = upper.low + multiply_wide(power.low, n).high;
  const std::uint64_t whole = upper.high + static_cast<std::uint64_t>(fraction < upper.low);
  // A product that is really an integer can show a fraction of 1, as the power was rounded up.
  return whole | static_cast<std::uint64_t>(fraction > 1);
}

}  // namespace

exact_decimal schubfach(std::uint64_t c, int q, bool narrow_below) noexcept {
  const int k = narrow_below ? floor_log10_three_quarters_pow2(q) : floor_log10_pow2(q);
  const double_word power = normalized_powers[static_cast<unsigned>(-k - min_power)];
  const int shift = q + floor_log2_pow10(-k) + 1;  // From 1 to 4

  // The number and the ends of its rounding interval, in quarters of 10^k. The ends belong to the
  // interval only if c is even.
  const std::uint64_t odd = c & 1;
  const std::uint64_t value = scale_to_odd(power, 4 * c << shift);
  const std::uint64_t lowest = scale_to_odd(power, (4 * c - (narrow_below ? 1 : 2)) << shift) + odd;
  const std::uint64_t highest = scale_to_odd(power, (4 * c + 2) << shift) - odd;

  const auto reads_back = [&](std::uint64_t n) { return lowest <= 4 * n && 4 * n <= highest; };
  const auto answer = [&](std::uint64_t n) {
    return exact_decimal{n, k, static_cast<int>(value > 4 * n) - static_cast<int>(value < 4 * n)};
  };

  // The interval is narrower than ten units, so it holds at most one multiple of ten.
  const std::uint64_t below = value / 4;
  if (below >= 10) {
    const std::uint64_t round_below = below - below % 10;
    if (reads_back(round_below)) return answer(round_below);
    if (reads_back(round_below + 10)) return answer(round_below + 10);
  }

  // It is at least one unit wide, so it holds one of the two neighbours. A tie goes to the even.
  const bool above_is_nearer = value % 4 + below % 2 > 2;
  const bool above = !reads_back(below) || (above_is_nearer && reads_back(below + 1));
  return answer(below + static_cast<std::uint64_t>(above));
}

}  // namespace jsonpress::detail
