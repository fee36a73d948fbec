// UTF-8 validation in vectors.
//
// `Block` holds `size` bytes, and provides load(text), load_partial(text, count), which pads with
// zeros, splat(byte), &, |, ^, minus(byte), which stops at zero, by_high_nibble(table),
// by_low_nibble(table), preceded_by<N>(block), which is the bytes N places earlier, and any().
#pragma once

#include <cstddef>

#include "kernels/generic/target.hpp"
#include "text/utf8_tables.hpp"

JSONPRESS_BEGIN_KERNEL

/// Nonzero where a byte of `block` cannot follow the bytes before it.
template <class Block>
JSONPRESS_INLINE Block find_utf8_faults(Block previous, Block block) noexcept {
  const Block before = block.template preceded_by<1>(previous);
  const Block pair_faults = before.by_high_nibble(first_high_faults) &
                            before.by_low_nibble(first_low_faults) &
                            block.by_high_nibble(second_high_faults);
  // The top bit is left set where the lead two or three places back is at least E0 or F0.
  const Block third_or_fourth = block.template preceded_by<2>(previous).minus(0xE0 - 0x80) |
                                block.template preceded_by<3>(previous).minus(0xF0 - 0x80);
  return pair_faults ^ (third_or_fourth & Block::splat(0x80));
}

template <class Block>
bool is_utf8(const char* text, std::size_t size) noexcept {
  Block previous = Block::splat(0);
  Block faults = previous;
  for (; size >= Block::size; text += Block::size, size -= Block::size) {
    const Block block = Block::load(text);
    faults = faults | find_utf8_faults(previous, block);
    previous = block;
  }
  // The last block has at least one zero, which exposes a sequence that was cut short.
  return !(faults | find_utf8_faults(previous, Block::load_partial(text, size))).any();
}

JSONPRESS_END_KERNEL
