// Compiled with the overlay, which leaves any other `basic_json` to the original code.
#include <iomanip>
#include <jsonpress/compat/nlohmann.hpp>
#include <jsonpress/types.hpp>
#include <sstream>

#include "support/float_check.hpp"
#include "support/generators.hpp"
#include "support/paths.hpp"
#include "support/same_json.hpp"
#include "support/test_data.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

static_assert(JSONPRESS_NLOHMANN_OVERLAY == 1);

using tree = nlohmann::json;
using handler = tree::error_handler_t;

template <class T, class Enable>
struct same_serializer : nlohmann::adl_serializer<T, Enable> {};

/// It keeps the order of whatever it is made from.
using original_tree =
    nlohmann::basic_json<nlohmann::ordered_map, std::vector, std::string, bool, std::int64_t,
                         std::uint64_t, double, std::allocator, same_serializer>;

template <class Json>
original_tree as_original(const Json& value) {
  if (value.is_binary()) {
    original_tree bytes = original_tree::binary({});
    bytes.get_binary() = value.get_binary();
    return bytes;
  }
  if (!value.is_structured()) return original_tree(value);
  original_tree copy(value.type());
  for (auto at = value.begin(); at != value.end(); ++at) {
    (value.is_array() ? copy.emplace_back() : copy[at.key()]) = as_original(*at);
  }
  return copy;
}

template <class Dump>
std::string outcome(Dump dump) {
  try {
    return dump();
  } catch (const tree::type_error& error) {
    return error.what();
  }
}

/// With what an exception leaves in the stream.
template <class Json>
std::string streamed(const Json& value, int width) {
  std::ostringstream out;
  const std::string error = outcome([&] {
    out << std::setw(width) << std::setfill('_') << value;
    return "";
  });
  return out.str() + error;
}

template <class... Arguments>
void expect_same_dump(const tree& value, const original_tree& original, Arguments... arguments) {
  const std::string expected = outcome([&] { return original.dump(arguments...); });
  const std::string overlaid = outcome([&] { return value.dump(arguments...); });
  EXPECT_TRUE(overlaid == expected) << overlaid.substr(0, 500) << "\nis not\n"
                                    << expected.substr(0, 500);
  const std::string actual = outcome([&] { return jsonpress::compat::dump(value, arguments...); });
  EXPECT_TRUE(actual == expected || same_json(actual, expected))
      << actual.substr(0, 500) << "\nis not\n"
      << expected.substr(0, 500);
}

void expect_same_dumps(const tree& value) {
  const original_tree original = as_original(value);
  expect_same_dump(value, original);
  expect_same_dump(value, original, 0);
  expect_same_dump(value, original, 3, '\n', true);
  for (const handler on_error : {handler::ignore, handler::replace}) {
    expect_same_dump(value, original, -1, ' ', true, on_error);
    expect_same_dump(value, original, 40, ' ', false, on_error);
  }
  for (const int width : {0, 2}) EXPECT_TRUE(streamed(value, width) == streamed(original, width));
}

TEST(Dump, MatchesTheOriginalOnPublicFiles) {
  const auto files = all_json_files();
  if (files.empty()) GTEST_SKIP() << no_test_data;
  for (const auto& file : files) {
    SCOPED_TRACE(file.string());
    const tree value = tree::parse(read_file(file), nullptr, false);
    const original_tree original = as_original(value);
    expect_same_dump(value, original);
    EXPECT_TRUE(streamed(value, 0) == streamed(original, 0));
  }
}

TEST(Dump, MatchesTheOriginalOnRandomDocuments) {
  random_source random(31);
  for (int i = 0; i < 150 && !HasFailure(); ++i)
    expect_same_dumps(tree::parse(random_json(random)));
}

TEST(Dump, TreatsBadTextAsTheOriginalDoes) {
  random_source random(32);
  for (int i = 0; i < 300 && !HasFailure(); ++i) {
    std::string text = random_text(random, true);
    while (i % 10 == 0 && text.size() < 5000) text.insert(0, random_text(random));
    expect_same_dumps(tree(text));
    expect_same_dumps(tree{{text, {1, text, "\x7F"}}});
  }
}

TEST(Dump, WritesWhatJsonLacksAsTheOriginalDoes) {
  const tree odd = {tree::binary({1, 255}, 7),
                    tree::binary({}),
                    tree(tree::value_t::discarded),
                    std::numeric_limits<double>::quiet_NaN(),
                    UINT64_MAX,
                    INT64_MIN};
  expect_same_dumps(tree{{"odd", odd}});
  for (const tree& item : odd) expect_same_dumps(item);
}

TEST(DumpOverlay, HasTheOriginalsDigitsAloneAndInBatches) {
  random_source random(34);
  std::vector<std::vector<double>> sets = {powers_and_neighbours<double>(8),
                                           thousandths_and_neighbours(0, 140000000, 99991)};
  for (std::uint64_t kind = 0; kind < 8; ++kind) sets.push_back(random_doubles(random, kind, 5000));
  for (const std::vector<double>& numbers : sets) {
    const original_tree original = numbers;
    const tree overlaid = numbers;
    for (const int indent : {-1, 0}) ASSERT_TRUE(overlaid.dump(indent) == original.dump(indent));
    for (std::size_t i = 0; i != numbers.size(); ++i)
      ASSERT_EQ(overlaid[i].dump(), original[i].dump());
  }
}

TEST(DumpOverlay, KeepsTheOrderOfAnOrderedJson) {
  const nlohmann::ordered_json value = {{"b", 1e23}, {"a", {{"d", "\xFF"}, {"c", 2}}}};
  EXPECT_EQ(value.dump(-1, ' ', false, handler::ignore),
            R"({"b":9.999999999999999e+22,"a":{"d":"","c":2}})");
  EXPECT_EQ(streamed(value, 1), streamed(as_original(value), 1));
}

TEST(DumpOverlay, GoesOnWithSpacesInADeepIndentAsTheOriginalDoes) {
  tree value = tree::binary({1});
  for (int level = 0; level < 12; ++level) value = tree::array({value, level});
  for (const int indent : {31, 32, 73, 128}) {
    EXPECT_EQ(value.dump(indent, '\t'), as_original(value).dump(indent, '\t'));
  }
  EXPECT_EQ(jsonpress::compat::dump(tree::array({1}), 600, '.'),
            "[\n" + std::string(600, '.') + "1\n]");
}

TEST(DumpOverlay, DoesNotRecurse) {
  const std::string text = std::string(200000, '[') + std::string(200000, ']');
  const tree value = tree::parse(text);
  EXPECT_TRUE(value.dump() == text);
  EXPECT_TRUE(streamed(value, 0) == text);
}

TEST(Dump, HasTheOriginalsLayoutAndTheShortestDigits) {
  const tree numbers = {1e15, 1e14, 1e-4, 1e-5, -0.0, 1e100, 5e-324};
  EXPECT_EQ(jsonpress::compat::dump(numbers), numbers.dump());
  EXPECT_EQ(jsonpress::compat::dump(tree(1e23)), "1e+23");
}

TEST(NlohmannValues, MayHaveAnyTypes) {
  using narrow = nlohmann::basic_json<nlohmann::ordered_map, std::vector, std::string, bool,
                                      std::int32_t, std::uint32_t, float>;
  const narrow value = {{"b", 0.1F}, {"a", {-1, 4000000000U}}};
  EXPECT_EQ(json(value), R"({"b":0.1,"a":[-1,4000000000]})");
  EXPECT_EQ(jsonpress::compat::dump(value, 2), value.dump(2));
}

TEST(NlohmannValues, FollowTheWritersOptions) {
  random_source random(33);
  for (int i = 0; i < 100; ++i) {
    const tree value = tree::parse(random_json(random));
    ASSERT_EQ(jsonpress::to_json(value, with(&options::style, jsonpress::text_style::simdjson,
                                             with(&options::indent, 2))),
              jsonpress::compat::dump(value, 2));
  }
  EXPECT_EQ(json(std::vector<tree>{"<", 1.256},
                 with(&options::html_safe, true, with(&options::decimal_places, 2))),
            R"(["\u003C",1.26])");
}

TEST(NlohmannValues, AreValidJsonOrAnError) {
  EXPECT_EQ(json(tree::array({tree::binary({1, 255}, 7)})), R"([{"bytes":[1,255],"subtype":7}])");
  EXPECT_EQ(json(tree::array({tree(tree::value_t::discarded)})), failure(errc::invalid_source));
  EXPECT_EQ(json(tree::array({"\xFF"})), failure(errc::invalid_utf8));
  EXPECT_EQ(json(tree::array({std::numeric_limits<double>::infinity()})),
            failure(errc::non_finite_number));
}

struct settings : nlohmann::json {};  // NOLINT(bugprone-exception-escape): as its base

TEST(Nlohmann, ADerivedClassIsWrittenAsItsBase) {
  settings derived;
  derived["a"] = 1;
  EXPECT_EQ(json(derived), R"({"a":1})");
  EXPECT_EQ(json(std::vector<settings>(2, derived)), R"([{"a":1},{"a":1}])");
}

#if JSONPRESS_HAS_INT128
TEST(Nlohmann, WideIntegersKeepAllTheirDigits) {
  using jsonpress::detail::int128;
  using jsonpress::detail::uint128;
  using wide = nlohmann::basic_json<std::map, std::vector, std::string, bool, int128, uint128>;
  wide numbers = wide::array();
  numbers.emplace_back(wide::value_t::number_unsigned);
  numbers.emplace_back(wide::value_t::number_integer);
  numbers.emplace_back(wide::value_t::number_integer);
  *numbers[0].get_ptr<uint128*>() = uint128{1} << 64;
  *numbers[1].get_ptr<int128*>() = -(int128{1} << 100);
  EXPECT_EQ(json(numbers), "[18446744073709551616,-1267650600228229401496703205376,0]");
  EXPECT_EQ(json(numbers[0]), "18446744073709551616");
}
#endif

TEST(NlohmannValues, HaveThePathOfAFailure) {
  nlohmann::json document = {{"list", std::vector<double>(5000, 0.5)}};
  document["list"][4000] = {{"text", "\xFF"}};
  expect_path(document, "/list/4000/text");
  document["list"][3000] = HUGE_VAL;
  expect_path(document, "/list/3000");
  document["list"][2000] = nlohmann::json::binary({1});
  expect_path(document, "/list/2000/bytes", with(&options::max_depth, 3));
}

}  // namespace
}  // namespace support
