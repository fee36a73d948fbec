// UTF-8 validation in vectors.
//
// A `Vector` of bytes provides splat<byte>(), &, |, ^, minus<byte>(), which stops at zero,
// by_high_nibble(table), by_low_nibble(table), preceded_by<N>(vector), which is the bytes N places
// earlier, and any(). A `Block` is described in escape.hpp.
#pragma once

#include <cstddef>

#include "kernels/generic/target.hpp"
#include "text/utf8_tables.hpp"

JSONPRESS_BEGIN_KERNEL

/// Nonzero where a byte of `bytes` cannot follow those before it.
template <class Vector>
JSONPRESS_INLINE Vector find_utf8_faults(Vector previous, Vector bytes) noexcept {
  const Vector before = bytes.template preceded_by<1>(previous);
  const Vector pair_faults = before.by_high_nibble(first_high_faults) &
                             before.by_low_nibble(first_low_faults) &
                             bytes.by_high_nibble(second_high_faults);
  // The top bit is left set where the lead two or three places back is at least E0 or F0.
  const Vector third_or_fourth =
      bytes.template preceded_by<2>(previous).template minus<0xE0 - 0x80>() |
      bytes.template preceded_by<3>(previous).template minus<0xF0 - 0x80>();
  return pair_faults ^ (third_or_fourth & Vector::template splat<0x80>());
}

/// The last block must have at least one zero, which exposes a sequence that was cut short.
template <class Block>
struct utf8_checker {
  using vector = typename Block::vector;
  vector previous = {};
  vector faults = {};

  JSONPRESS_INLINE void add(const Block& block) noexcept {
    if (block.is_ascii_after(previous)) return;
    JSONPRESS_UNROLL
    for (std::size_t i = 0; i < Block::size / sizeof(vector); ++i) {
      faults = faults | find_utf8_faults(previous, block.part(i));
      previous = block.part(i);
    }
  }
};

template <class Block>
bool is_utf8(const char* text, std::size_t size) noexcept {
  utf8_checker<Block> checker;
  for (; size >= Block::size; text += Block::size, size -= Block::size) {
    checker.add(Block::load(text));
  }
  checker.add(Block::load_partial(text, size));
  return !checker.faults.any();
}

JSONPRESS_END_KERNEL
