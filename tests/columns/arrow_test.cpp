// The text of each of Arrow's types. The property in fuzz/arrow.cpp covers their combinations.
#include <algorithm>
#include <cmath>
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

TEST(Arrow, WritesAUuidAsHyphenatedText) {
  const std::string bytes = "\x01\x23\x45\x67\x89\xAB\xCD\xEF\xFE\xDC\xBA\x98\x76\x54\x32\x10";
  const std::string text = R"("01234567-89ab-cdef-fedc-ba9876543210")";
  const arrow_data fixed = {"w:16", 2, {{}, bytes + bytes}};
  EXPECT_EQ(text_of(fixed.as_extension("arrow.uuid").valid_at({false, true})),
            "[null," + text + "]");
  EXPECT_EQ(text_of(arrow_views({bytes}, "vz").as_extension("arrow.uuid")), "[" + text + "]");
  EXPECT_EQ(text_of(arrow_views({"short"}, "vz").as_extension("arrow.uuid")),
            failure(errc::malformed_array));
}

TEST(Arrow, WritesAByteBooleanAsTrueUnlessItIsZero) {
  const arrow_data bytes = arrow_values<std::int8_t>("c", {1, 0, -3, 2, 1});
  EXPECT_EQ(text_of(bytes.as_extension("arrow.bool8").sliced(1, 3)), "[false,true,true]");
  EXPECT_EQ(text_of(bytes.as_extension("other.bool8").sliced(1, 3)), "[0,-3,2]");
}

TEST(Arrow, WritesTheLongIntegersOfPolars) {
  const std::vector<std::uint64_t> ones = {UINT64_MAX, UINT64_MAX};
  EXPECT_EQ(text_of(arrow_values("_pli128", ones).sliced(0, 1)), "[-1]");
  EXPECT_EQ(text_of(arrow_values("_plu128", ones).sliced(0, 1)),
            "[340282366920938463463374607431768211455]");
  EXPECT_EQ(text_of(arrow_values("_plu128", ones).sliced(0, 1),
                    with(&options::quote_large_integers, true)),
            R"(["340282366920938463463374607431768211455"])");
}

arrow_data tensors(int size, const std::string& parameters, const std::vector<double>& items) {
  const auto count = static_cast<std::int64_t>(items.size()) / std::max(size, 1);
  const arrow_data lists = {"+w:" + std::to_string(size),
                            size == 0 ? 1 : count,
                            {arrow_buffer()},
                            {arrow_values("g", items)}};
  return lists.as_extension("arrow.fixed_shape_tensor", parameters);
}

TEST(Arrow, WritesATensorInItsLogicalShape) {
  const std::vector<double> items = {0, 1, 2, 3, 4, 5};
  EXPECT_EQ(text_of(tensors(6, R"({"shape":[2,3]})", items)), "[[[0.0,1.0,2.0],[3.0,4.0,5.0]]]");
  EXPECT_EQ(
      text_of(tensors(6, R"({"dim_names":["shape","b"], "shape": [2, 3], "permutation": [1, 0]})",
                      items)),
      "[[[0.0,3.0],[1.0,4.0],[2.0,5.0]]]");
  EXPECT_EQ(text_of(tensors(6, R"({"permutation":[2,0,1],"shape":[1,2,3]})", items)),
            "[[[[0.0,3.0]],[[1.0,4.0]],[[2.0,5.0]]]]");
  EXPECT_EQ(text_of(tensors(2, R"({"shape":[2,1],"permutation":null})", items).sliced(1, 2)),
            "[[[2.0],[3.0]],[[4.0],[5.0]]]");
  EXPECT_EQ(text_of(tensors(1, R"({"shape":[]})", items).sliced(4, 2)), "[4.0,5.0]");
  EXPECT_EQ(text_of(tensors(0, R"({"shape":[2,0]})", {})), "[[[],[]]]");
}

TEST(Arrow, LaysOutATensorLikeNestedArrays) {
  const exported_arrow turned(tensors(4, R"({"shape":[2,2],"permutation":[1,0]})", {0, 1, 2, 3}));
  for (const bool one_line : {false, true}) {
    const options pretty = with(&options::inline_arrays, one_line, with(&options::indent, 2));
    EXPECT_EQ(written([&](json_writer& w) { w.value(turned.view()); }, pretty),
              written([&](json_writer& w) { w.raw("[[[0.0,2.0],[1.0,3.0]]]"); }, pretty));
  }
  const exported_arrow faulty(
      tensors(4, R"({"shape":[2,2],"permutation":[1,0]})", {0, HUGE_VAL, 2, 3}));
  jsonpress::failure why;
  jsonpress::to_json(faulty.view(), why);
  EXPECT_EQ(why.path, "/0/1/0");
  jsonpress::to_json(turned.view(), with(&options::max_depth, 2), why);
  EXPECT_EQ(why.code, errc::too_deep);
}

TEST(Arrow, RefusesATensorWhoseShapeDoesNotFit) {
  for (const char* const parameters :
       {"", "{}", R"({"shape":[3]})", R"({"shape":[2,-2]})", R"({"shape":[2 2]})",
        R"({"shape":[2,2)", R"({"shape":[2,2],"permutation":[0,0]})",
        R"({"shape":[2,2],"permutation":[0,1,2]})", R"({"shape":[4294967295,4294967295,4]})",
        R"({"other":{"shape":[4]}})"}) {
    EXPECT_EQ(text_of(tensors(4, parameters, {0, 1, 2, 3})), failure(errc::malformed_array))
        << parameters;
  }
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
