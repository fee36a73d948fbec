#include <nlohmann/json.hpp>

static_assert(JSONPRESS_NLOHMANN_OVERLAY == 1, "the overlay must be in effect");

extern "C" const char* write_sample() {
  static const std::string text = nlohmann::json(2.5).dump();
  return text.c_str();
}
