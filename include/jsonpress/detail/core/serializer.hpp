// The customization point, and how to tell whose serializer a type has.
#pragma once

#include <cstdint>
#include <type_traits>
#include <utility>

namespace jsonpress {

class json_writer;

namespace detail {

/// Calls `value()` for something whose type the compiled library cannot know.
using value_writer = void (*)(json_writer& writer, const void* item);

/// What the library's headers specialize, so that it never competes with a user's `serializer`.
template <class T, class Enable = void>
struct default_serializer {};

/// The base of the library's own serializers, which are sure to write exactly one value.
struct sound_serializer {};

/// One for another library's parsed values, which can be written a second time.
struct parsed_serializer : sound_serializer {};

// nlohmann_types.hpp adopts what a type has told nlohmann/json, by specializing the next four.

template <class T, class Enable = void>
inline constexpr bool has_adopted_list = false;

template <class T, class Enable = void>
inline constexpr bool has_adopted_serializer = false;

/// It takes the place of the default, and so gives way to a user's.
template <class T>
struct adopted_serializer;

/// A hash of what this file has adopted for `T` and its parts, or zero for nothing. Another file
/// may know more or less, so the layout and the code of `T` have this in their symbols' names.
template <class T, class Enable = void>
inline constexpr std::uint64_t view_hash = 0;

}  // namespace detail

/// To make `T` writable, specialize this with `static void write(json_writer&, const T&)`, which
/// must write exactly one value.
template <class T, class Enable = void>
struct serializer
    : std::conditional_t<detail::has_adopted_serializer<T>, detail::adopted_serializer<T>,
                         detail::default_serializer<T>> {};

namespace detail {

template <class T, class = void>
inline constexpr bool has_serializer = false;

template <class T>
inline constexpr bool
    has_serializer<T, std::void_t<decltype(serializer<T>::write(std::declval<json_writer&>(),
                                                                std::declval<const T&>()))>> = true;

/// One that is not the default.
template <class T>
inline constexpr bool has_own_serializer =
    !std::is_base_of_v<default_serializer<T>, serializer<T>> && has_serializer<T>;

}  // namespace detail
}  // namespace jsonpress
