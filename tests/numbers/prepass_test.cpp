#include <vector>

#include "support/testing.hpp"

namespace support {
namespace {

using jsonpress::profile_integers;

/// The integers for which `is_long` holds have 12 digits, and the others 5.
template <class Predicate>
std::vector<std::int64_t> two_lengths(std::size_t count, Predicate is_long) {
  std::vector<std::int64_t> values(count);
  for (std::size_t i = 0; i < count; ++i) values[i] = is_long(i) ? 123456789012 : -12345;
  return values;
}

integer_variant writers_choice(const std::vector<std::int64_t>& values,
                               const options& chosen = {}) {
  const auto range = jsonpress::detail::make_number_range(values.data(), values.size());
  return choose_variant(population_of(range), chosen);
}

TEST(Prepass, FindsTheDominantLengthInOnePercent) {
  const auto values = two_lengths(100000, [](std::size_t i) { return i % 100 == 7; });
  const jsonpress::integer_profile profile = profile_integers(values);
  EXPECT_EQ(profile.variant, integer_variant::homogeneous);
  EXPECT_EQ(profile.samples, 1000U);
  EXPECT_EQ(profile.dominant_length, 5U);
  EXPECT_NEAR(profile.dominant_share, 0.99, 0.01);
  EXPECT_EQ(profile.histogram, profile_integers(values).histogram);
  EXPECT_EQ(writers_choice(values), integer_variant::homogeneous);
}

TEST(Prepass, LooksBeyondTheHead) {
  const auto values = two_lengths(100000, [](std::size_t i) { return i >= 70000; });
  EXPECT_NEAR(profile_integers(values).dominant_share, 0.7, 0.05);
  EXPECT_EQ(writers_choice(values), integer_variant::heterogeneous);
}

TEST(Prepass, IsNotInStepWithAnyPeriod) {
  for (const std::size_t period : {2U, 4U, 10U, 50U, 100U, 128U, 1000U}) {
    const auto values = two_lengths(100000, [&](std::size_t i) { return i % period < period / 2; });
    EXPECT_NEAR(profile_integers(values).dominant_share, 0.5, 0.06) << period;
  }
}

TEST(Prepass, ObeysRateThresholdAndAForcedVariant) {
  const auto values = two_lengths(10000, [](std::size_t i) { return i % 10 == 0; });
  const options census = with(&options::sampling_rate, 1);
  EXPECT_EQ(profile_integers(values, census).histogram[12], 1000U);
  EXPECT_EQ(profile_integers(values, census).variant, integer_variant::heterogeneous);
  EXPECT_EQ(profile_integers(values, with(&options::homogeneity_threshold, 0.9, census)).variant,
            integer_variant::homogeneous);
  EXPECT_EQ(profile_integers(values, with(&options::sampling_rate, 0)).samples, 0U);
  const options forced = with(&options::variant, integer_variant::homogeneous);
  EXPECT_EQ(profile_integers(values, forced).variant, integer_variant::homogeneous);
  EXPECT_EQ(writers_choice(values, forced), integer_variant::homogeneous);
}

TEST(Prepass, IsSkippedByAWriterForSmallInputs) {
  const std::vector<std::int64_t> few(50, 1234);
  EXPECT_EQ(profile_integers(few).variant, integer_variant::homogeneous);
  EXPECT_EQ(writers_choice(few), integer_variant::heterogeneous);
  EXPECT_EQ(profile_integers(std::vector<int>()).variant, integer_variant::heterogeneous);
}

}  // namespace
}  // namespace support
