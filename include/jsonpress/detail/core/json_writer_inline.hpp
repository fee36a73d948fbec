// The parts of json_writer that are compiled into the caller.
#pragma once

#include <cstring>
#include <jsonpress/detail/core/bases.hpp>
#include <jsonpress/detail/core/error_path.hpp>
#include <jsonpress/detail/core/number_access.hpp>
#include <jsonpress/detail/core/refusal.hpp>
#include <jsonpress/detail/text/literal_text.hpp>
#include <jsonpress/detail/text/short_text.hpp>
#include <jsonpress/json_writer.hpp>
#include <memory>
#include <string>
#include <type_traits>

namespace jsonpress {
namespace detail {

/// Copied whole, where a temporary would be stored field by field.
inline constexpr options default_options = {};

/// The longest key, with its quotes and colon, that is written inline.
inline constexpr std::size_t max_quoted_key = 48;
/// Room for the most that an inline path writes: a comma, such a key, and a number.
inline constexpr std::size_t inline_room = 1 + max_quoted_key + number_room;

/// What is sure to be left after text that took the quick path.
inline constexpr std::size_t room_after_text = 56;

/// Whether the compiler knows that this is a short string literal of plain bytes.
template <std::size_t Size>
JSONPRESS_INLINE bool is_plain_literal([[maybe_unused]] const char (&text)[Size]) noexcept {
  return Size + 2 <= max_quoted_key && JSONPRESS_IS_CONSTANT(text[Size - 1]) &&
         text[Size - 1] == 0 && folds_to_plain(text, Size - 1);
}

template <class T>
using detect_key = decltype(&default_serializer<T>::write_key);

/// Whether `T` is a key even without a serializer of the user's.
template <class T>
inline constexpr bool is_plain_key = has<detect_key, T> ||
                                     (std::is_convertible_v<const T&, std::string_view> &&
                                      !std::is_null_pointer_v<T>);

/// Holds a user's serializer to one value. While this lives, the state after an item of the current
/// container is sealed, so that the inline paths need no check of their own.
class one_value {
 public:
  JSONPRESS_INLINE explicit one_value(context& output) noexcept
      : output_(output),
        depth_(output.depth()),
        handovers_(output.handovers()),
        rest_(output.levels().top()) {
    output.levels().top() = static_cast<grammar_state>(sealed | (rest_ & on_one_line));
    output.set_handovers(is_sealed(rest_) ? handovers_ + 1 : 0);
  }
  one_value(const one_value&) = delete;
  one_value& operator=(const one_value&) = delete;

  /// After an exception, too, the writer is left where the serializer's calls have brought it.
  JSONPRESS_INLINE ~one_value() {
    output_.set_handovers(handovers_);
    if (output_.depth() < depth_ || !is_sealed(output_.levels().at(depth_))) return;
    grammar_state& rest = output_.levels().at(depth_);
    rest = static_cast<grammar_state>(rest_ | (rest & on_one_line));
    if (!is_written()) return;
    output_.move_to(rest == after_root && output_.settings().lines ? before_root : rest);
  }

  /// Serializers that pass a value on to one another open no container, so `max_depth` alone would
  /// not end a cycle of them.
  bool is_endless() const noexcept {
    return is_sealed(rest_) && handovers_ >= nesting::inline_depth &&
           handovers_ >= output_.settings().max_depth;
  }

  std::size_t depth() const noexcept { return depth_; }
  bool is_written() const noexcept {
    return is_sealed(output_.position()) && output_.depth() == depth_;
  }

 private:
  context& output_;
  std::size_t depth_;
  unsigned handovers_;
  grammar_state rest_;
};

/// A `char` array ends at its first NUL or at its own end, whichever comes first.
template <class Text>
JSONPRESS_INLINE std::string_view view_of(const Text& text) noexcept {
  if constexpr (std::is_array_v<Text>) {
    const char* nul = std::char_traits<char>::find(text, sizeof text, '\0');
    return {text, nul != nullptr ? static_cast<std::size_t>(nul - text) : sizeof text};
  } else {
    return text;
  }
}

template <class Text>
JSONPRESS_INLINE bool is_null_text([[maybe_unused]] const Text& text) noexcept {
  if constexpr (is_c_string<Text>) {
    return text == nullptr;
  } else {
    return false;
  }
}

/// types.hpp specializes this for its ranges.
template <class Range, class Enable = void>
struct item_writer {
  static void write(json_writer& /*writer*/, const Range& /*range*/) {
    static_assert(sizeof(Range) == 0,  // NOLINT(bugprone-sizeof-expression)
                  "jsonpress: items() takes a range that is written as an array. Unless it holds "
                  "numbers, include <jsonpress/types.hpp>.");
  }
};

/// types.hpp specializes this for whatever has members.
template <class T, class Enable = void>
struct member_source {
  static void write(json_writer& /*writer*/, const T& /*whole*/) {
    static_assert(sizeof(T) == 0,  // NOLINT(bugprone-sizeof-expression)
                  "jsonpress: members() takes a described struct that has no serializer and not "
                  "as_array, a map, an "
                  "object() or a raw_json. It needs <jsonpress/types.hpp>.");
  }
};

template <class T, std::uint64_t = view_hash<T>>
void write_erased(json_writer& writer, const void* item) {
  writer.value(*static_cast<const T*>(item));
}

}  // namespace detail

json_writer::json_writer(sink& destination, const detail::kernel& routines,
                         const options& chosen) noexcept
    : write_digits_(routines.writer_for(chosen.variant)),
      escape_(routines.escaper_for(detail::rules_for(chosen))),
      inline_room_(chosen.indent != 0 ? SIZE_MAX : detail::inline_room),
      integer_room_(chosen.quote_large_integers ? SIZE_MAX : inline_room_),
      short_string_bound_(chosen.html_safe ? 0 : detail::short_string_bound),
      output_(destination, routines, chosen) {}

json_writer::json_writer(sink& destination) noexcept
    : json_writer(destination, detail::known_kernel(), detail::default_options) {}

bool json_writer::can_inline(detail::grammar_state wanted) const noexcept {
  return (output_.position() & wanted) != 0 && output_.room() >= inline_room_;
}

char* json_writer::after_separator() const noexcept {
  const int comma = output_.position() & detail::needs_comma;
  char* out = output_.cursor();
  *out = ',';
  return out + comma;
}

json_writer& json_writer::commit_value(char* end) noexcept {
  output_.commit(end);
  output_.move_to(output_.levels().top());
  return *this;
}

json_writer& json_writer::commit_key(char* end) noexcept {
  *end = ':';
  output_.commit(end + 1);
  output_.move_to(detail::after_key);
  return *this;
}

json_writer& json_writer::commit_opener(char* out, char opener,
                                        detail::grammar_state start) noexcept {
  *out = opener;
  output_.commit(out + 1);
  output_.levels().push(static_cast<detail::grammar_state>(start | detail::needs_comma));
  output_.move_to(start);
  return *this;
}

json_writer& json_writer::begin_container(char opener, detail::grammar_state start) {
  if (JSONPRESS_UNLIKELY(!can_inline(detail::takes_value) || output_.levels().full())) {
    return depth() == 0 ? write_any_opener(opener, start) : write_opener(opener, start);
  }
  return commit_opener(after_separator(), opener, start);
}

json_writer& json_writer::end_container(char closer, detail::grammar_state wanted) {
  if (JSONPRESS_UNLIKELY(!can_inline(wanted) || depth() == 1))
    return depth() == 1 ? write_any_closer(closer, wanted) : write_closer(closer, wanted);
  output_.levels().pop();
  char* out = output_.cursor();
  *out = closer;
  return commit_value(out + 1);
}

json_writer& json_writer::literal_value(std::string_view literal) {
  if (JSONPRESS_UNLIKELY(!can_inline(detail::takes_value))) return write_literal(literal);
  return commit_value(detail::write_literal(after_separator(), literal));
}

char* json_writer::try_text_at(char* out, const char* end, std::string_view text) const noexcept {
  static_assert(detail::escape_room(std::size_t{0}) + 2 + detail::room_after_text <=
                std::size_t{8} * 24);
  const bool fits = text.size() + 24 < static_cast<std::size_t>(end - out) / 8;
  return JSONPRESS_LIKELY(fits) ? detail::try_quote(escape_, out, text, settings().style) : nullptr;
}

template <class Number>
char* json_writer::try_number_at(char* out, Number number) const noexcept {
  if constexpr (detail::is_float<Number>) {
    return detail::write_shortest(output_.routines(), out, number, settings().style,
                                  settings().decimal_places);
  } else {
    if (sizeof number == 8 && JSONPRESS_UNLIKELY(settings().quote_large_integers) &&
        detail::magnitude(number) > detail::max_safe_integer) {
      return nullptr;
    }
    out = write_digits_(detail::write_sign(out, number), detail::magnitude(number));
    JSONPRESS_ASSUME(out != nullptr);
    return out;
  }
}

template <class Integer>
json_writer& json_writer::integer_value(Integer number) {
  if (JSONPRESS_UNLIKELY((output_.position() & detail::takes_value) == 0 ||
                         output_.room() < integer_room_)) {
    return write_number(number);
  }
  char* const out = detail::write_sign(after_separator(), number);
  return commit_value(write_digits_(out, detail::magnitude(number)));
}

json_writer& json_writer::plain_key(const char* name, std::size_t size) {
  char* out = nullptr;
  if (JSONPRESS_LIKELY(can_inline(detail::takes_key))) {
    out = after_separator();
  } else if (out = start_plain_key(); out == nullptr) {
    return *this;
  }
  detail::write_quoted_literal(out, name, size);
  output_.commit(out + size + 3);
  output_.move_to(detail::after_key);
  return *this;
}

template <class T>
json_writer& json_writer::serialized_value(const T& item) {
  if (JSONPRESS_UNLIKELY(output_.has_failed())) return *this;
  if constexpr (std::is_base_of_v<detail::parsed_serializer, serializer<T>>) {
    const std::size_t outer_depth = depth();
    serializer<T>::write(*this, item);
    if (JSONPRESS_UNLIKELY(output_.has_failed())) {
      detail::error_path::parsed(*this, outer_depth, detail::write_erased<T>, std::addressof(item));
    }
  } else if constexpr (!detail::has_own_serializer<T> ||
                       std::is_base_of_v<detail::sound_serializer, serializer<T>>) {
    serializer<T>::write(*this, item);
  } else {
    const detail::one_value scope(output_);
    if (JSONPRESS_UNLIKELY(scope.is_endless())) return fail(errc::too_deep);
    serializer<T>::write(*this, item);
    if (JSONPRESS_UNLIKELY(!scope.is_written())) fail_serializer(scope.depth());
  }
  return *this;
}

template <class Range>
json_writer& json_writer::range_value(const Range& numbers) {
  using number = detail::number_of<Range>;
  if (JSONPRESS_UNLIKELY(output_.has_failed())) return *this;
  if constexpr (!detail::has_serializer<number>) {
    const detail::side_by_side<number> block = detail::find_side_by_side(numbers);
    if (block.found) return array(block.first, block.count);
  }
  return array_by_calls<number>(
      [&](const auto& write) { detail::for_each_number(numbers, write); });
}

/// `for_each(write)` passes each number on, for as long as that returns true.
template <class Number, class ForEach>
json_writer& json_writer::array_by_calls(ForEach for_each) {
  const std::size_t outer_depth = depth();
  if (begin_array().output_.has_failed()) return *this;
  std::size_t count = 0;
  for_each([&](const Number& item) { return ++count, !value(item).output_.has_failed(); });
  if (JSONPRESS_UNLIKELY(output_.has_failed()))
    detail::error_path::array(*this, outer_depth, count - 1);
  return end_array();
}

json_writer& json_writer::key(std::string_view name) {
  if (JSONPRESS_IS_CONSTANT(name.size()) && name.size() - 1 < detail::max_tiny_text &&
      JSONPRESS_IS_CONSTANT(name.front())) {
    char unused[detail::max_tiny_text];
    if (detail::copy_tiny_text<true>(unused, name.data(), name.size())) {
      return plain_key(name.data(), name.size());
    }
  }
  return write_key(name);
}

template <class Text>
json_writer& json_writer::key(const Text& name) {
  if constexpr (detail::has_own_serializer<Text>) {
    if (try_serialized_key(detail::write_erased<Text>, std::addressof(name))) return *this;
  }
  if constexpr (detail::has<detail::detect_key, Text>) {
    detail::default_serializer<Text>::write_key(*this, name);
    return *this;
  } else if constexpr (!detail::is_plain_key<Text>) {
    static_assert(detail::has_own_serializer<Text>,
                  "jsonpress: a key must be text, an enum that JSONPRESS_ENUM names, or have a "
                  "jsonpress::serializer. Wide text needs <jsonpress/types.hpp>.");
    return fail(errc::invalid_key);
  } else if constexpr (std::is_array_v<Text>) {
    return detail::is_plain_literal(name) ? plain_key(name, sizeof name - 1)
                                          : write_key(detail::view_of(name));
  } else {
    detail::guard_bases<Text>();
    return detail::is_null_text(name) ? fail(errc::null_text) : key(detail::view_of(name));
  }
}

json_writer& json_writer::value(std::string_view text) { return write_text(text); }

template <class T>
json_writer& json_writer::value(const T& item) {
  using plain = std::remove_cv_t<T>;
  detail::guard_bases<plain>();
  if constexpr (detail::has_serializer<plain>) {
    return serialized_value<plain>(item);
  } else if constexpr (std::is_null_pointer_v<plain>) {
    return literal_value(detail::literal_of(nullptr));
  } else if constexpr (std::is_same_v<plain, bool>) {
    return literal_value(detail::literal_of(item));
  } else if constexpr (detail::is_integer<plain>) {
    return integer_value(detail::widened(item));
  } else if constexpr (detail::is_float<plain>) {
    return write_number(item);
  } else if constexpr (detail::is_text<plain>) {
    return detail::is_null_text(item) ? fail(errc::null_text) : value(detail::view_of(item));
  } else if constexpr (detail::is_number_range<plain>) {
    return range_value(item);
  } else {
    detail::refuse<plain>();
    return *this;
  }
}

template <class Number>
json_writer& json_writer::array(const Number* numbers, std::size_t count) {
  static_assert(detail::is_number<Number>, "jsonpress: array() takes integers, floats or doubles");
  if constexpr (detail::has_serializer<Number>) {
    return array_by_calls<Number>([&](const auto& write) {
      for (std::size_t i = 0; i != count && write(numbers[i]);) ++i;
    });
  } else {
    return write_numbers(detail::make_number_range(numbers, count),
                         detail::for_arrays_of<Number>());
  }
}

template <class T>
json_writer& json_writer::members(const T& whole) {
  if (expect_members()) detail::member_source<T>::write(*this, whole);
  return *this;
}

template <class Range>
json_writer& json_writer::items(const Range& range) {
  static_assert(
      !detail::has_own_serializer<Range>,
      "jsonpress: this range has a serializer, which items() would pass over. Use value().");
  detail::guard_bases<Range>();
  if (!expect_items()) return *this;
  if constexpr (detail::is_number_range<Range>) {
    using number = detail::number_of<Range>;
    if constexpr (!detail::has_serializer<number>) {
      if (const auto block = detail::find_side_by_side(range); block.found) {
        write_number_items(detail::make_number_range(block.first, block.count),
                           detail::for_arrays_of<number>());
        return *this;
      }
    }
    detail::for_each_number(
        range, [this](const number& item) { return !value(item).output_.has_failed(); });
  } else {
    detail::item_writer<Range>::write(*this, range);
  }
  return *this;
}

}  // namespace jsonpress
