// Redefines the macros with which nlohmann/json describes types, so that each also gives us its
// list. Include json.hpp first. The overlay includes this too, so it needs little else.
//
// The preprocessor cannot extend a macro. So each is put together again from nlohmann's helper
// macros, and an assertion holds the result against what it replaces, token by token.
#pragma once

#include <cstddef>
#include <jsonpress/detail/describe/aligned.hpp>
#include <jsonpress/detail/describe/lookup.hpp>
#include <type_traits>

#define JSONPRESS_NLOHMANN_VERSION                                           \
  (NLOHMANN_JSON_VERSION_MAJOR * 10000 + NLOHMANN_JSON_VERSION_MINOR * 100 + \
   NLOHMANN_JSON_VERSION_PATCH)

namespace jsonpress::detail {

/// What a macro says of a struct. `Base` is `void` if it names none.
template <class Base>
struct macro_names {
  using base = Base;

  const char* text;        ///< A comma follows each name.
  const char* assignment;  ///< What NLOHMANN_JSON_TO did there, which programs do redefine.
};

constexpr bool have_same_tokens(const char* a, const char* b) noexcept {
  for (;; ++a, ++b) {
    while (*a == ' ') ++a;
    while (*b == ' ') ++b;
    if (*a != *b || *a == 0) return *a == *b;
  }
}

/// The first entry of an enum's list that has this value, or else the first of all.
template <class Entry, std::size_t Count, class Enum>
const Entry& entry_with_value(const Entry (&entries)[Count], const Enum& value) {
  for (const Entry& entry : entries) {
    if (entry.first == value) return entry;
  }
  return entries[0];
}

/// The first entry of an enum's list that has this name, or else the first of all.
template <class Entry, std::size_t Count, class Json>
const Entry& entry_with_name(const Entry (&entries)[Count], const Json& name) {
  for (const Entry& entry : entries) {
    if (entry.second == name) return entry;
  }
  return entries[0];
}

}  // namespace jsonpress::detail

// Any other version keeps its macros, and its types go through a tree.
#if JSONPRESS_NLOHMANN_VERSION >= 30901 && JSONPRESS_NLOHMANN_VERSION <= 31200 && \
    !defined(JSONPRESS_KEEP_NLOHMANN_MACROS)
#include <jsonpress/detail/nlohmann_types/redefined.hpp>
#endif
