// Direct batches: the numbers of an array, converted straight into the sink.
#pragma once

#include <algorithm>
#include <jsonpress/detail/core/context.hpp>

#include "kernels/generic/staged_batch.hpp"

JSONPRESS_BEGIN_KERNEL

/// How many more bytes a sink can expect, from the text of the `done` numbers so far.
JSONPRESS_INLINE std::size_t expected_size(const context& output, std::size_t used_before,
                                           std::size_t done, std::size_t left) noexcept {
  const std::size_t so_far = output.used() - std::min(used_before, output.used());
  return left * (done == 0 ? 2 : so_far / done + 1);
}

template <class Number>
JSONPRESS_INLINE bool refuse_non_finite(context& output, const void* values,
                                        std::size_t count) noexcept {
  return output.refuse_non_finite(make_number_range(static_cast<const Number*>(values), count));
}

/// Writes numbers that need white space before them, or quotes. Each follows a comma.
template <class Batch, class Number>
JSONPRESS_NOINLINE bool write_spaced_items(context& output, const void* values, std::size_t count,
                                           integer_variant variant) {
  constexpr std::size_t most = 64;
  constexpr std::size_t item_room = 1 + line_break::room + 32;
  const bool is_pretty = output.settings().indent != 0;
  const bool one_line = output.position() == inline_array_rest;
  static constexpr line_break space = {" "};
  const char* const gap = is_pretty && !one_line ? output.line().text : space.text;
  const auto gap_size = static_cast<std::size_t>(one_line    ? 1
                                                 : is_pretty ? 1 + output.indent_at(output.depth())
                                                             : 0);
  staging_buffer<most> numbers;
  const std::size_t used_before = output.used();
  for (std::size_t done = 0; done < count; done += most) {
    const std::size_t taken = std::min(count - done, most);
    const char* const first = static_cast<const char*>(values) + done * sizeof(Number);
    if (!stage_numbers<Batch, Number>(output, first, taken, variant, numbers.view())) {
      return refuse_non_finite<Number>(output, first, taken);
    }
    for (std::size_t i = 0; i < taken;) {
      if (output.room() < item_room &&
          !output.reserve(item_room, expected_size(output, used_before, done, count - done))) {
        return false;
      }
      char* out = output.cursor();
      for (const char* const limit = output.end() - item_room; i < taken && out <= limit; ++i) {
        *out = ',';
        Batch::copy_32_bytes(out + 1, gap);
        if (gap_size > 32) Batch::copy_32_bytes(out + 33, gap + 32);
        out = copy_number<Batch, Number>(out + 1 + gap_size, numbers, numbers.before + i);
      }
      output.commit(out);
    }
  }
  return true;
}

/// Writes numbers of at most `ItemSize` bytes each, as many at a time as are sure to fit.
template <class Batch, class Number, std::size_t ItemSize, class Index>
JSONPRESS_INLINE bool write_direct(context& output, const void* values, std::size_t count,
                                   integer_variant variant, Index index) {
  constexpr std::size_t group = ItemSize == max_item_size ? 32 : 16;  // It keeps the vectors full.
  static_assert(group * ItemSize + batch_slack <= sink::max_request);
  const auto* const bytes = static_cast<const char*>(values);
  const std::size_t used_before = output.used();

  for (std::size_t done = 0; done < count;) {
    std::size_t taken = count - done;
    if (output.room() < std::uint64_t{taken} * ItemSize + batch_slack) {
      const std::size_t expected = expected_size(output, used_before, done, taken);
      if (!output.reserve(std::min(taken, group) * ItemSize + batch_slack, expected)) return false;
      const std::size_t fitting = (output.room() - batch_slack) / ItemSize;
      if (fitting < taken) taken = fitting / group * group;
    }
    char* const start = output.cursor();
    char* const end = write_batch<Batch, Number>(output, start, bytes + done * sizeof(Number),
                                                 taken, variant, index.from(done));
    if (end == nullptr)
      return refuse_non_finite<Number>(output, bytes + done * sizeof(Number), taken);
    output.commit(end);
    done += taken;
  }
  return true;
}

/// Writes further items of an array.
template <class Batch, class Number>
bool write_items_of(context& output, const void* values, std::size_t count,
                    integer_variant variant) {
  const bool is_spaced =
      output.settings().indent != 0 || needs_quotes<Number>(output.settings(), values, count);
  return is_spaced ? write_spaced_items<Batch, Number>(output, values, count, variant)
                   : write_direct<Batch, Number, max_item_size>(output, values, count, variant,
                                                                comma_index{});
}

template <class Batch>
bool write_integer_items(context& output, number_range numbers, integer_variant variant) {
  const auto write =
      visit_integer_type(numbers, [](auto zero) { return &write_items_of<Batch, decltype(zero)>; });
  return write(output, numbers.data, numbers.size, variant);
}

/// For integers of 64 bits in compact output, after one that lacks its closing quote. So does the
/// last.
template <class Batch>
bool write_quoted_items(context& output, number_range numbers, integer_variant variant) {
  return numbers.element_kind == number_range::kind::signed_integer
             ? write_direct<Batch, std::int64_t, max_item_size>(output, numbers.data, numbers.size,
                                                                variant, quoted_index{})
             : write_direct<Batch, std::uint64_t, max_item_size>(output, numbers.data, numbers.size,
                                                                 variant, quoted_index{});
}

template <class Batch>
bool write_float_items(context& output, number_range numbers, integer_variant variant) {
  const auto write = numbers.element_size == sizeof(float) ? write_items_of<Batch, float>
                                                           : write_items_of<Batch, double>;
  return write(output, numbers.data, numbers.size, variant);
}

/// Unless a variant is given, three of the integers stand in for a pre-pass.
template <class Batch>
char* write_integers(char* out, const std::int64_t* values, std::size_t count,
                     integer_variant variant) noexcept {
  const auto length = [=](std::size_t i) { return digit_count(magnitude(values[i])); };
  if (variant == integer_variant::automatic && length(0) == length(count / 2) &&
      length(0) == length(count - 1)) {
    variant = integer_variant::homogeneous;
  }
  return Batch::template write_integers<std::int64_t>(out, values, count, variant, comma_index{});
}

template <class Batch>
char* write_doubles(const formatting& output, char* out, const double* values, std::size_t count,
                    const grisu* digits) noexcept {
  if (digits == nullptr) {
    return Batch::template write_floats<double>(output, out, values, count, comma_index{});
  }
  std::uint16_t before[max_staged_size];
  std::uint16_t after[max_staged_size];
  Batch::stage_grisu(values, count, *digits, {out, before, after});
  return out + after[count - 1];
}

JSONPRESS_END_KERNEL
