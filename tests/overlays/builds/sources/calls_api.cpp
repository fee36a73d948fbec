#include <jsonpress/types.hpp>

extern "C" __attribute__((visibility("default"))) const char* write_sample() {
  static const std::string text = jsonpress::to_json(true);
  return text.c_str();
}
