#include "decimal/shortest.hpp"

namespace jsonpress::detail {
namespace {

// Rounding the shortest digits rounds the number itself: a halfway point between the two would be
// a nearer decimal that is no longer. That leaves digits that are themselves a halfway point, and
// there the side on which the number lies decides.
decimal round_to_places(exact_decimal exact, int places) noexcept {
  if (-exact.exponent <= places) return normalize(exact.digits, exact.exponent);
  const auto dropped = static_cast<unsigned>(-exact.exponent - places);
  if (dropped > 17) return decimal_zero;

  const std::uint64_t unit = powers_of_ten[dropped];
  const std::uint64_t kept = exact.digits / unit;
  const std::uint64_t rest = exact.digits % unit;
  const bool tie_goes_up = exact.excess != 0 ? exact.excess > 0 : kept % 2 != 0;
  const bool up = rest == unit / 2 ? tie_goes_up : rest > unit / 2;
  const std::uint64_t digits = kept + static_cast<std::uint64_t>(up);
  return digits == 0 ? decimal_zero : normalize(digits, -places);
}

}  // namespace

decimal rounded(binary_float<double> number, int places) noexcept {
  return number.zero() ? decimal_zero : round_to_places(exact_shortest(number), places);
}

decimal rounded(binary_float<float> number, int places) noexcept {
  return number.zero() ? decimal_zero : round_to_places(exact_shortest(number), places);
}

}  // namespace jsonpress::detail
