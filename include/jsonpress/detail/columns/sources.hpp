// Hands the user's ranges to the compiled library, a block of rows at a time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <jsonpress/json_writer.hpp>
#include <jsonpress/profile.hpp>
#include <memory>
#include <new>
#include <string>
#include <string_view>
#include <type_traits>

namespace jsonpress::detail {

/// One pass over a column.
class column_reader {
 public:
  enum class type : std::uint8_t { number, boolean, text };

  column_reader() noexcept = default;
  column_reader(const column_reader&) = delete;
  column_reader& operator=(const column_reader&) = delete;
  virtual ~column_reader() = default;

  /// Puts the next `count` items side by side. Text comes as `std::string_view`, which has no data
  /// only for a null `const char*`.
  virtual void read(char* block, std::size_t count) = 0;
  /// Passes over the next `count` items, unless they lie side by side.
  virtual void skip(std::size_t count) = 0;

  type item_type = type::number;
  bool fills_a_block = false;
  /// The size of any column. Of numbers also their type, and their data if they lie side by side.
  number_range numbers = {};
  population integers = {};  ///< For the pre-pass, if they lie apart but can be reached at once.
  const std::uint8_t* validity = nullptr;
  std::size_t validity_size = SIZE_MAX;
};

class column_source {
 public:
  explicit column_source(std::string_view key) : name(key) {}
  column_source(const column_source&) = delete;
  column_source& operator=(const column_source&) = delete;
  virtual ~column_source() = default;

  /// Null if there is no memory.
  virtual std::unique_ptr<column_reader> start() const = 0;

  std::string name;
};

template <class Item>
struct counted {
  const Item* first;
  std::size_t count;

  const Item* begin() const noexcept { return first; }
  const Item* end() const noexcept { return first + count; }
  const Item* data() const noexcept { return first; }
  std::size_t size() const noexcept { return count; }
};

/// A range that has only `data()` and `size()` gets iterators.
template <class Range>
decltype(auto) with_iterators(const Range& range) {
  if constexpr (!has<iterated, Range> && access_of<Range> == number_access::by_data) {
    return counted<number_of<Range>>{std::data(range), static_cast<std::size_t>(std::size(range))};
  } else {
    return range;
  }
}

template <class Range>
using iterable = std::remove_reference_t<decltype(with_iterators(std::declval<const Range&>()))>;

/// It is read twice, for its length and for its items, and a block of its text must stay in place.
template <class Range>
constexpr bool can_be_column() noexcept {
  if constexpr (has<iterated, Range> && has<iterated_value, Range>) {
    using item = std::remove_cv_t<iterated_value<Range>>;
    constexpr bool stays = is_one_of<iterated<Range>, item&, const item&> || is_c_string<item> ||
                           std::is_same_v<item, std::string_view>;
#if defined(__cpp_lib_ranges)
    constexpr bool is_forward =
        std::forward_iterator<begin_type<Range>> || has_iterators<Range, std::forward_iterator_tag>;
#else
    constexpr bool is_forward = has_iterators<Range, std::forward_iterator_tag>;
#endif
    return is_forward && !has_serializer<item> &&
           (is_number<item> || std::is_same_v<item, bool> || (is_text<item> && stays));
  } else {
    return false;
  }
}

template <class Range>
class range_reader final : public column_reader {
  using item = std::remove_cv_t<iterated_value<Range>>;
  using plain = std::conditional_t<is_text<item>, std::string_view, item>;

 public:
  explicit range_reader(const Range& range) : first_(ends::begin_of(range)), next_(first_) {
    item_type = is_number<item> ? type::number : is_text<item> ? type::text : type::boolean;
    fills_a_block = std::is_same_v<item, std::string> && strings_fill_a_block;
    if constexpr (is_number<item>) numbers = make_number_range<item>(nullptr, 0);
    if constexpr (std::is_same_v<number_of<Range>, item>) {
      if (const side_by_side<item> all = find_side_by_side(range); all.found) {
        numbers = make_number_range(all.first, all.count);
        return;
      }
    }
    if constexpr (std::is_same_v<begin_type<Range>, end_type<Range>>) {
      numbers.size = static_cast<std::size_t>(std::distance(first_, ends::end_of(range)));
    } else {
      for (auto at = first_; at != ends::end_of(range); ++at) ++numbers.size;
    }
    if constexpr (is_integer<item> && has_iterators<Range, std::random_access_iterator_tag>)
      integers = {&first_, numbers.size, look_at};
  }

  void read(char* block, std::size_t count) override {
    auto next = next_;
    for (std::size_t i = 0; i != count; ++i, ++next)
      ::new (block + i * sizeof(plain)) plain(plain_of(*next));
    next_ = next;
  }

  void skip(std::size_t count) override {
    using distance = typename std::iterator_traits<begin_type<Range>>::difference_type;
    if (numbers.data == nullptr) std::advance(next_, static_cast<distance>(count));
  }

 private:
  static plain plain_of(const item& given) {
    if constexpr (is_text<item>) {
      if (is_null_text(given)) return {};
      const std::string_view text = view_of(given);
      return text.data() != nullptr ? text : "";
    } else {
      return given;
    }
  }

  static void look_at(const void* first, std::size_t index, integer_profile& profile) {
    const auto& start = *static_cast<const begin_type<Range>*>(first);
    count_integer(item{*std::next(start, static_cast<std::ptrdiff_t>(index))}, profile);
  }

  begin_type<Range> first_;
  begin_type<Range> next_;
};

template <class T>
using detect_tuple = decltype(std::tuple_size<T>::value);

/// An lvalue is referred to, unless it is as small as a span: that is often a local variable.
template <class Given, class Plain = std::remove_cv_t<std::remove_reference_t<Given>>>
using held_column = std::conditional_t<!std::is_lvalue_reference_v<Given> ||
                                           (std::is_trivially_copy_constructible_v<Plain> &&
                                            !std::is_array_v<Plain> && !has<detect_tuple, Plain> &&
                                            sizeof(Plain) <= 4 * sizeof(void*)),
                                       Plain, const Plain&>;

template <class Held, class Bitmap>
class range_source final : public column_source {
 public:
  template <class Range, class Bits>
  range_source(std::string_view key, Range&& range, Bits&& validity)
      : column_source(key),
        range_(std::forward<Range>(range)),
        validity_(std::forward<Bits>(validity)) {}

  std::unique_ptr<column_reader> start() const override {
    std::unique_ptr<column_reader> reader(new (
        std::nothrow) range_reader<std::remove_const_t<iterable<Held>>>(with_iterators(range_)));
    if (reader == nullptr) return reader;
    if constexpr (std::is_convertible_v<Bitmap, const std::uint8_t*> &&
                  !std::is_array_v<std::remove_reference_t<Bitmap>>) {
      reader->validity = validity_;
    } else {
      reader->validity = std::data(validity_);
      reader->validity_size = static_cast<std::size_t>(std::size(validity_));
    }
    return reader;
  }

 private:
  Held range_;
  Bitmap validity_;
};

}  // namespace jsonpress::detail
