// Keeps an aggregate from showing what the serializer of its base hides.
//
// C++ cannot list the bases of a class, but those of an aggregate take its first initializers. So a
// probe that converts only to bases of some kind finds them.
#pragma once

#include <cstddef>
#include <jsonpress/detail/core/serializer.hpp>
#include <type_traits>
#include <utility>

namespace jsonpress::detail {

/// Whether `T` says for itself how it is written, in spite of its bases.
template <class T, class = void>
inline constexpr bool overrules_bases = false;

/// Whether reflection would show members that the list of `T` leaves out, or pass over its rules.
template <class T, class = void>
inline constexpr bool hides_members = false;

template <class T>
constexpr bool has_serialized_base() noexcept;

struct any_base {
  template <class Base>
  static constexpr bool holds = true;
};

struct no_base {
  template <class Base>
  static constexpr bool holds = false;
};

struct serialized_base {
  template <class Base>
  static constexpr bool holds = has_own_serializer<Base> || hides_members<Base> ||
                                has_serialized_base<Base>();
};

template <class T, class Kind>
struct base_probe {
  template <class Base,
            std::enable_if_t<std::is_base_of_v<Base, T> && !std::is_same_v<Base, T>, int> = 0,
            std::enable_if_t<Kind::template holds<Base>, int> = 0>
  operator Base() const;  // Declared only.
};

template <class Void, class T, class... Kinds>
inline constexpr bool starts_with_bases = false;

#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#pragma GCC diagnostic ignored "-Wmissing-braces"
#pragma GCC diagnostic ignored "-Wconversion"
#endif
template <class T, class... Kinds>
inline constexpr bool
    starts_with_bases<std::void_t<decltype(T{base_probe<T, Kinds>{}...})>, T, Kinds...> = true;

/// A struct, since nvcc forgets a pack that an alias does not use.
template <std::size_t Index, class Kind>
struct repeat {
  using type = Kind;
};

template <std::size_t Index, class Kind>
using repeated = typename repeat<Index, Kind>::type;

/// Whether the base after so many others has a serializer. The bases after it need initializers
/// too, unless they can be made from nothing.
template <class T, std::size_t... Before, class... After>
constexpr bool is_serialized_at([[maybe_unused]] std::index_sequence<Before...> before,
                                After... after) noexcept {
  // A member such as std::any takes every probe.
  constexpr bool found =
      starts_with_bases<void, T, repeated<Before, any_base>..., serialized_base, After...> &&
      !starts_with_bases<void, T, repeated<Before, any_base>..., no_base, After...>;
  if constexpr (found || sizeof...(Before) + sizeof...(After) == 3) {
    return found;
  } else {
    return is_serialized_at<T>(before, after..., any_base{});
  }
}
#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif

/// Looks at up to four direct bases, and at the bases of those that are aggregates themselves.
template <class T>
constexpr bool has_serialized_base() noexcept {
  if constexpr (std::is_class_v<T> && std::is_aggregate_v<T> && !overrules_bases<T>) {
    return is_serialized_at<T>(std::index_sequence<>{}) ||
           is_serialized_at<T>(std::make_index_sequence<1>{}) ||
           is_serialized_at<T>(std::make_index_sequence<2>{}) ||
           is_serialized_at<T>(std::make_index_sequence<3>{});
  } else {
    return false;
  }
}

/// For each type that is about to be written.
template <class T>
constexpr void guard_bases() noexcept {
  if constexpr (std::is_class_v<T>) {
    if constexpr (!has_own_serializer<T>) {
      static_assert(
          !has_serialized_base<T>(),
          "jsonpress cannot write this type. Its base has a serializer or a list, which it does "
          "not inherit: give it a jsonpress::serializer or JSONPRESS_FIELDS of its own.");
    }
  }
}

}  // namespace jsonpress::detail
