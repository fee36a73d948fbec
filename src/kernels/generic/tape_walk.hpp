// The walk over a simdjson tape, for every kernel and every layout.
//
// `Cpu` names a kernel's `digits`, `strings` and `batch`, and says whether it `queues_numbers`.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/context.hpp>

#include "kernels/generic/string_records.hpp"
#include "kernels/generic/tape_numbers.hpp"
#include "output/layout.hpp"
#include "output/strings.hpp"

JSONPRESS_BEGIN_KERNEL

/// The room for one step: a line break, a key and a value that each take their fast path.
inline constexpr std::ptrdiff_t step_room = 256;
inline constexpr std::size_t max_inline_indent = 64;

/// What the walk seldom touches. The rest is in `tape_walker`, which lives in registers.
template <class Cpu>
struct walk_data {
  context& output;
  tape_view tape;
  integer_variant variant;
  std::size_t used_before;
  char indent[max_inline_indent];
  queue_for<Cpu, std::int64_t> integers;
  queue_for<Cpu, double> doubles;

  walk_data(context& destination, tape_view source, integer_variant chosen) noexcept
      : output(destination), tape(source), variant(chosen), used_before(destination.used()) {
    std::memset(indent, output.settings().indent_char, sizeof indent);
  }

  /// Commits the text before `out` and makes room for a step. For a sink that grows, it guesses
  /// the rest from the bytes per word so far.
  JSONPRESS_NOINLINE bool make_room(char* out, const std::uint64_t* word) {
    output.commit(out);
    const std::uint64_t so_far = output.used() - std::min(used_before, output.used());
    const auto done = static_cast<std::uint64_t>(word - tape.begin);
    const auto left = static_cast<std::uint64_t>(tape.end - word);
    const std::uint64_t expected =
        done < 64 ? 3 * left : std::min((so_far / done + 2) * left, 32 * so_far);
    return output.reserve(step_room, static_cast<std::size_t>(expected));
  }
};

/// `Styled` is false for compact output under options that change no text.
///
/// Every value is written with a comma after it, which a closer takes back. The comma then shares a
/// store and an addition with the value, and each of those additions waits for the one before.
template <class Cpu, bool Styled>
class tape_walker {
 public:
  JSONPRESS_INLINE explicit tape_walker(walk_data<Cpu>& data) noexcept
      : data_(data),
        word_(data.tape.begin),
        strings_(data.tape.strings),
        out_(data.output.cursor()),
        level_(&data.output.levels().top()) {}

  JSONPRESS_INLINE bool run() {
    if (!make_room()) return false;
    for (next_step step = write_value<false>(); step != next_step::stop;) {
      if (step == next_step::after_item) {
        for (; word_ != data_.tape.end && is_closer(tag()); ++word_) {
          if (!leave()) return false;
        }
        if (JSONPRESS_UNLIKELY(word_ == data_.tape.end)) return finish();
        space_after_comma();
      }
      step = *level_ == object_rest ? write_items<true>() : write_items<false>();
    }
    return false;
  }

 private:
  enum class next_step { after_item, first_item, stop };

  using digits = typename Cpu::digits;
  using strings = typename Cpu::strings;
  using batch = typename Cpu::batch;

  // '[' and '{' differ in one bit, and so do ']' and '}'.
  static constexpr bool is_opener(char tag) noexcept { return (tag | 0x20) == '{'; }
  static constexpr bool is_closer(char tag) noexcept { return (tag | 0x20) == '}'; }

  JSONPRESS_INLINE char tag(std::ptrdiff_t ahead = 0) const noexcept {
    return reinterpret_cast<const char*>(word_ + ahead)[big_endian ? 0 : 7];
  }

  JSONPRESS_INLINE context& output() const noexcept { return data_.output; }
  JSONPRESS_INLINE const options& settings() const noexcept { return output().settings(); }

  /// Takes the cursor back after the context has written, and makes room for a step.
  JSONPRESS_INLINE bool resume() {
    out_ = output().cursor();
    return make_room();
  }

  JSONPRESS_INLINE bool make_room() {
    if (!data_.make_room(out_, word_)) return false;
    out_ = output().cursor();
    limit_ = output().end() - step_room;
    return true;
  }

  JSONPRESS_INLINE bool ensure_room() { return JSONPRESS_LIKELY(out_ <= limit_) || make_room(); }

  JSONPRESS_INLINE bool grow_levels() noexcept {
    output().levels().set_top(level_);
    if (!output().reserve_level()) return false;
    level_ = &output().levels().top();
    return true;
  }

  /// In pretty output, starts a line for an item of the container at `level_`.
  JSONPRESS_INLINE bool new_line() {
    if (!Styled || settings().indent == 0) return true;
    const auto depth = static_cast<std::size_t>(level_ - output().levels().base());
    const std::uint64_t width = std::uint64_t{settings().indent} * depth;
    if (JSONPRESS_UNLIKELY(width > max_inline_indent)) {
      output().commit(out_);
      return break_line(output(), depth) && resume();
    }
    *out_ = '\n';
    std::memcpy(out_ + 1, data_.indent, max_inline_indent / 2);
    if (width > max_inline_indent / 2) std::memcpy(out_ + 1, data_.indent, max_inline_indent);
    out_ += 1 + width;
    return true;
  }

  JSONPRESS_INLINE bool finish() noexcept {
    output().commit(out_ - 1);
    output().levels().set_top(level_);
    return true;
  }

  JSONPRESS_INLINE bool is_inline() const noexcept {
    return Styled && *level_ == inline_array_rest;
  }

  JSONPRESS_INLINE bool end_value(char* end) noexcept {
    *end = ',';
    out_ = end + 1;
    return true;
  }

  JSONPRESS_INLINE void space_after_comma() noexcept {
    if (is_inline()) *out_++ = ' ';
  }

  /// Writes items of the innermost container, until one opens another or a closer is next. Objects
  /// and arrays each get a copy of the loop, and so branches of their own to predict.
  template <bool InObject>
  JSONPRESS_INLINE next_step write_items() {
    for (;; space_after_comma()) {
      if (!ensure_room() || (!is_inline() && !new_line())) return next_step::stop;
      if constexpr (InObject) {
        if (!write_string<true>()) return next_step::stop;
        if (Styled && settings().indent != 0) *out_++ = ' ';
      }
      const next_step step = write_value<!InObject>();
      if (step != next_step::after_item) return step;
      if (!InObject && Cpu::queues_numbers && JSONPRESS_UNLIKELY(*level_ == object_rest)) {
        return step;  // A run went past the end of the array.
      }
      if (tag() == (InObject ? '}' : ']') && (Styled || !step_to_sibling<InObject>())) return step;
    }
  }

  /// Takes `},{` or `],[` in one step, as between records or between points.
  template <bool InObject>
  JSONPRESS_INLINE bool step_to_sibling() noexcept {
    constexpr const char* text = InObject ? "},{" : "],[";
    if (word_ + 1 == data_.tape.end || tag(1) != text[2] || tag(2) == text[0]) return false;
    std::memcpy(out_ - 1, text, 4);
    out_ += 2;
    word_ += 2;
    return true;
  }

  template <bool InArray>
  JSONPRESS_INLINE next_step write_value() {
    const char kind = tag();
    bool written = false;
    if (kind == '"') {
      written = write_string<false>();
    } else if (kind == 'l') {
      written = write_number<std::int64_t, InArray>(data_.integers, next_integer_);
    } else if (kind == 'd') {
      written = write_number<double, InArray>(data_.doubles, next_double_);
    } else if (is_opener(kind)) {
      return enter(kind);
    } else {
      written = write_other(kind);
    }
    return written ? next_step::after_item : next_step::stop;
  }

  JSONPRESS_INLINE next_step enter(char opener) noexcept {
    if (JSONPRESS_UNLIKELY(level_ == output().levels().limit()) && !grow_levels()) {
      return next_step::stop;
    }
    *out_++ = opener;
    ++word_;
    if (is_closer(tag())) {
      *out_ = tag();
      ++word_;
      end_value(out_ + 1);
      return next_step::after_item;
    }
    const bool one_line =
        Styled && settings().indent != 0 && stays_on_one_line(settings(), !is_opener(tag()));
    *++level_ = opener == '{' ? object_rest : one_line ? inline_array_rest : array_rest;
    return next_step::first_item;
  }

  JSONPRESS_INLINE bool leave() {
    const bool one_line = is_inline();
    --level_;
    --out_;
    if (!ensure_room() || (!one_line && !new_line())) return false;
    *out_ = tag();
    return end_value(out_ + 1);
  }

  /// The first block is copied before it is tested. The NUL after a tape's string counts as an
  /// escape, so one comparison shows both that the string is short and that it is plain.
  template <bool IsKey>
  JSONPRESS_INLINE bool write_string() {
    using block_type =
        std::conditional_t<IsKey, typename strings::key_block, typename strings::value_block>;
    const std::string_view text = strings_.at(*word_++);
    if (!Styled || !has_extra_escapes(settings())) {
      const auto block = block_type::load(text.data());
      *out_ = '"';
      block.store(out_ + 1);
      const std::size_t plain = block.first_escape();
      if (JSONPRESS_LIKELY(plain == text.size())) {
        return close_string<IsKey>(out_ + 1 + text.size());
      }
      if (JSONPRESS_LIKELY(6 * static_cast<std::int64_t>(text.size()) < limit_ - out_)) {
        return close_string<IsKey>(strings::escape_padded(out_ + 1 + plain, text.data() + plain,
                                                          text.size() - plain, settings().style));
      }
    }
    output().commit(out_);
    if (!write_text(output(), text, text_kind::valid) || !resume()) return false;
    *out_++ = IsKey ? ':' : ',';
    return true;
  }

  template <bool IsKey>
  JSONPRESS_INLINE bool close_string(char* end) noexcept {
    std::memcpy(end, IsKey ? "\":" : "\",", 2);
    out_ = end + 2;
    return true;
  }

  template <class Number>
  JSONPRESS_INLINE bool write_styled_number() {
    const auto value = load<Number>(word_ + 1);
    word_ += 2;
    if constexpr (is_float<Number>) {
      char* const end = write_styled_float(output(), out_, value, settings().decimal_places);
      return end != nullptr ? end_value(end) : output().fail(errc::non_finite_number);
    } else {
      return end_value(write_styled_integer(output(), out_, value));
    }
  }

  template <class Number, bool InArray, class Queue>
  JSONPRESS_INLINE bool write_number([[maybe_unused]] Queue& queue,
                                     [[maybe_unused]] queue_cursor& next) {
    if (Styled && has_styled_numbers(settings())) return write_styled_number<Number>();
    if constexpr (Cpu::queues_numbers) {
      if (JSONPRESS_UNLIKELY(queue.is_empty(next))) {
        if (!Styled && InArray && starts_run<batch, Number>(word_, data_.tape.end)) {
          return write_styled_number<Number>() && write_rest_of_run<Number>();
        }
        next = queue.fill(output(), word_, data_.tape.end, data_.variant);
        if (next == nullptr) return output().fail(errc::non_finite_number);
      }
      out_ = queue.copy(out_, next++);
    } else if constexpr (is_float<Number>) {
      char* const end = write_float<digits>(out_, load<Number>(word_ + 1), settings().style);
      if (JSONPRESS_UNLIKELY(end == nullptr)) return write_styled_number<Number>();
      end_value(end);
    } else {
      const auto value = load<Number>(word_ + 1);
      end_value(data_.variant == integer_variant::homogeneous
                    ? write_signed<digits, true>(out_, value)
                    : write_signed<digits, false>(out_, value));
    }
    word_ += 2;
    return true;
  }

  template <class Number>
  JSONPRESS_INLINE bool write_rest_of_run() {
    output().commit(out_ - 1);
    output().levels().set_top(level_);
    word_ = write_run<batch, Number>(output(), word_, data_.tape.end, data_.variant);
    level_ = &output().levels().top();
    return word_ != nullptr && resume() && end_value(out_);
  }

  JSONPRESS_INLINE bool write_other(char tag) {
    if (JSONPRESS_LIKELY(tag == 'n' || tag == 'f' || tag == 't')) {
      // 'f', 'n' and 't' are 0x66, 0x6E and 0x74, so two of their bits make an index.
      const int index = (tag & 0x18) / 8;
      static constexpr char texts[][8] = {"false,", "null,", "true,"};
      static constexpr std::uint8_t sizes[] = {6, 5, 5};
      std::memcpy(out_, texts[index], 8);
      out_ += sizes[index];
      ++word_;
      return true;
    }
    if (tag == 'u') return write_styled_number<std::uint64_t>();
    if (tag != 'Z') return output().fail(errc::invalid_source);
    output().commit(out_);  // A big integer, which simdjson 4 keeps as text.
    return write_number_text(output(), strings_.at<'Z'>(*word_++)) && resume() && end_value(out_);
  }

  walk_data<Cpu>& data_;
  const std::uint64_t* word_;
  string_records strings_;
  char* out_;
  char* limit_ = nullptr;  // A step may start at or before this.
  place* level_;
  queue_cursor next_integer_ = nullptr;
  queue_cursor next_double_ = nullptr;
};

template <class Cpu, bool Styled>
JSONPRESS_NOINLINE bool walk(context& output, tape_view tape, integer_variant variant) {
  walk_data<Cpu> data(output, tape, variant);
  return tape_walker<Cpu, Styled>(data).run();
}

template <class Cpu>
bool write_tape(context& output, tape_view tape, integer_variant variant) {
  const options& chosen = output.settings();
  const bool styled = chosen.indent != 0 || has_extra_escapes(chosen) || has_styled_numbers(chosen);
  return (styled ? walk<Cpu, true> : walk<Cpu, false>)(output, tape, variant);
}

JSONPRESS_END_KERNEL
