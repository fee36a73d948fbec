// Makes aggregates writable as objects, by the names of their members. C++20, with GCC or Clang.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()
#if __cplusplus < 202002L || !(defined(__GNUC__) || defined(__clang__))
#error "<jsonpress/reflect.hpp> needs C++20, and GCC or Clang. Elsewhere use JSONPRESS_FIELDS."
#else

#include <jsonpress/detail/describe/aggregates.hpp>
#include <jsonpress/types.hpp>
#include <string_view>
#include <tuple>
#include <variant>

namespace jsonpress::detail {

/// Whatever is written in another way stays so. A structured binding would show a type that is like
/// a tuple by its `get`, and not by its members.
template <class T>
concept reflectable =
    std::is_class_v<T> && std::is_aggregate_v<T> && !is_listed<T> && !is_nullable<T> &&
    !is_text<T> && !is_other_text<T>() && !is_number_range<T> && !has<item_of, T> &&
    !is_newer_range<T>() && !std::is_same_v<T, std::monostate> && !requires {
  std::tuple_size<T>::value;
};

template <class T>
inline constexpr bool hides_members<T, std::enable_if_t<is_listed<T> || type_rules<T> != 0> > = [] {
  if constexpr (std::is_aggregate_v<T> && type_rules<T> == 0) {
    return keys_of<T>.has_rules() || fields_of<T>::indices::size() < count_members<T>();
  } else {
    return true;
  }
}();

/// Gives the members of a `T` addresses, without making one.
template <class T>
union unmade {
  constexpr unmade() noexcept : nothing() {}
  constexpr ~unmade() {}  // NOLINT(modernize-use-equals-default): that would delete it

  char nothing;
  T object;
};

/// Not `constexpr`, which Clang 14 refuses unless `T` is a literal type.
template <class T>
inline const unmade<T> specimen;

template <class T>
struct address_of_member {
  const T* pointer;
};

template <class T>
address_of_member(const T*) -> address_of_member<T>;

/// The compiler spells the address as a path, which ends in the member's name.
template <auto Address>
constexpr auto signature_with() noexcept {
  return std::string_view(__PRETTY_FUNCTION__);
}

/// Empty if the signature has another form.
constexpr std::string_view last_name_in(std::string_view signature) noexcept {
  signature = signature.substr(0, signature.find_last_not_of(")}]") + 1);
  const std::string_view name = signature.substr(signature.find_last_of(".:") + 1);
  return has_any_of({name.data(), name.data() + name.size()}, " \\&()<>[]{}+") ? std::string_view()
                                                                               : name;
}

template <class T>
struct description<T, std::enable_if_t<reflectable<T> > > {
  static constexpr bool exists = true;

  /// Outside of `visit`, so that the error comes once and not for each visitor.
  static constexpr void check_size() noexcept {
    static_assert(!has_too_many_members<T>,
                  "jsonpress cannot reflect this type. It has more than 64 members, which is the "
                  "limit: split it, or specialize jsonpress::serializer.");
  }

  template <class Visitor>
  static JSONPRESS_INLINE constexpr auto visit(const T& object, const Visitor& visitor) {
    check_size();
    if constexpr (has_too_many_members<T> || has_serialized_base<T>()) {  // One error is enough.
      return visitor(std::false_type{});
    } else {
      return members_of<count_members<T>()>::template visit<owner_for<Visitor, T> >(object,
                                                                                    visitor);
    }
  }

  template <std::size_t Index>
  static constexpr std::string_view name() noexcept {
    // If this fails, the member is a reference or a bit-field. Use JSONPRESS_FIELDS.
    constexpr auto address = members_of<count_members<T>()>::template visit<void>(
        specimen<T>.object, [](bool, const auto&... members) {
          return address_of_member{std::get<Index>(std::tuple(std::addressof(members)...))};
        });
    constexpr std::string_view found = last_name_in(signature_with<address>());
    static_assert(!found.empty(), "jsonpress cannot reflect this type. Use JSONPRESS_FIELDS.");
    return found;
  }

  static constexpr auto keys() noexcept {
    return []<std::size_t... Indices>(std::index_sequence<Indices...>) {
      return list_keys<size_of_keys("", named(name<Indices>())...)>("", named(name<Indices>())...);
    }
    (typename fields_of<T>::indices{});
  }
};

}  // namespace jsonpress::detail

#endif
#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
