// Compiled once for each property.
#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "fuzz/properties.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string failure =
      properties::JSONPRESS_PROPERTY({reinterpret_cast<const char*>(data), size});
  if (failure.empty()) return 0;
  std::cerr << failure << '\n';
  std::abort();
}
