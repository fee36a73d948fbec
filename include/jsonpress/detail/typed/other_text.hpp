// Text that does not convert to `std::string_view`, as values and as keys.
#pragma once

#include <array>
#include <cstddef>
#include <jsonpress/detail/describe/fields.hpp>
#include <string>
#include <string_view>
#include <type_traits>

namespace jsonpress::detail {

template <class T>
inline constexpr bool is_other_unit =
#if defined(__cpp_char8_t)
    std::is_same_v<T, char8_t> ||
#endif
    is_one_of<T, char16_t, char32_t, wchar_t>;

template <class T>
using unit_of = std::conditional_t<std::is_pointer_v<T>,
                                   std::remove_const_t<std::remove_pointer_t<T>>, element_of<T>>;

template <class T>
inline constexpr bool is_std_array = false;

template <class Item, std::size_t Size>
inline constexpr bool is_std_array<std::array<Item, Size>> = true;

/// That of the standard library or of Boost, without the cost of their headers.
template <class T>
using detect_path = decltype(std::declval<const T&>().native().c_str(), T::preferred_separator,
                             std::declval<const T&>().lexically_normal());

// What tells a string of `char` from a mere range of them: Abseil's and LLVM's, and Qt's bytes.
template <class T>
using detect_substring = decltype(std::declval<const T&>().substr(0));
template <class T>
using detect_c_string = decltype(std::declval<const T&>().c_str());
template <class T>
using detect_qt_bytes = decltype(std::declval<const T&>().startsWith('\0'));

template <class T>
using pointer_ends = std::enable_if_t<std::is_pointer_v<begin_type<T>>, end_type<T>>;

template <class T>
constexpr bool is_byte_string() noexcept {
  if constexpr (std::is_same_v<element_of<T>, char> && !is_text<T>) {
    return (has<detect_substring, T> || has<detect_c_string, T> || has<detect_qt_bytes, T>)&&(
        has<pointer_ends, T> || !has<iterated, T>)&&!is_foreign_text<T>;
  } else {
    return false;
  }
}

/// A range of characters that have a serializer is an array of them.
template <class T>
constexpr bool is_other_text() noexcept {
  using unit = unit_of<T>;
  if constexpr (is_other_unit<unit>) {
    return !has_own_serializer<unit> && !is_listed<T> &&
           (is_std_array<T> || std::is_convertible_v<const T&, std::basic_string_view<unit>>);
  } else if constexpr ((is_std_array<T> && std::is_same_v<unit, char>) || is_byte_string<T>()) {
    return !has_own_serializer<unit> && !is_listed<T> && !is_text<T>;
  } else {
    return has<detect_path, T> && !is_listed<T>;
  }
}

/// An array ends at its first NUL or at its own end, whichever comes first.
template <class Text>
auto units_of(const Text& text) noexcept {
  if constexpr (has<detect_path, Text>) {
    return std::basic_string_view<typename Text::value_type>(text.native());
  } else if constexpr (std::is_array_v<Text> || is_std_array<Text>) {
    const std::basic_string_view<unit_of<Text>> all(std::data(text), std::size(text));
    return all.substr(0, all.find(unit_of<Text>{}));
  } else if constexpr (is_byte_string<Text>() && has<pointer_ends, Text>) {
    const char* const first = ends::begin_of(text);
    return std::string_view(first, static_cast<std::size_t>(ends::end_of(text) - first));
  } else if constexpr (is_byte_string<Text>()) {
    return std::string_view(std::data(text), static_cast<std::size_t>(std::size(text)));
  } else {
    return std::basic_string_view<unit_of<Text>>(text);
  }
}

/// `bytes` holds units of UTF-16 or UTF-32.
JSONPRESS_API void write_wide_text(json_writer& writer, std::string_view bytes,
                                   std::size_t unit_size, bool as_key);

template <class Text>
struct default_serializer<Text, std::enable_if_t<is_other_text<Text>()>> {
  static void write(json_writer& writer, const Text& text) { write_as(false, writer, text); }
  static void write_key(json_writer& writer, const Text& text) { write_as(true, writer, text); }

  static void write_as(bool as_key, json_writer& writer, const Text& text) {
    guard_bases<Text>();
    if constexpr (std::is_pointer_v<Text>) {
      if (text == nullptr) return static_cast<void>(writer.fail(errc::null_text));
    }
    const auto units = units_of(text);
    const std::string_view bytes(reinterpret_cast<const char*>(units.data()),
                                 units.size() * sizeof units[0]);
    if constexpr (sizeof units[0] == 1) {
      as_key ? writer.key(bytes) : writer.value(bytes);
    } else {
      write_wide_text(writer, bytes, sizeof units[0], as_key);
    }
  }
};

}  // namespace jsonpress::detail
