// The loop over a simdjson tape, for every kernel and every layout. It calls no function, so that
// all of its state stays in registers.
//
// `Cpu` names a kernel's `digits`, `strings` and `batch`, and says whether it `queues_numbers`.
#pragma once

#include <cstdint>
#include <cstring>

#include "sources/tape/state.hpp"

JSONPRESS_BEGIN_KERNEL

/// `Extras` is for options with extra escapes. `State` refers to a `tape_state`; compact output
/// without queues can do with a `tape_scope`, which as a value needs no memory.
template <class Cpu, bool Pretty, bool Extras, class State>
class tape_loop {
 public:
  JSONPRESS_INLINE tape_loop(State state, const char* text, const tape_position& from) noexcept
      : state_(state), at_{from.word, from.out, from.level}, strings_(text) {
    if constexpr (Cpu::queues_numbers) {
      next_integer_ = state.next_integer;
      next_double_ = state.next_double;
    }
    if constexpr (Extras)
      filter_ = strings::filter::of(settings().ascii_only, settings().html_safe);
    if (Pretty) {
      indent_ = settings().indent;
      width_ = indent_ * state.output.depth();
    }
  }

  /// Goes on from `step`, and returns the one at which it pauses `there`.
  JSONPRESS_INLINE next_step run(next_step step, tape_position& there) noexcept {
    // In either kind of container: a value after a pause has its quote, and may have a key next.
    if (step == next_step::value) step = write_value<true>();
    if (step == next_step::after_item) step = find_item();
    while (JSONPRESS_LIKELY(step == next_step::item)) {
      step = *at_.level == object_rest ? write_items<true>() : write_items<false>();
      if (step == next_step::after_item) step = find_item();
    }
    there = {at_.word, at_.out, at_.level};
    if constexpr (Cpu::queues_numbers) {
      state_.next_integer = next_integer_;
      state_.next_double = next_double_;
    }
    return step;
  }

  /// The first step for a container, without the tests for other values.
  JSONPRESS_INLINE next_step enter_root() noexcept { return enter(tag()); }

  JSONPRESS_INLINE std::size_t copied() const noexcept { return state_.copied; }
  JSONPRESS_INLINE const char* text() const noexcept { return strings_.first(); }

 private:
  using digits = typename Cpu::digits;
  using strings = typename Cpu::strings;
  using batch = typename Cpu::batch;
  using block = typename strings::tape_block;

  /// Closes the containers that end here.
  JSONPRESS_INLINE next_step find_item() noexcept {
    for (; at_.word != state_.end; ++at_.word) {
      if (!is_closer(tag())) {
        space_after_comma();
        return next_step::item;
      }
      if (JSONPRESS_UNLIKELY(!leave())) return next_step::slow_closer;
    }
    return next_step::end;
  }

  JSONPRESS_INLINE char tag(std::ptrdiff_t ahead = 0) const noexcept {
    return reinterpret_cast<const char*>(at_.word + ahead)[big_endian ? 0 : 7];
  }

  JSONPRESS_INLINE const options& settings() const noexcept { return state_.output.settings(); }

  JSONPRESS_INLINE bool is_inline() const noexcept {
    return Pretty && *at_.level == inline_array_rest;
  }

  JSONPRESS_INLINE void space_after_comma() noexcept {
    if (is_inline()) *at_.out++ = ' ';
  }

  /// Writes nothing and returns false if the indent is too long.
  JSONPRESS_INLINE bool new_line(char* out, std::uint64_t width) noexcept {
    if constexpr (Pretty) {
      if (JSONPRESS_UNLIKELY(width >= 32)) {
        if (width >= line_break::room) return false;
        batch::copy_32_bytes(out + 32, state_.indent.text + 32);
      }
      batch::copy_32_bytes(out, state_.indent.text);
      at_.out = out + 1 + width;
    }
    return true;
  }

  /// Whatever comes before a key also writes its quote, and a key that of its value. It is the same
  /// store.
  JSONPRESS_INLINE next_step end_value(char* end) noexcept {
    std::memcpy(end, ",\" ", 4);
    at_.out = end + 1;
    return next_step::after_item;
  }

  /// Writes items of the innermost container, until one opens another or a closer is next. Objects
  /// and arrays each get a copy of the loop, and so branches of their own to predict.
  template <bool InObject>
  JSONPRESS_INLINE next_step write_items() noexcept {
    const bool one_line = !InObject && is_inline();
    for (;;) {
      if (JSONPRESS_UNLIKELY(at_.out > state_.limit)) return next_step::room_for_item;
      if (Pretty && !one_line && !new_line(at_.out, width_)) return next_step::long_line;
      if (InObject && JSONPRESS_UNLIKELY((!write_string<true, !Pretty>())))
        return next_step::slow_key;
      const next_step step = write_value<InObject>();
      if (step != next_step::after_item) return step;
      if (tag() == (InObject ? '}' : ']') && (Pretty || !step_to_sibling<InObject>())) return step;
      if (one_line) *at_.out++ = ' ';
    }
  }

  /// Takes `},{` or `],[` in one step, as between records or between points.
  template <bool InObject>
  JSONPRESS_INLINE bool step_to_sibling() noexcept {
    constexpr const char* text = InObject ? "},{\"" : "],[ ";
    if (at_.word + 1 == state_.end || tag(1) != text[2] || tag(2) == text[0]) return false;
    std::memcpy(at_.out - 1, text, 4);
    at_.out += 2;
    at_.word += 2;
    return true;
  }

  /// The chances keep strings and integers both in line. Left to guess, GCC puts one of the two
  /// behind extra jumps, which costs up to a fifth.
  template <bool InObject>
  JSONPRESS_INLINE next_step write_value() noexcept {
    const char kind = tag();
    if (JSONPRESS_CHANCE(kind == '"', 0.34)) {
      return JSONPRESS_LIKELY((write_string<false, InObject>())) ? next_step::after_item
                                                                 : next_step::slow_value;
    }
    if (JSONPRESS_CHANCE(kind == 'l', 0.7))
      return write_number<std::int64_t, InObject>(next_integer_);
    if (is_opener(kind)) return enter(kind);
    if (kind == 'd') return write_number<double, InObject>(next_double_);
    return write_literal(kind);
  }

  JSONPRESS_INLINE next_step enter(char opener) noexcept {
    if (JSONPRESS_UNLIKELY(at_.level == state_.output.levels().limit()))
      return next_step::slow_value;
    store_half_word(at_.out++, static_cast<std::uint8_t>(opener) + (unsigned{'"'} << 8));
    ++at_.word;
    if (const char next = tag(); next == opener + 2) {  // The closer
      *at_.out = next;
      ++at_.word;
      return end_value(at_.out + 1);
    }
    const bool one_line = Pretty && stays_on_one_line(settings(), !is_opener(tag()));
    *++at_.level = opener == '{' ? object_rest : one_line ? inline_array_rest : array_rest;
    if (Pretty) width_ += indent_;
    return next_step::item;
  }

  JSONPRESS_INLINE bool leave() noexcept {
    if (JSONPRESS_UNLIKELY(at_.out > state_.limit)) return false;
    if (!Pretty || is_inline()) {
      --at_.out;
    } else if (!new_line(at_.out - 1, width_ - indent_)) {
      return false;
    }
    --at_.level;
    if (Pretty) width_ -= indent_;
    store_half_word(
        at_.out, static_cast<std::uint8_t>(tag()) + (unsigned{','} << 8) + (unsigned{'"'} << 16));
    at_.out += 2;
    return true;
  }

  /// Copies a block before it tests it, and returns how many of its bytes are plain.
  template <bool Roughly>
  JSONPRESS_INLINE std::size_t copy_block(char* out, const char* text) const noexcept {
    const block bytes = block::load(text);
    bytes.store(out);
    if constexpr (!Extras) {
      return bytes.first_escape();
    } else if constexpr (Roughly) {
      return bytes.first_suspect(filter_);
    } else {
      return bytes.first_mark(filter_);
    }
  }

  /// Goes on from `done`, and leaves that at the first block that is not plain.
  template <bool Roughly>
  JSONPRESS_INLINE bool copy_rest(char* out, std::string_view text,
                                  std::size_t& done) const noexcept {
    for (; text.size() - done >= block::size; done += block::size) {
      if (copy_block<Roughly>(out + done, text.data() + done) != block::size) return false;
    }
    return copy_block<Roughly>(out + done, text.data() + done) == text.size() - done;
  }

  /// The NUL after a tape's string counts as an escape, so one comparison shows both that the
  /// string is short and that it is plain. Returns false for one that is not plain.
  template <bool IsKey, bool HasQuote>
  JSONPRESS_INLINE bool write_string() noexcept {
    const std::string_view text = strings_.at(*at_.word);
    char* const out = at_.out + 1;
    if (!HasQuote) *at_.out = '"';
    const auto plain = static_cast<std::uint32_t>(copy_block<true>(out, text.data()));
    const bool has_rest = plain != static_cast<std::uint32_t>(text.size());
    // A link or a sentence is longer than a block of 32 bytes.
    if (IsKey ? JSONPRESS_UNLIKELY(has_rest) : JSONPRESS_CHANCE(has_rest, 0.3)) {
      const bool is_long = plain == block::size;
      if ((!is_long && !Extras) || static_cast<std::int64_t>(text.size()) > state_.limit - out) {
        return false;
      }
      std::size_t done = is_long ? block::size : 0;
      if (!(is_long && copy_rest<true>(out, text, done)) &&
          !(Extras && !settings().ascii_only && copy_rest<false>(out, text, done))) {
        state_.copied = done;
        return false;
      }
    }
    at_.out += text.size() + (IsKey && Pretty ? 4 : 3);
    if (IsKey && Pretty) {
      std::memcpy(at_.out - 3, "\": \"", 4);
    } else {
      std::memcpy(at_.out - 2, IsKey ? "\":\"" : "\",\"", 4);
    }
    ++at_.word;
    return true;
  }

  template <class Number, bool InObject>
  JSONPRESS_INLINE next_step write_number([[maybe_unused]] queue_cursor& next) noexcept {
    if constexpr (Cpu::queues_numbers) {
      const auto& queue = state_.template queue<Number>();
      if (JSONPRESS_CHANCE(!queue.is_empty(next), 0.75)) {
        char* const end = queue.copy(at_.out, next++);
        at_.word += 2;
        if (InObject || !batch::keeps_commas) return end_value(end);
        at_.out = end + 1;
        return next_step::after_item;
      }
      if (is_float<Number> || !queue.rests_at(at_.word)) return next_step::slow_value;
    }
    const auto value = load<Number>(at_.word + 1);
    char* end = nullptr;
    if constexpr (is_float<Number>) {
      end = try_write_float<digits>(at_.out, value, settings().style, settings().decimal_places);
      if (JSONPRESS_UNLIKELY(end == nullptr)) return next_step::slow_value;
    } else if (auto size = static_cast<std::uint64_t>(value); size < 100) {
      end = write_below_100(at_.out, size);
    } else if (size < ten_to_8) {
      end = write_short_integer(at_.out, size, digits::eight(size));
    } else {
      end = at_.out;
      if (size > max_safe_integer) {  // Or negative
        size = magnitude(value);
        if (settings().quote_large_integers && size > max_safe_integer)
          return next_step::slow_value;
        end = write_sign(end, value);
      }
      end = !Cpu::queues_numbers && state_.variant() == integer_variant::homogeneous
                ? write_same_length<digits>(end, size)
                : write_mixed_length<digits>(end, size);
    }
    at_.word += 2;
    return end_value(end);
  }

  JSONPRESS_INLINE next_step write_literal(char tag) noexcept {
    // 'f', 'n' and 't' are 0x66, 0x6E and 0x74, so two of their bits find an entry: its text, which
    // starts with the tag itself, and its size.
    static constexpr char entries[] = "false,\"\6null,\" \5true,\" \5        ";
    const char* const entry = entries + (tag & 0x18);
    if (JSONPRESS_UNLIKELY(entry[0] != tag)) return next_step::slow_value;
    const auto size = static_cast<std::uint8_t>(entry[7]);
    std::memcpy(at_.out, entry, 8);
    at_.out += size;
    ++at_.word;
    return next_step::after_item;
  }

  State state_;
  tape_position at_;
  string_records strings_;
  // Only a loop that uses one of these sets it: GCC finds no dead store in so long a function.
  queue_cursor next_integer_;
  queue_cursor next_double_;
  std::conditional_t<Extras, typename strings::filter, bool> filter_;
  std::uint64_t indent_;
  std::uint64_t width_;  // Of the indent of an item at this level.
};

JSONPRESS_END_KERNEL
