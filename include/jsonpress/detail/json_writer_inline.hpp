// The parts of json_writer that are compiled into the caller.
#pragma once

#include <cstring>
#include <jsonpress/detail/number_ranges.hpp>
#include <jsonpress/json_writer.hpp>
#include <string>
#include <type_traits>

namespace jsonpress {
namespace detail {

/// The longest key, with its quotes and colon, that a described struct writes inline.
inline constexpr std::size_t max_quoted_key = 48;
/// Room for the most that an inline path writes: a comma, such a key, and short text in quotes.
inline constexpr std::size_t inline_room = 1 + max_quoted_key + max_short_text + 2;
static_assert(max_short_text > number_room);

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

  /// Writes a member whose key is given as `"name":`, and needs no escape under plain options. A
  /// simple value shares the key's checks.
  template <class Field>
  static JSONPRESS_INLINE void write_member(json_writer& writer, std::string_view quoted_key,
                                            const Field& field) {
    if (JSONPRESS_LIKELY(quoted_key.size() <= max_quoted_key && writer.can_inline(takes_key))) {
      char* const out = writer.after_separator();
      std::memcpy(out, quoted_key.data(), quoted_key.size());
      char* const end = try_simple_value(writer, out + quoted_key.size(), field);
      if (end != nullptr) {
        writer.output_.commit(end);
        writer.output_.move_to(object_rest);
        return;
      }
      writer.commit_key(out + quoted_key.size() - 1);
    } else {
      writer.write_key(quoted_key.substr(1, quoted_key.size() - 3));
    }
    writer.value(field);
  }

  /// Returns the end of the text, or null for a value that `value()` must write.
  template <class T>
  static JSONPRESS_INLINE char* try_simple_value([[maybe_unused]] const json_writer& writer,
                                                 [[maybe_unused]] char* out,
                                                 [[maybe_unused]] const T& item) noexcept {
    constexpr bool built_in = !has_serializer<T>;
    if constexpr (built_in && std::is_same_v<T, bool>) {
      return write_literal(out, literal_of(item));
    } else if constexpr (built_in && is_integer<T>) {
      return write_integer(out, item, writer.write_digits_);
    } else if constexpr (built_in && is_text<T> && !is_c_string<T>) {
      return writer.try_plain_text(out, view_of(item));
    } else {
      return nullptr;
    }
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

char* json_writer::try_plain_text(char* out, std::string_view text) const noexcept {
  // A literal cannot lie in the sink.
  if (!JSONPRESS_IS_CONSTANT(*text.data()) && JSONPRESS_UNLIKELY(output_.is_watched(text.data()))) {
    return nullptr;
  }
  return detail::try_write_plain(output_.routines(), out, text);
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

template <class Integer>
json_writer& json_writer::integer_value(Integer number) {
  if (JSONPRESS_UNLIKELY(!can_inline(detail::takes_value))) {
    using widest = std::conditional_t<std::is_signed_v<Integer>, std::int64_t, std::uint64_t>;
    return write_number(widest{number});
  }
  return commit_value(detail::write_integer(after_separator(), number, write_digits_));
}

template <class Float>
json_writer& json_writer::float_value(Float number) {
  if (JSONPRESS_LIKELY(can_inline(detail::takes_value))) {
    char* end =
        detail::write_shortest(output_.routines(), after_separator(), number, settings().style);
    if (JSONPRESS_LIKELY(end != nullptr)) return commit_value(end);
  }
  return value(number, settings().decimal_places);
}

json_writer& json_writer::key(std::string_view name) {
  if (JSONPRESS_LIKELY(can_inline(detail::takes_key))) {
    char* end = try_plain_text(after_separator(), name);
    if (JSONPRESS_LIKELY(end != nullptr)) return commit_key(end);
  }
  return write_key(name);
}

template <class Text>
json_writer& json_writer::key(const Text& name) {
  static_assert(
      std::is_convertible_v<const Text&, std::string_view> && !std::is_null_pointer_v<Text>,
      "jsonpress: a key must be text");
  return detail::is_null_text(name) ? fail(errc::null_text) : key(detail::view_of(name));
}

json_writer& json_writer::value(std::string_view text) {
  if (JSONPRESS_LIKELY(can_inline(detail::takes_value))) {
    char* end = try_plain_text(after_separator(), text);
    if (JSONPRESS_LIKELY(end != nullptr)) return commit_value(end);
  }
  return write_text(text);
}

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
    return integer_value<plain>(item);
  } else if constexpr (detail::is_float<plain>) {
    return float_value<plain>(item);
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
