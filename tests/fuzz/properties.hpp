// Properties that hold for every input. libFuzzer drives them, and so do the tests, with seeded and
// with kept inputs. Each returns a description of the failure, or an empty string.
#pragma once

#include <string>
#include <string_view>

namespace properties {

/// Any calls, under any options and into any sink, do what the model does.
std::string calls(std::string_view input);

/// Every kernel that the CPU has, and the model of AVX-512, gives the bytes of the portable one.
std::string kernels(std::string_view input);

/// A parsed document is written as the model writes it, and parses again to the same.
std::string round_trip(std::string_view input);

/// `checked_raw` takes what simdjson takes, and gives it back as it is.
std::string raw_text(std::string_view input);

/// Nested types, sound or faulty, give the bytes, the error, its path and the records of plain
/// calls.
std::string types(std::string_view input);

/// So do Arrow arrays of any type, nesting and slice.
std::string arrow(std::string_view input);

/// `compat::dump` of a type that is described for nlohmann/json gives what that of its tree gives.
std::string nlohmann_types(std::string_view input);

inline std::string difference(std::string_view what, std::string_view actual,
                              std::string_view expected) {
  if (actual == expected) return {};
  std::size_t at = 0;
  while (at < actual.size() && at < expected.size() && actual[at] == expected[at]) ++at;
  const std::size_t from = at < 40 ? 0 : at - 40;
  return std::string(what) + " differs at byte " + std::to_string(at) +
         "\n  actual:   " + std::string(actual.substr(from, 80)) +
         "\n  expected: " + std::string(expected.substr(from, 80)) + '\n';
}

}  // namespace properties
