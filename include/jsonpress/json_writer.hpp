#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/core/context.hpp>
#include <jsonpress/detail/core/serializer.hpp>
#include <jsonpress/error.hpp>
#include <jsonpress/options.hpp>
#include <jsonpress/sink.hpp>
#include <string>
#include <string_view>
#include <system_error>

namespace jsonpress {

namespace detail {

struct writer_access;

enum class key_order : std::uint8_t { as_written, sorted, canonical };

/// For a writer whose text is yet to be sorted.
struct sort_state {
  key_order order = key_order::as_written;
  bool has_foreign_text = false;  ///< Some of the text is raw, or a number with digits of its own.
};

struct staged_text;

/// What the functions of the walk over layouts share, beyond their registers.
struct layout_walk_state {
  const staged_text* next_text;  ///< In a table
  const char* failed_item;
  unsigned quirks;  ///< Those that count under the options.
};

}  // namespace detail

/// Writes JSON to a sink, call by call. It places the separators and checks the grammar. The first
/// error sticks: the open document is dropped, later calls do nothing, and `finish()` returns it.
class JSONPRESS_API json_writer {
 public:
  /// The sink must outlive its use by the writer.
  JSONPRESS_INLINE explicit json_writer(sink& destination) noexcept;
  JSONPRESS_VERSIONED json_writer(sink& destination, const options& chosen) noexcept;

  json_writer& begin_object() { return begin_container('{', detail::object_start); }
  json_writer& end_object() { return end_container('}', detail::takes_key); }
  json_writer& begin_array() { return begin_container('[', detail::array_start); }
  json_writer& end_array() { return end_container(']', detail::in_array); }

  /// Writes the name of the next member. Takes the same kinds of text as `value()`, and whatever
  /// has a `serializer` that writes a string or a number.
  template <class Text>
  JSONPRESS_INLINE json_writer& key(const Text& name);
  JSONPRESS_INLINE json_writer& key(std::string_view name);

  /// Writes `nullptr`, a `bool`, an integer, a `float`, a `double`, text, a range of numbers
  /// that has `data()` and `size()`, or any type that has a `serializer`.
  template <class T>
  JSONPRESS_FORWARDER json_writer& value(const T& item);
  JSONPRESS_INLINE json_writer& value(std::string_view text);

  /// Writes a number rounded to at most `decimal_places`, whatever the options say.
  json_writer& value(double number, int decimal_places);
  json_writer& value(float number, int decimal_places);

  /// Writes `count` numbers as one array.
  template <class Number>
  json_writer& array(const Number* numbers, std::size_t count);

  /// Writes the items of a range into the open array, as fast as `value()` would write the range.
  template <class Range>
  json_writer& items(const Range& range);

  /// Writes into the open object the members of a described struct, a map, an `object()`, or a
  /// `raw_json` that holds an object. As with `key()`, nothing checks that the keys are new.
  template <class T>
  JSONPRESS_FORWARDER json_writer& members(const T& whole);

  /// Writes a fragment that the caller vouches is one JSON value. It follows the writer's layout.
  json_writer& raw(std::string_view json);
  /// Writes a fragment after checking all of it: its grammar, its UTF-8 and its depth.
  json_writer& checked_raw(std::string_view json);
  /// Writes a number given as text, which must follow JSON's grammar.
  json_writer& raw_number(std::string_view number);

  /// Checks that the document is complete, flushes, and returns the first error.
  [[nodiscard]] std::error_code finish() {
    return JSONPRESS_LIKELY(output_.is_settled()) ? std::error_code() : finish_any();
  }
  /// Delivers what has been written, also in mid-document, and returns the first error.
  std::error_code flush();

  /// The first error so far.
  std::error_code error() const noexcept { return output_.error(); }
  /// A JSON Pointer (RFC 6901) to the value that failed, such as `/orders/17/price`; for a bad key,
  /// to its object. Empty for the root, for an error of the sink, and if there is no error.
  std::string error_path() const;
  /// False if that has `?` for a step whose text had left the sink, or a long key that was cut.
  bool error_path_is_exact() const noexcept;
  /// Fails the document for a reason of the caller's own, as a `serializer` may need to.
  json_writer& fail(std::error_code reason) noexcept;

  /// Drops the open record and forgets its error, so that the next can follow. Returns that error,
  /// or `unclosed_container` for a record that was only unfinished. An error of the sink stays,
  /// since no later record could arrive either.
  std::error_code discard_record() noexcept;

  /// Drops any open document and any error, to start anew with the same options.
  void reset() noexcept;
  /// Starts anew with another sink. The earlier one is not touched and need not exist any more.
  void reset(sink& destination) noexcept;

  const options& settings() const noexcept { return output_.settings(); }
  /// How many containers are open.
  std::size_t depth() const noexcept { return output_.depth(); }

 private:
  friend struct detail::writer_access;
  using array_loops = detail::by_kernel<detail::array_writer>;

  // A call takes one of three paths. Brackets, literals, integers and constant keys are inline, in
  // a container of compact output with enough room.
  JSONPRESS_INLINE bool can_inline(detail::grammar_state wanted) const noexcept;
  JSONPRESS_INLINE char* after_separator() const noexcept;
  JSONPRESS_INLINE json_writer& commit_value(char* end) noexcept;
  JSONPRESS_INLINE json_writer& commit_key(char* end) noexcept;
  JSONPRESS_INLINE json_writer& commit_opener(char* out, char opener,
                                              detail::grammar_state start) noexcept;
  JSONPRESS_INLINE json_writer& begin_container(char opener, detail::grammar_state start);
  JSONPRESS_INLINE json_writer& end_container(char closer, detail::grammar_state wanted);
  JSONPRESS_INLINE json_writer& literal_value(std::string_view literal);
  JSONPRESS_INLINE json_writer& plain_key(const char* name, std::size_t size);
  template <class Integer>
  JSONPRESS_INLINE json_writer& integer_value(Integer number);
  template <class T>
  JSONPRESS_FORWARDER json_writer& serialized_value(const T& item);
  template <class Range>
  json_writer& range_value(const Range& numbers);
  template <class Number, class ForEach>
  json_writer& array_by_calls(ForEach for_each);
  JSONPRESS_INLINE char* try_text_at(char* out, const char* end,
                                     std::string_view text) const noexcept;
  template <class Number>
  JSONPRESS_INLINE char* try_number_at(char* out, Number number) const noexcept;

  // The quick path covers any item in a container, under any options.
  JSONPRESS_VERSIONED json_writer& write_opener(char opener, detail::grammar_state start);
  JSONPRESS_VERSIONED json_writer& write_closer(char closer, detail::grammar_state wanted);
  JSONPRESS_VERSIONED json_writer& write_key(std::string_view name);
  JSONPRESS_VERSIONED json_writer& write_text(std::string_view text);
  JSONPRESS_VERSIONED json_writer& write_literal(std::string_view literal);
  JSONPRESS_VERSIONED json_writer& write_number(std::int64_t number);
  JSONPRESS_VERSIONED json_writer& write_number(std::uint64_t number);
  JSONPRESS_VERSIONED json_writer& write_number(double number);
  JSONPRESS_VERSIONED json_writer& write_number(float number);
  /// Returns the place for a key, with `inline_room` bytes; or null if the writer has failed.
  JSONPRESS_VERSIONED char* start_plain_key();
  JSONPRESS_INLINE char* try_start_item(detail::grammar_state wanted) const noexcept;
  JSONPRESS_INLINE char* try_text(detail::grammar_state wanted,
                                  std::string_view text) const noexcept;
  template <class Number>
  JSONPRESS_INLINE json_writer& number_value(Number number);

  // The general path has the roots, the ends of the window, and the errors.
  json_writer& write_any_opener(char opener, detail::grammar_state start);
  json_writer& write_any_closer(char closer, detail::grammar_state wanted);
  json_writer& write_any_key(std::string_view name);
  /// Returns false, and writes nothing, if `write` gives neither a string nor a number.
  bool try_serialized_key(detail::value_writer write, const void* name);
  json_writer& write_any_text(std::string_view text);
  json_writer& write_any_number(std::int64_t number);
  json_writer& write_any_number(std::uint64_t number);
  json_writer& write_token(std::string_view token);
  JSONPRESS_VERSIONED json_writer& write_numbers(detail::number_range numbers,
                                                 const array_loops& loops);
  json_writer& write_unclosed_numbers(detail::number_range numbers, const array_loops& loops);
  void write_number_items(detail::number_range numbers, const array_loops& loops);
  JSONPRESS_INLINE void write_stable_items(detail::number_range numbers, const array_loops& loops);
  bool expect_items() noexcept;
  bool expect_members() { return (output_.position() & detail::takes_key) != 0 || start_key(); }
  template <class Write>
  json_writer& write_scalar(Write write);
  bool start_value(bool scalar);
  bool separate(bool scalar);
  bool start_key();
  char* start_any_plain_key();
  bool leave_container(char closer);
  json_writer& end_key();
  json_writer& end_value();
  JSONPRESS_VERSIONED std::error_code finish_any();
  void fail_serializer(std::size_t outer_depth) noexcept;

  JSONPRESS_INLINE json_writer(sink& destination, const detail::kernel& routines,
                               const options& chosen) noexcept;

  detail::integer_writer write_digits_;
  detail::text_escaper escape_;
  std::size_t inline_room_;   // The room that the inline paths need; huge in pretty output.
  std::size_t integer_room_;  // The room that an integer needs; also huge if it may need quotes.
  std::size_t short_string_bound_;
  const char* walk_limit_;  // In a typed walk, a step may start at or before this.
  detail::layout_walk_state layout_walk_;
  detail::sort_state sorting_;
  detail::context output_;
};

}  // namespace jsonpress

#include <jsonpress/detail/core/json_writer_inline.hpp>

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
