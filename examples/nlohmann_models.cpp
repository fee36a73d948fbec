// Writes types that are described only for nlohmann/json, without building its tree.
#include <iostream>
#include <jsonpress/nlohmann_types.hpp>
#include <string>
#include <vector>

enum class status { open, paid };
NLOHMANN_JSON_SERIALIZE_ENUM(status, {{status::open, "open"}, {status::paid, "paid"}})

struct order {
  int id;
  status state;
  std::string customer;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(order, id, state, customer)

// NOLINTNEXTLINE(bugprone-exception-escape)
int main() {
  const std::vector<order> orders = {{7, status::paid, "Kim"}};
  std::cout << jsonpress::compat::dump(orders)
            << '\n';                                // [{"customer":"Kim","id":7,"state":"paid"}]
  std::cout << jsonpress::to_json(orders) << '\n';  // [{"id":7,"state":"paid","customer":"Kim"}]
}
