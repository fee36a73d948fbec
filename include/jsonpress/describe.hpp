// Makes the types that Boost.Describe lists writable, with no second list. It needs Boost 1.78.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <boost/describe.hpp>
#include <jsonpress/types.hpp>
#include <tuple>
#include <type_traits>

// These are the functions that the macros of types.hpp define. Where a type has both kinds of list,
// the macro's are the better match.
namespace jsonpress::detail {

template <class T>
using boost_bases = boost::describe::describe_bases<T, boost::describe::mod_any_access>;
template <class T>
using boost_members = boost::describe::describe_members<T, boost::describe::mod_any_access>;

template <class T>
using if_boost_class =
    std::enable_if_t<boost::describe::has_describe_members<T>::value && std::is_class_v<T>, int>;
template <class T>
using if_boost_enum = std::enable_if_t<boost::describe::has_describe_enumerators<T>::value, int>;

template <class Base, class T>
JSONPRESS_INLINE const Base& as_any_base(const T& object) noexcept {
#if defined(__GNUC__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wold-style-cast"
#endif
  return (const Base&)object;  // NOLINT(*-c-style-cast): no other reaches a private base
#if defined(__GNUC__)
#pragma GCC diagnostic pop
#endif
}

template <class T, class Visitor, template <class...> class BaseList,
          template <class...> class List, class... Bases, class... Members>
JSONPRESS_INLINE auto visit_boost_lists([[maybe_unused]] const T& object, const Visitor& visitor,
                                        BaseList<Bases...> /*bases*/,
                                        List<Members...> /*members*/) {
  using owner [[maybe_unused]] = owner_for<Visitor, T>;
  return visitor(std::false_type{}, detail::as_any_base<typename Bases::type>(object)...,
                 JSONPRESS_ALIGNED_FIELD(owner, object.*Members::pointer)...);
}

template <template <class...> class BaseList, template <class...> class List, class... Bases,
          class... Named>
constexpr auto keys_of_boost_lists(BaseList<Bases...> /*bases*/,
                                   List<Named...> /*named*/) noexcept {
  return list_keys<size_of_keys("", named(Named::name)...)>(
      "", (static_cast<void>(Bases{}), base_key)..., named(Named::name)...);
}

/// Boost lists no getters, so reading its members never throws. Declared only.
template <class T, if_boost_class<T> = 0>
std::false_type jsonpress_check(exactly<T> /*tag*/, const void* /*object*/) noexcept;

template <class T, class Visitor, class Check, if_boost_class<T> = 0>
JSONPRESS_INLINE auto jsonpress_fields(exactly<T> /*tag*/, const T& object, const Visitor& visitor,
                                       Check /*may_throw*/) {
  return detail::visit_boost_lists(object, visitor, boost_bases<T>{}, boost_members<T>{});
}

template <class T, if_boost_class<T> = 0>
constexpr auto jsonpress_keys(exactly<T> /*tag*/) noexcept {
  return detail::keys_of_boost_lists(boost_bases<T>{}, boost_members<T>{});
}

template <class Enum, template <class...> class List, class... Values>
constexpr auto values_of_boost_list(List<Values...> /*values*/) noexcept {
  return list_enumerators<value_list, Enum>(0, Values::value...);
}

template <class Enum, if_boost_enum<Enum> = 0>
constexpr auto jsonpress_enumerators(exactly<Enum> /*tag*/) noexcept {
  return detail::values_of_boost_list<Enum>(boost::describe::describe_enumerators<Enum>{});
}

template <class Enum, if_boost_enum<Enum> = 0>
constexpr auto jsonpress_names(exactly<Enum> /*tag*/) noexcept {
  return detail::keys_of_boost_lists(std::tuple<>{}, boost::describe::describe_enumerators<Enum>{});
}

}  // namespace jsonpress::detail

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
