// What the typed walk must know of a type before it writes it: how much code it takes, whether the
// user's code runs inside it, and which numbers a table would find in it.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/typed/kinds.hpp>
#include <string_view>

namespace jsonpress::detail {

/// A table has a column for each type of `staged_batch`, and two more for the integers of
/// up to 32 bits: a batch takes as long as its widest numbers need.
inline constexpr std::size_t column_count = 6;

template <class Number>
inline constexpr std::size_t column_of = static_cast<std::size_t>(batch_type_of<Number>) +
                                         (is_integer<Number> && sizeof(Number) < 8 ? 0 : 2);

/// A range in a row with more items than this makes a batch, or a table, of its own.
inline constexpr std::size_t longest_in_row = 24;

struct outline {
  static constexpr unsigned heavy = 1000;

  unsigned weight = 1;  ///< Its code, counted in scalars. At least `heavy` if it has no end.
  /// A serializer, an iterator or a getter may call the writer or throw.
  bool runs_user_code = false;
  bool fits_a_row = true;      ///< Reading it ahead is safe, and misses no table that lies inside.
  bool varies = false;         ///< The count of its numbers does.
  std::size_t least_size = 1;  ///< A bound on its text.
  std::array<unsigned, column_count> numbers = {};  ///< Typically, by column.

  constexpr unsigned all_numbers() const noexcept {
    unsigned sum = 0;
    for (const unsigned count : numbers) sum += count;
    return sum;
  }

  constexpr unsigned floats() const noexcept {
    return numbers[column_of<double>] + numbers[column_of<float>];
  }

  /// Adds a part whose numbers a table takes, so many `times`.
  constexpr outline& add(const outline& part, unsigned times = 1) noexcept {
    weight = std::min(weight + part.weight, heavy);
    runs_user_code = runs_user_code || part.runs_user_code;
    fits_a_row = fits_a_row && part.fits_a_row;
    varies = varies || (part.varies && times != 0);
    for (std::size_t i = 0; i != column_count; ++i) {
      numbers[i] = std::min(numbers[i] + part.numbers[i] * times, heavy);
    }
    return *this;
  }

  /// The same for a part that may be missing, or repeated.
  constexpr outline& add_some(const outline& part, unsigned typically) noexcept {
    varies = varies || part.all_numbers() != 0;
    return add(part, typically);
  }

  /// For a part that a table passes over.
  constexpr outline& add_aside(const outline& part) noexcept { return add(part, 0); }
};

template <class T, unsigned Depth>
constexpr outline find_outline() noexcept;

/// `Depth` ends the recursion for a type that contains itself.
template <class T, unsigned Depth = 0>
inline constexpr outline outline_of =
    find_outline<std::remove_cv_t<std::remove_reference_t<T>>, Depth>();

template <unsigned Depth, template <class...> class List, class... Parts>
constexpr outline outline_parts(const List<Parts...>* /*type*/,
                                [[maybe_unused]] unsigned times) noexcept {
  outline whole;
  (whole.add(outline_of<Parts, Depth + 1>, times), ...);
  return whole;
}

template <class T, unsigned Depth, bool MayThrow, class... Fields>
constexpr outline outline_fields(field_list<MayThrow, Fields...> /*fields*/) noexcept {
  outline whole;
  whole.runs_user_code = MayThrow;
  whole.fits_a_row = !MayThrow;
  [[maybe_unused]] std::size_t index = 0;
  ((whole.add(outline_of<Fields, Depth + 1>),
    whole.least_size +=
    is_nullable<Fields> || rules_of<T>(index) != 0
        ? 0
        : keys_of<T>[index].size() + 4 + outline_of<Fields, Depth + 1>.least_size,
    ++index),
   ...);
  return whole;
}

template <class Range, unsigned Depth>
constexpr outline outline_range() noexcept {
  constexpr outline item = outline_of<typename items_of<Range>::item, Depth + 1>;
  constexpr std::size_t count = fixed_count<Range>;
  outline whole;
  whole.weight = 2;
  if constexpr (!is_stable_range<Range>()) {
    whole.add_aside(item).runs_user_code = true;
  } else if constexpr (count != 0) {
    whole.add(item, static_cast<unsigned>(std::min(count, longest_in_row)));
    whole.least_size = 1 + std::min(count, longest_in_row) * (item.least_size + 1);
    whole.fits_a_row = whole.fits_a_row && (count <= longest_in_row || item.all_numbers() == 0);
  } else {
    whole.add_some(item, 3);
  }
  return whole;
}

/// A key that is neither plain text nor an integer is left to the writer.
template <class Key>
inline constexpr bool is_walked_key = (kind_of<Key> == kind::text &&
                                       !outline_of<Key>.runs_user_code) ||
                                      (kind_of<Key> == kind::number && is_integer<Key>);

/// For a range or a map.
template <class T>
constexpr bool is_stable_container() noexcept {
  if constexpr (kind_of<T> == kind::map) {
    return is_stable_range<T>() && is_instance<item_of<T>, std::pair> &&
           !std::is_same_v<item_of<T>, typename T::mapped_type>;
  } else {
    return is_stable_range<T>();
  }
}

template <class Map, unsigned Depth>
constexpr outline outline_map() noexcept {
  constexpr outline item = outline_of<typename Map::mapped_type, Depth + 1>;
  outline whole;
  whole.weight = 3;
  whole.add_aside(item);
  whole.runs_user_code =
      whole.runs_user_code || !is_stable_container<Map>() || !is_walked_key<typename Map::key_type>;
  whole.fits_a_row = whole.fits_a_row && !item.varies;
  return whole;
}

template <class T, unsigned Depth>
constexpr outline find_outline() noexcept {
  constexpr kind what = kind_of<T>;
  outline whole;
  if constexpr (what == kind::foreign) {
    whole.runs_user_code = true;
  } else if constexpr (what == kind::number) {
    whole.numbers[column_of<T>] = 1;
    whole.least_size = is_float<T> ? 3 : 1;
  } else if constexpr (what == kind::text) {
    whole.runs_user_code = !std::is_nothrow_constructible_v<std::string_view, const T&> &&
                           !std::is_array_v<T> && !is_c_string<T>;
  } else if constexpr (what < kind::nullable) {
    return whole;
  } else if constexpr (what == kind::flags) {
    whole.weight = 3;
  } else if constexpr (Depth == 6) {
    return {outline::heavy, true, false};
  } else if constexpr (what == kind::nullable) {
    whole.add_some(outline_of<held_by<T>, Depth + 1>, 1);
  } else if constexpr (what == kind::reference) {
    whole.add(outline_of<typename T::type, Depth + 1>);
  } else if constexpr (what == kind::variant || what == kind::tuple) {
    return outline_parts<Depth>(static_cast<const T*>(nullptr), what == kind::tuple ? 1 : 0);
  } else if constexpr (what == kind::range) {
    return outline_range<T, Depth>();
  } else if constexpr (what == kind::map) {
    return outline_map<T, Depth>();
  } else {
    return outline_fields<T, Depth>(fields_of<T>{});
  }
  return whole;
}

/// From how many items on a stable range is worth a batch, or a table; zero if it never is.
template <class Range>
constexpr std::size_t fewest_in_batch() noexcept {
  constexpr outline row = outline_of<item_of<Range>>;
  // A table takes another copy of its row's code, which a deep row does not earn back. And a
  // serializer could change later rows, and so the count of the numbers that were read ahead.
  const unsigned heaviest = row.varies ? 36 : 128;
  if (!row.fits_a_row || row.all_numbers() == 0 || row.all_numbers() > 96 ||
      row.weight > heaviest || (row.runs_user_code && row.varies)) {
    return 0;
  }
  const unsigned narrow = is_number<item_of<Range>> ? 0 : row.numbers[column_of<float>];
  const unsigned gain = row.all_numbers() + 2 * (row.floats() + narrow);
  const unsigned enough = is_number<item_of<Range>> ? 24 : 96;
  const std::size_t fewest = std::max((enough + gain - 1) / gain, narrow != 0 ? 3U : 4U);
  return fixed_count<Range> == 0 || fixed_count<Range> >= fewest ? fewest : 0;
}

/// Pretty output is worth another copy of a table's code only for light rows, or many floats.
template <class Range, bool Pretty>
constexpr bool may_be_batched() noexcept {
  constexpr outline row = outline_of<item_of<Range>>;
  return fewest_in_batch<Range>() != 0 && (!Pretty || row.weight <= 16 || row.floats() > 4);
}

}  // namespace jsonpress::detail
