// The new definitions of nlohmann/json's macros. macros.hpp includes this.
#pragma once
// What the macros expand to must raise no warning that the originals would not.
#if defined(__GNUC__) || defined(__clang__)
#pragma GCC system_header
#endif

// A type travels in parentheses, since it may be a macro for something with commas.
#define JSONPRESS_NLOHMANN_BARE(...) __VA_ARGS__
#define JSONPRESS_NLOHMANN_QUOTE(...) #__VA_ARGS__
#define JSONPRESS_NLOHMANN_SPELLING(...) JSONPRESS_NLOHMANN_QUOTE(__VA_ARGS__)
#define JSONPRESS_NLOHMANN_EACH(macro, ...) \
  NLOHMANN_JSON_EXPAND(NLOHMANN_JSON_PASTE(macro, __VA_ARGS__))

// The text of all macros for structs, as they stand where this is used. One that the version lacks
// stays as it is.
#define JSONPRESS_NLOHMANN_SIX(family, ...)                                                       \
  JSONPRESS_NLOHMANN_SPELLING(family##_INTRUSIVE(__VA_ARGS__) family##_NON_INTRUSIVE(__VA_ARGS__) \
                                  family##_INTRUSIVE_WITH_DEFAULT(__VA_ARGS__)                    \
                                      family##_NON_INTRUSIVE_WITH_DEFAULT(__VA_ARGS__)            \
                                          family##_INTRUSIVE_ONLY_SERIALIZE(__VA_ARGS__)          \
                                              family##_NON_INTRUSIVE_ONLY_SERIALIZE(__VA_ARGS__))
#define JSONPRESS_NLOHMANN_ALL                                           \
  JSONPRESS_NLOHMANN_SIX(NLOHMANN_DEFINE_TYPE, jsonpress_t, jsonpress_m) \
  JSONPRESS_NLOHMANN_SIX(NLOHMANN_DEFINE_DERIVED_TYPE, jsonpress_t, jsonpress_b, jsonpress_m)

namespace jsonpress::detail {
constexpr const char* original_macros = JSONPRESS_NLOHMANN_ALL;
}

// The functions that nlohmann/json itself defines.

#if JSONPRESS_NLOHMANN_VERSION >= 31200
#define JSONPRESS_NLOHMANN_JSON BasicJsonType
#define JSONPRESS_NLOHMANN_START_OUTSIDE                                                         \
  template <typename BasicJsonType,                                                              \
            nlohmann::detail::enable_if_t<nlohmann::detail::is_basic_json<BasicJsonType>::value, \
                                          int> = 0>
#define JSONPRESS_NLOHMANN_START_INSIDE JSONPRESS_NLOHMANN_START_OUTSIDE friend
#else
#define JSONPRESS_NLOHMANN_JSON nlohmann::json
#define JSONPRESS_NLOHMANN_START_OUTSIDE inline
#define JSONPRESS_NLOHMANN_START_INSIDE friend
#endif

#if JSONPRESS_NLOHMANN_VERSION >= 31103
#define JSONPRESS_NLOHMANN_DEFAULTS(...) const __VA_ARGS__ nlohmann_json_default_obj{};
#else
#define JSONPRESS_NLOHMANN_DEFAULTS(...) __VA_ARGS__ nlohmann_json_default_obj;
#endif

#define JSONPRESS_NLOHMANN_CONVERT_ALONE(function, qualifier, Base)
#define JSONPRESS_NLOHMANN_CONVERT_DERIVED(function, qualifier, Base) \
  nlohmann::function(nlohmann_json_j,                                 \
                     static_cast<qualifier JSONPRESS_NLOHMANN_BARE Base&>(nlohmann_json_t));

#define JSONPRESS_NLOHMANN_FROM_JSON(scope, origin, Type, Base, ...)                              \
  JSONPRESS_NLOHMANN_START##scope void from_json(const JSONPRESS_NLOHMANN_JSON& nlohmann_json_j,  \
                                                 JSONPRESS_NLOHMANN_BARE Type& nlohmann_json_t) { \
    JSONPRESS_NLOHMANN_CONVERT##origin(from_json, , Base) __VA_ARGS__                             \
  }

#define JSONPRESS_NLOHMANN_READ_REQUIRED(scope, origin, Type, Base, ...) \
  JSONPRESS_NLOHMANN_FROM_JSON(scope, origin, Type, Base,                \
                               JSONPRESS_NLOHMANN_EACH(NLOHMANN_JSON_FROM, __VA_ARGS__))
#define JSONPRESS_NLOHMANN_READ_OPTIONAL(scope, origin, Type, Base, ...)                 \
  JSONPRESS_NLOHMANN_FROM_JSON(scope, origin, Type, Base,                                \
                               JSONPRESS_NLOHMANN_DEFAULTS Type JSONPRESS_NLOHMANN_EACH( \
                                   NLOHMANN_JSON_FROM_WITH_DEFAULT, __VA_ARGS__))
#define JSONPRESS_NLOHMANN_READ_UNREAD(scope, origin, Type, Base, ...)

/// `scope` is _INSIDE or _OUTSIDE the class. `members` are _REQUIRED, _OPTIONAL or _UNREAD by
/// `from_json`. `origin` is _ALONE or _DERIVED.
#define JSONPRESS_NLOHMANN_STRUCT(scope, members, origin, Type, Base, ...)                      \
  JSONPRESS_NLOHMANN_START##scope void to_json(                                                 \
      JSONPRESS_NLOHMANN_JSON& nlohmann_json_j,                                                 \
      const JSONPRESS_NLOHMANN_BARE Type& nlohmann_json_t){                                     \
      JSONPRESS_NLOHMANN_CONVERT##origin(to_json, const, Base) JSONPRESS_NLOHMANN_EACH(         \
          NLOHMANN_JSON_TO, __VA_ARGS__)} JSONPRESS_NLOHMANN_READ##members(scope, origin, Type, \
                                                                           Base, __VA_ARGS__)   \
      JSONPRESS_NLOHMANN_LIST(scope, origin, Type, Base, __VA_ARGS__)

// nlohmann/json's macros for structs

#undef NLOHMANN_DEFINE_TYPE_INTRUSIVE
#define NLOHMANN_DEFINE_TYPE_INTRUSIVE(Type, ...) \
  JSONPRESS_NLOHMANN_STRUCT(_INSIDE, _REQUIRED, _ALONE, (Type), (void), __VA_ARGS__)
#undef NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE
#define NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Type, ...) \
  JSONPRESS_NLOHMANN_STRUCT(_OUTSIDE, _REQUIRED, _ALONE, (Type), (void), __VA_ARGS__)

#if JSONPRESS_NLOHMANN_VERSION >= 31100
#undef NLOHMANN_DEFINE_TYPE_INTRUSIVE_WITH_DEFAULT
#define NLOHMANN_DEFINE_TYPE_INTRUSIVE_WITH_DEFAULT(Type, ...) \
  JSONPRESS_NLOHMANN_STRUCT(_INSIDE, _OPTIONAL, _ALONE, (Type), (void), __VA_ARGS__)
#undef NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT
#define NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Type, ...) \
  JSONPRESS_NLOHMANN_STRUCT(_OUTSIDE, _OPTIONAL, _ALONE, (Type), (void), __VA_ARGS__)
#endif

#if JSONPRESS_NLOHMANN_VERSION >= 31103
#undef NLOHMANN_DEFINE_TYPE_INTRUSIVE_ONLY_SERIALIZE
#define NLOHMANN_DEFINE_TYPE_INTRUSIVE_ONLY_SERIALIZE(Type, ...) \
  JSONPRESS_NLOHMANN_STRUCT(_INSIDE, _UNREAD, _ALONE, (Type), (void), __VA_ARGS__)
#endif

#if JSONPRESS_NLOHMANN_VERSION >= 31200
#undef NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_ONLY_SERIALIZE
#define NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_ONLY_SERIALIZE(Type, ...) \
  JSONPRESS_NLOHMANN_STRUCT(_OUTSIDE, _UNREAD, _ALONE, (Type), (void), __VA_ARGS__)
#undef NLOHMANN_DEFINE_DERIVED_TYPE_INTRUSIVE
#define NLOHMANN_DEFINE_DERIVED_TYPE_INTRUSIVE(Type, BaseType, ...) \
  JSONPRESS_NLOHMANN_STRUCT(_INSIDE, _REQUIRED, _DERIVED, (Type), (BaseType), __VA_ARGS__)
#undef NLOHMANN_DEFINE_DERIVED_TYPE_NON_INTRUSIVE
#define NLOHMANN_DEFINE_DERIVED_TYPE_NON_INTRUSIVE(Type, BaseType, ...) \
  JSONPRESS_NLOHMANN_STRUCT(_OUTSIDE, _REQUIRED, _DERIVED, (Type), (BaseType), __VA_ARGS__)
#undef NLOHMANN_DEFINE_DERIVED_TYPE_INTRUSIVE_WITH_DEFAULT
#define NLOHMANN_DEFINE_DERIVED_TYPE_INTRUSIVE_WITH_DEFAULT(Type, BaseType, ...) \
  JSONPRESS_NLOHMANN_STRUCT(_INSIDE, _OPTIONAL, _DERIVED, (Type), (BaseType), __VA_ARGS__)
#undef NLOHMANN_DEFINE_DERIVED_TYPE_NON_INTRUSIVE_WITH_DEFAULT
#define NLOHMANN_DEFINE_DERIVED_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Type, BaseType, ...) \
  JSONPRESS_NLOHMANN_STRUCT(_OUTSIDE, _OPTIONAL, _DERIVED, (Type), (BaseType), __VA_ARGS__)
#undef NLOHMANN_DEFINE_DERIVED_TYPE_INTRUSIVE_ONLY_SERIALIZE
#define NLOHMANN_DEFINE_DERIVED_TYPE_INTRUSIVE_ONLY_SERIALIZE(Type, BaseType, ...) \
  JSONPRESS_NLOHMANN_STRUCT(_INSIDE, _UNREAD, _DERIVED, (Type), (BaseType), __VA_ARGS__)
#undef NLOHMANN_DEFINE_DERIVED_TYPE_NON_INTRUSIVE_ONLY_SERIALIZE
#define NLOHMANN_DEFINE_DERIVED_TYPE_NON_INTRUSIVE_ONLY_SERIALIZE(Type, BaseType, ...) \
  JSONPRESS_NLOHMANN_STRUCT(_OUTSIDE, _UNREAD, _DERIVED, (Type), (BaseType), __VA_ARGS__)
#endif

// For the comparison, the macros do not yet give a list.
#define JSONPRESS_NLOHMANN_LIST(...)
static_assert(
    jsonpress::detail::have_same_tokens(jsonpress::detail::original_macros, JSONPRESS_NLOHMANN_ALL),
    "jsonpress: the NLOHMANN_DEFINE macros here are not those of this version of "
    "nlohmann/json. Define JSONPRESS_KEEP_NLOHMANN_MACROS, and their types go through a tree.");
#undef JSONPRESS_NLOHMANN_LIST

// The functions that we add, which conversions.hpp calls. The last is no template, since GCC would
// warn of a semicolon after that in a class.

#define JSONPRESS_NLOHMANN_FRIEND_INSIDE friend
#define JSONPRESS_NLOHMANN_FRIEND_OUTSIDE
#define JSONPRESS_NLOHMANN_FIRST_ALONE(Base) ::std::false_type()
#define JSONPRESS_NLOHMANN_FIRST_DERIVED(Base) \
  static_cast<const JSONPRESS_NLOHMANN_BARE Base&>(jsonpress_object)
#define JSONPRESS_NLOHMANN_NAME(member) #member ","
#define JSONPRESS_NLOHMANN_FIELD(member) \
  , JSONPRESS_ALIGNED(JsonpressOwner, jsonpress_object.member)

#define JSONPRESS_NLOHMANN_LIST(scope, origin, Type, Base, ...)                                 \
  template <class JsonpressOwner, class JsonpressVisitor>                                       \
  JSONPRESS_NLOHMANN_FRIEND##scope JSONPRESS_INLINE auto jsonpress_macro_fields(                \
      ::jsonpress::detail::exactly<JSONPRESS_NLOHMANN_BARE Type>,                               \
      const JSONPRESS_NLOHMANN_BARE Type& jsonpress_object, const JsonpressOwner*,              \
      const JsonpressVisitor& jsonpress_visit) {                                                \
    return jsonpress_visit(JSONPRESS_NLOHMANN_FIRST##origin(Base)                               \
                               JSONPRESS_NLOHMANN_EACH(JSONPRESS_NLOHMANN_FIELD, __VA_ARGS__)); \
  }                                                                                             \
  [[maybe_unused]] JSONPRESS_NLOHMANN_FRIEND##scope constexpr ::jsonpress::detail::macro_names< \
      JSONPRESS_NLOHMANN_BARE Base>                                                             \
  jsonpress_macro_names(::jsonpress::detail::exactly<JSONPRESS_NLOHMANN_BARE Type>) noexcept {  \
    return {JSONPRESS_NLOHMANN_EACH(JSONPRESS_NLOHMANN_NAME, __VA_ARGS__),                      \
            JSONPRESS_NLOHMANN_SPELLING(NLOHMANN_JSON_TO(jsonpress_m))};                        \
  }

// nlohmann/json's macro for enums. Its names may be any JSON, so they are no constants.

#undef NLOHMANN_JSON_SERIALIZE_ENUM
#define NLOHMANN_JSON_SERIALIZE_ENUM(Enum, ...)                                                    \
  template <typename BasicJsonType>                                                                \
  const auto& jsonpress_macro_entries(::jsonpress::detail::exactly<Enum>, const BasicJsonType*) {  \
    static_assert(::std::is_enum_v<Enum>, "NLOHMANN_JSON_SERIALIZE_ENUM describes an enum");       \
    static const ::std::pair<Enum, BasicJsonType> jsonpress_entries[] = __VA_ARGS__;               \
    return jsonpress_entries;                                                                      \
  }                                                                                                \
  template <typename BasicJsonType>                                                                \
  inline void to_json(BasicJsonType& jsonpress_json, const Enum& jsonpress_value) {                \
    const auto& jsonpress_all = jsonpress_macro_entries(::jsonpress::detail::exactly<Enum>(),      \
                                                        ::std::addressof(jsonpress_json));         \
    jsonpress_json = ::jsonpress::detail::entry_with_value(jsonpress_all, jsonpress_value).second; \
  }                                                                                                \
  template <typename BasicJsonType>                                                                \
  inline void from_json(const BasicJsonType& jsonpress_json, Enum& jsonpress_value) {              \
    const auto& jsonpress_all = jsonpress_macro_entries(::jsonpress::detail::exactly<Enum>(),      \
                                                        ::std::addressof(jsonpress_json));         \
    jsonpress_value = ::jsonpress::detail::entry_with_name(jsonpress_all, jsonpress_json).first;   \
  }
