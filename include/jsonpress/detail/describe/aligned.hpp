// The members of a packed struct, to which no reference may be bound.
#pragma once

#include <cstring>
#include <jsonpress/detail/config/attributes.hpp>
#include <type_traits>

/// A member of an `Owner`; or, where it may be misaligned, a copy that lasts for the expression.
#define JSONPRESS_ALIGNED(Owner, member) \
  static_cast<::jsonpress::detail::aligned<Owner, decltype(member)>>(member)

/// For what is sure to be a member of the object itself, and so neither static nor a reference.
#define JSONPRESS_ALIGNED_FIELD(Owner, member)                                                    \
  static_cast<::jsonpress::detail::aligned<Owner, ::jsonpress::detail::plain<decltype(member)>>>( \
      member)

namespace jsonpress::detail {

template <class T>
using plain = std::remove_cv_t<std::remove_reference_t<T>>;

template <class Array>
struct array_copy {
  explicit array_copy(const void* from) noexcept { std::memcpy(items, from, sizeof items); }
  Array items;
};

template <class T>
struct same_type {
  using type = T;
};

/// The base of a visitor that only takes the addresses of the members.
struct takes_addresses {};

template <class Owner>
struct alignas(Owner) in_place {};

template <class Visitor, class T>
using owner_for = std::conditional_t<std::is_base_of_v<takes_addresses, Visitor>, in_place<T>, T>;

template <class Owner>
inline constexpr bool is_in_place = false;

template <class Owner>
inline constexpr bool is_in_place<in_place<Owner>> = true;

/// A member that is a reference, and so may lead anywhere.
template <class Member>
struct referred {
  explicit referred(const Member& given) noexcept : member(given) {}
  const Member& member;
};

/// A scalar is copied, since it can be packed by itself; but `in_place` only if it is packed with
/// its owner, or constant and so perhaps static with no definition. For an `Owner` of `void`,
/// nothing is. `Declared` may be a reference.
template <class Owner, class Declared>
constexpr auto choose_aligned() noexcept {
  using member = plain<Declared>;
  if constexpr (std::is_void_v<Owner>) {
    return same_type<const member&>{};
  } else if constexpr (std::is_scalar_v<member>) {
    constexpr bool stays =
        is_in_place<Owner> && std::is_same_v<Declared, member> && alignof(member) <= alignof(Owner);
    return same_type<std::conditional_t<stays, const member&, member>>{};
  } else if constexpr (is_in_place<Owner> && std::is_reference_v<Declared>) {
    return same_type<referred<member>>{};
  } else if constexpr (std::is_reference_v<Declared> || alignof(member) <= alignof(Owner) ||
                       !std::is_trivially_copyable_v<member>) {
    return same_type<const std::remove_reference_t<Declared>&>{};
  } else if constexpr (std::is_array_v<member>) {
    return same_type<array_copy<member>>{};
  } else {
    return same_type<
        std::conditional_t<std::is_copy_constructible_v<member>, member, const member&>>{};
  }
}

template <class Owner, class Declared>
using aligned = typename decltype(choose_aligned<Owner, Declared>())::type;

template <class T>
JSONPRESS_INLINE constexpr const T& unwrapped(const T& member) noexcept {
  return member;
}

template <class Array>
JSONPRESS_INLINE constexpr const Array& unwrapped(const array_copy<Array>& member) noexcept {
  return member.items;
}

template <class Member>
JSONPRESS_INLINE constexpr const Member& unwrapped(const referred<Member>& reference) noexcept {
  return reference.member;
}

template <class Member>
using unwrapped_type = plain<decltype(detail::unwrapped(std::declval<const Member&>()))>;

}  // namespace jsonpress::detail
