// The numbers of a type that has `data()` and `size()`.
//
// Those two do not promise that the numbers lie side by side: a row of a matrix and a ring buffer
// have them too. So whatever else the type says of its numbers comes first.
#pragma once

#include <cstddef>
#include <iterator>
#include <jsonpress/detail/core/traits.hpp>
#include <type_traits>
#include <utility>
#include <vector>

namespace jsonpress::detail {

template <class Void, template <class> class Expression, class T>
inline constexpr bool is_valid_for = false;

template <template <class> class Expression, class T>
inline constexpr bool is_valid_for<std::void_t<Expression<T>>, Expression, T> = true;

template <template <class> class Expression, class T>
inline constexpr bool has = is_valid_for<void, Expression, T>;

/// The ends of a range, be they members or free functions beside its type.
namespace ends {

using std::begin;
using std::end;

template <class T>
auto begin_of(const T& range) -> decltype(begin(range)) {
  return begin(range);
}

template <class T>
auto end_of(const T& range) -> decltype(end(range)) {
  return end(range);
}

}  // namespace ends

template <class T>
using begin_type = decltype(ends::begin_of(std::declval<const T&>()));
template <class T>
using end_type = decltype(ends::end_of(std::declval<const T&>()));
template <class T>
using iterated = std::enable_if_t<has<end_type, T>, decltype(*std::declval<begin_type<T>&>())>;
template <class T>
using iterated_value = typename std::iterator_traits<begin_type<T>>::value_type;
template <class T>
using subscripted = decltype(std::declval<const T&>()[std::declval<std::size_t>()]);

template <class Range, class Tag>
inline constexpr bool has_iterators =
    std::is_base_of_v<Tag, typename std::iterator_traits<begin_type<Range>>::iterator_category>;

/// Eigen's description of a dense layout.
template <class T>
using two_strides =
    decltype(std::declval<const T&>().innerStride() * std::declval<const T&>().innerSize() +
             std::declval<const T&>().outerStride() * std::declval<const T&>().outerSize());

// These detect gaps between the numbers, in a unit that only the type's author knows.
template <class T>
using stride_member = decltype(std::declval<const T&>().stride + 0);
template <class T>
using stride_function = decltype(std::declval<const T&>().stride());
template <class T>
using stride_by_axis = decltype(std::declval<const T&>().stride(0));
template <class T>
using strides_function = decltype(std::declval<const T&>().strides());

enum class number_access { none, by_data, by_strides, by_iterators, by_subscript };

template <number_access Access, class Number>
struct numbers_are {
  static constexpr number_access access = is_number<Number> ? Access : number_access::none;
  using number = std::conditional_t<is_number<Number>, Number, void>;
};

template <class T>
constexpr auto describe_numbers() noexcept {
  using element = element_of<T>;
  if constexpr (!is_number<element>) {
    return numbers_are<number_access::none, void>{};
  } else if constexpr (has<two_strides, T>) {
    return numbers_are<number_access::by_strides, element>{};
  } else if constexpr (has<iterated, T> && has<iterated_value, T>) {
    return numbers_are<number_access::by_iterators, std::remove_cv_t<iterated_value<T>>>{};
  } else if constexpr (has<iterated, T>) {
    return numbers_are<number_access::by_iterators, std::decay_t<iterated<T>>>{};
  } else {
    constexpr bool has_gaps = has<stride_member, T> || has<stride_function, T> ||
                              has<stride_by_axis, T> || has<strides_function, T>;
    using by_data =
        numbers_are<number_access::by_data, std::conditional_t<has_gaps, void, element>>;
    if constexpr (has<subscripted, T>) {  // It may also give a whole row.
      using item = std::decay_t<subscripted<T>>;
      return std::conditional_t<std::is_arithmetic_v<item>,
                                numbers_are<number_access::by_subscript, item>, by_data>{};
    } else {
      return by_data{};
    }
  }
}

template <class T>
inline constexpr number_access access_of = decltype(describe_numbers<T>())::access;

template <class T>
inline constexpr bool is_number_range = access_of<T> != number_access::none;

/// `void` unless `T` is a number range.
template <class T>
using number_of = typename decltype(describe_numbers<T>())::number;

/// In the order of its storage.
template <class Matrix, class Visit>
void for_each_cell(const Matrix& matrix, Visit& visit) {
  for (std::ptrdiff_t outer = 0; outer < matrix.outerSize(); ++outer) {
    for (std::ptrdiff_t inner = 0; inner < matrix.innerSize(); ++inner) {
      if (!visit(matrix.data()[outer * matrix.outerStride() + inner * matrix.innerStride()]))
        return;
    }
  }
}

/// Calls `visit` with each number, for as long as that returns true.
template <class T, class Visit>
void for_each_number(const T& range, Visit visit) {
  if constexpr (access_of<T> == number_access::by_strides) {
    for_each_cell(range, visit);
  } else if constexpr (access_of<T> == number_access::by_iterators) {
    for (auto&& item : range) {
      if (!visit(item)) return;
    }
  } else {
    using index = std::decay_t<decltype(std::size(range))>;
    for (index i = 0; i < std::size(range); ++i) {
      if constexpr (access_of<T> == number_access::by_subscript) {
        if (!visit(range[i])) return;
      } else {
        if (!visit(std::data(range)[i])) return;
      }
    }
  }
}

template <class Iterator, class Number>
inline constexpr bool is_contiguous_iterator =
#if defined(__cpp_lib_ranges)
    std::contiguous_iterator<Iterator> ||
#endif
    is_one_of<Iterator, Number*, const Number*, typename std::vector<Number>::iterator,
              typename std::vector<Number>::const_iterator>;

template <class Number>
struct side_by_side {
  bool found;
  const Number* first;
  std::size_t count;
};

/// Compares the address of every number. `Reference` is how the range gives them.
template <class Reference, class T>
side_by_side<number_of<T>> check_addresses([[maybe_unused]] const T& range) {
  using number = number_of<T>;
  if constexpr (is_one_of<Reference, number&, const number&> &&
                std::is_same_v<number, element_of<T>>) {
    side_by_side<number> block = {true, std::data(range), 0};
    for_each_number(range, [&block](const number& item) {
      block.found = &item == block.first + block.count++;
      return block.found;
    });
    return block;
  } else {
    return {};
  }
}

/// The numbers as one block of memory, if that is what they are.
template <class T>
side_by_side<number_of<T>> find_side_by_side(const T& range) {
  if constexpr (access_of<T> == number_access::by_data) {
    return {true, std::data(range), static_cast<std::size_t>(std::size(range))};
  } else if constexpr (access_of<T> == number_access::by_strides) {
    const bool dense = (range.innerSize() <= 1 || range.innerStride() == 1) &&
                       (range.outerSize() <= 1 || range.outerStride() == range.innerSize());
    return {dense, range.data(), static_cast<std::size_t>(range.size())};
  } else if constexpr (access_of<T> == number_access::by_subscript) {
    return check_addresses<subscripted<T>>(range);
  } else if constexpr (is_contiguous_iterator<begin_type<T>, number_of<T>> &&
                       std::is_same_v<begin_type<T>, end_type<T>>) {
    const auto first = ends::begin_of(range);
    const auto count = static_cast<std::size_t>(ends::end_of(range) - first);
    return {true, count == 0 ? nullptr : &*first, count};
  } else {
    return check_addresses<iterated<T>>(range);
  }
}

}  // namespace jsonpress::detail
