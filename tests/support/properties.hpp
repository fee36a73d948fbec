// Runs a fuzzer's property on seeded inputs, and on those kept in fuzz/inputs.
#pragma once

#include <gtest/gtest.h>

#include "fuzz/properties.hpp"
#include "support/random.hpp"
#include "support/test_data.hpp"

namespace support {

inline void expect_property(std::string (*property)(std::string_view), std::uint64_t rounds) {
  for (std::uint64_t seed = 0; seed < rounds; ++seed) {
    random_source random(seed);
    std::string input(random.index(400), '\0');
    for (char& byte : input) byte = static_cast<char>(random.bits());
    ASSERT_EQ(property(input), "") << "seed " << seed;
  }
  for (const auto& kept : std::filesystem::directory_iterator(JSONPRESS_FUZZ_INPUTS)) {
    EXPECT_EQ(property(read_file(kept.path())), "") << kept.path();
  }
}

}  // namespace support
