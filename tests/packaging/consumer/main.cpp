#include <jsonpress/types.hpp>
#include <map>

static_assert(JSONPRESS_VERSION >= 10000);

int main() {
  std::error_code error;
  const std::map<int, double> table = {{1234567890, 0.5}};
  return jsonpress::to_json(table, error) == R"({"1234567890":0.5})" ? 0 : 1;
}
