// The parts of json_writer that are compiled into the caller.
#pragma once

#include <cstring>
#include <jsonpress/detail/number_ranges.hpp>
#include <jsonpress/json_writer.hpp>
#include <string>
#include <type_traits>

namespace jsonpress {
namespace detail {

/// The longest key, with its quotes and colon, that is written inline.
inline constexpr std::size_t max_quoted_key = 48;
/// Room for the most that an inline path writes: a comma, such a key, and a number.
inline constexpr std::size_t inline_room = 1 + max_quoted_key + number_room;

/// The bytes that need no escape under any options.
inline constexpr char plain_bytes[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 !#$%'()*+,-./:;=?@[]^_`{|}~";

/// Whether the compiler knows that this is a short string literal of plain bytes.
template <std::size_t Size>
JSONPRESS_INLINE bool is_plain_literal([[maybe_unused]] const char (&text)[Size]) noexcept {
  return Size + 2 <= max_quoted_key && JSONPRESS_IS_CONSTANT(text[Size - 1]) &&
         text[Size - 1] == 0 && JSONPRESS_IS_CONSTANT(JSONPRESS_SPAN_OF(text, plain_bytes)) &&
         JSONPRESS_SPAN_OF(text, plain_bytes) == Size - 1;
}

template <class T, class = void>
inline constexpr bool has_serializer = false;

template <class T>
inline constexpr bool
    has_serializer<T, std::void_t<decltype(serializer<T>::write(std::declval<json_writer&>(),
                                                                std::declval<const T&>()))>> = true;

/// Holds a user's serializer to one value. While this lives, the place after an item of the current
/// container is sealed, so that the inline paths need no check of their own.
class one_value {
 public:
  JSONPRESS_INLINE explicit one_value(context& output) noexcept
      : output_(output), depth_(output.depth()), rest_(output.levels().top()) {
    output.levels().top() = static_cast<place>(sealed | (rest_ & on_one_line));
  }
  one_value(const one_value&) = delete;
  one_value& operator=(const one_value&) = delete;

  /// After an exception, too, the writer is left where the serializer's calls have brought it.
  JSONPRESS_INLINE ~one_value() {
    if (output_.depth() < depth_ || !is_sealed(output_.levels().at(depth_))) return;
    place& rest = output_.levels().at(depth_);
    rest = static_cast<place>(rest_ | (rest & on_one_line));
    if (!is_written()) return;
    output_.move_to(rest == after_root && output_.settings().lines ? before_root : rest);
  }

  std::size_t depth() const noexcept { return depth_; }
  bool is_written() const noexcept {
    return is_sealed(output_.position()) && output_.depth() == depth_;
  }

 private:
  context& output_;
  std::size_t depth_;
  place rest_;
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

/// What the library's opt-in headers need of a writer, beyond its public functions.
struct writer_access {
  static bool has_failed(const json_writer& writer) noexcept {
    return writer.output_.position() == failed;
  }

  static void write_tape(json_writer& writer, tape_view tape) { writer.write_tape(tape); }

  /// Writes a member whose key is given as `"name":`, and needs no escape under any options.
  template <class Field>
  static JSONPRESS_INLINE void write_member(json_writer& writer, std::string_view quoted_key,
                                            const Field& field) {
    writer.plain_key(quoted_key.data() + 1, quoted_key.size() - 3).value(field);
  }

  /// Makes single integers use the variant that a pre-pass chose, for as long as it lives.
  class variant_scope {
   public:
    variant_scope(json_writer& writer, integer_variant variant) noexcept
        : writer_(writer), previous_(writer.write_digits_) {
      writer.write_digits_ = writer.output_.routines().writer_for(variant);
    }
    variant_scope(const variant_scope&) = delete;
    variant_scope& operator=(const variant_scope&) = delete;
    ~variant_scope() { writer_.write_digits_ = previous_; }

   private:
    json_writer& writer_;
    integer_writer previous_;
  };
};

}  // namespace detail

bool json_writer::can_inline(detail::place wanted) const noexcept {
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

json_writer& json_writer::commit_opener(char* out, char opener, detail::place start) noexcept {
  *out = opener;
  output_.commit(out + 1);
  output_.levels().push(static_cast<detail::place>(start | detail::needs_comma));
  output_.move_to(start);
  return *this;
}

json_writer& json_writer::begin_container(char opener, detail::place start) {
  if (JSONPRESS_UNLIKELY(!can_inline(detail::takes_value) || output_.levels().full())) {
    return write_opener(opener, start);
  }
  return commit_opener(after_separator(), opener, start);
}

json_writer& json_writer::end_container(char closer, detail::place wanted) {
  if (JSONPRESS_UNLIKELY(!can_inline(wanted) || depth() == 1)) return write_closer(closer, wanted);
  output_.levels().pop();
  char* out = output_.cursor();
  *out = closer;
  return commit_value(out + 1);
}

json_writer& json_writer::literal_value(std::string_view literal) {
  if (JSONPRESS_UNLIKELY(!can_inline(detail::takes_value))) return write_token(literal);
  return commit_value(detail::write_literal(after_separator(), literal));
}

json_writer& json_writer::plain_key(const char* name, std::size_t size) {
  if (JSONPRESS_UNLIKELY(size + 3 > detail::max_quoted_key || !can_inline(detail::takes_key))) {
    return write_key({name, size});
  }
  char* const out = after_separator();
  out[0] = '"';
  std::memcpy(out + 1, name, size);
  out[size + 1] = '"';
  return commit_key(out + size + 2);
}

template <class T>
json_writer& json_writer::serialized_value(const T& item) {
  if constexpr (std::is_base_of_v<detail::default_serializer<T>, serializer<T>>) {
    serializer<T>::write(*this, item);
  } else {
    const detail::one_value scope(output_);
    serializer<T>::write(*this, item);
    if (JSONPRESS_UNLIKELY(!scope.is_written())) fail_serializer(scope.depth());
  }
  return *this;
}

template <class Range>
json_writer& json_writer::range_value(const Range& numbers) {
  using number = detail::number_of<Range>;
  if constexpr (!detail::has_serializer<number>) {
    const detail::side_by_side<number> block = detail::find_side_by_side(numbers);
    if (block.found) return array(block.first, block.count);
  }
  begin_array();
  detail::for_each_number(numbers, [this](const number& item) { value(item); });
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
  static_assert(
      std::is_convertible_v<const Text&, std::string_view> && !std::is_null_pointer_v<Text>,
      "jsonpress: a key must be text");
  if constexpr (std::is_array_v<Text>) {
    return detail::is_plain_literal(name) ? plain_key(name, sizeof name - 1)
                                          : write_key(detail::view_of(name));
  } else {
    return detail::is_null_text(name) ? fail(errc::null_text) : key(detail::view_of(name));
  }
}

json_writer& json_writer::value(std::string_view text) { return write_text(text); }

template <class T>
json_writer& json_writer::value(const T& item) {
  using plain = std::remove_cv_t<T>;
  if constexpr (detail::has_serializer<plain>) {
    return serialized_value<plain>(item);
  } else if constexpr (std::is_null_pointer_v<plain>) {
    return literal_value(detail::literal_of(nullptr));
  } else if constexpr (std::is_same_v<plain, bool>) {
    return literal_value(detail::literal_of(item));
  } else if constexpr (detail::is_integer<plain>) {
    using widest = std::conditional_t<std::is_signed_v<plain>, std::int64_t, std::uint64_t>;
    return write_number(widest{item});
  } else if constexpr (detail::is_float<plain>) {
    return write_number(item);
  } else if constexpr (detail::is_text<plain>) {
    return detail::is_null_text(item) ? fail(errc::null_text) : value(detail::view_of(item));
  } else if constexpr (detail::is_number_range<plain>) {
    return range_value(item);
  } else {
    static_assert(detail::has_serializer<plain>,
                  "jsonpress cannot write this type. Include <jsonpress/types.hpp> for standard "
                  "containers, list a struct's fields with JSONPRESS_FIELDS, or specialize "
                  "jsonpress::serializer. Give a char as text or as a number.");
    return *this;
  }
}

template <class Number>
json_writer& json_writer::array(const Number* numbers, std::size_t count) {
  static_assert(detail::is_number<Number>, "jsonpress: array() takes integers, floats or doubles");
  return write_numbers(detail::make_number_range(numbers, count));
}

}  // namespace jsonpress
