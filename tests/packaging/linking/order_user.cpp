// It writes a type that another file writes too, and does so before `main`.
#include <iostream>

#include "order.hpp"

namespace {

order sample() { return {1, std::vector<line>(30, {"pen", 2.5})}; }

const std::string early = jsonpress::to_json(sample());  // NOLINT(*-throwing-static-*)

}  // namespace

int main() {
  const bool agree = early == text_of(sample()) && early == jsonpress::to_json(sample());
  std::cout << agree << ' ' << early.size() << ' ' << early.substr(0, 46) << '\n';
}
