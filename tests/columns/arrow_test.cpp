// The text of each of Arrow's types. The property in fuzz/arrow.cpp covers their combinations.
#include <jsonpress/arrow.hpp>
#include <jsonpress/canonical.hpp>

#include "support/arrow_data.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

std::string text_of(const arrow_data& data, const options& chosen = {}) {
  const exported_arrow exported(data, 1);
  return json(exported.view(), chosen);
}

TEST(Arrow, WritesNumbersAsTheirTypes) {
  EXPECT_EQ(text_of(arrow_values<std::int8_t>("c", {-128, 127})), "[-128,127]");
  EXPECT_EQ(text_of(arrow_values<std::uint64_t>("L", {UINT64_MAX})), "[18446744073709551615]");
  EXPECT_EQ(text_of(arrow_values<float>("f", {0.1F})), "[0.1]");
  EXPECT_EQ(text_of(arrow_values<std::uint16_t>("e", {0x3C00, 0x8000, 0x0001, 0x7BFF})),
            "[1.0,-0.0,5.9604645e-8,65504.0]");
  EXPECT_EQ(text_of(arrow_values<std::int64_t>("tDu", {-5})), "[-5]");
  EXPECT_EQ(text_of(arrow_values<bool>("b", {true, false, true}).valid_at({true, true, false})),
            "[true,false,null]");
}

TEST(Arrow, KeepsTheDigitsAndTheScaleOfDecimals) {
  const std::vector<std::int64_t> units = {1250, -5, 0, INT64_MIN};
  EXPECT_EQ(text_of(arrow_values("d:18,2,64", units)), "[12.50,-0.05,0.00,-92233720368547758.08]");
  EXPECT_EQ(text_of(arrow_values("d:18,-1,64", units)), "[12500,-50,0,-92233720368547758080]");
  EXPECT_EQ(text_of(arrow_values("d:18,0,64", units), with(&options::quote_large_integers, true)),
            R"([1250,-5,0,"-9223372036854775808"])");
  EXPECT_EQ(text_of(arrow_values<std::int32_t>("d:9,-2147483648,32", {7})), "[7e2147483648]");

  std::vector<std::uint64_t> least = {0, 0, 0, 0};
  least[jsonpress::detail::big_endian ? 0 : 3] = std::uint64_t{1} << 63;
  EXPECT_EQ(text_of(arrow_values("d:76,76,256", least).sliced(0, 1)),
            "[-5.7896044618658097711785492504343953926634992332820282019728792003956564819968]");

  const exported_arrow price(arrow_values<std::int32_t>("d:9,2,32", {1250}));
  EXPECT_EQ(json(jsonpress::canonical(price.view())), "[12.5]");
}

TEST(Arrow, WritesTimesWithTheDigitsOfTheirUnit) {
  EXPECT_EQ(text_of(arrow_values<std::int32_t>("tdD", {-719528, 2932896})),
            R"(["0000-01-01","9999-12-31"])");
  EXPECT_EQ(text_of(arrow_values<std::int64_t>("tdm", {-86400000})), R"(["1969-12-31"])");
  EXPECT_EQ(text_of(arrow_values<std::int32_t>("tts", {86399})), R"(["23:59:59"])");
  EXPECT_EQ(text_of(arrow_values<std::int64_t>("ttu", {1})), R"(["00:00:00.000001"])");
  EXPECT_EQ(text_of(arrow_values<std::int64_t>("tsm:", {-1})), R"(["1969-12-31T23:59:59.999"])");
  EXPECT_EQ(text_of(arrow_values<std::int64_t>("tsn:Asia/Tokyo", {INT64_MIN})),
            R"(["1677-09-21T00:12:43.145224192Z"])");
}

TEST(Arrow, WritesAnIntervalAsItsParts) {
  const std::vector<std::int32_t> parts = {1, -2};
  EXPECT_EQ(text_of(arrow_values("tiM", parts)), R"([{"months":1},{"months":-2}])");
  EXPECT_EQ(text_of(arrow_values("tiD", parts).sliced(0, 1)), R"([{"days":1,"milliseconds":-2}])");
}

TEST(Arrow, WritesBytesAsTextOrBase64OrJson) {
  const std::vector<std::string> texts = {"[1]", "\"longer than twelve\""};
  EXPECT_EQ(text_of(arrow_views(texts)), R"(["[1]","\"longer than twelve\""])");
  EXPECT_EQ(text_of(arrow_texts(texts).as_extension("arrow.json")),
            R"([[1],"longer than twelve"])");
  EXPECT_EQ(text_of(arrow_texts({"[1]"}).as_extension("other.json")), R"(["[1]"])");
  EXPECT_EQ(text_of(arrow_texts({"", "\xFF"}, "z")), R"(["","/w=="])");
}

TEST(Arrow, WritesAMapAsAnObjectIfItsKeysAllowIt) {
  const auto map_with = [](const arrow_data& keys) {
    const arrow_data values = arrow_values<std::int32_t>("i", {1, 2}).valid_at({true, false});
    return arrow_list({0, 2, 2}, arrow_struct({keys, values}), "+m");
  };
  const arrow_data numbers = arrow_values<std::int16_t>("s", {1, 0});
  EXPECT_EQ(text_of(map_with(numbers)), R"([{"1":1,"0":null},{}])");
  EXPECT_EQ(text_of(map_with(arrow_dictionary(numbers, arrow_texts({"a", "b"})))),
            R"([{"b":1,"a":null},{}])");
  EXPECT_EQ(text_of(map_with(arrow_values<std::int64_t>("tDs", {5, 6}))),
            R"([[{"key":5,"value":1},{"key":6,"value":null}],[]])");
  EXPECT_EQ(text_of(map_with(arrow_values<double>("g", {0.5, 1}))),
            R"([[{"key":0.5,"value":1},{"key":1.0,"value":null}],[]])");
}

TEST(Arrow, OmitsWhateverStandsForANull) {
  const arrow_data indices =
      arrow_values<std::int8_t>("c", {0, 1, 99}).valid_at({true, true, false});
  const arrow_data batch = arrow_struct(
      {arrow_dictionary(indices, arrow_texts({"a", ""}).valid_at({true, false})).named("x"),
       arrow_data{"n", 3}.named("y")});
  EXPECT_EQ(text_of(batch, with(&options::omit_empty_optionals, true)), R"([{"x":"a"},{},{}])");
}

TEST(Arrow, TakesWhatTheInterfaceLeavesOut) {
  EXPECT_EQ(text_of({"u", 0, {{}, {}, {}}}), "[]");
  EXPECT_EQ(text_of(arrow_texts({"", ""})), R"(["",""])");
  EXPECT_EQ(text_of({"n", 1, {arrow_buffer()}}), "[null]");
  EXPECT_EQ(text_of({"vu", 1, {{}, std::string(16, '\0'), {}}}), R"([""])");

  exported_arrow unnamed(arrow_struct({arrow_values<std::int32_t>("i", {1})}));
  unnamed.schema().children[0]->name = nullptr;
  EXPECT_EQ(json(unnamed.view()), R"([{"":1}])");
}

TEST(Arrow, CountsUnionsApartFromContainers) {
  arrow_data nest = arrow_values<std::int8_t>("c", {7});
  for (int level = 0; level != 100; ++level) nest = {"+us:1", 1, {"\1"}, {nest}};
  EXPECT_EQ(text_of(nest, with(&options::max_depth, 100)), "[7]");
  EXPECT_EQ(text_of(nest, with(&options::max_depth, 99)), failure(errc::too_deep));
}

TEST(Arrow, ViewReleasesNothing) {
  exported_arrow exported(arrow_struct({arrow_texts({"a"})}));
  json(exported.view());
  EXPECT_TRUE(exported.schema().release != nullptr && exported.array().release != nullptr);
  EXPECT_NE(exported.array().children[0]->release, nullptr);
}

TEST(Arrow, HoldsRawRecordsToTheirTrueDepth) {
  const exported_arrow raw(arrow_texts({"[1]", "2"}).as_extension("arrow.json"));
  EXPECT_EQ(written([&](json_writer& w) { write_documents(w, raw.view()); },
                    with(&options::max_depth, 1, lines)),
            "[1]\n2\n");
}

}  // namespace
}  // namespace support
