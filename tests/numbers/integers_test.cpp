#include <charconv>
#include <cstdint>
#include <limits>
#include <vector>

#include "support/guarded_memory.hpp"
#include "support/random.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

template <class Integer>
std::string expected_text(Integer value) {
  char text[24];
  return {text, std::to_chars(text, text + sizeof text, value).ptr};
}

/// The limits, and each power of ten and of two with its neighbours, in both signs.
template <class Integer>
std::vector<Integer> boundaries() {
  std::vector<Integer> values = {std::numeric_limits<Integer>::min(),
                                 std::numeric_limits<Integer>::max()};
  for (const std::uint64_t base : {10U, 2U}) {
    std::uint64_t power = 1;
    for (int k = 0; k < (base == 10 ? 20 : 64); ++k, power *= base) {
      for (const std::uint64_t neighbour : {power - 1, power, power + 1}) {
        values.push_back(static_cast<Integer>(neighbour));
        values.push_back(static_cast<Integer>(0 - neighbour));
      }
    }
  }
  return values;
}

template <class Integer>
class Integers : public testing::Test {};
using integer_types = testing::Types<signed char, unsigned char, short, unsigned short, int,
                                     unsigned, long, unsigned long, long long, unsigned long long>;
TYPED_TEST_SUITE(Integers, integer_types, );

TYPED_TEST(Integers, AreExactAtEveryBoundary) {
  const std::vector<TypeParam> values = boundaries<TypeParam>();
  for (const integer_variant variant : all_variants) {
    const options chosen = with(&options::variant, variant);
    EXPECT_EQ(json(values, chosen), joined(values, expected_text<TypeParam>));
    for (const TypeParam value : values) {
      ASSERT_EQ(json(value, chosen), expected_text(value));
      const std::vector<TypeParam> repeated(40, value);
      ASSERT_EQ(json(repeated, chosen), joined(repeated, expected_text<TypeParam>));
    }
  }
}

TYPED_TEST(Integers, ToCharsKeepsTheContractOfTheStandard) {
  guarded_memory memory;
  for (const TypeParam value : boundaries<TypeParam>()) {
    const std::string expected = expected_text(value);
    for (std::size_t size = 0; size <= 24; ++size) {
      char* const first = memory.at(size % 2 == 0 ? edge::start : edge::end, size);
      std::fill_n(first, size, '#');
      const auto [end, error] = jsonpress::to_chars(first, first + size, value);
      const bool fits = size >= expected.size();
      ASSERT_EQ(error, fits ? std::errc{} : std::errc::value_too_large) << expected;
      ASSERT_EQ(static_cast<std::size_t>(end - first), fits ? expected.size() : size);
      if (!fits) continue;
      ASSERT_EQ(std::string(first, size), expected + std::string(size - expected.size(), '#'));
    }
  }
}

TYPED_TEST(Integers, ArraysOfEveryLengthTakeAnOutlierAnywhereAtAPageEdge) {
  using limits = std::numeric_limits<TypeParam>;
  guarded_memory memory;
  for (std::size_t length = 0; length <= 70; ++length) {
    for (std::size_t at = 0; at < std::max<std::size_t>(length, 1); ++at) {
      std::vector<TypeParam> values(length,
                                    static_cast<TypeParam>(length % 2 == 0 ? 77 : 1234567890));
      if (at < length) values[at] = at % 3 == 0 ? limits::max() : at % 3 == 1 ? limits::min() : 5;
      const std::string expected = joined(values, expected_text<TypeParam>);
      for (const edge side : both_edges) {
        const TypeParam* placed = memory.place(side, values.data(), length);
        for (const integer_variant variant : all_variants) {
          ASSERT_EQ(written([&](json_writer& w) { w.array(placed, length); },
                            with(&options::variant, variant)),
                    expected);
        }
      }
    }
  }
}

TEST(IntegerArrays, MatchTheStandardAtEachLengthWithRareOutliers) {
  random_source random(1);
  for (std::uint64_t digits = 1; digits <= 20; ++digits) {
    std::vector<std::uint64_t> values(5000);
    for (auto& value : values)
      value = random.with_digits(random.one_in(500) ? 1 + random.below(20) : digits);
    const std::vector<std::int64_t> as_signed(values.begin(), values.end());
    for (const integer_variant variant : all_variants) {
      const options chosen = with(&options::variant, variant);
      ASSERT_EQ(json(values, chosen), joined(values, expected_text<std::uint64_t>));
      ASSERT_EQ(json(as_signed, chosen), joined(as_signed, expected_text<std::int64_t>));
    }
  }
}

TEST(LargeIntegers, AreQuotedBeyondWhatJavaScriptHolds) {
  const options chosen = with(&options::quote_large_integers, true);
  const std::int64_t values[] = {9007199254740991, 9007199254740992, -9007199254740991, INT64_MIN};
  EXPECT_EQ(json(values, chosen),
            R"([9007199254740991,"9007199254740992",-9007199254740991,"-9223372036854775808"])");
  EXPECT_EQ(json(UINT64_MAX, chosen), R"("18446744073709551615")");
  EXPECT_EQ(json(1e17, chosen), "100000000000000000.0");
}

}  // namespace
}  // namespace support
