#if defined(JSON_HEADER)
#include JSON_HEADER
#else
#include <nlohmann/json.hpp>
#endif

/// Says whose `dump()` ran. The patched copy writes small numbers without an exponent.
extern "C" const char* write_sample() {
  if (nlohmann::json(0.00001).dump() != "1e-05") return "patched";
#if defined(JSONPRESS_NLOHMANN_OVERLAY)
  return "served";
#else
  return "original";
#endif
}
