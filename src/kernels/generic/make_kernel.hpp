#pragma once

#include <jsonpress/detail/kernel.hpp>

#include "kernels/generic/tape_walk.hpp"

JSONPRESS_BEGIN_KERNEL

/// A kernel without batch routines of its own.
template <class Digits, class Strings>
struct scalar_cpu {
  using digits = Digits;
  using strings = Strings;
  using batch = one_at_a_time<Digits>;
  static constexpr bool queues_numbers = false;
};

/// Compiles every generic loop over the parts that `Cpu` names.
template <class Cpu>
constexpr kernel make_kernel(const char* name) noexcept {
  using digits = typename Cpu::digits;
  using strings = typename Cpu::strings;
  return {name,
          write_same_length<digits>,
          write_mixed_length<digits>,
          write_exactly<digits>,
          write_float<digits, double>,
          write_float<digits, float>,
          strings::copy_plain,
          strings::escape,
          strings::is_utf8,
          write_numbers<typename Cpu::batch>,
          write_tape<Cpu>};
}

JSONPRESS_END_KERNEL
