// simdjson's On-Demand values, in every state that its API allows.
#include <cstdlib>
#include <jsonpress/simdjson.hpp>

#include "support/generators.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

namespace ondemand = simdjson::ondemand;

std::string on_demand(const std::string& text, const options& chosen = {}) {
  const simdjson::padded_string padded(text);
  simdjson::ondemand::parser parser;
  return written([&](json_writer& w) { w.value(parser.iterate(padded)); }, chosen);
}

std::string simdjson_failure(simdjson::error_code error) {
  return failure({error, jsonpress::simdjson_category()});
}

TEST(OnDemand, GivesTheBytesOfTheTapeUnderAnyOptions) {
  random_source random(21);
  simdjson::dom::parser parser;
  for (int i = 0; i < 400; ++i) {
    const std::string text = random_json(random);
    const options chosen = i % 4 == 0 ? options{} : random_options(random);
    const simdjson::dom::element tape = parser.parse(text).value_unsafe();
    ASSERT_EQ(on_demand(text, chosen), written([&](json_writer& w) { w.value(tape); }, chosen));
  }
}

TEST(OnDemand, WritesPartsOfADocument) {
  const auto text = R"({"skip":[1],"a":[1, {"b": "\u00e9"}], "o": {"x": -0.5}, "n": 7})"_padded;
  simdjson::ondemand::parser parser;
  auto document = parser.iterate(text);
  EXPECT_EQ(written([&](json_writer& w) {
              w.begin_array().value(document["a"].get_array());
              w.value(document["o"].get_object());
              w.value(document["n"]).end_array();
            }),
            "[[1,{\"b\":\"\u00e9\"}],{\"x\":-0.5},7]");
  EXPECT_EQ(written([&](json_writer& w) { w.value(document["absent"]); }),
            failure({simdjson::NO_SUCH_FIELD, jsonpress::simdjson_category()}));
}

TEST(OnDemand, KeepsANumberThatIsTooLargeForSimdjson) {
  EXPECT_EQ(on_demand("[123456789012345678901234567890 , 1]"),
            "[123456789012345678901234567890,1]");
}

TEST(OnDemand, WritesAScalarRoot) {
  for (const char* text : {"1", "-2.5", "\"a\"", "true", "null", "18446744073709551615"}) {
    EXPECT_EQ(on_demand(std::string(text) + ' '), text);
  }
  EXPECT_EQ(on_demand("9223372036854775808.0"), "9223372036854776000.0");
}

TEST(OnDemand, ReportsTextThatIsNotJson) {
  for (const char* text :
       {"[1,]",    "[1 2]",      "{\"a\"}",         "{\"a\":1,}", "[nul]",   "[tru]", "[01]", "[-]",
        "[1.]",    R"(["\x"])",  R"({"\ud800":1})", "[1]]",       "[1] [2]", "[[1]",  "[1}",  "1 2",
        "\"a\" 1", "true false", "null,",           "nulll",      "[nulll]", "",      "[+1]"}) {
    EXPECT_EQ(on_demand(text).rfind("error: ", 0), 0U) << text << " gave " << on_demand(text);
  }
}

TEST(OnDemand, WritesAWholeObjectAfterAnyLookUp) {
  const auto text = R"({"o": {"a":1, "b":{"c":[2]}}, "p": 3})"_padded;
  for (const char* name : {"a", "b", "z"}) {
    ondemand::parser parser;
    ondemand::document document = parser.iterate(text).value_unsafe();
    ondemand::value value = document["o"].value_unsafe();
    ondemand::object object = value.get_object().value_unsafe();
    EXPECT_EQ(object[name].error() == simdjson::SUCCESS, *name != 'z');
    EXPECT_EQ(json(object), R"({"a":1,"b":{"c":[2]}})");
    EXPECT_EQ(json(value), json(object));
    EXPECT_EQ(json(document["p"]), "3");
    EXPECT_EQ(json(object), R"({"a":1,"b":{"c":[2]}})");
  }
}

TEST(OnDemand, LeavesTheCallersViewsAndIteratorsAlone) {
  const std::string item = '"' + std::string(3000, 'x') + "\\n\"";
  const std::string items = '[' + item + ',' + item + ']';
  const simdjson::padded_string text(R"({"x":"first","y":"second","z":)" + items + '}');
  ondemand::parser parser;
  ondemand::document document = parser.iterate(text).value_unsafe();
  const std::string_view view = document["y"].get_string().value_unsafe();
  ondemand::array array = document["z"].get_array().value_unsafe();
  for (auto each : array) {
    EXPECT_EQ(json(document), std::string_view(text));
    EXPECT_EQ(each.get_string().value_unsafe().size(), 3001U);
    EXPECT_EQ(json(each), item);
  }
  ASSERT_EQ(array.reset().error(), simdjson::SUCCESS);
  EXPECT_EQ(json(array), items);
  EXPECT_EQ(view, "second");
}

TEST(OnDemand, NamesAStateThatItCannotServe) {
  EXPECT_EQ(json(ondemand::value()), simdjson_failure(simdjson::UNINITIALIZED));
  EXPECT_EQ(json(ondemand::document()), simdjson_failure(simdjson::UNINITIALIZED));
  const auto text = R"({"a" 1})"_padded;
  ondemand::parser parser;
  ondemand::document document = parser.iterate(text).value_unsafe();
  EXPECT_EQ(json(document), simdjson_failure(simdjson::TAPE_ERROR));
  EXPECT_EQ(document["a"].error(), simdjson::TAPE_ERROR);
  EXPECT_EQ(json(document), simdjson_failure(simdjson::TAPE_ERROR));
}

TEST(OnDemand, ReadsEachNumberAsStrtodDoes) {
  EXPECT_EQ(on_demand("[0.50000000000000000000,-0.0,-0,1e999,1e-999,9007199254740993.0]"),
            "[0.5,-0.0,0,1e999,0.0,9007199254740992.0]");
  random_source random(3);
  for (int i = 0; i < 20000; ++i) {
    std::string text = std::to_string(random.with_digits(1 + random.below(19)));
    if (random.one_in(2)) text += '.' + std::to_string(random.with_digits(1 + random.below(9)));
    text +=
        'e' + std::to_string(random.one_in(2) ? random.between(-3, 3) : random.between(-340, 285));
    ASSERT_EQ(on_demand(text), json(std::strtod(text.c_str(), nullptr))) << text;
  }
}

std::string stream_of(const std::string& text, bool one_by_one, std::size_t batch = 100000) {
  const simdjson::padded_string padded(text);
  ondemand::parser parser;
  ondemand::document_stream stream;
  EXPECT_EQ(parser.iterate_many(padded, batch).get(stream), simdjson::SUCCESS);
  return written(
      [&](json_writer& w) {
        if (!one_by_one) return static_cast<void>(jsonpress::write_documents(w, stream));
        for (auto document : stream) w.value(document);
      },
      lines);
}

TEST(OnDemand, WritesTheDocumentsOfAStream) {
  for (const bool one_by_one : {false, true}) {
    EXPECT_EQ(stream_of("{\"a\": [1]}\n[ ] 12 \"b\"\ntrue", one_by_one),
              "{\"a\":[1]}\n[]\n12\n\"b\"\ntrue\n");
  }
  std::string many;
  for (int i = 0; i < 300; ++i) many += i % 3 == 0 ? "[1234567]\n" : "1234567\n";
  EXPECT_EQ(stream_of(many, false, 100), many);
  EXPECT_EQ(stream_of("", false), "");
  EXPECT_EQ(stream_of("[1] 2 {\"a\":", false), simdjson_failure(simdjson::TAPE_ERROR));
}

}  // namespace
}  // namespace support
