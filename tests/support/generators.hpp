// Random inputs that lean towards the edges of the kernels.
#pragma once

#include <cstdint>
#include <jsonpress/options.hpp>
#include <string>

#include "support/random.hpp"

namespace support {

/// Valid UTF-8, unless `may_be_invalid`.
std::string random_text(random_source& random, bool may_be_invalid = false);

/// Always finite.
double random_double(random_source& random);
float random_float(random_source& random);

/// The bits of an integer of either sign, mostly of about `digits` digits.
std::uint64_t random_integer(random_source& random, std::uint64_t digits);

jsonpress::options random_options(random_source& random);

/// The text of a JSON document: records, runs of numbers, nested arrays, and plain noise.
std::string random_json(random_source& random);

}  // namespace support
