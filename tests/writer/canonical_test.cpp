#include <cfenv>
#include <jsonpress/canonical.hpp>
#include <jsonpress/simdjson.hpp>
#include <jsonpress/types.hpp>
#include <map>

#include "support/generators.hpp"
#include "support/sorting_reference.hpp"
#include "support/test_data.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

struct fragment {
  std::string text;
};

/// Each level wraps the next.
struct sorted_chain {
  int levels;
};

}  // namespace
}  // namespace support

template <>
struct jsonpress::serializer<support::fragment> {
  static void write(json_writer& w, const support::fragment& given) { w.raw(given.text); }
};

template <>
struct jsonpress::serializer<support::sorted_chain> {
  static void write(json_writer& w, support::sorted_chain chain) {
    w.begin_object().key("b");
    chain.levels == 0 ? w.value(canonical(1.0))
                      : w.value(sorted(support::sorted_chain{chain.levels - 1}));
    w.key("a").value(2.0).end_object();
  }
};

namespace support {
namespace {

using jsonpress::canonical;
using jsonpress::sorted;

std::string canonical_of(const std::string& text) { return json(canonical(fragment{text})); }

TEST(Canonical, GivesThePublishedVectors) {
  const auto files = json_files("conformance/canonical/input");
  if (files.empty()) GTEST_SKIP() << no_test_data;
  simdjson::dom::parser parser;
  for (const auto& file : files) {
    const std::string expected =
        read_file(data_folder() / "conformance/canonical/output" / file.filename());
    EXPECT_EQ(json(canonical(parser.parse(read_file(file)))), expected);
    EXPECT_EQ(canonical_of(read_file(file)), expected);
  }
}

TEST(Canonical, GivesTheNumbersOfAppendixB) {
  const std::pair<std::uint64_t, const char*> table[] = {
      {0x0000000000000000, "0"},
      {0x8000000000000000, "0"},
      {0x0000000000000001, "5e-324"},
      {0x8000000000000001, "-5e-324"},
      {0x7fefffffffffffff, "1.7976931348623157e+308"},
      {0xffefffffffffffff, "-1.7976931348623157e+308"},
      {0x4340000000000000, "9007199254740992"},
      {0xc340000000000000, "-9007199254740992"},
      {0x4430000000000000, "295147905179352830000"},
      {0x44b52d02c7e14af5, "9.999999999999997e+22"},
      {0x44b52d02c7e14af6, "1e+23"},
      {0x44b52d02c7e14af7, "1.0000000000000001e+23"},
      {0x444b1ae4d6e2ef4e, "999999999999999700000"},
      {0x444b1ae4d6e2ef4f, "999999999999999900000"},
      {0x444b1ae4d6e2ef50, "1e+21"},
      {0x3eb0c6f7a0b5ed8c, "9.999999999999997e-7"},
      {0x3eb0c6f7a0b5ed8d, "0.000001"},
      {0x41b3de4355555553, "333333333.3333332"},
      {0x41b3de4355555554, "333333333.33333325"},
      {0x41b3de4355555555, "333333333.3333333"},
      {0x41b3de4355555556, "333333333.3333334"},
      {0x41b3de4355555557, "333333333.33333343"},
      {0xbecbf647612f3696, "-0.0000033333333333333333"},
      {0x43143ff3c1cb0959, "1424953923781206.2"}};
  for (const auto& [bits, text] : table) {
    const auto number = jsonpress::detail::load<double>(&bits);
    EXPECT_EQ(json(canonical(number)), text);
    EXPECT_EQ(canonical_of(json(number)), text);
  }
}

TEST(Canonical, MatchesAPlainReference) {
  random_source random(41);
  simdjson::dom::parser parser;
  int accepted = 0;
  for (int i = 0; i < 600; ++i) {
    const std::string text = i % 3 == 0 ? random_json(random) : random_objects(random);
    ASSERT_EQ(check_sorting(parser.parse(text).value_unsafe(), random_options(random)), "") << text;
    accepted += canonical_of(text).rfind("error", 0) != 0 ? 1 : 0;
  }
  EXPECT_GT(accepted, 200);
}

TEST(Canonical, TakesItsOwnText) {
  EXPECT_EQ(json(canonical(0x1p60)), "1152921504606847000");
  EXPECT_EQ(json(canonical(std::int64_t{1152921504606847000})), "1152921504606847000");
  EXPECT_EQ(json(canonical(std::int64_t{1152921504606847001})), failure(errc::inexact_integer));
  random_source random(5);
  for (int i = 0; i < 2000; ++i) {
    const double number = std::ldexp(static_cast<double>(random.signed_up_to(18)), i % 20);
    EXPECT_EQ(canonical_of(json(canonical(number))), json(canonical(number)));
  }
}

TEST(Canonical, TakesOnlyIntegersThatADoubleHolds) {
  EXPECT_EQ(json(canonical(std::int64_t{1} << 53)), "9007199254740992");
  EXPECT_EQ(json(canonical(INT64_MIN)), "-9223372036854776000");
  EXPECT_EQ(canonical_of("[1267650600228229401496703205376,-0]"), "[1.2676506002282294e+30,0]");
  char largest[400];
  std::snprintf(largest, sizeof largest, "%.0f", std::numeric_limits<double>::max());
  EXPECT_EQ(canonical_of(largest), "1.7976931348623157e+308");
  for (const std::string& text :
       {std::string("-9007199254740993"), std::string("1267650600228229401496703205378"),
        '1' + std::string(23, '0'), '1' + std::string(400, '0')}) {
    EXPECT_EQ(canonical_of(text), failure(errc::inexact_integer));
  }
}

TEST(Canonical, ReadsRawNumbersToTheNearestDouble) {
  const std::string tie = "9007199254740993." + std::string(900, '0');
  ASSERT_EQ(std::fesetround(FE_UPWARD), 0);
  const std::string text =
      canonical_of("[" + tie + "," + tie + "1, 0.10E1, 1e-999999999999999999999]");
  std::fesetround(FE_TONEAREST);
  EXPECT_EQ(text, "[9007199254740992,9007199254740994,1,0]");
  EXPECT_EQ(canonical_of("1e400"), failure(errc::non_finite_number));
  EXPECT_EQ(json(canonical(0.1F)), "0.1");
}

TEST(Canonical, RefusesWhatItCannotPromise) {
  EXPECT_EQ(json(canonical(std::multimap<int, int>{{1, 1}, {1, 2}})), failure(errc::duplicate_key));
  EXPECT_EQ(canonical_of(R"({"a":1,"b":2,"\u0061":3})"), failure(errc::duplicate_key));
  EXPECT_EQ(canonical_of(R"("\ud800")"), failure(errc::invalid_utf8));
  EXPECT_EQ(
      json(canonical(std::nan("")), with(&options::non_finite, jsonpress::non_finite_policy::null)),
      failure(errc::non_finite_number));
  EXPECT_EQ(json(canonical("\xFF"), with(&options::invalid_utf8, jsonpress::utf8_policy::trust)),
            failure(errc::invalid_utf8));
  for (const options& chosen : {with(&options::indent, 2), with(&options::html_safe, true),
                                with(&options::ascii_only, true), with(&options::decimal_places, 3),
                                with(&options::quote_large_integers, true),
                                with(&options::style, jsonpress::text_style::simdjson)}) {
    EXPECT_EQ(json(canonical(1), chosen), failure(errc::invalid_options));
  }
}

TEST(Sorted, RefusesARawFragmentThatIsNotJson) {
  for (const char* text : {"[1 2]", "[1,]", "[,1]", "{a:1}", "{\"a\" 1}", "{\"a\":}", "[}", "]",
                           "[", "1 2", "\"a", "nul", "01", "\"\n\"", R"("\u12")", "[1,"}) {
    EXPECT_EQ(json(sorted(fragment{text})), failure(errc::invalid_raw_value)) << text;
    EXPECT_EQ(canonical_of(text), failure(errc::invalid_raw_value)) << text;
  }
}

TEST(Sorted, ChangesOnlyTheOrderAndIsStable) {
  EXPECT_EQ(json(sorted(fragment{R"({"b":1.50,"\u0061":{"z":NaN,"y":"\/"},"b":0,"a":-0.0})"})),
            R"({"\u0061":{"y":"\/","z":NaN},"a":-0.0,"b":1.50,"b":0})");
  EXPECT_EQ(
      written([](json_writer& w) { w.value(sorted(sorted_chain{1})).value(sorted(1)); }, lines),
      "{\"a\":2.0,\"b\":{\"a\":2.0,\"b\":1}}\n1\n");
}

TEST(Sorted, CountsTheLevelsAroundIt) {
  const auto write = [](json_writer& w) {
    w.begin_array().value(sorted(sorted_chain{1})).end_array();
  };
  EXPECT_EQ(written(write, with(&options::max_depth, 2)), failure(errc::too_deep));
  EXPECT_EQ(written(write, with(&options::max_depth, 3)).front(), '[');
}

TEST(Sorted, TakesDeepNestingWithoutRecursionOrRepeatedCopies) {
  constexpr int levels = 200000;  // Copying each level's text again would move 240 GB.
  std::string given;
  std::string expected;
  for (int i = 0; i < levels; ++i) given += R"({"b":)", expected += R"({"a":0,"b":)";
  given += '1';
  expected += '1' + std::string(levels, '}');
  for (int i = 0; i < levels; ++i) given += R"(,"a":0})";
  EXPECT_TRUE(jsonpress::to_json(canonical(fragment{given}), with(&options::max_depth, levels)) ==
              expected);
}

}  // namespace
}  // namespace support
