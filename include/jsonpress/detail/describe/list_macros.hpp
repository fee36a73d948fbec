// What the macros of types.hpp expand to. An item is `name`, or `(name, "key", rules...)`
// with or without the key.
#pragma once

#include <jsonpress/detail/describe/field_keys.hpp>
#include <jsonpress/detail/describe/fields.hpp>
#include <jsonpress/detail/describe/for_each_macro.hpp>

// Before an item in parentheses this is a call, and so shifts the arguments after it.
#define JSONPRESS_ENTRY_NAME(name, ...) ~, name
#define JSONPRESS_ENTRY_KEY(name, ...) \
  ~, (::jsonpress::detail::entry({#name, sizeof #name - 1}, __VA_ARGS__))

#define JSONPRESS_NAME_OF(item) JSONPRESS_SECOND(JSONPRESS_ENTRY_NAME item, item)
#define JSONPRESS_PASS_KEY(head, item)         \
  , JSONPRESS_SECOND(JSONPRESS_ENTRY_KEY item, \
                     (::jsonpress::detail::not_renamed{#item, sizeof #item - 1}))
#define JSONPRESS_PASS_FIELD(head, item) \
  , JSONPRESS_ALIGNED(jsonpress_owner, jsonpress_object.JSONPRESS_NAME_OF(item))
#define JSONPRESS_ITEM_TEXT(head, item) JSONPRESS_EXPANDED_TEXT(JSONPRESS_NAME_OF(item))
#define JSONPRESS_PASS_ENUMERATOR(Type, item) , Type::JSONPRESS_NAME_OF(item)

// For the check of a list, in which `jsonpress_given` is the parameter of a generic lambda.
#define JSONPRESS_READ_FIELD(head, item) \
  , jsonpress_reader::of(jsonpress_given, jsonpress_given).object.JSONPRESS_NAME_OF(item)
#define JSONPRESS_PROBE_FIELD(head, item)                                      \
  ,                                                                            \
      [](const auto& jsonpress_given) -> decltype(::jsonpress::detail::ignore( \
                                          0 JSONPRESS_READ_FIELD(head, item))) {}
#define JSONPRESS_READER(Type, ...) \
  ::jsonpress::detail::item_reader<Type, ::jsonpress::detail::has_template_arguments(#__VA_ARGS__)>

// What the head of a list adds to it: nothing if that is the type itself, and a member for each
// base.
#define JSONPRESS_OWN_HEAD(pass, Type)
#define JSONPRESS_BASE_HEAD(pass, bases) JSONPRESS_EACH_BASE(pass, JSONPRESS_UNWRAP(bases))
#define JSONPRESS_EACH_BASE(pass, ...) JSONPRESS_FOR_EACH(pass, ~, __VA_ARGS__)
#define JSONPRESS_BASE_KEY(unused, Base) , ::jsonpress::detail::base_key
#define JSONPRESS_BASE_FIELD(unused, Base) , ::jsonpress::detail::as_base<Base>(jsonpress_object)

// Gives `a` for `a`, and `a, b` for `(a, b)`.
#define JSONPRESS_UNWRAP(list) JSONPRESS_SECOND(JSONPRESS_IF_WRAPPED list, JSONPRESS_AS_IT_IS)(list)
#define JSONPRESS_IF_WRAPPED(...) ~, JSONPRESS_WITHOUT_PARENTHESES
#define JSONPRESS_WITHOUT_PARENTHESES(list) JSONPRESS_AS_IT_IS list
#define JSONPRESS_AS_IT_IS(...) __VA_ARGS__

#define JSONPRESS_TEXT(...) #__VA_ARGS__
#define JSONPRESS_EXPANDED_TEXT(name) JSONPRESS_TEXT(name)
#define JSONPRESS_TAG(Type) ::jsonpress::detail::exactly<Type>

/// Takes the text of the type and the items, before any macro in them was expanded, and their keys.
#define JSONPRESS_LIST_KEYS(...)                                                                   \
  constexpr auto jsonpress_list =                                                                  \
      ::jsonpress::detail::list_keys<::jsonpress::detail::size_of_keys(__VA_ARGS__)>(__VA_ARGS__); \
  static_assert(jsonpress_list.are_known(),                                                        \
                "JSONPRESS_FIELDS: a member that is a macro cannot be listed through, or "         \
                "beside, a macro for several members. List the members one by one.")

#define JSONPRESS_IN_NAMESPACE_SPECIFIER
#define JSONPRESS_IN_CLASS_SPECIFIER friend

// These check a list even if it is never used. The friend's body is compiled once its class is
// complete.
#define JSONPRESS_IN_NAMESPACE_CHECK(Type) \
  static_assert(alignof(::jsonpress::detail::list_check<Type>) != 0);
#define JSONPRESS_IN_CLASS_CHECK(Type)                                              \
  [[maybe_unused]] friend void jsonpress_inner_list(JSONPRESS_TAG(Type)) noexcept { \
    ::jsonpress::detail::check_inner_list<Type>();                                  \
  }

#define JSONPRESS_PASS_ALL(head, pass_base, pass_item, ...) \
  head(pass_base, JSONPRESS_FIRST(__VA_ARGS__)) JSONPRESS_FOR_EACH(pass_item, __VA_ARGS__)

/// `scope` is JSONPRESS_IN_CLASS or JSONPRESS_IN_NAMESPACE. `head` is JSONPRESS_OWN_HEAD or
/// JSONPRESS_BASE_HEAD, and the list is the type or its bases, and the items.
#define JSONPRESS_DESCRIBE(scope, head, written, Type, ...)                                      \
  template <class JsonpressVisitor, class JsonpressCheck>                                        \
  scope##_SPECIFIER JSONPRESS_INLINE auto jsonpress_fields(                                      \
      JSONPRESS_TAG(Type), const Type& jsonpress_given, const JsonpressVisitor& jsonpress_visit, \
      JsonpressCheck jsonpress_may_throw) {                                                      \
    using jsonpress_owner [[maybe_unused]] =                                                     \
        ::jsonpress::detail::owner_for<JsonpressVisitor, Type>;                                  \
    using jsonpress_reader = JSONPRESS_READER(Type, __VA_ARGS__);                                \
    [[maybe_unused]] auto& jsonpress_object =                                                    \
        jsonpress_reader::of(jsonpress_given, jsonpress_visit).object;                           \
    return jsonpress_visit(jsonpress_may_throw JSONPRESS_PASS_ALL(                               \
        head, JSONPRESS_BASE_FIELD, JSONPRESS_PASS_FIELD, __VA_ARGS__));                         \
  }                                                                                              \
  template <class JsonpressObject>                                                               \
  scope##_SPECIFIER auto jsonpress_check(JSONPRESS_TAG(Type),                                    \
                                         const JsonpressObject* /*object*/) noexcept {           \
    using jsonpress_reader [[maybe_unused]] = JSONPRESS_READER(Type, __VA_ARGS__);               \
    const auto jsonpress_read = []([[maybe_unused]] const auto& jsonpress_given)                 \
        -> ::std::bool_constant<!noexcept(::jsonpress::detail::ignore(                           \
            0 JSONPRESS_FOR_EACH(JSONPRESS_READ_FIELD, __VA_ARGS__)))> { return {}; };           \
    if constexpr (::std::is_invocable_v<decltype(jsonpress_read), const JsonpressObject&>) {     \
      return ::std::invoke_result_t<decltype(jsonpress_read), const JsonpressObject&>{};         \
    } else {                                                                                     \
      return ::jsonpress::detail::find_bad_item<JsonpressObject>(                                \
          0 JSONPRESS_FOR_EACH(JSONPRESS_PROBE_FIELD, __VA_ARGS__));                             \
    }                                                                                            \
  }                                                                                              \
  template <class = void>                                                                        \
  scope##_SPECIFIER constexpr auto jsonpress_keys(JSONPRESS_TAG(Type)) noexcept {                \
    JSONPRESS_LIST_KEYS(                                                                         \
        written JSONPRESS_PASS_ALL(head, JSONPRESS_BASE_KEY, JSONPRESS_PASS_KEY, __VA_ARGS__));  \
    static_assert(jsonpress_list.are_distinct(),                                                 \
                  "jsonpress: " JSONPRESS_EXPANDED_TEXT(                                         \
                      Type) " lists the same name twice. Rename one of the two members.");       \
    return ::jsonpress::detail::with_items(                                                      \
        jsonpress_list, "" JSONPRESS_FOR_EACH(JSONPRESS_ITEM_TEXT, __VA_ARGS__));                \
  }                                                                                              \
  scope##_CHECK(Type) static_assert(std::is_class_v<Type>,                                       \
                                    "JSONPRESS_FIELDS describes a struct or a class")

#define JSONPRESS_TOO_MANY_FIELDS(scope, head, written, Type, ...) \
  static_assert(false, "jsonpress: " JSONPRESS_EXPANDED_TEXT(Type) " lists more than 64 " \
                "names, which is the limit. Split it, or specialize jsonpress::serializer.")

#define JSONPRESS_DESCRIBE_OWN(scope, written, ...)                              \
  JSONPRESS_BY_COUNT(JSONPRESS_DESCRIBE, JSONPRESS_TOO_MANY_FIELDS, __VA_ARGS__) \
  (scope, JSONPRESS_OWN_HEAD, written, JSONPRESS_FIRST(__VA_ARGS__), __VA_ARGS__)

#define JSONPRESS_DESCRIBE_DERIVED(scope, written, Type, ...)                    \
  JSONPRESS_BY_COUNT(JSONPRESS_DESCRIBE, JSONPRESS_TOO_MANY_FIELDS, __VA_ARGS__) \
  (scope, JSONPRESS_BASE_HEAD, written, Type, __VA_ARGS__)

/// `meaning` is `value_list` or `flag_list`, and the list is the type and the items.
#define JSONPRESS_NAME_ENUMERATORS(meaning, written, Type, ...)                                   \
  template <class = void>                                                                         \
  constexpr auto jsonpress_enumerators(JSONPRESS_TAG(Type)) noexcept {                            \
    return ::jsonpress::detail::list_enumerators<::jsonpress::detail::meaning, Type>(             \
        0 JSONPRESS_FOR_EACH_OF_256(JSONPRESS_PASS_ENUMERATOR, __VA_ARGS__));                     \
  }                                                                                               \
  template <class = void>                                                                         \
  constexpr auto jsonpress_names(JSONPRESS_TAG(Type)) noexcept {                                  \
    JSONPRESS_LIST_KEYS(written JSONPRESS_FOR_EACH_OF_256(JSONPRESS_PASS_KEY, __VA_ARGS__));      \
    static_assert(                                                                                \
        !jsonpress_list.has_rules(),                                                              \
        "jsonpress: rules are for members, and not for the values of " JSONPRESS_EXPANDED_TEXT(   \
            Type));                                                                               \
    return jsonpress_list;                                                                        \
  }                                                                                               \
  static_assert(                                                                                \
      ::jsonpress::detail::count_arguments(JSONPRESS_TEXT(__VA_ARGS__)) <= 1 + 256,             \
      "jsonpress: " JSONPRESS_EXPANDED_TEXT(                                                    \
          Type) " lists more than 256 names, which is the limit. Specialize "                   \
                "jsonpress::serializer."); \
  static_assert(std::is_enum_v<Type>, "JSONPRESS_ENUM and JSONPRESS_FLAGS describe an enum")

/// Comes before a list at namespace scope. Inside a class, its namespace is an error.
#define JSONPRESS_REGISTER(Type)                                                             \
  namespace jsonpress_move_this_after_the_class_or_use_FIELDS_INSIDE {}                      \
  template <class = void>                                                                    \
  auto jsonpress_home(JSONPRESS_TAG(Type)) noexcept {                                        \
    struct jsonpress_here {};                                                                \
    return jsonpress_here{};                                                                 \
  }                                                                                          \
  static_assert(                                                                             \
      ::jsonpress::detail::registers<Type, decltype(jsonpress_home(JSONPRESS_TAG(Type){}))>, \
      "jsonpress: " JSONPRESS_EXPANDED_TEXT(                                                 \
          Type) " was used before its list. Put the list just after the type.");
