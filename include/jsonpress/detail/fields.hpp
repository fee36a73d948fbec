// What JSONPRESS_FIELDS builds on: the members of a described struct, their types and their keys.
#pragma once

#include <array>
#include <cstddef>
#include <jsonpress/detail/field_keys.hpp>
#include <jsonpress/json_writer.hpp>
#include <string_view>
#include <type_traits>
#include <utility>

namespace jsonpress::detail {

/// Leads argument-dependent look-up to the namespace of `T`, and matches no derived class, whose
/// own fields would otherwise be dropped without a word.
template <class T>
struct exactly {};

template <class... Fields>
struct field_list {
  using indices = std::index_sequence_for<Fields...>;
};

// A description passes all members to a visitor at once, after a null pointer.

struct field_lister {
  template <class... Fields>
  field_list<std::remove_cv_t<Fields>...> operator()(std::nullptr_t /*start*/,
                                                     const Fields&... /*fields*/) const noexcept {
    return {};
  }
};

template <class T, class = void>
inline constexpr bool is_described = false;

template <class T>
inline constexpr bool is_described<T, std::void_t<decltype(jsonpress_keys(exactly<T>{}))>> = true;

template <class T>
using fields_of =
    decltype(jsonpress_fields(exactly<T>{}, std::declval<const T&>(), field_lister{}));

template <class T>
inline constexpr auto keys_of = jsonpress_keys(exactly<T>{});

template <std::size_t Index>
using index_constant = std::integral_constant<std::size_t, Index>;

template <class Visit, class Indices>
struct field_visitor;

template <class Visit, std::size_t... Indices>
struct field_visitor<Visit, std::index_sequence<Indices...>> {
  Visit& visit;

  template <class... Fields>
  JSONPRESS_INLINE bool operator()(std::nullptr_t /*start*/, const Fields&... fields) const {
    return (visit(index_constant<Indices>{}, fields) && ...);
  }
};

/// Calls `visit(index_constant, member)` for each member, for as long as that returns true.
template <class T, class Visit>
JSONPRESS_INLINE bool for_each_field(const T& object, Visit visit) {
  using visitor = field_visitor<Visit, typename fields_of<T>::indices>;
  return jsonpress_fields(exactly<T>{}, object, visitor{visit});
}

/// Whether a key needs no escape under any options, and is short enough to be copied whole.
constexpr bool is_plain_key(std::string_view name) noexcept {
  bool is_plain = name.size() <= 100;
  for (const char byte : name) is_plain = is_plain && has_any_of({&byte, 1}, plain_bytes);
  return is_plain;
}

/// `,"name": `, and zeros up to a size that is copied in few steps, with or without the comma.
template <class T, std::size_t Index>
struct key_text {
  static constexpr std::size_t size = keys_of<T>[Index].size() + 4;  ///< Without the space.
  static constexpr std::size_t padded_size = (size + 7) / 8 * 8;

  static constexpr auto bytes = [] {
    std::array<char, padded_size + 1> text = {',', '"'};
    std::size_t at = 2;
    for (const char byte : keys_of<T>[Index]) text[at++] = byte;
    for (const char byte : {'"', ':', ' '}) text[at++] = byte;
    return text;
  }();
};

}  // namespace jsonpress::detail
