// Holds `canonical` and `sorted` against plain recursive code.
#pragma once

#include <simdjson.h>

#include <jsonpress/options.hpp>
#include <string>

#include "support/random.hpp"

namespace support {

/// Nested objects whose keys share prefixes, need escapes, and lie on both sides of the surrogates.
std::string random_objects(random_source& random);

/// `chosen` is for `sorted`. Returns the first difference, or nothing.
std::string check_sorting(simdjson::dom::element root, const jsonpress::options& chosen);

}  // namespace support
