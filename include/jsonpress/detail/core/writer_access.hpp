#pragma once

#include <jsonpress/json_writer.hpp>

namespace jsonpress::detail {

/// The bytes that one check of the room in a walk makes sure of.
inline constexpr std::size_t step_room = 256;

/// What the library's opt-in headers need of a writer, beyond its public functions.
struct JSONPRESS_API writer_access {
  static context& output(json_writer& writer) noexcept { return writer.output_; }
  static bool has_failed(const json_writer& writer) noexcept { return writer.output_.has_failed(); }
  static sort_state& sorting(json_writer& writer) noexcept { return writer.sorting_; }
  static layout_walk_state& layout_walk(json_writer& writer) noexcept {
    return writer.layout_walk_;
  }
  static integer_writer digits_of(const json_writer& writer) noexcept {
    return writer.write_digits_;
  }
  static text_escaper escaper_of(const json_writer& writer) noexcept { return writer.escape_; }

  /// Returns false if the key is left to the caller.
  template <class Key>
  static bool try_serialized_key([[maybe_unused]] json_writer& writer,
                                 [[maybe_unused]] const Key& name) {
    if constexpr (has_own_serializer<Key>) {
      return writer.try_serialized_key(write_erased<Key>, std::addressof(name));
    } else {
      return false;
    }
  }

  /// A key or a scalar, whose text `write()` adds to the output.
  template <class Write>
  static void write_scalar(json_writer& writer, bool as_key, Write write) {
    if (!(as_key ? writer.start_key() : writer.start_value(true)) || !write()) return;
    as_key ? writer.end_key() : writer.end_value();
  }

  // A walk writes a container whose shape is known to be right. It keeps the cursor to itself, and
  // the writer's grammar stands still meanwhile. Each of its steps returns the cursor, or null if
  // the writer has failed.

  /// Writes what comes before a value.
  static JSONPRESS_INLINE bool start_value(json_writer& writer, bool is_scalar) {
    context& output = writer.output_;
    if (output.position() == before_root) return output.begin_document();
    if (JSONPRESS_UNLIKELY(!writer.can_inline(takes_value))) return writer.start_value(is_scalar);
    output.commit(writer.after_separator());
    return true;
  }

  static JSONPRESS_INLINE char* start_walk(json_writer& writer) {
    return JSONPRESS_LIKELY(start_value(writer, false)) ? resume(writer) : nullptr;
  }

  static JSONPRESS_INLINE void end_walk(json_writer& writer, char* end) {
    writer.commit_value(end);
    if (writer.depth() != 0) return;
    if (JSONPRESS_LIKELY(!writer.settings().lines)) {
      writer.output_.keep_document();
    } else {
      writer.end_value();
    }
  }

  /// Brings the writer to where the walk stands, for code that may call it or throw.
  static JSONPRESS_INLINE void pause(json_writer& writer, char* out,
                                     grammar_state position) noexcept {
    writer.output_.commit(out);
    writer.output_.move_to(position);
  }

  /// Takes the cursor back. After this and after each step below, `step_room` bytes are free.
  static JSONPRESS_INLINE char* resume(json_writer& writer) {
    context& output = writer.output_;
    if (JSONPRESS_UNLIKELY(output.has_failed() || !output.reserve(step_room))) return nullptr;
    writer.walk_limit_ = output.end() - step_room;
    char* const out = output.cursor();
    JSONPRESS_ASSUME(out != nullptr);
    return out;
  }

  static const char* limit_of(const json_writer& writer) noexcept { return writer.walk_limit_; }

  // The steps that a walk seldom takes. It may have opened containers that the writer does not
  // know of, which count as `unpushed`.

  static char* make_room(json_writer& writer, char* out);
  /// Resumes after an iterator, which has no business with the containers.
  static char* resume_at(json_writer& writer, std::size_t depth);
  JSONPRESS_COLD static void fail_at(json_writer& writer, char* out, errc reason) noexcept;
  static char* break_line(json_writer& writer, char* out, std::uint64_t width);
  static char* put_text(json_writer& writer, char* out, std::string_view text);
  static char* put_any_text(json_writer& writer, char* out,
                            std::string_view text);  ///< After a `try_text`.
  static char* put_number(json_writer& writer, char* out, std::int64_t number);
  static char* put_number(json_writer& writer, char* out, std::uint64_t number);
  static char* put_number(json_writer& writer, char* out, double number);
  static char* put_number(json_writer& writer, char* out, float number);
  static char* put_array(json_writer& writer, char* out, std::size_t unpushed, number_range numbers,
                         const by_kernel<array_writer>& loops);
  static char* put_rounded_array(json_writer& writer, char* out, std::size_t unpushed,
                                 number_range numbers, const by_kernel<array_writer>& loops,
                                 int places);
  /// For integers of 64 bits, in compact output.
  static char* put_quoted_array(json_writer& writer, char* out, std::size_t unpushed,
                                number_range numbers);
  static char* put_hex(json_writer& writer, char* out, std::string_view bytes);
  static char* put_base64(json_writer& writer, char* out, std::string_view bytes);
  static char* put_value(json_writer& writer, char* out, std::size_t unpushed, value_writer write,
                         const void* item);
  /// For an array that stays on `one_line` if this item turns out to be a scalar.
  static char* put_first_item(json_writer& writer, char* out, std::size_t unpushed,
                              value_writer write, const void* item, bool& one_line);
  /// Ends a record of JSON Lines, and starts the next.
  static char* next_record(json_writer& writer, char* out);

  // These return the end of the text, or null for a value that needs one of the steps above.

  static JSONPRESS_INLINE char* try_text(const json_writer& writer, char* out,
                                         std::string_view text) noexcept {
    if (JSONPRESS_UNLIKELY(writer.output_.may_alias(text.data()))) return nullptr;
    return writer.try_text_at(out, writer.walk_limit_ + step_room, text);
  }

  /// Text of this size or more is not copied in line. Zero if the options ask for more escapes.
  static std::size_t short_string_bound(const json_writer& writer) noexcept {
    return writer.short_string_bound_;
  }

  template <class Number>
  static JSONPRESS_INLINE char* try_number(const json_writer& writer, char* out,
                                           Number number) noexcept {
    return writer.try_number_at(out, number);
  }
};

}  // namespace jsonpress::detail
