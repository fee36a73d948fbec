// The pre-pass over a range of described structs, as users see it.
#pragma once

#include <jsonpress/detail/typed/type_traits.hpp>
#include <jsonpress/profile.hpp>
#include <string>
#include <vector>

namespace jsonpress {

/// The integers of one field of a table.
struct field_profile {
  std::string name;  ///< Its key, after those of the structs around it: "origin.port".
  integer_profile profile;
};

namespace detail {

/// A range of described structs in which a probe can reach any place at once.
template <class Range, class = void>
inline constexpr bool is_struct_table = false;

template <class Range>
inline constexpr bool is_struct_table<Range, std::enable_if_t<is_described<item_of<Range>>>> =
    has_iterators<Range, std::random_access_iterator_tag>;

/// Counts a struct's integers, with those of the structs that it holds directly.
template <class T>
void count_fields([[maybe_unused]] const T& item, [[maybe_unused]] integer_profile& profile) {
  if constexpr (is_integer<T>) {
    count_integer(item, profile);
  } else if constexpr (is_listed<T> || kind_of<T> == kind::object) {
    for_each_field(item, [&](auto /*index*/, const auto& field) {
      count_fields(field, profile);
      return true;
    });
  }
}

/// A place is a row, and `look(row, profile)` counts its integers.
template <class Range, class Look>
integer_profile profile_rows(const Range& rows, Look look, const options& chosen) {
  const auto probe = [&](std::size_t index, integer_profile& profile) {
    look(*std::next(std::begin(rows), static_cast<std::ptrdiff_t>(index)), profile);
  };
  const population::probe look_at = [](const void* source, std::size_t index,
                                       integer_profile& profile) {
    (*static_cast<decltype(&probe)>(source))(index, profile);
  };
  return profile_population({&probe, count_of(rows), look_at}, chosen);
}

/// Finds the integer fields of a row: in its structs, optionals and short ranges of anything else.
template <class Range>
class field_profiler {
 public:
  field_profiler(const Range& rows, const options& chosen) : rows_(rows), chosen_(chosen) {
    add<item_of<Range>, 0>("", [](const item_of<Range>& row, const auto& take) { take(row); });
  }

  std::vector<field_profile> profiles;

 private:
  template <class T>
  static constexpr bool is_optional = kind_of<T> == kind::nullable &&
                                      (is_instance<T, std::optional> || like_optional<T>::value);

  /// `reach(row, take)` passes each `T` of a row that has this name to `take`.
  template <class T, unsigned Depth, class Reach>
  void add([[maybe_unused]] const std::string& name, [[maybe_unused]] Reach reach) {
    constexpr bool goes_deeper = Depth < 5;  // A type may contain itself.
    if constexpr (kind_of<T> == kind::number && is_integer<T>) {
      const auto look = [reach](const auto& row, integer_profile& profile) {
        reach(row, [&](T number) { count_integer(number, profile); });
      };
      profiles.push_back({name, profile_rows(rows_, look, chosen_)});
    } else if constexpr (is_optional<T>) {
      add<held_by<T>, Depth>(name, [reach](const auto& row, const auto& take) {
        reach(row, [&](const T& holder) { holder ? take(*holder) : void(); });
      });
    } else if constexpr (goes_deeper && kind_of<T> == kind::range && has<item_of, T>) {
      if constexpr (!is_described<item_of<T>> && has_iterators<T, std::forward_iterator_tag>) {
        add<item_of<T>, Depth + 1>(name, [reach](const auto& row, const auto& take) {
          reach(row, [&](const T& range) {
            std::size_t count = 0;
            for_each_in<false>(range,
                               [&](const auto& /*item*/) { return ++count <= longest_in_row; });
            if (count > longest_in_row) return;
            for (const item_of<T>& item : range) take(item);
          });
        });
      }
    } else if constexpr (goes_deeper && kind_of<T> == kind::object) {
      add_members<T, Depth>(name, reach, fields_of<T>{}, typename fields_of<T>::indices{});
    }
  }

  template <class T, unsigned Depth, class Reach, bool MayThrow, class... Fields,
            std::size_t... Indices>
  void add_members([[maybe_unused]] const std::string& name, [[maybe_unused]] Reach reach,
                   field_list<MayThrow, Fields...> /*fields*/,
                   std::index_sequence<Indices...> /*indices*/) {
    (add_member<T, Fields, Depth, Indices>(name, reach), ...);
  }

  template <class T, class Field, unsigned Depth, std::size_t Index, class Reach>
  void add_member(std::string name, Reach reach) {
    (name += name.empty() || keys_of<T>[Index].empty() ? "" : ".") += keys_of<T>[Index];
    add<Field, Depth + 1>(name, [reach](const auto& row, const auto& take) {
      reach(row, [&](const T& object) {
        for_each_field(object, [&](auto index, [[maybe_unused]] const auto& member) {
          if constexpr (decltype(index)::value == Index) take(member);
          return true;
        });
      });
    });
  }

  const Range& rows_;
  const options& chosen_;
};

}  // namespace detail
}  // namespace jsonpress
