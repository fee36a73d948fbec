#pragma once

#include <jsonpress/detail/core/kernel.hpp>

#include "kernels/dispatch.hpp"
#include "sources/tape/walk.hpp"
#include "sources/tree/placeholders.hpp"
#include "sources/types/walk.hpp"

JSONPRESS_BEGIN_KERNEL

/// The parts of a kernel. Only a batch of vectors can serve the tape's queues.
template <class Digits, class Strings, class Batch = one_at_a_time<Digits>>
struct cpu_parts {
  using digits = Digits;
  using strings = Strings;
  using batch = Batch;
  static constexpr bool queues_numbers = !std::is_same_v<Batch, one_at_a_time<Digits>>;
  static constexpr batch_writer stage = stage_batches<Batch>;

  static JSONPRESS_INLINE char* write_unqueued(context& output, tape_word begin, tape_word end,
                                               const char* text) {
    return write_unqueued_tape<cpu_parts>(output, begin, end, text);
  }
};

template <class Digits, class Strings>
constexpr kernel make_kernel(const char* name, std::size_t position) noexcept {
  return {name,
          position,
          write_same_length<Digits>,
          write_mixed_length<Digits>,
          write_exactly<Digits>,
          write_float<Digits, double>,
          write_float<Digits, float>,
          {Strings::template escape<text_rules::unchecked>,
           Strings::template escape<text_rules::checked>,
           Strings::template escape<text_rules::html>, Strings::template escape<text_rules::ascii>,
           Strings::template escape<text_rules::ascii_html>},
          Strings::is_valid};
}

template <class Digits, class Batch>
constexpr tree_routines make_tree_routines() noexcept {
  return {write_grisu<Digits>, Batch::stage_grisu, write_integers<Batch>, write_doubles<Batch>,
          fill_placeholders<Batch>};
}

JSONPRESS_END_KERNEL

/// Compiles every generic loop over the parts that `Cpu` names. It goes in the kernel's namespace.
#define JSONPRESS_DEFINE_KERNEL(name, Cpu)                                               \
  constexpr kernel basics = make_kernel<Cpu::digits, Cpu::strings>(#name, kernel_index); \
  constexpr array_writer integer_arrays = write_integer_items<Cpu::batch>;               \
  constexpr array_writer quoted_arrays = write_quoted_items<Cpu::batch>;                 \
  constexpr array_writer float_arrays = write_float_items<Cpu::batch>;                   \
  constexpr tape_writer tapes = write_tape<Cpu>;                                         \
  constexpr tape_writer unqueued_tapes = Cpu::write_unqueued;                            \
  constexpr batch_writer batches = Cpu::stage;                                           \
  constexpr layout_walks types = {layout_routines_of<false>, layout_routines_of<true>};  \
  constexpr tree_routines trees = make_tree_routines<Cpu::digits, Cpu::batch>()
