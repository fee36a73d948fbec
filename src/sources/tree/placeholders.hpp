// The doubles in the holes of a text become a column, which is then merged with that text.
#pragma once

#include <jsonpress/detail/core/placeholders.hpp>

#include "kernels/generic/staged_batch.hpp"

JSONPRESS_BEGIN_KERNEL

static_assert(holes::size >= max_item_size && holes::margin >= 64);

/// Copies the text between two holes, which mostly is a few bytes. Returns the end.
template <class Batch>
JSONPRESS_INLINE char* move_left(char* out, const char* text, const char* end) noexcept {
  const auto size = static_cast<std::size_t>(end - text);
  std::memcpy(out, text, 16);
  for (std::size_t at = 16; JSONPRESS_UNLIKELY(at < size); at += 64) {
    Batch::copy_32_bytes(out + at, text + at);
    Batch::copy_32_bytes(out + at + 32, text + at + 32);
  }
  return out + size;
}

template <class Batch>
char* fill_holes(const formatting& output, const holes& waiting, const char* end,
                 const grisu* digits) noexcept {
  const char* const start = waiting.start;
  const std::size_t count = waiting.count;
  JSONPRESS_ASSUME(count != 0);
  std::uint16_t offsets[holes::most];
  std::memcpy(offsets, start, sizeof offsets);
  double values[holes::most];
  for (std::size_t i = 0; i != count; ++i) values[i] = load<double>(start + offsets[i]);
  column_storage<holes::most> texts;
  if (digits != nullptr) {
    Batch::write_grisu_column(values, count, *digits, texts.view());
  } else {
    fill_column<Batch, double>(output, values, count, integer_variant::automatic, texts.view());
  }

  char* out = waiting.start;
  const char* rest = start + holes::margin;
  for (std::size_t i = 0; i != count; ++i) {
    const char* const hole = start + offsets[i];
    out = copy_number<Batch, double>(move_left<Batch>(out, rest, hole), texts, texts.before + i);
    rest = hole + holes::size;
  }
  const auto size = static_cast<std::size_t>(end - rest);
  return static_cast<char*>(std::memmove(out, rest, size)) + size;
}

JSONPRESS_END_KERNEL
