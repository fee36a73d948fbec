// What only a batch can get wrong: the edges of its groups, slots, blocks and pages.
#include <cfenv>
#include <vector>

#include "support/float_check.hpp"
#include "support/guarded_memory.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

TEST(Batches, PutEachIntegerInASlotThatHoldsIt) {
  std::int64_t power = 1;
  for (int digits = 1; digits <= 18; ++digits) {
    power *= 10;
    for (const std::int64_t edge : {power - 1, power, 1 - power, -power}) {
      for (const std::int64_t filler : {7, -7}) {
        std::vector<std::int64_t> values(75, filler);
        values[3 * static_cast<std::size_t>(digits)] = edge;
        ASSERT_EQ(json(values), joined(values, [](std::int64_t n) { return std::to_string(n); }));
      }
    }
  }
}

TEST(Batches, GiveWidenedFloatsTheirEvenDigit) {
  random_source random(1);
  std::vector<double> values(20000);
  for (double& value : values) {
    value =
        std::ldexp(static_cast<double>(random.below(1 << 24)), -static_cast<int>(random.below(50)));
  }
  EXPECT_EQ(check_floats(values), "");
}

template <class Float>
void expect_rounded_like_printf(std::uint64_t seed) {
  random_source random(seed);
  for (int places = 0; places <= 24; ++places) {
    std::vector<Float> values(300);
    for (Float& value : values) {  // Ties, carries through nines, and digits that all vanish.
      const char* const endings[] = {"", "5", "9999999", "4999999999999999", "95"};
      const std::string text = std::to_string(random.signed_up_to(9)) + endings[random.below(5)] +
                               'e' + std::to_string(random.between(-24, 2));
      value = static_cast<Float>(std::strtod(text.c_str(), nullptr));
    }
    const options chosen =
        with(&options::decimal_places, places, with(&options::style, places % 2));
    ASSERT_EQ(json(values, chosen),
              joined(values, [&](Float value) { return *reference_float(value, chosen); }));
  }
}

TEST(Batches, RoundLikePrintf) {
  expect_rounded_like_printf<double>(2);
  expect_rounded_like_printf<float>(3);
}

TEST(Batches, RaiseNoFloatingPointException) {
  std::vector<double> doubles = powers_and_neighbours<double>(1);
  doubles.push_back(std::numeric_limits<double>::quiet_NaN());
  const std::vector<float> floats = powers_and_neighbours<float>(1);
  const std::vector<int> integers(10000, 123);
  for (const int places : {jsonpress::all_decimal_places, 3}) {
    const options chosen = with(&options::decimal_places, places,
                                with(&options::non_finite, jsonpress::non_finite_policy::null));
    std::feclearexcept(FE_ALL_EXCEPT);
    written([&](json_writer& w) { w.begin_array().value(doubles).value(floats).value(integers); },
            chosen);
    EXPECT_EQ(std::fetestexcept(FE_ALL_EXCEPT), 0);
  }
}

TEST(Batches, EscapeEachKindOfCharacterAcrossBlocksAndPages) {
  guarded_memory memory;
  const options html = with(&options::html_safe, true);
  for (const options& chosen : {options(), html, with(&options::ascii_only, true),
                                with(&options::ascii_only, true, html)}) {
    for (const char* pair : {"\u2028<", "\u2027\u2029", "é\n", "&😀", "\1日", "😀\"", "\xE2\x80 "}) {
      for (std::size_t before = 0; before < 135; ++before) {
        const std::string text = std::string(before, 'a') + pair + std::string(before % 67, 'b');
        char* const place = memory.at(edge::start, 0) + 4096 - before * 7 % 150;
        std::copy(text.begin(), text.end(), place);
        ASSERT_EQ(json(std::string_view(place, text.size()), chosen),
                  reference_string(text, chosen).value_or(failure(errc::invalid_utf8)));
      }
    }
  }
}

}  // namespace
}  // namespace support
