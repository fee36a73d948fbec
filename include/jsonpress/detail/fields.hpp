// What JSONPRESS_FIELDS builds on: the visitors of a described struct.
#pragma once

#include <cstddef>
#include <iterator>
#include <jsonpress/detail/field_keys.hpp>
#include <jsonpress/json_writer.hpp>
#include <jsonpress/profile.hpp>
#include <string_view>
#include <type_traits>

namespace jsonpress::detail {

/// Leads argument-dependent look-up to the namespace of `T`, and matches no derived class, whose
/// own fields would otherwise be dropped without a word.
template <class T>
struct exactly {};

struct field_writer {
  json_writer& writer;

  template <class Field>
  JSONPRESS_INLINE void operator()(field_key key, const Field& field) const {
    if (key.is_plain) {
      writer_access::write_member(writer, key.quoted, field);
    } else {
      writer.key(key.name()).value(field);
    }
  }
};

template <class T, class = void>
inline constexpr bool is_described = false;

template <class T>
inline constexpr bool
    is_described<T, decltype(jsonpress_fields(exactly<T>{}, std::declval<const T&>(),
                                              std::declval<const field_writer&>()))> = true;

/// Counts a struct's integers, with those of the structs that it holds directly.
struct field_counter {
  integer_profile& profile;

  template <class Field>
  void operator()(field_key /*key*/, [[maybe_unused]] const Field& field) const {
    if constexpr (is_integer<Field>) {
      count_integer(field, profile);
    } else if constexpr (is_described<Field>) {
      jsonpress_fields(exactly<Field>{}, field, *this);
    }
  }
};

template <class Range>
using iterator_of = decltype(std::begin(std::declval<const Range&>()));

template <class Range>
using item_of = typename std::iterator_traits<iterator_of<Range>>::value_type;

/// A range of described structs in which a probe can reach any place at once.
template <class Range, class = void>
inline constexpr bool is_struct_table = false;

template <class Range>
inline constexpr bool is_struct_table<Range, std::enable_if_t<is_described<item_of<Range>>>> =
    std::is_base_of_v<std::random_access_iterator_tag,
                      typename std::iterator_traits<iterator_of<Range>>::iterator_category>;

template <class Range>
population population_of_structs(const Range& rows) {
  const population::probe look_at = [](const void* source, std::size_t index,
                                       integer_profile& profile) {
    const auto first = std::begin(*static_cast<const Range*>(source));
    field_counter{profile}({}, *std::next(first, static_cast<std::ptrdiff_t>(index)));
  };
  return {&rows, static_cast<std::size_t>(std::end(rows) - std::begin(rows)), look_at};
}

}  // namespace jsonpress::detail
