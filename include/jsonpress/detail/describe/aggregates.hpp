// Counts the members of an aggregate, and binds them. C++20.
//
// A structured binding compiles only for the right count, so a wrong one cannot lose a member.
#pragma once

#include <cstddef>
#include <jsonpress/detail/describe/aligned.hpp>
#include <type_traits>
#include <utility>

// clang-format off
#define JSONPRESS_LIST_1(m) m(1)
#define JSONPRESS_LIST_2(m) JSONPRESS_LIST_1(m), m(2)
#define JSONPRESS_LIST_3(m) JSONPRESS_LIST_2(m), m(3)
#define JSONPRESS_LIST_4(m) JSONPRESS_LIST_3(m), m(4)
#define JSONPRESS_LIST_5(m) JSONPRESS_LIST_4(m), m(5)
#define JSONPRESS_LIST_6(m) JSONPRESS_LIST_5(m), m(6)
#define JSONPRESS_LIST_7(m) JSONPRESS_LIST_6(m), m(7)
#define JSONPRESS_LIST_8(m) JSONPRESS_LIST_7(m), m(8)
#define JSONPRESS_LIST_9(m) JSONPRESS_LIST_8(m), m(9)
#define JSONPRESS_LIST_10(m) JSONPRESS_LIST_9(m), m(10)
#define JSONPRESS_LIST_11(m) JSONPRESS_LIST_10(m), m(11)
#define JSONPRESS_LIST_12(m) JSONPRESS_LIST_11(m), m(12)
#define JSONPRESS_LIST_13(m) JSONPRESS_LIST_12(m), m(13)
#define JSONPRESS_LIST_14(m) JSONPRESS_LIST_13(m), m(14)
#define JSONPRESS_LIST_15(m) JSONPRESS_LIST_14(m), m(15)
#define JSONPRESS_LIST_16(m) JSONPRESS_LIST_15(m), m(16)
#define JSONPRESS_LIST_17(m) JSONPRESS_LIST_16(m), m(17)
#define JSONPRESS_LIST_18(m) JSONPRESS_LIST_17(m), m(18)
#define JSONPRESS_LIST_19(m) JSONPRESS_LIST_18(m), m(19)
#define JSONPRESS_LIST_20(m) JSONPRESS_LIST_19(m), m(20)
#define JSONPRESS_LIST_21(m) JSONPRESS_LIST_20(m), m(21)
#define JSONPRESS_LIST_22(m) JSONPRESS_LIST_21(m), m(22)
#define JSONPRESS_LIST_23(m) JSONPRESS_LIST_22(m), m(23)
#define JSONPRESS_LIST_24(m) JSONPRESS_LIST_23(m), m(24)
#define JSONPRESS_LIST_25(m) JSONPRESS_LIST_24(m), m(25)
#define JSONPRESS_LIST_26(m) JSONPRESS_LIST_25(m), m(26)
#define JSONPRESS_LIST_27(m) JSONPRESS_LIST_26(m), m(27)
#define JSONPRESS_LIST_28(m) JSONPRESS_LIST_27(m), m(28)
#define JSONPRESS_LIST_29(m) JSONPRESS_LIST_28(m), m(29)
#define JSONPRESS_LIST_30(m) JSONPRESS_LIST_29(m), m(30)
#define JSONPRESS_LIST_31(m) JSONPRESS_LIST_30(m), m(31)
#define JSONPRESS_LIST_32(m) JSONPRESS_LIST_31(m), m(32)
#define JSONPRESS_LIST_33(m) JSONPRESS_LIST_32(m), m(33)
#define JSONPRESS_LIST_34(m) JSONPRESS_LIST_33(m), m(34)
#define JSONPRESS_LIST_35(m) JSONPRESS_LIST_34(m), m(35)
#define JSONPRESS_LIST_36(m) JSONPRESS_LIST_35(m), m(36)
#define JSONPRESS_LIST_37(m) JSONPRESS_LIST_36(m), m(37)
#define JSONPRESS_LIST_38(m) JSONPRESS_LIST_37(m), m(38)
#define JSONPRESS_LIST_39(m) JSONPRESS_LIST_38(m), m(39)
#define JSONPRESS_LIST_40(m) JSONPRESS_LIST_39(m), m(40)
#define JSONPRESS_LIST_41(m) JSONPRESS_LIST_40(m), m(41)
#define JSONPRESS_LIST_42(m) JSONPRESS_LIST_41(m), m(42)
#define JSONPRESS_LIST_43(m) JSONPRESS_LIST_42(m), m(43)
#define JSONPRESS_LIST_44(m) JSONPRESS_LIST_43(m), m(44)
#define JSONPRESS_LIST_45(m) JSONPRESS_LIST_44(m), m(45)
#define JSONPRESS_LIST_46(m) JSONPRESS_LIST_45(m), m(46)
#define JSONPRESS_LIST_47(m) JSONPRESS_LIST_46(m), m(47)
#define JSONPRESS_LIST_48(m) JSONPRESS_LIST_47(m), m(48)
#define JSONPRESS_LIST_49(m) JSONPRESS_LIST_48(m), m(49)
#define JSONPRESS_LIST_50(m) JSONPRESS_LIST_49(m), m(50)
#define JSONPRESS_LIST_51(m) JSONPRESS_LIST_50(m), m(51)
#define JSONPRESS_LIST_52(m) JSONPRESS_LIST_51(m), m(52)
#define JSONPRESS_LIST_53(m) JSONPRESS_LIST_52(m), m(53)
#define JSONPRESS_LIST_54(m) JSONPRESS_LIST_53(m), m(54)
#define JSONPRESS_LIST_55(m) JSONPRESS_LIST_54(m), m(55)
#define JSONPRESS_LIST_56(m) JSONPRESS_LIST_55(m), m(56)
#define JSONPRESS_LIST_57(m) JSONPRESS_LIST_56(m), m(57)
#define JSONPRESS_LIST_58(m) JSONPRESS_LIST_57(m), m(58)
#define JSONPRESS_LIST_59(m) JSONPRESS_LIST_58(m), m(59)
#define JSONPRESS_LIST_60(m) JSONPRESS_LIST_59(m), m(60)
#define JSONPRESS_LIST_61(m) JSONPRESS_LIST_60(m), m(61)
#define JSONPRESS_LIST_62(m) JSONPRESS_LIST_61(m), m(62)
#define JSONPRESS_LIST_63(m) JSONPRESS_LIST_62(m), m(63)
#define JSONPRESS_LIST_64(m) JSONPRESS_LIST_63(m), m(64)
#define JSONPRESS_EACH_COUNT(m) m(1) m(2) m(3) m(4) m(5) m(6) m(7) m(8) m(9) m(10) m(11) \
    m(12) m(13) m(14) m(15) m(16) m(17) m(18) m(19) m(20) m(21) m(22) m(23) m(24) m(25) m(26) \
    m(27) m(28) m(29) m(30) m(31) m(32) m(33) m(34) m(35) m(36) m(37) m(38) m(39) m(40) m(41) \
    m(42) m(43) m(44) m(45) m(46) m(47) m(48) m(49) m(50) m(51) m(52) m(53) m(54) m(55) m(56) \
    m(57) m(58) m(59) m(60) m(61) m(62) m(63) m(64)
// clang-format on

namespace jsonpress::detail {

inline constexpr std::size_t most_members = 64;

template <std::size_t Count>
struct members_of {
  template <class T>
  static constexpr bool takes_braces = true;

  template <class Owner, class T, class Visitor>
  static constexpr auto visit(const T& /*object*/, const Visitor& visitor) {
    static_assert(std::is_empty_v<T>, "jsonpress cannot reflect this type. Use JSONPRESS_FIELDS.");
    return visitor(std::false_type{});
  }
};

#define JSONPRESS_BRACES(i) \
  {}
#define JSONPRESS_MEMBER(i) member_##i
#define JSONPRESS_PASS(i) JSONPRESS_ALIGNED_FIELD(Owner, member_##i)
#define JSONPRESS_BIND(count)                                                               \
  template <>                                                                               \
  struct members_of<count> {                                                                \
    template <class T>                                                                      \
    static constexpr bool takes_braces = requires {                                         \
      T{JSONPRESS_LIST_##count(JSONPRESS_BRACES)};                                          \
    };                                                                                      \
    template <class Owner, class T, class Visitor>                                          \
    static JSONPRESS_INLINE constexpr auto visit(const T& object, const Visitor& visitor) { \
      /* If this fails, the type cannot be reflected. Use JSONPRESS_FIELDS. */              \
      const auto& [JSONPRESS_LIST_##count(JSONPRESS_MEMBER)] = object;                      \
      return visitor(std::false_type{}, JSONPRESS_LIST_##count(JSONPRESS_PASS));            \
    }                                                                                       \
  };
JSONPRESS_EACH_COUNT(JSONPRESS_BIND)

template <class T>
inline constexpr bool has_too_many_members = requires {
  T{JSONPRESS_LIST_64(JSONPRESS_BRACES), {}};
};

#undef JSONPRESS_BIND
#undef JSONPRESS_PASS
#undef JSONPRESS_MEMBER
#undef JSONPRESS_BRACES

struct any_member {
  template <class T>
  operator T() const;  // Declared only.
};

template <class T, std::size_t... Indices>
constexpr bool takes_values(std::index_sequence<Indices...> /*indices*/) noexcept {
  return requires { T{(static_cast<void>(Indices), any_member{})...}; };
}

/// The most initializers that `T` takes. Empty braces count an array as one member; only a type
/// that refuses them is tried with values.
template <class T, std::size_t Count = most_members>
constexpr std::size_t count_members() noexcept {
  if constexpr (Count == 0) {
    return 0;
  } else if constexpr (members_of<1>::takes_braces<T>) {
    if constexpr (members_of<Count>::template takes_braces<T>)
      return Count;
    else
      return count_members<T, Count - 1>();
  } else {
    if constexpr (takes_values<T>(std::make_index_sequence<Count>{}))
      return Count;
    else
      return count_members<T, Count - 1>();
  }
}

}  // namespace jsonpress::detail
