// The walk over a simdjson tape: it chooses a loop, and takes the steps at which that pauses.
#pragma once

#include <jsonpress/profile.hpp>

#include "sources/tape/loop.hpp"
#include "sources/tape/sample.hpp"

JSONPRESS_BEGIN_KERNEL

inline integer_variant variant_for(tape_word begin, tape_word end, const options& chosen) {
  const tape_view tape = {begin, end, nullptr};
  return choose_variant(population_of(tape), chosen);
}

template <class Cpu, bool Pretty, bool Extras>
class tape_walk {
 public:
  /// Starts at a value, or at the `step` where another loop has paused. Returns the end of the
  /// text, which is yet to be committed, or null.
  static JSONPRESS_NOINLINE char* write(context& output, tape_word begin, tape_word end,
                                        const char* text, next_step step = next_step::value,
                                        std::size_t copied = 0) {
    const tape_view tape = {begin, end, text};
    const integer_variant variant = Cpu::queues_numbers || tape.size() > large_document
                                        ? variant_for(begin, end, output.settings())
                                        : output.settings().variant;
    tape_state<Cpu> state(output, tape, variant);
    state.copied = copied;
    if (Pretty) state.indent = output.line();
    step = step == next_step::value ? state.resume(step) : take_out_of_line(state, step);
    while (step != next_step::failure) {
      step = Cpu::queues_numbers ? run_out_of_line(state, step)
                                 : loop(state, state.strings, state.at).run(step, state.at);
      if (JSONPRESS_LIKELY(step == next_step::end)) {
        output.levels().set_top(state.at.level);
        return state.at.out - 1;
      }
      step = take_out_of_line(state, step);
    }
    return nullptr;
  }

 private:
  using loop = tape_loop<Cpu, Pretty, Extras, tape_state<Cpu>&>;

  /// Where the loop runs for long, it must not share its registers with the rare steps.
  static JSONPRESS_NOINLINE next_step run_out_of_line(tape_state<Cpu>& state,
                                                      next_step step) noexcept {
    return loop(state, state.strings, state.at).run(step, state.at);
  }

  static JSONPRESS_NOINLINE next_step take_out_of_line(tape_state<Cpu>& state, next_step step) {
    return state.take(step);
  }
};

template <class Cpu>
JSONPRESS_INLINE char* walk_tape(context& output, tape_word begin, tape_word end,
                                 const char* text) {
  const bool extras = has_extra_escapes(output.settings());
  if (JSONPRESS_UNLIKELY(output.settings().indent != 0)) {
    return extras ? tape_walk<Cpu, true, true>::write(output, begin, end, text)
                  : tape_walk<Cpu, true, false>::write(output, begin, end, text);
  }
  return JSONPRESS_UNLIKELY(extras) ? tape_walk<Cpu, false, true>::write(output, begin, end, text)
                                    : tape_walk<Cpu, false, false>::write(output, begin, end, text);
}

template <class Cpu>
struct without_queues : Cpu {
  static constexpr bool queues_numbers = false;
};

/// A message's time goes to stores, of which setting up a `tape_state` would take as many as its
/// text. So there is none until the loop first pauses.
template <class Cpu>
JSONPRESS_NOINLINE char* write_message(context& output, tape_word begin, tape_word end,
                                       const char* text) {
  // Or each line of the strings would be asked for only when the tape has come.
  for (const int offset : {0, 64, 128}) JSONPRESS_PREFETCH(text + offset);
  tape_position at = tape_position::of(output, begin);
  tape_loop<Cpu, false, false, tape_scope> loop({output, end, output.end() - tape_step_room, 0},
                                                text, at);
  const next_step step = loop.run(loop.enter_root(), at);
  if (JSONPRESS_LIKELY(step == next_step::end)) return at.out - 1;
  at.commit_to(output);
  return tape_walk<Cpu, false, false>::write(output, at.word, end, loop.text(), step,
                                             loop.copied());
}

template <class Cpu>
JSONPRESS_NOINLINE char* write_any_unqueued(context& output, tape_word begin, tape_word end,
                                            const char* text) {
  return walk_tape<without_queues<Cpu>>(output, begin, end, text);
}

/// Each word stands for a byte of text at least. A small tape has too few numbers for a batch.
JSONPRESS_INLINE bool is_small(tape_word begin, tape_word end) noexcept {
  return static_cast<std::size_t>(end - begin) <= large_document;
}

/// Writes a tape without queues. Calls nothing on the way to a message, and so saves no register.
template <class Cpu>
JSONPRESS_INLINE char* write_unqueued_tape(context& output, tape_word begin, tape_word end,
                                           const char* text) {
  if (JSONPRESS_LIKELY(is_small(begin, end) && is_opener(tag_of(*begin)) &&
                       output.settings().indent == 0 && !has_extra_escapes(output.settings()) &&
                       output.room() >= tape_step_room)) {
    return write_message<without_queues<Cpu>>(output, begin, end, text);
  }
  return write_any_unqueued<Cpu>(output, begin, end, text);
}

template <class Cpu>
JSONPRESS_NOINLINE char* write_large_tape(context& output, tape_word begin, tape_word end,
                                          const char* text) {
  if constexpr (Cpu::queues_numbers) {
    if (!output.holds_numbers() && wants_queues<typename Cpu::batch>(begin, end)) {
      return walk_tape<Cpu>(output, begin, end, text);
    }
  }
  return Cpu::write_unqueued(output, begin, end, text);
}

template <class Cpu>
char* write_tape(context& output, tape_word begin, tape_word end, const char* text) {
  return JSONPRESS_LIKELY(is_small(begin, end)) ? Cpu::write_unqueued(output, begin, end, text)
                                                : write_large_tape<Cpu>(output, begin, end, text);
}

JSONPRESS_END_KERNEL
