#include <algorithm>
#include <jsonpress/detail/core/grammar.hpp>
#include <jsonpress/error.hpp>

namespace jsonpress::detail {

std::error_code nesting::grow(std::size_t max_depth) noexcept {
  const std::size_t open = depth();
  if (open >= max_depth) return errc::too_deep;
  const std::size_t capacity = open + std::min(open, max_depth - open);
  auto* const grown = static_cast<grammar_state*>(std::malloc(capacity + 1));
  if (grown == nullptr) return errc::out_of_memory;
  std::copy(base_, top_ + 1, grown);
  if (base_ != inline_) std::free(base_);
  base_ = grown;
  top_ = grown + open;
  limit_ = grown + capacity;
  return {};
}

}  // namespace jsonpress::detail
