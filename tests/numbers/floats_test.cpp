#include <cfenv>
#include <limits>

#include "support/float_check.hpp"
#include "support/guarded_memory.hpp"
#include "support/testing.hpp"

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

namespace support {
namespace {

using jsonpress::non_finite_policy;

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
constexpr double infinity = std::numeric_limits<double>::infinity();

template <class Float>
std::string to_places(Float value, int places) {
  std::string per_value = written([&](json_writer& w) { w.value(value, places); });
  const options chosen = with(&options::decimal_places, places);
  EXPECT_EQ(json(value, chosen), per_value);
  EXPECT_EQ(json(std::vector<Float>{value}, chosen), '[' + per_value + ']');
  return per_value;
}

TEST(Floats, HaveRapidJsonsLayout) {
  EXPECT_EQ(json(std::vector<double>{0.0, -0.0, 1.0, 1673382441.141209, 1e20, 1e21, 1e-6, 1e-7}),
            "[0.0,-0.0,1.0,1673382441.141209,100000000000000000000.0,1e21,0.000001,1e-7]");
  EXPECT_EQ(json(5e-324), "5e-324");
  EXPECT_EQ(json(1e23), "1e23");
  EXPECT_EQ(json(-1.7976931348623157e308), "-1.7976931348623157e308");
  EXPECT_EQ(json(-0.0000012345678901234567), "-0.0000012345678901234567");
}

TEST(Floats, CanHaveSimdjsonsLayout) {
  EXPECT_EQ(json(std::vector<double>{1e14, 1e15, 1234567890123456.0, 1e-4, 1e-5, 1e100},
                 with(&options::style, jsonpress::text_style::simdjson)),
            "[100000000000000.0,1e+15,1.234567890123456e+15,0.0001,1e-05,1e+100]");
}

TEST(Floats, AreNotWidened) { EXPECT_EQ(json(0.42F), "0.42"); }

TEST(Floats, MatchTheStandardAroundEveryPower) {
  EXPECT_EQ(check_floats(powers_and_neighbours<double>(3)), "");
  EXPECT_EQ(check_floats(powers_and_neighbours<float>(30)), "");
}

TEST(Floats, MatchTheStandardAroundShortDecimals) {
  EXPECT_EQ(check_floats(thousandths_and_neighbours(0, 3000)), "");
  EXPECT_EQ(check_floats(thousandths_and_neighbours(0, 140000000, 9970)), "");
  EXPECT_EQ(check_floats(thousandths_and_neighbours(99999000, 100001000)), "");
  EXPECT_EQ(to_places(-12.625, 3), "-12.625");
  EXPECT_EQ(to_places(-12.625, 2), "-12.62");
}

TEST(Floats, MatchTheStandardOnASeededSample) {
  random_source random(2);
  for (std::uint64_t kind = 0; kind < 8; ++kind) {
    EXPECT_EQ(check_floats(random_doubles(random, kind, 20000)), "");
  }
  std::vector<float> floats(100000);
  for (float& value : floats)
    value = random.one_in(2) ? random.finite<float>() : random_float(random);
  EXPECT_EQ(check_floats(floats), "");
}

TEST(Floats, MatchTheStandardWhereAllAreModerate) {
  random_source random(4);
  std::vector<float> floats = {0.0F, -0.0F};
  for (int exponent = -13; exponent != 23; ++exponent) {
    for (int bits = 0; bits != 24; ++bits) {  // With few bits, the last digit is often a tie.
      for (int i = 0; i != 40; ++i) {
        const std::uint64_t one = std::uint64_t{1} << bits;
        const float size = std::ldexp(static_cast<float>(one + random.below(one)), exponent - bits);
        floats.push_back(random.one_in(20) ? 0 : random.one_in(2) ? size : -size);
      }
    }
  }
  EXPECT_EQ(check_floats(floats), "");
}

TEST(Floats, IgnoreTheRoundingModeAndFlushToZero) {
  random_source random(3);
  const std::vector<double> doubles = random_doubles(random, 7, 3000);
  const std::vector<float> floats = powers_and_neighbours<float>(2);
  const auto write_all = [&](json_writer& w) {
    w.begin_array().value(doubles).value(floats);
    for (const double value : doubles) w.value(value).value(value, 5);
    for (const float value : floats) w.value(value);
    w.end_array();
  };
  const std::string expected = written(write_all);
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    std::fesetround(mode);
#if defined(__SSE2__)
    const unsigned usual = _mm_getcsr();
    _mm_setcsr(usual | 0x8040);  // Flush to zero, and denormals are zero.
#endif
    const std::string actual = written(write_all);
#if defined(__SSE2__)
    _mm_setcsr(usual);
#endif
    std::fesetround(FE_TONEAREST);
    EXPECT_EQ(actual, expected);
  }
}

template <class Float>
void check_outliers() {
  using limits = std::numeric_limits<Float>;
  const Float outliers[] = {limits::lowest(), limits::denorm_min(), limits::quiet_NaN(), -Float{0}};
  const options chosen = with(&options::non_finite, non_finite_policy::null);
  guarded_memory memory;
  for (std::size_t length = 0; length <= 70; ++length) {
    for (std::size_t at = 0; at < std::max<std::size_t>(length, 1); ++at) {
      std::vector<Float> values(length, static_cast<Float>(12.34));
      if (at < length) values[at] = outliers[(at + length) % 4];
      const std::string expected =
          joined(values, [&](Float x) { return *reference_float(x, chosen); });
      for (const edge side : both_edges) {
        const Float* placed = memory.place(side, values.data(), length);
        ASSERT_EQ(written([&](json_writer& w) { w.array(placed, length); }, chosen), expected);
      }
    }
  }
}

TEST(FloatArrays, OfEveryLengthTakeAnOutlierAnywhereAtAPageEdge) {
  check_outliers<double>();
  check_outliers<float>();
}

TEST(NonFinite, IsAnErrorOrNullOrALiteral) {
  const std::vector<double> values = {1, not_a_number, infinity, -infinity};
  EXPECT_EQ(json(values), failure(errc::non_finite_number));
  EXPECT_EQ(json(-infinity), failure(errc::non_finite_number));
  EXPECT_EQ(json(static_cast<float>(not_a_number)), failure(errc::non_finite_number));
  EXPECT_EQ(jsonpress::to_json(values, with(&options::non_finite, non_finite_policy::null,
                                            with(&options::indent, 1))),
            "[\n 1.0,\n null,\n null,\n null\n]");
  EXPECT_EQ(json(values, with(&options::non_finite, non_finite_policy::literal)),
            "[1.0,NaN,Infinity,-Infinity]");
}

TEST(DecimalPlaces, RoundAtEveryMagnitude) {
  EXPECT_EQ(to_places(50.907667, 6), "50.907667");
  EXPECT_EQ(to_places(2.553F, 3), "2.553");
  EXPECT_EQ(to_places(1.3411e-7, 8), "1.3e-7");
  EXPECT_EQ(to_places(0.999, 2), "1.0");
  EXPECT_EQ(to_places(-0.0001, 3), "-0.0");
  EXPECT_EQ(to_places(0.1, 30), "0.1");
  EXPECT_EQ(to_places(1.5e300, 0), "1.5e300");
}

TEST(DecimalPlaces, RoundTheExactValueAndTiesToEven) {
  EXPECT_EQ(to_places(2.675, 2), "2.67");  // 2.67499999...
  EXPECT_EQ(to_places(0.45, 1), "0.5");    // 0.45000000...1
  EXPECT_EQ(to_places(0.125, 2), "0.12");
  EXPECT_EQ(to_places(0.375, 2), "0.38");
  EXPECT_EQ(to_places(5e-324, 323), "0.0");
}

TEST(DecimalPlaces, MatchPrintf) {
  random_source random(4);
  for (int i = 0; i < 10000; ++i) {
    const int places = static_cast<int>(random.below(i % 8 == 0 ? 330 : 20));
    const options chosen = with(&options::decimal_places, places);
    const double wide = random_double(random);
    const float narrow = random_float(random);
    ASSERT_EQ(jsonpress::to_json(wide, chosen), reference_float(wide, chosen)) << places;
    ASSERT_EQ(jsonpress::to_json(narrow, chosen), reference_float(narrow, chosen)) << places;
  }
}

}  // namespace
}  // namespace support
