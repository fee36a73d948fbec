// The overlay for nlohmann/json. It comes first on the include path, includes the program's own
// json.hpp, and specializes the two functions that make text. See docs/migrating.md.
#pragma GCC system_header

#if defined(JSONPRESS_NLOHMANN_ORIGINAL) || defined(INCLUDE_NLOHMANN_JSON_HPP_)
#include_next <nlohmann/json.hpp>
#else
#include_next <nlohmann/json.hpp>

// The same range is in tools/fingerprints.cmake.
#define JSONPRESS_NLOHMANN_VERSION                                           \
  (NLOHMANN_JSON_VERSION_MAJOR * 10000 + NLOHMANN_JSON_VERSION_MINOR * 100 + \
   NLOHMANN_JSON_VERSION_PATCH)
#if JSONPRESS_NLOHMANN_VERSION >= 30901 && JSONPRESS_NLOHMANN_VERSION <= 31200

/// Tells a program that `dump()` and `<<` are the overlay's.
#define JSONPRESS_NLOHMANN_OVERLAY 1

// The compiled library shares some structs with this header, so the caller must not pack them.
#pragma pack(push)
#pragma pack()
#include <jsonpress/detail/nlohmann/overlay.hpp>
#if __cplusplus >= 201703L
// With this, nlohmann_types.hpp may come after the models.
#include <jsonpress/detail/nlohmann_types/macros.hpp>
#endif
#pragma pack(pop)

#endif
#endif
