// Ranges of numbers.
//
// A `Batch` turns `count` numbers into text, each after a comma, and returns the end. It touches
// at most batch_room(count) bytes, and reads its input by bytes.
//   write_integers<Integer>(out, values, count, variant)
//   write_floats<Float>(output, out, values, count), which returns null for a refused NaN
#pragma once

#include <algorithm>
#include <jsonpress/detail/context.hpp>

#include "kernels/generic/float_layout.hpp"
#include "kernels/generic/integer.hpp"
#include "kernels/number_range.hpp"
#include "kernels/styled_numbers.hpp"

JSONPRESS_BEGIN_KERNEL

/// The longest number is "-0.0000012345678901234567".
inline constexpr std::size_t max_item_size = 26;
inline constexpr std::size_t batch_slack = 64;

constexpr std::size_t batch_room(std::size_t count) noexcept {
  return count * max_item_size + batch_slack;
}

/// The batch of a kernel that converts one number at a time.
template <class Digits>
struct one_at_a_time {
  template <bool Homogeneous, class Integer>
  static char* write_each(char* out, const void* values, std::size_t count) noexcept {
    for (std::size_t i = 0; i < count; ++i) {
      *out = ',';
      out = write_signed<Digits, Homogeneous>(out + 1, element_at<Integer>(values, i));
    }
    return out;
  }

  template <class Integer>
  static char* write_integers(char* out, const void* values, std::size_t count,
                              integer_variant variant) noexcept {
    return variant == integer_variant::homogeneous ? write_each<true, Integer>(out, values, count)
                                                   : write_each<false, Integer>(out, values, count);
  }

  template <class Float>
  static char* write_floats(const context& output, char* out, const void* values,
                            std::size_t count) noexcept {
    const text_style style = output.settings().style;
    for (std::size_t i = 0; i < count && out != nullptr; ++i) {
      const auto value = element_at<Float>(values, i);
      *out = ',';
      char* const end = write_float<Digits>(out + 1, value, style);
      out = end != nullptr ? end : write_styled_float(output, out + 1, value, all_decimal_places);
    }
    return out;
  }
};

template <class Batch, class Number>
JSONPRESS_INLINE char* write_batch(const context& output, char* out, const void* values,
                                   std::size_t count, integer_variant variant) noexcept {
  if constexpr (is_float<Number>) {
    return Batch::template write_floats<Number>(output, out, values, count);
  } else {
    return Batch::template write_integers<Number>(out, values, count, variant);
  }
}

/// Writes numbers to the sink, as many at a time as are sure to fit. The first follows `lead`.
template <class Batch, class Number>
bool write_items(context& output, char lead, const void* values, std::size_t count,
                 integer_variant variant) {
  constexpr std::size_t group = 32;  // Whole groups keep the vectors full.
  static_assert(batch_room(group) <= sink::max_request);
  const auto* const bytes = static_cast<const char*>(values);
  const std::size_t used_before = output.used();

  for (std::size_t done = 0; done < count; lead = ',') {
    std::size_t taken = count - done;
    if (output.room() < batch_room(taken)) {
      const std::size_t so_far = output.used() - std::min(used_before, output.used());
      const std::size_t expected = taken * (done == 0 ? 2 : so_far / done + 1);
      if (!output.reserve(batch_room(std::min(taken, group)), expected)) return false;
      const std::size_t fitting = (output.room() - batch_slack) / max_item_size;
      if (fitting < taken) taken = fitting / group * group;
    }
    char* const start = output.cursor();
    char* const end =
        write_batch<Batch, Number>(output, start, bytes + done * sizeof(Number), taken, variant);
    if (end == nullptr) return output.fail(errc::non_finite_number);
    *start = lead;
    output.commit(end);
    done += taken;
  }
  return true;
}

template <class Batch>
bool write_numbers(context& output, number_range numbers, integer_variant variant) {
  const auto write =
      visit_element_type(numbers, [](auto zero) { return &write_items<Batch, decltype(zero)>; });
  if (!write(output, '[', numbers.data, numbers.size, variant) || !output.reserve(1)) return false;
  *output.cursor() = ']';
  output.commit(output.cursor() + 1);
  return true;
}

JSONPRESS_END_KERNEL
