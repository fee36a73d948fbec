// What the walks must know of a type before they write it: how much code and room it takes, whether
// the user's code runs inside it, and which numbers a table would find in it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <jsonpress/detail/typed/members.hpp>

namespace jsonpress::detail {

/// A range in a row with more items than this makes a batch, or a table, of its own.
inline constexpr std::size_t longest_in_row = 24;

struct type_traits {
  static constexpr std::size_t endless = 1000;
  /// Beside this, a key and a bracket still fit in `step_room`.
  static constexpr std::size_t most_room = step_room - sizeof(member_key::text) - 8;

  std::size_t weight = 1;  ///< Its code, counted in scalars.
  /// The bytes that its compact text may touch. Over `most_room`, it checks the room itself.
  std::size_t room = 0;
  std::size_t least_size = 1;  ///< A bound on its text.
  bool runs_user_code = false;
  bool fits_a_row = true;  ///< Reading it ahead is safe, and misses no table that lies inside.
  bool varies = false;     ///< The count of its numbers does.
  std::size_t all_numbers = 0;
  std::size_t numbers[table_batches] = {};  ///< Typically, by batch.
  std::uint64_t view = 0;                   ///< Its `view_hash`.

  constexpr bool checks_room() const noexcept { return room > most_room; }

  constexpr void add_view(std::uint64_t part) noexcept {
    view = (view ^ view >> 29) * 0x9E3779B97F4A7C15 + part;
  }

  /// Adds a part whose numbers a table takes so many `times`.
  constexpr type_traits& add(const type_traits& part, std::size_t times = 1) noexcept {
    weight = weight + part.weight < endless ? weight + part.weight : endless;
    room = room + part.room < endless ? room + part.room : endless;
    add_view(part.view);
    runs_user_code = runs_user_code || part.runs_user_code;
    fits_a_row = fits_a_row && part.fits_a_row && all_numbers < endless;
    if (times != 0 && part.all_numbers != 0 && fits_a_row) {
      varies = varies || part.varies;
      all_numbers += part.all_numbers * times;
      for (std::size_t i = 0; i != table_batches; ++i) numbers[i] += part.numbers[i] * times;
    }
    return *this;
  }

  /// Adds a part that may be missing, or repeated.
  constexpr type_traits& add_some(const type_traits& part, std::size_t typically) noexcept {
    varies = varies || part.all_numbers != 0;
    return add(part, typically);
  }
};

template <class T, unsigned Depth>
constexpr type_traits find_traits() noexcept;

/// `Depth` ends the recursion for a type that contains itself.
template <class T, unsigned Depth = 0>
inline constexpr type_traits traits_of = find_traits<T, Depth>();

template <class T, unsigned Depth>
inline constexpr const type_traits& part_traits =
    traits_of<plain<T>, (kind::nullable > kind_of<plain<T>> ? 0 : Depth + 1)>;

/// Coordinates, which are written without a loop.
template <class Range>
inline constexpr bool is_unrolled =
    fixed_count<Range> - 1 < 4 && kind_of<typename items_of<Range>::item> == kind::number;

template <unsigned Depth, template <class...> class List, class... Parts>
constexpr type_traits traits_of_parts(const List<Parts...>* /*type*/,
                                      [[maybe_unused]] std::size_t times) noexcept {
  type_traits whole;
  whole.room = 8 + sizeof...(Parts);
  (whole.add(part_traits<Parts, Depth>, times), ...);
  return whole;
}

template <class T, unsigned Depth, bool MayThrow, class... Members>
constexpr type_traits traits_of_members(field_list<MayThrow, Members...> /*members*/) noexcept {
  const type_traits* const parts[] = {&part_traits<Members, Depth>..., nullptr};
  type_traits whole;
  whole.runs_user_code = member_list<T>::pauses;
  whole.fits_a_row = !MayThrow;
  whole.view = has_adopted_list<T> ? 1 : 0;
  whole.room = 16;  // The braces, and what the last key touches beyond its size
  for (std::size_t i = 0; i != sizeof...(Members); ++i) {
    const member_key& key = member_list<T>::keys[i];
    whole.add(*parts[i]).room += key.size;
    if (key.quirks == 0) whole.least_size += key.size + parts[i]->least_size;
  }
  return whole;
}

template <class Range, unsigned Depth>
constexpr type_traits traits_of_range() noexcept {
  const type_traits& item = part_traits<typename items_of<Range>::item, Depth>;
  constexpr std::size_t count = std::min(fixed_count<Range>, longest_in_row);
  type_traits whole;
  whole.weight = 2;
  if (!is_contiguous<Range>()) {
    whole.add(item, 0).runs_user_code |= !is_stable_range<Range>();
    whole.fits_a_row = whole.fits_a_row && (item.all_numbers == 0 || !is_stable_range<Range>());
  } else if (count != 0) {
    whole.add(item, count).least_size = 1 + count * (item.least_size + 1);
    whole.fits_a_row = whole.fits_a_row && (count == fixed_count<Range> || item.all_numbers == 0);
  } else {
    whole.add_some(item, 3);
  }
  whole.room = is_unrolled<Range> ? 2 + count * (item.room + 1) : type_traits::endless;
  return whole;
}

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

template <class T>
inline constexpr bool is_written_as_adopted =
    std::is_base_of_v<adopted_serializer<T>, serializer<T>>;

template <class T>
inline constexpr std::uint64_t view_of_leaf = is_written_as_adopted<T> ? 2 : 0;

template <class T, unsigned Depth>
constexpr type_traits find_traits() noexcept {
  constexpr kind what = kind_of<T>;
  type_traits whole;
  if constexpr (what == kind::number) {
    whole.all_numbers = whole.numbers[batch_of<T>] = 1;
    whole.least_size = is_float<T> ? 3 : 1;
    whole.room = number_room + 2;
  } else if constexpr (what == kind::token) {
    whole.room = default_serializer<T>::token_room;
  } else if constexpr (what < kind::nullable) {
    whole.runs_user_code = what == kind::foreign;
    whole.view = view_of_leaf<T>;
    whole.room = what == kind::text ? short_string_room : 8 + 2;
  } else if constexpr (what == kind::flags) {
    whole.room = type_traits::endless;
  } else if constexpr (Depth == 6) {
    return {type_traits::endless, type_traits::endless, 1, true, false};
  } else if constexpr (what == kind::nullable) {
    whole.add_some(part_traits<held_by<T>, Depth>, 1);
  } else if constexpr (what == kind::reference) {
    whole.add(part_traits<held_by<T>, Depth>);
  } else if constexpr (what == kind::variant || what == kind::tuple) {
    return traits_of_parts<Depth>(static_cast<const T*>(nullptr), what == kind::tuple ? 1 : 0);
  } else if constexpr (what == kind::range) {
    return traits_of_range<T, Depth>();
  } else if constexpr (what == kind::map) {
    const type_traits& item = part_traits<value_in<T>, Depth>;
    whole = {3, type_traits::endless, 1, !is_stable_container<T>() || !is_walked_key<key_in<T>>,
             !item.varies};
    whole.add(item, 0).add_view(view_of_leaf<key_in<T>>);
  } else {
    return traits_of_members<T, Depth>(fields_of<T>{});
  }
  return whole;
}

/// From how many items on a range is worth a batch, or a table; zero if it never is. `count` is the
/// `fixed_count` of the range.
constexpr std::size_t fewest_rows(const type_traits& row, bool is_one_number,
                                  std::size_t count) noexcept {
  if (!row.fits_a_row || row.all_numbers == 0 || row.all_numbers > table_block::capacity / 2)
    return 0;
  const std::size_t narrow = is_one_number ? 0 : row.numbers[batch_of<float>];
  const std::size_t floats = row.numbers[batch_of<double>] + row.numbers[batch_of<float>];
  const std::size_t gain = row.all_numbers + 2 * (floats + narrow);
  const std::size_t enough = is_one_number ? 24 : 96;
  const auto fewest = std::max<std::size_t>((enough + gain - 1) / gain, narrow != 0 ? 3 : 4);
  return count == 0 || count >= fewest ? fewest : 0;
}

template <class Range>
constexpr std::size_t fewest_in_batch() noexcept {
  using item = plain<typename items_of<Range>::item>;
  const type_traits& row = traits_of<item>;
  // A table takes another copy of its row's code, which a deep row does not earn back. And a
  // serializer could change later rows, and so the count of the numbers that were read ahead.
  if (!is_stable_range<Range>() || row.weight > (row.varies ? 36 : 128) ||
      (row.runs_user_code && row.varies)) {
    return 0;
  }
  return fewest_rows(row, is_number<item>, fixed_count<Range>);
}

/// Numbers that are sure to lie side by side are a batch as they are, and need no table.
template <class Range>
inline constexpr bool is_table = fewest_in_batch<Range>() != 0 &&
                                 !(is_contiguous<Range>() &&
                                   kind_of<typename items_of<Range>::item> == kind::number);

}  // namespace jsonpress::detail
