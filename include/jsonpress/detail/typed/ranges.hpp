// Which types are ranges, and how to go through them. A range is what lies between its ends: its
// `size()` could mean anything, such as the rows of a grid.
#pragma once

#include <array>
#include <cstddef>
#include <iterator>
#include <jsonpress/detail/describe/fields.hpp>
#include <jsonpress/detail/typed/other_text.hpp>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#if defined(__cpp_lib_ranges)
#include <ranges>
#include <span>
#endif

namespace jsonpress {

/// Specialize this as `std::true_type` for a type that tests as `bool` and has `operator*`, neither
/// of which throws. It is then written as `std::optional` is, even if it is a range too.
template <class T, class Enable = void>
struct like_optional : std::false_type {};

}  // namespace jsonpress

namespace jsonpress::detail {

template <class T, template <class...> class Template>
inline constexpr bool is_instance = false;

template <template <class...> class Template, class... Arguments>
inline constexpr bool is_instance<Template<Arguments...>, Template> = true;

/// An optional is a range too, from C++26 on.
template <class T>
inline constexpr bool is_nullable =
    is_instance<T, std::optional> || is_instance<T, std::unique_ptr> ||
    is_instance<T, std::shared_ptr> || like_optional<T>::value;

template <class Range>
using iterator_of = decltype(std::begin(std::declval<const Range&>()));

/// To C++17, some iterators of C++20 look like those for output, whose `value_type` is `void`.
template <class Range, class Item = typename std::iterator_traits<iterator_of<Range>>::value_type>
using readable_item = std::enable_if_t<!std::is_void_v<Item>, Item>;

template <class Range>
using item_of = readable_item<Range>;

/// Whether a range is written as its items. One of itself or of its own base is the node of a tree.
template <class T, class Item>
constexpr bool stands_for_its_items() noexcept {
  if constexpr (is_text<T> || is_other_text<T>() || is_number_range<T> || is_listed<T> ||
                is_nullable<T> || is_foreign_tree<T> || std::is_base_of_v<Item, T>) {
    return false;
  } else if constexpr (is_foreign_text<T>) {
    return has_serializer<Item>;
  } else {
    return true;
  }
}

template <class T, class = void>
inline constexpr bool is_other_range = false;

template <class T>
inline constexpr bool is_other_range<T, std::void_t<item_of<T>>> =
    stands_for_its_items<T, item_of<T>>();

template <class T, class = void>
inline constexpr bool is_map = false;

template <class T>
inline constexpr bool is_map<T, std::void_t<typename T::key_type, typename T::mapped_type>> = true;

/// A range of C++20 that is none to C++17, such as a view that cannot be iterated as const.
template <class T>
constexpr bool is_newer_range() noexcept {
#if defined(__cpp_lib_ranges)
  if constexpr (std::ranges::input_range<T> && !has<item_of, T>) {
    return stands_for_its_items<T, std::ranges::range_value_t<T>>();
  }
#endif
  return false;
}

/// The ends of a range, and the type that turns a proxy, such as that of `std::vector<bool>`, into
/// its value.
template <class Range, class = void>
class items_of {
 public:
  using item = item_of<Range>;

  explicit items_of(const Range& range) noexcept : range_(range) {}
  JSONPRESS_INLINE auto begin() const { return std::begin(range_); }
  JSONPRESS_INLINE auto end() const { return std::end(range_); }

 private:
  const Range& range_;
};

#if defined(__cpp_lib_ranges)
/// Iterating changes some views. One that can be copied is, since it may really be const.
template <class Range>
class items_of<Range, std::enable_if_t<is_newer_range<Range>()>> {
 public:
  using item = std::ranges::range_value_t<Range>;

  explicit items_of(const Range& range) : range_(const_cast<Range&>(range)) {}
  auto begin() { return std::ranges::begin(range_); }
  auto end() { return std::ranges::end(range_); }

 private:
  static constexpr bool is_copied = std::ranges::view<Range> && std::copy_constructible<Range>;

  std::conditional_t<std::ranges::input_range<const Range>, const Range&,
                     std::conditional_t<is_copied, Range, Range&>>
      range_;
};
#endif

/// The number of items that all ranges of a type have, or zero.
template <class T>
inline constexpr std::size_t fixed_count = std::extent_v<T>;

template <class Item, std::size_t Size>
inline constexpr std::size_t fixed_count<std::array<Item, Size>> = Size;

/// Calls `visit(item)` for each item, or `visit(key, value)` for each member of a map, for as long
/// as that returns true.
template <bool AsMap, class Range, class Visit>
JSONPRESS_INLINE bool for_each_in(const Range& range, Visit visit) {
  if constexpr (!AsMap) {
    items_of<Range> items(range);
    // NOLINTNEXTLINE(*-anyofallof): its ends may differ in type
    for (const typename items_of<Range>::item& next : items) {
      if (!visit(next)) return false;
    }
  } else if constexpr (std::is_same_v<item_of<Range>, typename Range::mapped_type>) {
    // As in Qt, the iterators give the values alone, even where those look like members.
    for (auto member = std::begin(range); member != std::end(range); ++member) {
      if (!visit(member.key(), *member)) return false;
    }
  } else {
    for (const auto& [name, item] : range) {  // NOLINT(*-anyofallof)
      if (!visit(name, item)) return false;
    }
  }
  return true;
}

/// The types of a map's keys and values, as its iterators give them.
template <class Map>
auto entry_types(const Map& map) {
  if constexpr (std::is_same_v<item_of<Map>, typename Map::mapped_type>) {
    return std::pair<same_type<decltype(std::begin(map).key())>,
                     same_type<decltype(*std::begin(map))>>();
  } else {
    const auto& [name, item] = *std::begin(map);
    return std::pair<same_type<decltype(name)>, same_type<decltype(item)>>();
  }
}

template <class Map>
using key_in = plain<typename decltype(entry_types(std::declval<const Map&>()).first)::type>;
template <class Map>
using value_in = plain<typename decltype(entry_types(std::declval<const Map&>()).second)::type>;

template <class T>
using safe_iteration = std::enable_if_t<
    noexcept(std::declval<const T&>().begin() !=
             std::declval<const T&>().end())&& noexcept(*++std::declval<iterator_of<T>&>()) &&
        std::is_nothrow_copy_constructible_v<iterator_of<T>> &&
        std::is_same_v<iterator_of<T>, decltype(std::declval<const T&>().end())>,
    typename std::iterator_traits<iterator_of<T>>::iterator_category>;

/// Its items stay where they are, and going through them cannot throw. So it can be read ahead of
/// the writing, and the writer need not know where the walk stands meanwhile.
template <class T>
constexpr bool is_stable_range() noexcept {
  if constexpr (has<item_of, T> && (std::is_array_v<T> || has<safe_iteration, T>)) {
    return has_iterators<T, std::forward_iterator_tag> &&
           is_one_of<decltype(*std::declval<iterator_of<T>>()), item_of<T>&, const item_of<T>&>;
  } else {
    return false;
  }
}

template <class T>
inline constexpr bool is_span = false;

#if defined(__cpp_lib_span)
template <class Item, std::size_t Extent>
inline constexpr bool is_span<std::span<Item, Extent>> = true;
#endif

/// Whether the items are sure to lie side by side. The answer is part of a layout, so it must be
/// the same in every dialect of C++, and cannot come from `std::contiguous_iterator`.
template <class T>
constexpr bool is_contiguous() noexcept {
  if constexpr (is_stable_range<T>()) {
    return std::is_pointer_v<iterator_of<T>> || is_instance<T, std::vector> || is_std_array<T> ||
           is_span<T>;
  } else {
    return false;
  }
}

/// For a contiguous range.
template <class Range>
JSONPRESS_INLINE const void* first_of(const Range& range) noexcept {
  if constexpr (std::is_pointer_v<iterator_of<Range>>) {
    return std::begin(range);
  } else {
    return range.data();
  }
}

/// For a range that has random access.
template <class Range>
JSONPRESS_INLINE std::size_t count_of(const Range& range) {
  if constexpr (is_instance<Range, std::vector>) {  // A debug build makes a call for each step.
    return range.size();
  } else {
    return static_cast<std::size_t>(std::end(range) - std::begin(range));
  }
}

/// For a stable range.
template <class Range>
JSONPRESS_INLINE bool has_at_least(const Range& range, std::size_t count) noexcept {
  if constexpr (has_iterators<Range, std::random_access_iterator_tag>) {
    return count_of(range) >= count;
  } else {
    for (auto at = std::begin(range); count != 0 && at != std::end(range); ++at) --count;
    return count == 0;
  }
}

}  // namespace jsonpress::detail
