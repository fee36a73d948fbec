// Puts the tokens of a walk over types or columns into the sink's window.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/core/writer_access.hpp>
#include <jsonpress/detail/describe/constant_text.hpp>
#include <jsonpress/detail/text/short_text.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

namespace jsonpress::detail {

/// It lives in registers, for the length of one function of the walk. Whatever returns false has
/// failed the writer.
template <bool Pretty>
class cursor {
 public:
  /// So many more containers may be opened.
  JSONPRESS_INLINE cursor(json_writer& writer, char* out, std::size_t levels_left) noexcept
      : writer_(writer), out_(out), levels_left_(levels_left) {
    if (Pretty) width_ = output().indent_at(settings().max_depth - levels_left);
  }

  JSONPRESS_INLINE json_writer& writer() const noexcept { return writer_; }
  JSONPRESS_INLINE context& output() const noexcept { return writer_access::output(writer_); }
  JSONPRESS_INLINE const options& settings() const noexcept { return writer_.settings(); }
  JSONPRESS_INLINE char* out() const noexcept { return out_; }
  JSONPRESS_INLINE std::size_t levels_left() const noexcept { return levels_left_; }

  /// The open containers that the writer does not know of.
  JSONPRESS_INLINE std::size_t unpushed() const noexcept {
    return settings().max_depth - levels_left_ - writer_.depth();
  }

  /// Makes sure of `size` <= `step_room` bytes. The compiler can follow the budget, so that several
  /// values share one check.
  JSONPRESS_INLINE bool reserve(std::size_t size) {
    if (!JSONPRESS_IS_CONSTANT(budget_) || budget_ < size) {
      if (JSONPRESS_UNLIKELY(out_ > writer_access::limit_of(writer_)) &&
          !take(writer_access::make_room(writer_, out_))) {
        return false;
      }
      budget_ = step_room;
    }
    budget_ -= size;
    return true;
  }

  /// For the start of a loop, and wherever else paths meet.
  JSONPRESS_INLINE void forget_room() noexcept { budget_ = 0; }

  /// Accepts bytes that the caller has stored in reserved room.
  JSONPRESS_INLINE void advance(std::size_t size) noexcept { out_ += size; }

  /// Goes on after a step that has left at least as much room as there was.
  JSONPRESS_INLINE bool take(char* out) noexcept {
    out_ = out;
    return JSONPRESS_LIKELY(out != nullptr);
  }

  /// Goes on after a function of the walk.
  JSONPRESS_INLINE bool take_over(char* out) noexcept {
    forget_room();
    return take(out);
  }

  JSONPRESS_INLINE bool fail(errc reason) const noexcept {
    return writer_access::fail_at(writer_, out_, reason), false;
  }

  /// Lets code run that may call the writer or throw. Each open container must be noted.
  JSONPRESS_INLINE void pause(grammar_state position) const noexcept {
    writer_access::pause(writer_, out_, position);
  }
  /// The same in an object. Its brace is yet to be written if that is the `lead` of the next key.
  JSONPRESS_INLINE bool pause_before_key(char lead) {
    if (!reserve(1)) return false;
    *out_ = '{';
    writer_access::pause(writer_, lead == '{' ? out_ + 1 : out_,
                         lead == '{' ? object_start : object_rest);
    return true;
  }

  JSONPRESS_INLINE bool resume() { return take_over(writer_access::resume(writer_)); }

  /// The same after an iterator, which has no business with the containers.
  JSONPRESS_INLINE bool resume_at(std::size_t depth) {
    if (JSONPRESS_UNLIKELY(writer_.depth() != depth)) output().fail(errc::extra_value);
    return resume() || (error_path::calls(writer_, depth - 1), false);
  }

  /// Counts a container, without writing anything. The writer must have `Noted` one in which the
  /// user's code may run; `rest` is the place after an item of it.
  template <bool Noted>
  JSONPRESS_INLINE bool enter([[maybe_unused]] grammar_state rest) {
    if (JSONPRESS_UNLIKELY(levels_left_-- == 0)) return fail(errc::too_deep);
    if constexpr (Noted) {
      if (JSONPRESS_UNLIKELY(!output().reserve_level())) return false;
      output().levels().push(rest);
    }
    if (Pretty) width_ += settings().indent;
    return true;
  }

  template <bool Noted>
  JSONPRESS_INLINE bool open(char opener) {
    return enter<Noted>(opener == '[' ? array_rest : object_rest) && mark(opener);
  }

  template <bool Noted>
  JSONPRESS_INLINE bool close(char closer, bool on_same_line) {
    if (Noted) output().levels().pop();
    ++levels_left_;
    if (Pretty) width_ -= settings().indent;
    if (!reserve(1 + line_room) || (!on_same_line && !new_line())) return false;
    put(closer);
    return true;
  }

  JSONPRESS_INLINE bool mark(char byte) { return reserve(1) && (put(byte), true); }

  JSONPRESS_INLINE bool quote_if(bool is_wanted) {
    if (!reserve(1)) return false;
    *out_ = '"';
    out_ += static_cast<int>(is_wanted);
    return true;
  }

  /// Writes what comes before an item.
  JSONPRESS_INLINE bool separate(bool is_first, bool one_line = false) {
    if (!reserve(2 + line_room)) return false;
    if (!is_first) {
      std::memcpy(out_, ", ", Pretty ? 2 : 1);
      out_ += Pretty && one_line ? 2 : 1;
    }
    return one_line || new_line();
  }

  /// Ends a record of JSON Lines, and starts the next.
  JSONPRESS_INLINE bool next_record() {
    if (!reserve(1)) return false;
    if (JSONPRESS_UNLIKELY(!output().needs_no_callback()))
      return take(writer_access::next_record(writer_, out_));
    put('\n');
    output().keep_up_to(out_);
    return true;
  }

  JSONPRESS_INLINE bool end_key() {
    if (!reserve(2)) return false;
    std::memcpy(out_, ": ", Pretty ? 2 : 1);
    out_ += Pretty ? 2 : 1;
    return true;
  }

  /// Writes an opener or a comma, and the key of a member.
  template <class T, std::size_t Index>
  JSONPRESS_INLINE bool key(char lead) {
    using known = key_text<T, Index>;
    const bool is_known = holds_under(known::kind, settings());
    if (Pretty || JSONPRESS_UNLIKELY(!is_known)) {
      if (!reserve(1 + line_room) || (put(lead), !new_line())) return false;
      if (!is_known) {
        return take_over(writer_access::put_text(writer_, out_, keys_of<T>[Index])) && end_key();
      }
    }
    if (!reserve(known::padded_size)) return false;
    std::memcpy(out_, known::bytes.data() + (Pretty ? 1 : 0), known::padded_size);
    if (!Pretty && lead != ',') *out_ = lead;
    out_ += known::size;
    return true;
  }

  JSONPRESS_INLINE bool literal(std::string_view word) { return copy<8>(word.data(), word.size()); }

  template <class Number>
  JSONPRESS_INLINE bool number(Number value) {
    if (!reserve(number_room)) return false;
    char* const end = writer_access::try_number(writer_, out_, value);
    return take(JSONPRESS_LIKELY(end != nullptr)
                    ? end
                    : writer_access::put_number(writer_, out_, widened(value)));
  }

  /// `Room` bytes can be read from `text`.
  template <std::size_t Room>
  JSONPRESS_INLINE bool copy(const char* text, std::size_t size) {
    if (!reserve(Room)) return false;
    std::memcpy(out_, text, Room);
    out_ += size;
    return true;
  }

  /// The same, in quotes or not, without a branch.
  JSONPRESS_INLINE bool copy_quoted(const char* text, std::size_t size, bool has_quotes) {
    if (!reserve(32)) return false;
    *out_ = '"';
    out_ += static_cast<int>(has_quotes);
    std::memcpy(out_, text, 24);
    out_[size] = '"';
    out_ += size + static_cast<std::size_t>(has_quotes);
    return true;
  }

  template <class Integer>
  JSONPRESS_INLINE bool quoted_integer(Integer value) {
    if (!reserve(number_room + 2)) return false;
    put('"');
    out_ = writer_access::digits_of(writer_)(write_sign(out_, value), magnitude(value));
    put('"');
    return true;
  }

  JSONPRESS_INLINE bool text(std::string_view text) {
    char* const end = writer_access::try_text(writer_, out_, text);
    budget_ = room_after_text;
    return take(JSONPRESS_LIKELY(end != nullptr) ? end
                                                 : writer_access::put_text(writer_, out_, text));
  }

  /// Short text of a `std::string` is copied in line. In a table's one loop, so is the call for
  /// more.
  template <bool InTable, class StringOrItsView>
  JSONPRESS_INLINE bool string(const StringOrItsView& item) {
    if (!reserve(short_string_bound + 2)) return false;
    const char* const data = item.data();
    const std::size_t size = item.size();
    if (try_short_text<copy_short_string>(data, size)) return true;
    return InTable ? text({data, size})
                   : take(writer_access::put_text(writer_, out_, {data, size}));
  }

  /// The same for text from whose start 32 bytes can be read.
  JSONPRESS_INLINE bool padded_text(std::string_view item) {
    if (!reserve(short_string_bound + 2)) return false;
    return try_short_text<copy_padded_text>(item.data(), item.size()) || text(item);
  }

  /// Passes the alternative that a variant holds to `write_held`.
  template <class Variant, class Write>
  JSONPRESS_INLINE bool visit(const Variant& variant, Write write_held) {
    return visit(variant, write_held, std::make_index_sequence<std::variant_size_v<Variant>>{});
  }

 private:
  static constexpr std::size_t line_room = Pretty ? 32 : 0;

  template <class Variant, class Write, std::size_t... Indices>
  JSONPRESS_INLINE bool visit(const Variant& variant, Write write_held,
                              std::index_sequence<Indices...> /*indices*/) {
    bool is_written = false;
    const bool has_value = ((variant.index() == Indices &&
                             (is_written = write_held(*std::get_if<Indices>(&variant)), true)) ||
                            ...);
    forget_room();
    return JSONPRESS_LIKELY(has_value) ? is_written : fail(errc::invalid_source);
  }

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

  JSONPRESS_INLINE void put(char byte) noexcept { *out_++ = byte; }

  JSONPRESS_INLINE bool new_line() {
    if (!Pretty) return true;
    std::memcpy(out_, output().line().text, 16);
    if (JSONPRESS_UNLIKELY(width_ >= 16)) {
      if (width_ >= 32) return take(writer_access::break_line(writer_, out_, width_));
      std::memcpy(out_ + 16, output().line().text + 16, 16);
    }
    out_ += 1 + width_;
    return true;
  }

  json_writer& writer_;
  char* out_;
  std::size_t levels_left_;
  std::size_t budget_ = 0;
  std::uint64_t width_ = 0;  // Of the indent of an item.
};

/// The supply of numbers that converts each as it comes.
struct single_numbers {
  template <class Cursor, class Number>
  static JSONPRESS_INLINE bool write(Cursor& at, Number number) {
    return at.number(number);
  }

  template <class Cursor, class Integer>
  static JSONPRESS_INLINE bool write_quoted(Cursor& at, Integer number) {
    return at.quoted_integer(number);
  }
};

}  // namespace jsonpress::detail
