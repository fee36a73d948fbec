#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

enum class unit { metre, foot };
NLOHMANN_JSON_SERIALIZE_ENUM(unit, {{unit::metre, "m"}, {unit::foot, "ft"}})

struct length {
  double value = 1.5;
  unit in = unit::foot;
  int secret = 1;
  NLOHMANN_DEFINE_TYPE_INTRUSIVE(length, value, in);
};

/// The first item of a long vector, by `to_json` and by `compat::dump`.
std::string with_header_first();
std::string with_models_first();
