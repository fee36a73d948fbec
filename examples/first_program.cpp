#include <iostream>
#include <jsonpress/types.hpp>
#include <string>
#include <vector>

struct city {
  std::string name;
  std::vector<double> rain;
};
JSONPRESS_FIELDS(city, name, rain);

int main() {
  const city bergen = {"Bergen", {9.5, 12.25}};
  jsonpress::failure why;
  const std::string text = jsonpress::to_json(bergen, why);
  if (why) {
    std::cerr << why.code.message() << " at " << why.path << '\n';
    return 1;
  }
  std::cout << text << '\n';  // {"name":"Bergen","rain":[9.5,12.25]}
}
