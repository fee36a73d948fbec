// What the walks must know of a type before they write it: how much code and room it takes, whether
// the user's code runs inside it, and which numbers a table would find in it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <jsonpress/detail/typed/members.hpp>
#include <jsonpress/detail/typed/pair_list.hpp>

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
  int places = -1;  ///< Of those numbers that a rule rounds. A table has one count for them all.
  std::uint64_t view = 0;  ///< Its `view_hash`.

  constexpr bool checks_room() const noexcept { return room > most_room; }

  constexpr void add_view(std::uint64_t part) noexcept {
    view = (view ^ view >> 29) * 0x9E3779B97F4A7C15 + part;
  }

  /// Adds a part whose numbers a table takes so many `times`.
  constexpr type_traits& add(const type_traits& part, std::size_t times = 1) noexcept {
    weight = weight + part.weight < endless ? weight + part.weight : endless;
    room = room + part.room < endless ? room + part.room : endless;
    if ((view | part.view) != 0) add_view(part.view);
    runs_user_code = runs_user_code || part.runs_user_code;
    fits_a_row = fits_a_row && part.fits_a_row && all_numbers < endless;
    if (times != 0 && part.all_numbers != 0 && fits_a_row) {
      varies = varies || part.varies;
      if (part.places >= 0) {
        fits_a_row = places < 0 || places == part.places;
        places = part.places;
      }
      all_numbers += part.all_numbers * times;
      for (std::size_t i = 0; i != table_batches; ++i) {
        if (part.numbers[i] != 0) numbers[i] += part.numbers[i] * times;
      }
    }
    return *this;
  }

  /// Adds a part that may be missing, or repeated.
  constexpr type_traits& add_some(const type_traits& part, std::size_t typically) noexcept {
    varies = varies || part.all_numbers != 0;
    return add(part, typically);
  }
};

template <class T, rule_set Rules, unsigned Depth>
constexpr type_traits find_traits() noexcept;

/// `Depth` ends the recursion for a type that contains itself.
template <class T, rule_set Rules = 0, unsigned Depth = 0>
inline constexpr type_traits traits_of = find_traits<T, Rules, Depth>();

template <class T, rule_set Rules, unsigned Depth>
inline constexpr const type_traits& part_traits =
    traits_of<plain<T>, effective_rules<plain<T>, Rules>,
              (kind::nullable > kind_of<plain<T>> ? 0 : Depth + 1)>;

/// The batch of a table that takes a number.
template <class T, rule_set Rules>
inline constexpr std::size_t batch_under = batch_of<number_type<T>, (places_for<T, Rules> >= 0)>;

/// Coordinates, which are written without a loop.
template <class Range, rule_set Rules>
inline constexpr bool is_unrolled =
    fixed_count<Range> - 1 < 4 && kind_under<typename items_of<Range>::item, Rules> == kind::number;

template <rule_set Rules, unsigned Depth, template <class...> class List, class... Parts>
constexpr type_traits traits_of_parts(const List<Parts...>* /*type*/,
                                      [[maybe_unused]] std::size_t times) noexcept {
  type_traits whole;
  whole.room = has_rule(Rules, rule::one_of) ? type_traits::endless : 8 + sizeof...(Parts);
  (whole.add(part_traits<Parts, Rules & value_rules, Depth>, times), ...);
  return whole;
}

template <class Pairs, unsigned Depth, std::size_t... Indices>
constexpr type_traits traits_of_pairs(std::index_sequence<Indices...> /*indices*/) noexcept {
  type_traits whole = {1 + sizeof...(Indices), (2 + ... + Pairs::template key_room<Indices>)};
  (whole.add(part_traits<typename Pairs::template value_at<Indices>, 0, Depth>, 0), ...);
  return whole;
}

template <class T, unsigned Depth, bool MayThrow, class... Members, rule_set... Rules>
constexpr type_traits traits_of_members(field_list<MayThrow, Members...> /*members*/,
                                        rule_pack<Rules...> /*rules*/) noexcept {
  using list = member_list<T>;
  const type_traits* const parts[] = {&part_traits<Members, Rules, Depth>..., nullptr};
  type_traits whole;
  whole.runs_user_code = list::pauses;
  whole.fits_a_row = !MayThrow;
  whole.view = has_adopted_list<T> ? 1 : 0;
  whole.room = 16;  // The braces, and what the last key touches beyond its size
  for (std::size_t i = 0; i != sizeof...(Members); ++i) {
    const member_key& key = list::keys[i];
    whole.add(*parts[i]).room += key.size;
    if (key.quirks == 0) whole.least_size += key.size + parts[i]->least_size;
  }
  return whole;
}

template <class Range, rule_set Rules, unsigned Depth>
constexpr type_traits traits_of_range() noexcept {
  const type_traits& item = part_traits<typename items_of<Range>::item, Rules, Depth>;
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
  whole.room = is_unrolled<Range, Rules> ? 2 + count * (item.room + 1) : type_traits::endless;
  return whole;
}

template <class T>
inline constexpr bool is_written_as_adopted =
    std::is_base_of_v<adopted_serializer<T>, serializer<T>>;

template <class T>
inline constexpr std::uint64_t view_of_leaf = is_written_as_adopted<T> ? 2 : 0;

template <class T, rule_set Rules>
constexpr type_traits traits_of_scalar() noexcept {
  constexpr kind what = kind_under<T, Rules>;
  type_traits whole;
  if constexpr (what == kind::number) {
    whole.all_numbers = whole.numbers[batch_under<T, Rules>] = 1;
    whole.places = places_for<T, Rules>;
    whole.least_size = is_float<T> ? 3 : 1;
    whole.room = number_room + 2;
  } else if constexpr (what == kind::token) {
    whole.room = default_serializer<T>::token_room;
  } else {
    whole.runs_user_code = what == kind::foreign;
    whole.view = view_of_leaf<T>;
    whole.room = what == kind::text ? short_string_room : 8 + 2;
  }
  return whole;
}

template <class T, rule_set Rules, unsigned Depth>
constexpr type_traits find_traits() noexcept {
  constexpr kind what = kind_under<T, Rules>;
  type_traits whole;
  if constexpr (what < kind::nullable) {
    return traits_of_scalar<T, Rules>();
  } else if constexpr (what == kind::flags) {
    whole.room = type_traits::endless;
  } else if constexpr (Depth == 6) {
    return {type_traits::endless, type_traits::endless, 1, true, false};
  } else if constexpr (what == kind::nullable) {
    whole.add_some(part_traits<held_by<T>, Rules, Depth>, 1);
  } else if constexpr (what == kind::reference) {
    whole.add(part_traits<held_by<T>, Rules, Depth>);
  } else if constexpr (what == kind::variant || what == kind::tuple) {
    return traits_of_parts<Rules, Depth>(static_cast<const T*>(nullptr),
                                         what == kind::tuple ? 1 : 0);
  } else if constexpr (what == kind::range) {
    return traits_of_range<T, Rules, Depth>();
  } else if constexpr (what == kind::map) {
    const type_traits& item = part_traits<value_in<T>, Rules, Depth>;
    whole = {3, type_traits::endless, 1, !is_stable_container<T>() || !is_walked_key<key_in<T>>,
             !item.varies};
    whole.add(item, 0).add_view(view_of_leaf<key_in<T>>);
  } else if constexpr (what == kind::pairs) {
    return traits_of_pairs<T, Depth>(typename T::indices{});
  } else {
    return traits_of_members<T, Depth>(fields_of<T>{}, typename member_list<T>::of_values{});
  }
  return whole;
}

/// From how many items on a range is worth a batch, or a table; zero if it never is. `count` is the
/// `fixed_count` of the range.
constexpr std::size_t fewest_rows(const type_traits& row, bool is_one_number,
                                  std::size_t count) noexcept {
  if (!row.fits_a_row || row.all_numbers == 0 || row.all_numbers > table_block::capacity / 2)
    return 0;
  const std::size_t singles = row.numbers[batch_of<float>] + row.numbers[batch_of<float, true>];
  const std::size_t narrow = is_one_number ? 0 : singles;
  const std::size_t floats =
      row.numbers[batch_of<double>] + row.numbers[batch_of<double, true>] + singles;
  const std::size_t gain = row.all_numbers + 2 * (floats + narrow);
  const std::size_t enough = is_one_number ? 24 : 96;
  const auto fewest = std::max<std::size_t>((enough + gain - 1) / gain, narrow != 0 ? 3 : 4);
  return count == 0 || count >= fewest ? fewest : 0;
}

template <class Range>
using row_of = plain<typename items_of<Range>::item>;

template <class Range, rule_set Rules>
inline constexpr rule_set row_rules = effective_rules<row_of<Range>, Rules>;

template <class Range, rule_set Rules = 0>
constexpr std::size_t fewest_in_batch() noexcept {
  const type_traits& row = traits_of<row_of<Range>, row_rules<Range, Rules>>;
  // A table takes another copy of its row's code, which a deep row does not earn back. And a
  // serializer could change later rows, and so the count of the numbers that were read ahead.
  if (!is_stable_range<Range>() || row.weight > (row.varies ? 36 : 128) ||
      (row.runs_user_code && row.varies)) {
    return 0;
  }
  return fewest_rows(row, kind_under<row_of<Range>, Rules> == kind::number, fixed_count<Range>);
}

/// Whether a direct batch can write the items, at least in compact output.
template <class Range, rule_set Rules>
inline constexpr bool has_direct_batch = kind_of<row_of<Range>> == kind::number &&
                                         (!is_quoted<row_of<Range>, Rules>() ||
                                          (is_integer<row_of<Range>> &&
                                           sizeof(row_of<Range>) == 8));

/// Such numbers need no table if they are sure to lie side by side.
template <class Range, rule_set Rules = 0>
inline constexpr bool is_table = fewest_in_batch<Range, Rules>() != 0 &&
                                 !(is_contiguous<Range>() && has_direct_batch<Range, Rules>);

}  // namespace jsonpress::detail
