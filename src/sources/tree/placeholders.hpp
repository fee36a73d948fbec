// The doubles in the placeholders of a text become a staged batch, which is then merged with that
// text.
#pragma once

#include <jsonpress/detail/core/placeholders.hpp>

#include "kernels/generic/staged_batch.hpp"

JSONPRESS_BEGIN_KERNEL

static_assert(placeholders::size >= max_item_size && placeholders::margin >= 64);

/// Copies the text between two placeholders, which mostly is a few bytes. Returns the end.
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
char* fill_placeholders(const formatting& output, const placeholders& waiting, const char* end,
                        const grisu* digits) noexcept {
  const char* const start = waiting.start;
  const std::size_t count = waiting.count;
  JSONPRESS_ASSUME(count != 0);
  std::uint16_t offsets[placeholders::most];
  std::memcpy(offsets, start, sizeof offsets);
  double values[placeholders::most];
  for (std::size_t i = 0; i != count; ++i) values[i] = load<double>(start + offsets[i]);
  staging_buffer<placeholders::most> texts;
  if (digits != nullptr) {
    Batch::stage_grisu(values, count, *digits, texts.view());
  } else {
    stage_numbers<Batch, double>(output, values, count, integer_variant::automatic, texts.view());
  }

  char* out = waiting.start;
  const char* rest = start + placeholders::margin;
  for (std::size_t i = 0; i != count; ++i) {
    const char* const placeholder = start + offsets[i];
    out = copy_number<Batch, double>(move_left<Batch>(out, rest, placeholder), texts,
                                     texts.before + i);
    rest = placeholder + placeholders::size;
  }
  const auto size = static_cast<std::size_t>(end - rest);
  return static_cast<char*>(std::memmove(out, rest, size)) + size;
}

JSONPRESS_END_KERNEL
