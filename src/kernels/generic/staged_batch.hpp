// Staged batches: numbers that are converted into a buffer, and then copied one by one to wherever
// they belong.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "kernels/generic/batch.hpp"

JSONPRESS_BEGIN_KERNEL

template <class Batch, class Integer>
JSONPRESS_NOINLINE char* write_with_quotes(const void* values, std::size_t count,
                                           integer_variant variant, staged_index index) noexcept {
  constexpr std::size_t most = 32;
  staging_buffer<most> bare;
  char* out = index.text;
  for (std::size_t done = 0; done < count; done += most) {
    const char* const first = static_cast<const char*>(values) + done * sizeof(Integer);
    const std::size_t taken = std::min(count - done, most);
    const char* const end = Batch::template write_integers<Integer>(
        bare.text, first, taken, variant, staged_index{bare.view()});
    Batch::complete_index(end, taken, bare.view());
    for (std::size_t i = 0; i < taken; ++i) {
      const auto quotes =
          static_cast<std::size_t>(magnitude(element_at<Integer>(first, i)) > max_safe_integer);
      index.before[done + i] = index.offset_of(out);
      std::memcpy(out, ",\"", 2);
      Batch::copy_32_bytes(out + 1 + quotes, bare.text + bare.before[i] + 1);
      out += std::size_t{bare.after[i]} - bare.before[i] + quotes;
      *out = '"';
      out += quotes;
      index.finish(done + i, out);
    }
  }
  return out;
}

/// Stages numbers under the options. Returns false for a NaN that they refuse.
template <class Batch, class Number>
bool stage_numbers(const formatting& output, const void* values, std::size_t count,
                   integer_variant variant, const formatted_numbers& texts) noexcept {
  const staged_index index = {{texts.text, texts.before, texts.after}};
  char* end = nullptr;
  if constexpr (is_integer<Number> && sizeof(Number) == 8) {
    if (needs_quotes<Number>(output.settings(), values, count)) {
      end = write_with_quotes<Batch, Number>(values, count, variant, index);
    }
  }
  if (end == nullptr)
    end = write_batch<Batch, Number>(output, texts.text, values, count, variant, index);
  if (end == nullptr) return false;
  *end = ',';
  Batch::complete_index(end, count, texts);
  return true;
}

template <class Batch, class Number>
char* stage_batch(const formatting& output, const staged_batch& numbers) noexcept {
  const auto& [values, count, type, variant, texts] = numbers;
  const staged_index index = {{texts.text, texts.before, texts.after}};
  return write_batch<Batch, Number>(output, texts.text, values, count, variant, index);
}

/// All texts come before any index, so that none is read while it is still on its way to memory.
template <class Batch>
bool stage_batches(const formatting& output, const staged_batch* list, std::size_t count) noexcept {
  static constexpr std::array writers = {stage_batch<Batch, std::int64_t>,
                                         stage_batch<Batch, std::uint64_t>,
                                         stage_batch<Batch, double>, stage_batch<Batch, float>};
  const char* ends[max_batches];
  for (std::size_t i = 0; i != count; ++i) {
    ends[i] = writers[static_cast<std::size_t>(list[i].number_type)](output, list[i]);
    if (ends[i] == nullptr) return false;
  }
  for (std::size_t i = 0; i != count; ++i)
    Batch::complete_index(ends[i], list[i].count, list[i].texts);
  return true;
}

/// Copies the number that `before` points to, and returns its end. Touches 32 bytes.
template <class Batch, class Number, std::size_t Capacity>
JSONPRESS_INLINE char* copy_number(char* out, const staging_buffer<Capacity>& numbers,
                                   const std::uint16_t* before) noexcept {
  constexpr std::size_t to_after = offsetof(staging_buffer<Capacity>, after);
  const std::size_t start = *before;
  const std::size_t after = load<std::uint16_t>(reinterpret_cast<const char*>(before) + to_after);
  if (Batch::prefers_narrow_stores && is_integer<Number> && JSONPRESS_LIKELY(after - start <= 17)) {
    std::memcpy(out, numbers.text + 1 + start, 16);
  } else {
    Batch::copy_32_bytes(out, numbers.text + 1 + start);
  }
  return out + (after - start) - 1;
}

JSONPRESS_END_KERNEL
