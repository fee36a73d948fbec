// Puts the tokens of a walk over types or columns into the sink's window.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/core/writer_access.hpp>
#include <jsonpress/detail/text/short_text.hpp>
#include <string_view>

namespace jsonpress::detail {

/// What lies between two rows.
enum class gap : std::uint8_t { comma, comma_on_one_line, end_of_record };

/// The bytes that a `std::string` may touch before it takes a step that makes room.
inline constexpr std::size_t short_string_room = short_string_bound + 2;

/// It lives in registers, for the length of one function of a walk. It checks the room only in
/// `reserve()`, which is good for one key and one scalar or bracket with all that goes before them.
/// Whatever returns false has failed the writer.
template <bool Pretty>
class cursor {
 public:
  /// So many more containers may be opened.
  JSONPRESS_INLINE cursor(json_writer& writer, char* out, std::size_t levels_left) noexcept
      : writer_(writer), out_(out), levels_left_(levels_left) {
    if constexpr (Pretty) width_ = output().indent_at(settings().max_depth - levels_left);
  }

  JSONPRESS_INLINE json_writer& writer() const noexcept { return writer_; }
  JSONPRESS_INLINE context& output() const noexcept { return writer_access::output(writer_); }
  JSONPRESS_INLINE const options& settings() const noexcept { return writer_.settings(); }
  JSONPRESS_INLINE char* out() const noexcept { return out_; }
  JSONPRESS_INLINE std::size_t levels_left() const noexcept { return levels_left_; }

  /// The open containers that are not on the writer's stack.
  JSONPRESS_INLINE std::size_t unpushed() const noexcept {
    return settings().max_depth - levels_left_ - writer_.depth();
  }

  /// Makes sure of `step_room` bytes.
  JSONPRESS_INLINE bool reserve() {
    return JSONPRESS_LIKELY(out_ <= writer_access::limit_of(writer_)) ||
           take(writer_access::make_room(writer_, out_));
  }

  JSONPRESS_INLINE void put(char byte) noexcept { *out_++ = byte; }
  /// Accepts bytes that the caller has stored.
  JSONPRESS_INLINE void advance(std::size_t size) noexcept { out_ += size; }

  JSONPRESS_INLINE void move_to(char* end) noexcept { out_ = end; }

  /// Goes on after a function that took the cursor and has returned it, or null.
  JSONPRESS_INLINE bool take(char* out) noexcept {
    out_ = out;
    return JSONPRESS_LIKELY(out != nullptr);
  }

  /// Calls such a function of a walk, whose first parameters are those of the constructor.
  template <class Function, class... Arguments>
  JSONPRESS_INLINE bool call(Function function, Arguments&&... arguments) {
    return take(function(writer_, out_, levels_left_, static_cast<Arguments&&>(arguments)...));
  }

  JSONPRESS_INLINE bool fail(errc reason) const noexcept {
    return writer_access::fail_at(writer_, out_, reason), false;
  }

  /// Lets code run that may call the writer or throw. Each open container must have been pushed.
  JSONPRESS_INLINE void pause(grammar_state state) const noexcept {
    writer_access::pause(writer_, out_, state);
  }

  /// Pauses before a member. The opener is yet to be written if that is its `lead`, as a
  /// `member_state` has it.
  JSONPRESS_INLINE bool pause_before_key(char lead) {
    if (!reserve()) return false;
    *out_ = lead;
    writer_access::pause(writer_, lead == '{' || lead == '[' ? out_ + 1 : out_,
                         lead == ','   ? object_rest
                         : lead == '[' ? array_start
                                       : object_start);
    return true;
  }

  /// Ends a pause for an iterator, which must leave the writer at `depth`.
  JSONPRESS_INLINE bool resume_at(std::size_t depth) {
    return take(writer_access::resume_at(writer_, depth));
  }

  /// Counts a container, without writing anything. One in which the user's code may run is pushed
  /// on the writer's stack; `rest` is the state after an item of it.
  JSONPRESS_INLINE bool enter(grammar_state rest, bool pushes = false) {
    if (JSONPRESS_UNLIKELY(levels_left_-- == 0)) return fail(errc::too_deep);
    if (pushes) {
      if (JSONPRESS_UNLIKELY(!output().reserve_level())) return false;
      output().levels().push(rest);
    }
    if constexpr (Pretty) width_ += settings().indent;
    return true;
  }

  JSONPRESS_INLINE bool open(char opener, bool pushes = false) {
    return enter(opener == '[' ? array_rest : object_rest, pushes) && (put(opener), true);
  }

  JSONPRESS_INLINE bool close(char closer, bool on_same_line, bool pushes = false) {
    if (pushes) output().levels().pop();
    ++levels_left_;
    if constexpr (Pretty) width_ -= settings().indent;
    return (on_same_line || new_line()) && (put(closer), true);
  }

  /// Closes an item of an array, and stays at its depth for the next one.
  JSONPRESS_INLINE bool close_for_next(char closer) {
    if constexpr (Pretty) width_ -= settings().indent;
    if (!new_line()) return false;
    put(closer);
    put(',');
    if (!new_line()) return false;
    if constexpr (Pretty) width_ += settings().indent;
    return true;
  }

  JSONPRESS_INLINE bool new_line() {
    if constexpr (Pretty) {
      std::memcpy(out_, output().line().text, 16);
      if (JSONPRESS_UNLIKELY(width_ >= 16)) {
        if (width_ >= 32) return take(writer_access::break_line(writer_, out_, width_));
        std::memcpy(out_ + 16, output().line().text + 16, 16);
      }
      out_ += 1 + width_;
    }
    return true;
  }

  /// Reserves for an item, and writes what comes before it.
  JSONPRESS_INLINE bool start_item(bool is_first, bool one_line = false) {
    if (!reserve()) return false;
    std::memcpy(out_, ", ", Pretty ? 2 : 1);
    out_ += is_first ? 0 : Pretty && one_line ? 2 : 1;
    return one_line || new_line();
  }

  JSONPRESS_INLINE bool start_next_row(gap between) {
    return !Pretty && between == gap::end_of_record
               ? next_record()
               : start_item(false, between == gap::comma_on_one_line);
  }

  /// The loop over the rows of a table. What comes before the first has been written. After a
  /// failure, `first` is the index of the row.
  template <class Write>
  JSONPRESS_INLINE char* write_rows(std::size_t& first, std::size_t end, gap between, Write write) {
    if (!reserve()) return nullptr;
    for (std::size_t index = first;;) {
      const bool goes_on = write(index);
      if (goes_on && ++index == end) return out_;
      if (JSONPRESS_UNLIKELY(!goes_on || !start_next_row(between))) return first = index, nullptr;
    }
  }

  JSONPRESS_INLINE void end_key() noexcept {
    std::memcpy(out_, ": ", Pretty ? 2 : 1);
    out_ += Pretty ? 2 : 1;
  }

  /// Lets the writer write a key, with what comes before it. Its container must have been pushed.
  JSONPRESS_INLINE bool key_by_calls(bool is_first, value_writer write, const void* key) {
    pause(is_first ? object_start : object_rest);
    write(writer_, key);
    if (!take(writer_access::resume(writer_))) return false;
    if constexpr (Pretty) put(' ');
    return true;
  }

  /// `Room` bytes can be read from `text`.
  template <std::size_t Room>
  JSONPRESS_INLINE void copy(const char* text, std::size_t size) noexcept {
    std::memcpy(out_, text, Room);
    out_ += size;
  }

  JSONPRESS_INLINE void literal(std::string_view word) noexcept {
    copy<8>(word.data(), word.size());
  }

  JSONPRESS_INLINE void quote_if(bool is_wanted) noexcept {
    *out_ = '"';
    out_ += static_cast<int>(is_wanted);
  }

  /// Writes the digits alone, whatever `options::quote_large_integers` says.
  template <class Integer>
  JSONPRESS_INLINE void bare_integer(Integer value) noexcept {
    out_ = writer_access::digits_of(writer_)(write_sign(out_, value), magnitude(value));
  }

  template <class Integer>
  JSONPRESS_INLINE void quoted_integer(Integer value) noexcept {
    put('"');
    bare_integer(value);
    put('"');
  }

  template <class Number>
  JSONPRESS_INLINE bool number(Number value) {
    char* const end = writer_access::try_number(writer_, out_, value);
    return take(JSONPRESS_LIKELY(end != nullptr)
                    ? end
                    : writer_access::put_number(writer_, out_, widened(value)));
  }

  template <class Float>
  JSONPRESS_INLINE bool rounded(Float value, int places) {
    char* const end = write_shortest(output().routines(), out_, value, settings().style, places);
    return take(JSONPRESS_LIKELY(end != nullptr) ? end
                                                 : writer_access::put_number(writer_, out_, value));
  }

  /// Leaves `step_room` bytes.
  JSONPRESS_INLINE bool text(std::string_view item) {
    return take(writer_access::put_text(writer_, out_, item));
  }

  /// Saves `text` a call, and leaves only `room_after_text` bytes.
  JSONPRESS_INLINE bool text_in_line(std::string_view item) {
    char* const end = writer_access::try_text(writer_, out_, item);
    return JSONPRESS_LIKELY(end != nullptr) ? take(end) : text(item);
  }

  /// Writes short, plain text, if `Copy` of short_text.hpp takes it. Returns false otherwise.
  template <bool (&Copy)(char*, const char*, std::size_t) noexcept>
  JSONPRESS_INLINE bool try_short_text(const char* data, std::size_t size) noexcept {
    if (JSONPRESS_UNLIKELY(size >= writer_access::short_string_bound(writer_)) ||
        JSONPRESS_UNLIKELY(!Copy(out_ + 1, data, size))) {
      return false;
    }
    put('"');
    out_ += size;
    put('"');
    return true;
  }

 private:
  /// Ends a record of JSON Lines, and reserves for the next.
  JSONPRESS_INLINE bool next_record() {
    if (!reserve()) return false;
    if (JSONPRESS_UNLIKELY(!output().needs_no_callback()))
      return take(writer_access::next_record(writer_, out_));
    put('\n');
    output().keep_up_to(out_);
    return true;
  }

  json_writer& writer_;
  char* out_;
  std::size_t levels_left_;
  std::uint64_t width_ = 0;  // Of the indent of an item.
};

}  // namespace jsonpress::detail
