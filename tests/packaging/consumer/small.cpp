// A small program, whose size CI holds to its bounds.
#include <cstdio>
#include <jsonpress/jsonpress.hpp>
#include <vector>

int main(int argc, char** /*argv*/) {
  const std::vector<double> numbers(static_cast<std::size_t>(argc), 1.5);
  std::error_code ec;
  std::puts(jsonpress::to_json(numbers, ec).c_str());
  return ec ? 1 : 0;
}
