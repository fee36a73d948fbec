// Where the walk over a tape stands, and the steps that it seldom takes.
// For anything rare its loop pauses, one of these steps is taken, and it goes on.
#pragma once

#include <algorithm>
#include <cstdint>
#include <jsonpress/detail/core/context.hpp>
#include <utility>

#include "core/indent.hpp"
#include "core/strings.hpp"
#include "sources/tape/numbers.hpp"
#include "sources/tape/string_records.hpp"

JSONPRESS_BEGIN_KERNEL

/// The room for one step: a line break, a key and a value that each take their fast path.
inline constexpr std::ptrdiff_t tape_step_room = 320;

/// What comes next. The loop starts at one of the first three, and pauses at one of the others.
enum class next_step {
  item,
  value,
  after_item,
  room_for_item,
  long_line,
  slow_key,
  slow_value,
  slow_closer,
  end,
  failure,
};

/// Every value is written with a comma after it, which a closer takes back. The comma then shares a
/// store and an addition with the value, and each of those additions waits for the one before.
struct tape_position {
  const std::uint64_t* word;
  char* out;
  grammar_state* level;

  static JSONPRESS_INLINE tape_position of(context& output, tape_word word) noexcept {
    return {word, output.cursor(), &output.levels().top()};
  }

  JSONPRESS_INLINE void commit_to(context& output) const noexcept {
    output.commit(out);
    output.levels().set_top(level);
  }
};

/// What the loop needs, but for the queues and the indent.
struct tape_scope {
  context& output;
  tape_word end;
  const char* limit;   ///< A step may start at or before this.
  std::size_t copied;  ///< The plain bytes of a slow string that are in place already.

  JSONPRESS_INLINE integer_variant variant() const noexcept { return output.settings().variant; }
};

template <class Cpu>
struct tape_state : tape_scope {
  const tape_word begin;
  const char* const strings;
  const integer_variant chosen_variant;
  const std::size_t used_before;
  tape_position at;
  queue_cursor next_integer = nullptr;
  queue_cursor next_double = nullptr;
  line_break indent;
  queue_for<Cpu, std::int64_t> integers;
  queue_for<Cpu, double> doubles;

  JSONPRESS_INLINE tape_state(context& destination, const tape_view& tape,
                              integer_variant chosen) noexcept
      : tape_scope{destination, tape.end, nullptr, 0},
        begin(tape.begin),
        strings(tape.strings),
        chosen_variant(chosen),
        used_before(output.used()),
        at(tape_position::of(output, begin)),
        integers(tape),
        doubles(tape) {}

  JSONPRESS_INLINE integer_variant variant() const noexcept { return chosen_variant; }

  template <class Number>
  JSONPRESS_INLINE queue_for<Cpu, Number>& queue() noexcept {
    if constexpr (is_float<Number>) {
      return doubles;
    } else {
      return integers;
    }
  }

  /// Takes the step at which the loop has paused.
  JSONPRESS_INLINE next_step take(next_step step) {
    at.commit_to(output);
    if (step == next_step::slow_value) return write_value();
    if (step == next_step::room_for_item) return resume(next_step::item);
    if (step == next_step::slow_closer) return write_closer();
    if (step == next_step::long_line) {
      if (!break_line(output)) return next_step::failure;
      if (*at.level != object_rest) return resume(next_step::value);
    }
    return write_string() ? resume(next_step::value, output.settings().indent != 0 ? ": " : ":")
                          : next_step::failure;
  }

  /// Takes the cursor from the context, makes room for a step, and adds up to two bytes.
  JSONPRESS_INLINE next_step resume(next_step step, std::string_view text = "") {
    if (output.room() < tape_step_room + 2 && !make_room()) return next_step::failure;
    at.out = output.cursor();
    for (const char byte : text) *at.out++ = byte;
    *at.out = '"';  // The loop counts on it, if a key comes next.
    limit = output.end() - tape_step_room;
    at.level = &output.levels().top();
    return step;
  }

 private:
  using batch = typename Cpu::batch;

  /// A wider kernel may have borrowed this walk, and is better at long text.
  text_escaper escaper_for(std::size_t size) const noexcept {
    using texts = typename Cpu::strings;
    const options& chosen = output.settings();
    if (!has_extra_escapes(chosen)) {
      return size > 64 && output.routines().index != kernel_index
                 ? output.routines().escaper_for(text_rules::unchecked)
                 : texts::template escape_padded<text_rules::unchecked>;
    }
    if (!chosen.ascii_only) return texts::template escape_padded<text_rules::html>;
    if (!chosen.html_safe) return texts::template escape_padded<text_rules::ascii>;
    return texts::template escape_padded<text_rules::ascii_html>;
  }

  /// For a sink that grows, it guesses the rest from the bytes per word so far.
  JSONPRESS_NOINLINE bool make_room() {
    const std::uint64_t so_far = output.used() - std::min(used_before, output.used());
    const auto done = static_cast<std::uint64_t>(at.word - begin);
    const auto left = static_cast<std::uint64_t>(end - at.word);
    const std::uint64_t expected =
        done < 64 ? 3 * left : std::min((so_far / done + 2) * left, 32 * so_far);
    return output.reserve(tape_step_room + 2, static_cast<std::size_t>(expected));
  }

  JSONPRESS_INLINE next_step end_value(bool written) {
    return written ? resume(next_step::after_item, ",") : next_step::failure;
  }

  next_step write_closer() {
    const bool breaks = output.settings().indent != 0 && *at.level != inline_array_rest;
    output.commit(at.out - 1);
    output.levels().pop();
    const char closer = tag_of(*at.word++);
    return end_value((!breaks || break_line(output)) && output.append({&closer, 1}));
  }

  JSONPRESS_INLINE bool write_string() {
    const std::string_view text = string_records(strings).at(*at.word++);
    const std::size_t done = std::exchange(copied, 0);
    char* const out = output.cursor();
    char* const after =
        escape_room(std::uint64_t{text.size()}) + 2 < output.room()
            ? escaper_for(text.size() - done)(out + 1 + done, text.data() + done,
                                              text.size() - done, output.settings().style)
            : nullptr;
    if (after == nullptr) return write_text(output, text, text_kind::valid);
    *out = '"';
    *after = '"';
    output.commit(after + 1);
    return true;
  }

  JSONPRESS_INLINE next_step write_value() {
    const char tag = tag_of(*at.word);
    if (tag == '"') return end_value(write_string());
    if (tag == 'l') return write_number<std::int64_t>(next_integer);
    if (tag == 'd') return write_number<double>(next_double);
    if (tag == 'u') return end_value(write_single<std::uint64_t>());
    if (is_opener(tag))
      return output.reserve_level() ? resume(next_step::value) : next_step::failure;
    if (tag != 'Z') return end_value(output.fail(errc::invalid_source));
    // A big integer, which simdjson 4 keeps as text.
    return end_value(write_number_text(output, string_records(strings).at<'Z'>(*at.word++)));
  }

  template <class Number>
  JSONPRESS_INLINE bool write_single() {
    const auto value = load<Number>(at.word + 1);
    at.word += 2;
    char* after = nullptr;
    if constexpr (is_float<Number>) {
      after = write_styled_float(output, at.out, value, output.settings().decimal_places);
    } else {
      after = write_styled_integer(output, at.out, value);
    }
    if (after == nullptr) return output.fail(errc::non_finite_number);
    output.commit(after);
    return true;
  }

  template <class Number>
  JSONPRESS_INLINE next_step write_number([[maybe_unused]] queue_cursor& next) {
    if constexpr (Cpu::queues_numbers) {
      auto& queue = this->template queue<Number>();
      if (queue.rests_at(at.word)) return end_value(write_single<Number>());
      if (output.settings().indent == 0 && *at.level != object_rest &&
          starts_run<batch, Number>(output.settings(), at.word, end)) {
        if (!write_single<Number>()) return next_step::failure;
        at.word = write_run<batch, Number>(output, at.word, end, variant(), queue.spare());
        return end_value(at.word != nullptr);
      }
      next = queue.fill(output, at.word, end, variant());
      return next != nullptr ? next_step::value : end_value(output.fail(errc::non_finite_number));
    } else {
      return end_value(write_single<Number>());
    }
  }
};

JSONPRESS_END_KERNEL
