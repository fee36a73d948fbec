// An object that is made on the spot, of keys and values in turn.
#pragma once

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/typed/kinds.hpp>
#include <tuple>
#include <utility>

namespace jsonpress::detail {

/// A key that may be a string literal. Only where the object is made can the compiler see its text,
/// and so spare the walk from checking it.
template <std::size_t Size>
struct literal_key {
  JSONPRESS_INLINE explicit literal_key(const char (&given)[Size]) noexcept : text(given) {
    if (!is_little_endian || !is_plain_literal(given)) return;
    JSONPRESS_UNROLL
    for (std::size_t i = 0; i != sizeof words / 8; ++i)
      words[i] = quoted_word(given, Size - 1, 8 * i);
  }

  const char (&text)[Size];
  std::uint64_t words[(Size + 2 + 7) / 8] = {};  ///< Its `"text":`, or zeros if that is not known.
};

template <class Key>
inline constexpr std::size_t literal_room = 0;

template <std::size_t Size>
inline constexpr std::size_t literal_room<literal_key<Size>> = sizeof(literal_key<Size>::words);

/// An argument is a reference if it was an lvalue.
template <class Argument, bool IsKey>
struct stored_argument : same_type<Argument> {};

template <std::size_t Size>
struct stored_argument<const char (&)[Size], true>
    : std::conditional<Size + 2 <= 32, literal_key<Size>, const char (&)[Size]> {};

template <class Indices, class... Arguments>
struct stored_arguments;

template <std::size_t... Indices, class... Arguments>
struct stored_arguments<std::index_sequence<Indices...>, Arguments...>
    : same_type<std::tuple<typename stored_argument<Arguments, Indices % 2 == 0>::type...>> {
  template <std::size_t Index, class Argument>
  static JSONPRESS_INLINE decltype(auto) prepared(Argument&& given) {
    using stored = typename stored_argument<Argument, Index % 2 == 0>::type;
    return static_cast<std::conditional_t<std::is_same_v<stored, Argument>, Argument&&, stored>>(
        given);
  }

  static JSONPRESS_INLINE typename stored_arguments::type of(Arguments&&... given) {
    return typename stored_arguments::type(
        prepared<Indices, Arguments>(std::forward<Arguments>(given))...);
  }
};

template <class Text>
JSONPRESS_INLINE const Text& text_of_key(const Text& key) noexcept {
  return key;
}

template <std::size_t Size>
JSONPRESS_INLINE const auto& text_of_key(const literal_key<Size>& key) noexcept {
  return key.text;
}

template <class... Arguments>
struct pair_list {
  using indices = std::make_index_sequence<sizeof...(Arguments) / 2>;
  using storage = stored_arguments<std::index_sequence_for<Arguments...>, Arguments...>;

  template <std::size_t Index>
  using value_at = plain<std::tuple_element_t<2 * Index + 1, std::tuple<Arguments...>>>;

  /// The bytes that a key and its comma may touch. Any but a literal leaves a step's room.
  template <std::size_t Index>
  static constexpr std::size_t key_room =
      1 + literal_room<std::tuple_element_t<2 * Index, typename storage::type>>;

  JSONPRESS_INLINE explicit pair_list(std::in_place_t /*tag*/, Arguments&&... given)
      : all(storage::of(std::forward<Arguments>(given)...)) {}

  template <std::size_t Index>
  JSONPRESS_INLINE const auto& key() const noexcept {
    return detail::text_of_key(std::get<2 * Index>(all));
  }
  template <std::size_t Index>
  JSONPRESS_INLINE const auto& value() const noexcept {
    return std::get<2 * Index + 1>(all);
  }

  typename storage::type all;
};

template <class... Arguments>
constexpr bool are_pairs() noexcept {
  constexpr bool is_key[] = {
      (is_text<plain<Arguments>> && !has_own_serializer<plain<Arguments>>)..., true};
  bool all_are = sizeof...(Arguments) % 2 == 0;
  for (std::size_t i = 0; i < sizeof...(Arguments); i += 2) all_are = all_are && is_key[i];
  return all_are;
}

}  // namespace jsonpress::detail
