// How the list of a type is found, in whichever namespace its macro stands.
//
// A list is a few functions, and argument-dependent look-up finds those only in the namespaces of
// its arguments. So the macro also registers a type of its own namespace, the list's home, which
// the argument then carries.
#pragma once

#include <cstdint>
#include <type_traits>

namespace jsonpress::detail {

#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wnon-template-friend"
#pragma GCC diagnostic ignored "-Wunused-function"
#endif
#if defined(__NVCC_DIAG_PRAGMA_SUPPORT__)
#pragma nv_diagnostic push
#pragma nv_diag_suppress 1301  // As -Wnon-template-friend
#endif

/// The parameter of a list's functions. It matches no class derived from `T`, whose own members
/// would otherwise be dropped without a word.
template <class T>
struct exactly {
  friend auto home_of_the_one_list(exactly /*type*/) noexcept;
};

/// Instantiating this defines the friend of `exactly<T>`, which a second list for `T` cannot do
/// again.
template <class T, class Home>
struct registration {
  friend auto home_of_the_one_list(exactly<T> /*type*/) noexcept { return Home{}; }
};

// JSONPRESS_RULES registers the rules themselves in the same way.

template <class T>
struct rules_tag {
  friend auto the_one_set_of_rules(rules_tag /*type*/) noexcept;
};

template <class T, std::uint32_t Rules>
struct rule_registration {
  friend auto the_one_set_of_rules(rules_tag<T> /*type*/) noexcept {
    return std::integral_constant<std::uint32_t, Rules>{};
  }
};

#if defined(__NVCC_DIAG_PRAGMA_SUPPORT__)
#pragma nv_diagnostic pop
#endif
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif

template <class T, class Home>
struct with_home : exactly<T> {};

template <class T, class = void>
struct list_lookup {
  using tag = exactly<T>;
};

template <class T>
struct list_lookup<T, std::void_t<decltype(home_of_the_one_list(exactly<T>{}))>> {
  using tag = with_home<T, decltype(home_of_the_one_list(exactly<T>{}))>;
};

/// The argument for a list's functions.
template <class T>
using list_tag = typename list_lookup<T>::tag;

/// Registers a list. False if it has been looked for already, and so was taken to be missing.
template <class T, class Home, bool = std::is_empty_v<registration<T, Home>>>
inline constexpr bool registers = std::is_same_v<list_tag<T>, with_home<T, Home>>;

/// What JSONPRESS_RULES says of a type.
template <class T, class = void>
inline constexpr std::uint32_t type_rules = 0;

template <class T>
inline constexpr std::uint32_t
    type_rules<T, std::void_t<decltype(the_one_set_of_rules(rules_tag<T>{}))>> =
        decltype(the_one_set_of_rules(rules_tag<T>{}))::value;

}  // namespace jsonpress::detail
