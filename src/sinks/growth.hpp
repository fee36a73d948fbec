#pragma once

#include <algorithm>
#include <cstddef>

namespace jsonpress::detail {

/// The capacity for a sink that holds `used` bytes, must take `needed` more and expects `expected`.
/// It at least doubles, so that growing takes linear time in all.
inline std::size_t grown_capacity(std::size_t used, std::size_t needed,
                                  std::size_t expected) noexcept {
  constexpr std::size_t smallest_step = 512;
  const std::size_t step = std::max({used, needed, smallest_step, expected + needed});
  const std::size_t most = static_cast<std::size_t>(-1) / 2;
  return used + std::min(step, most - used);
}

}  // namespace jsonpress::detail
