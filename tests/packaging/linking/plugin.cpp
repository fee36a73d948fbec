// A shared library with a copy of jsonpress of its own.
#include <cmath>
#include <jsonpress/jsonpress.hpp>

__attribute__((visibility("default"))) std::error_code write_nan() {
  std::error_code error;
  jsonpress::to_json(std::nan(""), error);
  return error;
}
