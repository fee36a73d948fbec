// Compiled twice: with the header that redefines nlohmann's macros before the models, and after.
#if defined(MODELS_FIRST)
#include "nlohmann_models.hpp"
#endif

#include <iostream>
#include <jsonpress/nlohmann_types.hpp>

#include "nlohmann_models.hpp"

struct route {
  std::vector<length> legs = std::vector<length>(200);
};
JSONPRESS_FIELDS(route, legs);

namespace {

std::string both_texts() {
  const route whole;
  jsonpress::options quoting;  // This takes the compiled walk.
  quoting.quote_large_integers = true;
  const std::string text = jsonpress::to_json(whole);
  if (text != jsonpress::to_json(whole, quoting)) return "the walks differ";
  return text.substr(9, 23) + jsonpress::compat::dump(whole.legs).substr(1, 23);
}

}  // namespace

#if defined(MODELS_FIRST)
std::string with_models_first() { return both_texts(); }
#else
std::string with_header_first() { return both_texts(); }
int main() { std::cout << with_header_first() << ' ' << with_models_first(); }
#endif
