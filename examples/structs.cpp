// Structs by a list of their fields, and an enum by a serializer.
#include <iostream>
#include <jsonpress/types.hpp>
#include <map>
#include <optional>
#include <string>
#include <vector>

enum class state { open, shipped };

template <>
struct jsonpress::serializer<state> {
  static void write(json_writer& w, state s) { w.value(s == state::open ? "open" : "shipped"); }
};

struct order {
  int id;
  std::optional<std::string> customer;
  std::map<std::string, double> prices;
  state status;
};
JSONPRESS_FIELDS(order, id, customer, prices, status);

int main() {
  const std::vector<order> orders = {{1, "Zoë", {{"tea", 3.5}}, state::shipped},
                                     {2, std::nullopt, {}, state::open}};
  jsonpress::options pretty;
  pretty.indent = 2;
  std::error_code ec;
  std::cout << jsonpress::to_json(orders, pretty, ec) << '\n';
  return ec ? 1 : 0;
}
