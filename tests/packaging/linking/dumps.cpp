#include <iostream>
#include <nlohmann/json.hpp>

static_assert(JSONPRESS_NLOHMANN_OVERLAY == 1, "with the overlay");

int main() { std::cout << nlohmann::json(std::string(5000, 'a')).dump().size() << '\n'; }
