// Puts the keys of one object in the order of their UTF-16 code units.
#pragma once

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/text/words.hpp>

#include "memory/plain_vector.hpp"

namespace jsonpress::detail {

struct member {
  std::uint64_t prefix;  ///< A smaller prefix means an earlier key.
  const char* key;       ///< After its opening quote, with its escapes, in padded text.
  std::size_t piece;     ///< The first of its text.
};

std::uint64_t prefix_of_any(const char* key) noexcept;

JSONPRESS_INLINE std::uint64_t prefix_of(const char* key, std::size_t size) noexcept {
  const std::uint64_t word = load_word(key) & (size < 8 ? ~(UINT64_MAX << 8 * size) : UINT64_MAX);
  const std::uint64_t backslashes = (word ^ each_byte('\\')) - each_byte(1);
  if (JSONPRESS_UNLIKELY(((word | backslashes) & each_byte(0x80)) != 0)) return prefix_of_any(key);
  std::uint64_t reversed = word << 32 | word >> 32;
  reversed = (reversed & 0x0000FFFF0000FFFF) << 16 | (reversed >> 16 & 0x0000FFFF0000FFFF);
  return (reversed & 0x00FF00FF00FF00FF) << 8 | (reversed >> 8 & 0x00FF00FF00FF00FF);
}

class key_sorter {
 public:
  enum class outcome { in_order, reordered, out_of_memory };

  /// Equal keys keep their order.
  outcome sort(const member* members, std::size_t count) noexcept;

  /// After `reordered`: the index of the member that belongs at `position`.
  std::size_t operator[](std::size_t position) const noexcept { return order_[position]; }
  /// Whether any object so far had a key twice.
  bool saw_duplicate() const noexcept { return saw_duplicate_; }

 private:
  /// Records repeat their keys, and checking an earlier order costs less than finding it again.
  struct known_order {
    std::uint8_t count;
    std::uint8_t indices[127];
  };

  plain_vector<std::size_t> order_;
  plain_vector<known_order> known_;
  bool saw_duplicate_ = false;
};

}  // namespace jsonpress::detail
