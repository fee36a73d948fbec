// The rules that decide whether a member has a key, and which.
#pragma once

#include <cstddef>
#include <jsonpress/detail/typed/value_rules.hpp>
#include <string_view>
#include <variant>

namespace jsonpress::detail {

/// Whether `test(same_type<U>)` holds for each `U` that a `T` can stand for: what its optionals,
/// pointers and references lead to, and with `Variants` also the alternatives of those.
template <class T, bool Variants, class Test>
constexpr bool all_inside([[maybe_unused]] Test test) noexcept;

template <class Test, class... Choices>
constexpr bool all_inside_each(const std::variant<Choices...>* /*type*/, Test test) noexcept {
  return (all_inside<Choices, true>(test) && ...);
}

template <class T, bool Variants, class Test>
constexpr bool all_inside([[maybe_unused]] Test test) noexcept {
  if constexpr (kind_of<T> == kind::nullable || kind_of<T> == kind::reference) {
    return all_inside<held_by<T>, Variants>(test);
  } else if constexpr (Variants && kind_of<T> == kind::variant) {
    return detail::all_inside_each(static_cast<const T*>(nullptr), test);
  } else {
    return test(same_type<std::remove_cv_t<T>>{});
  }
}

// omit_zero

template <class T>
inline constexpr bool can_be_zero =
    is_number<T> || std::is_same_v<T, bool> || std::is_enum_v<T> || has<detect_quoted, T> ||
    is_duration<T> || is_instance<T, std::chrono::time_point>;

template <class T>
JSONPRESS_INLINE bool is_zero(T item) noexcept {
  if constexpr (is_instance<T, std::chrono::time_point>) {
    return detail::is_zero(item.time_since_epoch());
  } else if constexpr (is_float<number_type<T>>) {
    const number_type<T> number = number_in(item);
    return load<std::conditional_t<sizeof number == 8, std::uint64_t, std::uint32_t>>(&number) == 0;
  } else {
    return number_in(item) == number_type<T>{};
  }
}

// omit_empty

template <class T>
using detect_empty =
    std::enable_if_t<std::is_same_v<decltype(std::declval<const T&>().empty()), bool>>;
template <class T>
using detect_size = decltype(std::declval<const T&>().size() == 0);
/// To look at the start of any other range would use it up.
template <class T>
using detect_forward = std::enable_if_t<std::is_base_of_v<
    std::forward_iterator_tag, typename std::iterator_traits<iterator_of<T>>::iterator_category>>;

/// What `is_empty` gives for a type that has no such state.
struct never_empty {
  constexpr explicit operator bool() const noexcept { return false; }
};

template <class T>
JSONPRESS_INLINE auto is_empty([[maybe_unused]] const T& item);

template <class T>
inline constexpr bool can_be_empty =
    std::is_same_v<decltype(detail::is_empty(std::declval<const T&>())), bool>;

template <class... Choices>
auto is_empty_choice([[maybe_unused]] const std::variant<Choices...>& variant) {
  if constexpr ((can_be_empty<Choices> || ...)) {
    return visit_held(variant,
                      [](const auto& held) { return static_cast<bool>(detail::is_empty(held)); });
  } else {
    return never_empty{};
  }
}

template <class T>
JSONPRESS_INLINE auto is_empty([[maybe_unused]] const T& item) {
  constexpr kind what = kind_of<T>;
  if constexpr (is_nullable<T>) {
    return !static_cast<bool>(item);
  } else if constexpr (what == kind::null) {
    return true;
  } else if constexpr (what == kind::flags) {
    return named_enum<T>::bits_of(item) == 0;
  } else if constexpr (what == kind::reference) {
    return detail::is_empty(item.get());
  } else if constexpr (what == kind::variant) {
    return detail::is_empty_choice(item);
  } else if constexpr (is_text<T>) {
    return is_null_text(item) || view_of(item).empty();
  } else if constexpr (is_other_text<T>() && std::is_pointer_v<T>) {
    return item == nullptr || *item == 0;
  } else if constexpr (is_other_text<T>()) {
    return units_of(item).empty();
  } else if constexpr ((what == kind::range || what == kind::map) && has<detect_forward, T>) {
    return !static_cast<bool>(std::begin(item) != std::end(item));
  } else if constexpr (what != kind::object && has<detect_empty, T>) {
    return item.empty();
  } else if constexpr (what != kind::object && has<detect_size, T>) {
    return static_cast<bool>(item.size() == 0);
  } else {
    return never_empty{};
  }
}

/// Whether `is_empty` may run code of the user's that calls the writer or throws.
template <class T>
constexpr bool may_ask_user_code() noexcept {
  if constexpr (kind_of<T> == kind::range || kind_of<T> == kind::map) {
    return !is_stable_range<T>();
  } else {
    return !is_nullable<T> && (kind_of<T> == kind::foreign || kind_of<T> == kind::reference ||
                               kind_of<T> == kind::variant);
  }
}

template <class T>
inline constexpr bool asks_user_code = may_ask_user_code<T>();

/// Whether the rules of a member leave it out.
template <rule_set Rules, class T>
JSONPRESS_INLINE bool is_omitted([[maybe_unused]] const T& item) {
  if constexpr (has_rule(Rules, rule::omit_zero)) {
    return detail::is_zero(item);
  } else if constexpr (has_rule(Rules, rule::omit_empty) && (Rules & keyless_rules) == 0) {
    return detail::is_empty(item);
  } else {
    return false;
  }
}

// one_of

/// The name of an alternative, among those that a NUL ends each.
constexpr std::string_view choice_at(std::string_view names, std::size_t index) noexcept {
  for (; index != 0; --index) names.remove_prefix(names.find('\0') + 1);
  return names.substr(0, names.find('\0'));
}

constexpr std::size_t count_choices(std::string_view names) noexcept {
  std::size_t count = 0;
  for (const char byte : names) count += byte == 0 ? 1 : 0;
  return count;
}

/// How many of the first `end` alternatives take a name.
template <class... Choices>
constexpr std::size_t count_named(const std::variant<Choices...>* /*type*/,
                                  std::size_t end = sizeof...(Choices)) noexcept {
  constexpr bool is_named[] = {!std::is_same_v<std::remove_cv_t<Choices>, std::monostate>...};
  std::size_t count = 0;
  for (std::size_t i = 0; i != end; ++i) count += is_named[i] ? 1 : 0;
  return count;
}

// flatten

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

/// Whether what a `T` is written as has members that can join another object.
template <class T>
constexpr bool has_joining_members() noexcept {
  if constexpr (kind_of<T> == kind::map) {
    return is_stable_container<T>() && kind_of<key_in<T>> == kind::text;
  } else if constexpr (kind_of<T> == kind::object) {
    return !is_array_struct<T>;
  } else {
    return kind_of<T> == kind::null || kind_of<T> == kind::pairs;
  }
}

template <class T>
inline constexpr bool can_be_flattened = all_inside<T, true>([](auto inner) {
  return has_joining_members<typename decltype(inner)::type>();
});

/// Stands for the keys of a flattened map, so that two such maps collide. It is not UTF-8.
inline constexpr std::string_view key_of_any_map = "\xFF\xFE";

/// Whether `test(key)` holds for each key of an object, those of its flattened members included. A
/// type that flattens itself runs out of `levels`.
template <class T, class Test>
constexpr bool all_keys(Test test, unsigned levels) noexcept;

template <class T, std::size_t Index, class Member, class Test>
constexpr bool all_keys_of_member(Test test, [[maybe_unused]] unsigned levels) noexcept {
  if constexpr (has_rule(keys_of<T>.rules(Index), rule::flatten)) {
    return levels != 0 && all_inside<Member, true>([=](auto inner) {
             return all_keys<typename decltype(inner)::type>(test, levels - 1);
           });
  } else if constexpr (has_rule(keys_of<T>.rules(Index), rule::one_of)) {
    for (std::size_t i = 0; i != count_choices(keys_of<T>[Index]); ++i) {
      if (!test(choice_at(keys_of<T>[Index], i))) return false;
    }
    return true;
  } else {
    return test(keys_of<T>[Index]);
  }
}

template <class T, class Test, bool MayThrow, class... Members, std::size_t... Indices>
constexpr bool all_keys_but([[maybe_unused]] std::size_t skipped, [[maybe_unused]] Test test,
                            [[maybe_unused]] unsigned levels,
                            field_list<MayThrow, Members...> /*members*/,
                            std::index_sequence<Indices...> /*indices*/) noexcept {
  return ((Indices == skipped || all_keys_of_member<T, Indices, Members>(test, levels)) && ...);
}

template <class T, class Test>
constexpr bool all_keys([[maybe_unused]] Test test, [[maybe_unused]] unsigned levels) noexcept {
  if constexpr (kind_of<T> == kind::object) {
    return all_keys_but<T>(SIZE_MAX, test, levels, fields_of<T>{},
                           typename fields_of<T>::indices{});
  } else {
    return kind_of<T> == kind::null || test(key_of_any_map);
  }
}

/// Whether no other member of `T` has a key that this one has.
template <class T, std::size_t Index, class Member>
constexpr bool has_keys_of_its_own() noexcept {
  constexpr unsigned levels = 16;
  const auto is_free = [](std::string_view key) {
    return all_keys_but<T>(
        Index, [key](std::string_view other) { return other != key; }, levels, fields_of<T>{},
        typename fields_of<T>::indices{});
  };
  return all_keys_of_member<T, Index, Member>(is_free, levels);
}

}  // namespace jsonpress::detail
