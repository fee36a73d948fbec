// The fuzzers' properties, on seeded inputs and on those kept in fuzz/inputs.
#include "fuzz/properties.hpp"

#include <gtest/gtest.h>

#include "support/random.hpp"
#include "support/test_data.hpp"

namespace {

void expect_property(std::string (*property)(std::string_view), std::uint64_t rounds) {
  for (std::uint64_t seed = 0; seed < rounds; ++seed) {
    support::random_source random(seed);
    std::string input(random.index(400), '\0');
    for (char& byte : input) byte = static_cast<char>(random.bits());
    ASSERT_EQ(property(input), "") << "seed " << seed;
  }
  for (const auto& kept : std::filesystem::directory_iterator(JSONPRESS_FUZZ_INPUTS)) {
    EXPECT_EQ(property(support::read_file(kept.path())), "") << kept.path();
  }
}

TEST(Properties, CallsMatchTheModel) { expect_property(properties::calls, 1000); }
TEST(Properties, DocumentsRoundTrip) { expect_property(properties::round_trip, 600); }
TEST(Properties, RawTextIsCheckedAsSimdjsonDoes) { expect_property(properties::raw_text, 600); }
TEST(Properties, TypesMatchPlainCalls) { expect_property(properties::types, 1000); }
TEST(Properties, ArrowMatchesPlainCalls) { expect_property(properties::arrow, 1000); }

TEST(Properties, KernelsAgree) {
#if defined(JSONPRESS_SHARED)
  GTEST_SKIP() << "a shared library hides its kernels";
#else
  expect_property(properties::kernels, 300);
#endif
}

}  // namespace
