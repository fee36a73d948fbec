// Compiled three times: with the overlay, without it, and without it under another name, to be
// linked beside either. Each copy of `dump` must then serve the other's callers.
#include <iomanip>
#include <nlohmann/json.hpp>
#include <sstream>

#include "patterns.hpp"

#if defined(EXPECTS_OVERLAY) != defined(JSONPRESS_NLOHMANN_OVERLAY)
#error "The macro must tell whether the overlay is in effect"
#endif

void nlohmann_dumps_elsewhere();

#if defined(IS_BYSTANDER)
void nlohmann_dumps_elsewhere() {
#else
void nlohmann_dumps() {
  nlohmann_dumps_elsewhere();
#endif
  const nlohmann::json value = {{"a", {1e23, -7, {{"b", {nullptr, "\xC3\xA9"}}}}}, {"z", "\xFF"}};
  std::puts(value.dump(2, '.', true, nlohmann::json::error_handler_t::replace).c_str());
  std::puts(to_string(value["a"]).c_str());
  std::ostringstream out;
  try {
    out << std::setw(3) << value;
  } catch (const nlohmann::json::type_error& error) {
    out << error.what();
  }
  std::puts(out.str().c_str());
}
