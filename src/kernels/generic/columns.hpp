// Numbers that are converted together, and then copied one by one to wherever they belong.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "kernels/generic/batch.hpp"

JSONPRESS_BEGIN_KERNEL

template <class Integer>
JSONPRESS_INLINE bool has_large_integer(const void* values, std::size_t count) noexcept {
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < count; ++i) bits |= magnitude(element_at<Integer>(values, i));
  return bits > max_safe_integer;
}

template <class Batch, class Integer>
JSONPRESS_NOINLINE char* write_with_quotes(const void* values, std::size_t count,
                                           integer_variant variant, column_index index) noexcept {
  char bare[batch_room(max_column_size)];
  Batch::template write_integers<Integer>(bare, values, count, variant,
                                          column_index{{bare, index.before, index.after}});
  char* out = index.text;
  for (std::size_t i = 0; i < count; ++i) {
    const auto quotes =
        static_cast<std::size_t>(magnitude(element_at<Integer>(values, i)) > max_safe_integer);
    const std::size_t before = index.before[i];
    index.before[i] = index.offset_of(out);
    std::memcpy(out, ",\"", 2);
    Batch::copy_32_bytes(out + 1 + quotes, bare + before + 1);
    out += index.after[i] - before + quotes;
    *out = '"';
    out += quotes;
    index.finish(i, out);
  }
  return out;
}

/// Fills a column under the options. Returns false for a NaN that they refuse.
template <class Batch, class Number>
bool fill_column(const context& output, const void* values, std::size_t count,
                 integer_variant variant, column column) noexcept {
  const column_index index = {column};
  char* end = nullptr;
  if constexpr (is_integer<Number> && sizeof(Number) == 8) {
    if (output.settings().quote_large_integers && has_large_integer<Number>(values, count)) {
      end = write_with_quotes<Batch, Number>(values, count, variant, index);
    }
  }
  if (end == nullptr) {
    end = write_batch<Batch, Number>(output, column.text, values, count, variant, index);
  }
  if (end == nullptr) return false;
  *end = ',';
  return true;
}

/// Copies the number that `before` points to, and returns its end. Touches 32 bytes.
template <class Batch, class Number, std::size_t Capacity>
JSONPRESS_INLINE char* copy_number(char* out, const column_storage<Capacity>& numbers,
                                   const std::uint16_t* before) noexcept {
  constexpr std::size_t to_after = offsetof(column_storage<Capacity>, after);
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
