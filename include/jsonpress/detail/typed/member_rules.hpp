// Which types each rule of a member fits, and when a member is empty.
#pragma once

#include <cstddef>
#include <jsonpress/detail/core/wide_integers.hpp>
#include <jsonpress/detail/typed/kinds.hpp>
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

// as_string

template <class T>
using detect_quoted =
    std::enable_if_t<!has_own_serializer<T>, decltype(&default_serializer<T>::write_quoted)>;

template <class T>
inline constexpr bool can_be_quoted = all_inside<T, false>([](auto inner) {
  using type = typename decltype(inner)::type;
  return kind_of<type> == kind::number || kind_of<type> == kind::boolean ||
         has<detect_quoted, type>;
});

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

// flatten

template <class T>
inline constexpr bool can_be_flattened = all_inside<T, true>([](auto inner) {
  constexpr kind what = kind_of<typename decltype(inner)::type>;
  return what == kind::object || what == kind::null;
});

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
    return true;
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

enum class misfit { none, omit_empty, keep_null, as_string, flatten, combination, collision };

template <class T, std::size_t Index, class Member>
constexpr misfit find_misfit() noexcept {
  constexpr auto has = [](rule wanted) { return has_rule(keys_of<T>.rules(Index), wanted); };
  if constexpr (has(rule::keep_null) && (has(rule::omit_empty) || has(rule::flatten)))
    return misfit::combination;
  if constexpr (has(rule::keep_null) && !is_nullable<Member>) return misfit::keep_null;
  if constexpr (has(rule::omit_empty)) {
    if (!can_be_empty<Member>) return misfit::omit_empty;
  }
  if constexpr (has(rule::as_string)) {
    if (!can_be_quoted<Member>) return misfit::as_string;
  }
  if constexpr (has(rule::flatten)) {
    if (!can_be_flattened<Member>) return misfit::flatten;
    if (!has_keys_of_its_own<T, Index, Member>()) return misfit::collision;
  }
  return misfit::none;
}

/// One error, however many walks meet the member.
template <misfit Fault, class T>
constexpr void refuse_rule() noexcept {
  static_assert(Fault != misfit::omit_empty,
                "jsonpress: omit_empty is for a member that can be null or of size 0");
  static_assert(Fault != misfit::keep_null,
                "jsonpress: keep_null is for an optional or a smart pointer");
  static_assert(
      Fault != misfit::as_string,
      "jsonpress: as_string is for a number or a bool that has no serializer, or an optional one");
  static_assert(Fault != misfit::flatten,
                "jsonpress: flatten, and a base, need a described struct that has no serializer");
  static_assert(Fault != misfit::combination,
                "jsonpress: keep_null contradicts omit_empty and flatten");
  static_assert(Fault != misfit::collision,
                "jsonpress: a name of a flattened member, or of a base, collides with another. "
                "Rename one of the two.");
}

}  // namespace jsonpress::detail
