// What a batch is, and the batch of a kernel that converts one number at a time.
//
// A `Batch` turns `count` numbers into text, and returns the end of what it has used. It touches at
// most batch_room(count) bytes, and reads its input by bytes.
//   write_integers<Integer>(out, values, count, variant, index)
//   write_floats<Float>(output, out, values, count, index), which rounds as the options say, and
//     returns null for a NaN that they refuse
//   stage_grisu(values, count, digits, texts)
//   complete_index(end, count, texts)   finds the bounds of staged numbers, if the batch did not
//   tell copy_32_bytes(out, text) prefers_narrow_stores   whether a store that is less often split
//   is worth a rare branch keeps_commas    whether in a staged batch, too, one comma and nothing
//   else lies between two
//                   integers, as it does between floats
//
// The `index` says what the text is for. Its start(i, out) writes what comes before a number, and
// then a minus sign that the number may keep; finish(i, end) is told where the number ended.
#pragma once

#include <cstring>
#include <jsonpress/detail/core/context.hpp>
#include <string_view>

#include "kernels/elements.hpp"
#include "kernels/generic/float_layout.hpp"
#include "kernels/generic/integer.hpp"
#include "kernels/styled_numbers.hpp"

JSONPRESS_BEGIN_KERNEL

/// For a direct batch.
struct comma_index {
  static constexpr bool has_commas = true;
  static constexpr std::string_view gap = ",";  ///< What lies between two numbers.

  static JSONPRESS_INLINE char* start(std::size_t /*i*/, char* out) noexcept {
    std::memcpy(out, ",- ", 4);  // x86 stores a constant of two bytes in two steps.
    return out + 1;
  }
  static void finish(std::size_t /*i*/, const char* /*end*/) noexcept {}
  static void note_evenly(std::size_t /*count*/, const char* /*comma*/,
                          std::size_t /*size*/) noexcept {}
  static comma_index from(std::size_t /*i*/) noexcept { return {}; }
};

/// For a direct batch of integers in quotes. The last is left without its closing quote.
struct quoted_index : comma_index {
  static constexpr std::string_view gap = R"(",")";

  static JSONPRESS_INLINE char* start(std::size_t /*i*/, char* out) noexcept {
    std::memcpy(out, R"(","-)", 4);
    return out + gap.size();
  }
  static quoted_index from(std::size_t /*i*/) noexcept { return {}; }
};

/// For a staged batch.
struct staged_index : formatted_numbers {
  static constexpr bool has_commas = true;
  static constexpr std::string_view gap = comma_index::gap;

  JSONPRESS_INLINE std::uint16_t offset_of(const char* byte) const noexcept {
    return static_cast<std::uint16_t>(byte - text);
  }
  JSONPRESS_INLINE char* start(std::size_t i, char* out) const noexcept {
    before[i] = offset_of(out);
    return comma_index::start(i, out);
  }
  JSONPRESS_INLINE void finish(std::size_t i, const char* end) const noexcept {
    after[i] = offset_of(end);
  }

  /// For numbers that each take `size` bytes, from `comma` on.
  JSONPRESS_INLINE void note_evenly(std::size_t count, const char* comma,
                                    std::size_t size) const noexcept {
    count_up(before, count, offset_of(comma), size);
    count_up(after, count, offset_of(comma + size), size);
  }
  static JSONPRESS_INLINE void count_up(std::uint16_t* offsets, std::size_t count,
                                        std::uint16_t next, std::size_t step) noexcept {
    for (std::size_t i = 0; i < count; ++i) {
      offsets[i] = next;
      next = static_cast<std::uint16_t>(next + step);
    }
  }

  JSONPRESS_INLINE staged_index from(std::size_t i) const noexcept {
    return {{text, before + i, after + i}};
  }
};

template <class Digits>
struct one_at_a_time {
  static constexpr bool keeps_commas = true;
  static constexpr bool prefers_narrow_stores = false;

  template <bool Homogeneous, class Integer, class Index>
  static JSONPRESS_INLINE char* write_each(char* out, const void* values, std::size_t count,
                                           Index index) noexcept {
    for (std::size_t i = 0; i < count; ++i) {
      out = write_signed<Digits, Homogeneous>(index.start(i, out), element_at<Integer>(values, i));
      index.finish(i, out);
    }
    return out;
  }

  template <class Integer, class Index>
  static char* write_integers(char* out, const void* values, std::size_t count,
                              integer_variant variant, Index index) noexcept {
    return variant == integer_variant::homogeneous
               ? write_each<true, Integer>(out, values, count, index)
               : write_each<false, Integer>(out, values, count, index);
  }

  template <class Float, class Index>
  static char* write_floats(const formatting& output, char* out, const void* values,
                            std::size_t count, Index index) noexcept {
    const text_style style = output.settings().style;
    const int places = output.settings().decimal_places;
    for (std::size_t i = 0; i < count; ++i) {
      const auto value = element_at<Float>(values, i);
      out = index.start(i, out);
      char* const end = write_float<Digits>(out, value, style, places);
      out = end != nullptr ? end : write_styled_float(output, out, value, places);
      if (out == nullptr) break;
      index.finish(i, out);
    }
    return out;
  }

  static void stage_grisu(const double* values, std::size_t count, const grisu& digits,
                          formatted_numbers texts) noexcept {
    const staged_index index = {texts};
    char* out = texts.text;
    for (std::size_t i = 0; i < count; ++i) {
      out = write_grisu<Digits>(index.start(i, out), values[i], digits);
      index.finish(i, out);
    }
  }

  static void complete_index(const char* /*end*/, std::size_t /*count*/,
                             const formatted_numbers& /*texts*/) noexcept {}

  static JSONPRESS_INLINE void copy_32_bytes(char* out, const char* text) noexcept {
    std::memcpy(out, text, 32);
  }
};

template <class Batch, class Number, class Index>
JSONPRESS_INLINE char* write_batch(const formatting& output, char* out, const void* values,
                                   std::size_t count, [[maybe_unused]] integer_variant variant,
                                   Index index) noexcept {
  if constexpr (is_float<Number>) {
    return Batch::template write_floats<Number>(output, out, values, count, index);
  } else {
    return Batch::template write_integers<Number>(out, values, count, variant, index);
  }
}

JSONPRESS_END_KERNEL
