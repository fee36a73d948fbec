// Gives one error for an item of a list that is no member, where the compiler would give one for
// each time that a macro spells the item, and many more for the walk.
#pragma once

#include <cstddef>
#include <jsonpress/detail/config/attributes.hpp>
#include <jsonpress/detail/describe/lookup.hpp>
#include <type_traits>
#include <utility>

namespace jsonpress::detail {

template <class... Arguments>
constexpr void ignore(const Arguments&... /*arguments*/) noexcept {}

/// A list reads its items from `of(object, dependent).object`. That is a call with an argument of a
/// dependent type, so the compiler looks for the items only once it is asked to.
template <class T, bool HasTemplateArguments>
struct item_reader {
  const T& object;

  template <class Dependent>
  static JSONPRESS_INLINE item_reader of(const T& given, const Dependent& /*unused*/) noexcept {
    return {given};
  }
};

/// An item such as `get<0>()` parses only if the type of its object is known at once. So here `of`
/// is a type, and the compiler reports any bad item itself.
template <class T>
struct item_reader<T, true> {
  struct of {
    template <class Dependent>
    JSONPRESS_INLINE of(const T& given, const Dependent& /*unused*/) noexcept : object(given) {}
    const T& object;
  };
};

/// So many items come after the first that is bad.
template <std::size_t Later>
struct bad_item {};

/// Each probe can be called with a `T` if its item is a member.
template <class T, class Probe, class... Later>
auto find_bad_item(int start, Probe /*probe*/, [[maybe_unused]] Later... later) noexcept {
  if constexpr (sizeof...(Later) != 0 && std::is_invocable_v<Probe, const T&>) {
    return detail::find_bad_item<T>(start, later...);
  } else {
    return bad_item<sizeof...(Later)>{};
  }
}

/// The compiler shows the `Item` beside the message.
template <class T, char... Item>
struct refused_item {
  static_assert(!std::is_class_v<T>,
                "jsonpress: this item of a list is no member of its type. Check its spelling. A "
                "getter needs parentheses, as in size(), and so do several bases, as in (a, b). A "
                "private member needs JSONPRESS_FIELDS_INSIDE.");
};

template <class T, std::size_t Index, std::size_t... Letters>
auto refuse_item(std::index_sequence<Letters...> /*letters*/) noexcept {
  [[maybe_unused]] constexpr auto keys = jsonpress_keys(list_tag<T>{});
  return refused_item<T, keys[Index][Letters]...>{};
}

template <class T,
          class Result = decltype(jsonpress_check(list_tag<T>{}, static_cast<T*>(nullptr)))>
struct list_check {
  static constexpr bool is_good = true;
  using may_throw = Result;  ///< Reading the members, of which some may be getters.
};

template <class T, std::size_t Later>
struct list_check<T, bad_item<Later>> {
  static constexpr bool is_good = false;
  static constexpr auto keys = jsonpress_keys(list_tag<T>{});
  static constexpr std::size_t index = keys.size() - 1 - Later;
  using refusal = decltype(refuse_item<T, index>(std::make_index_sequence<keys[index].size()>{}));
};

template <class T, class = void>
inline constexpr bool finds_inner_list = false;

template <class T>
inline constexpr bool finds_inner_list<T, decltype(jsonpress_inner_list(exactly<T>{}))> = true;

/// A list inside a class is found only from that class, and from those inside it or derived from
/// it.
template <class T>
void check_inner_list() noexcept {
  static_assert(finds_inner_list<T>,
                "jsonpress: JSONPRESS_FIELDS_INSIDE must stand inside the class that it names. "
                "Anywhere else, use JSONPRESS_FIELDS.");
  if constexpr (finds_inner_list<T>) static_assert(alignof(list_check<T>) != 0);
}

}  // namespace jsonpress::detail
