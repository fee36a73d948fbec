// Compiled twice: for the tape, and with JSONPRESS_SIMDJSON_PUBLIC_API.
#include <rapidjson/document.h>
#include <rapidjson/prettywriter.h>
#include <rapidjson/stringbuffer.h>

#include <jsonpress/simdjson.hpp>

#include "support/generators.hpp"
#include "support/guarded_memory.hpp"
#include "support/same_json.hpp"
#include "support/test_data.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

using simdjson::dom::element;
using namespace std::string_literals;

std::string repeated(const std::string& piece, std::size_t count) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) text += piece;
  return text;
}

class Dom : public testing::Test {
 protected:
  element parse(const std::string& text) {
    element root;
    EXPECT_EQ(parser.parse(text).get(root), simdjson::SUCCESS) << text;
    return root;
  }

  /// A long array of numbers after the text has a kernel queue those of the text too.
  void expect_round_trip(const std::string& text) {
    for (const integer_variant variant : all_variants) {
      ASSERT_EQ(json(parse(text), with(&options::variant, variant)), text);
    }
    const std::string queued = '[' + text + repeated(",1", 300 + text.size() / 4) + ']';
    if (element root; parser.parse(queued).get(root) != simdjson::DEPTH_ERROR) {
      ASSERT_EQ(json(root), queued);
    }
  }

  /// RapidJSON is given what simdjson read, so that the two parsers need not agree.
  static void expect_like_rapidjson(element root) {
    const std::string minified = simdjson::minify(root);
    rapidjson::StringBuffer compact;
    rapidjson::StringBuffer pretty;
    rapidjson::Writer<rapidjson::StringBuffer> compact_writer(compact);
    rapidjson::PrettyWriter<rapidjson::StringBuffer> pretty_writer(pretty);
    replay(root, compact_writer);
    replay(root, pretty_writer);
    EXPECT_TRUE(same_json(jsonpress::to_json(root, with(&options::indent, 4)), pretty.GetString()));
    for (const integer_variant variant : all_variants) {
      const std::string text = jsonpress::to_json(root, with(&options::variant, variant));
      EXPECT_TRUE(same_json(text, compact.GetString()));
      simdjson::dom::parser again;
      EXPECT_EQ(simdjson::minify(again.parse(text).value_unsafe()), minified);
    }
  }

  template <class Writer>
  static void replay(element value, Writer& writer) {
    if (value.is_array()) {
      writer.StartArray();
      const simdjson::dom::array items = value.get_array().value_unsafe();
      for (const element item : items) replay(item, writer);
      writer.EndArray();
    } else if (value.is_object()) {
      writer.StartObject();
      const simdjson::dom::object members = value.get_object().value_unsafe();
      for (const auto [key, item] : members) {
        writer.Key(key.data(), static_cast<unsigned>(key.size()));
        replay(item, writer);
      }
      writer.EndObject();
    } else if (value.is_string()) {
      const std::string_view text = value.get_string().value_unsafe();
      writer.String(text.data(), static_cast<unsigned>(text.size()));
    } else if (value.is_int64()) {
      writer.Int64(value.get_int64().value_unsafe());
    } else if (value.is_uint64()) {
      writer.Uint64(value.get_uint64().value_unsafe());
    } else if (value.is_double()) {
      writer.Double(value.get_double().value_unsafe());
    } else {
      value.is_null() ? writer.Null() : writer.Bool(value.get_bool().value_unsafe());
    }
  }

  simdjson::dom::parser parser;
};

TEST_F(Dom, WritesAnyHandleAlsoInMidDocument) {
  const element root = parse(R"({"a":[[1],[2]],"o":{"k":"v"},"n":18446744073709551615,"e":[]})");
  EXPECT_EQ(json(root["a"].get_array().value_unsafe()), "[[1],[2]]");
  EXPECT_EQ(json(root["a"].at(0)), "[1]");
  EXPECT_EQ(json(root["o"].get_object()), R"({"k":"v"})");
  EXPECT_EQ(json(root["o"]["k"]), R"("v")");
  EXPECT_EQ(json(root["n"]), "18446744073709551615");
  EXPECT_EQ(json(root["e"]), "[]");
}

TEST_F(Dom, PassesOnTheErrorOfAResult) {
  EXPECT_EQ(json(parse("{}")["missing"]),
            failure({simdjson::NO_SUCH_FIELD, jsonpress::simdjson_category()}));
}

#if !defined(JSONPRESS_SIMDJSON_PUBLIC_API)
TEST_F(Dom, RefusesAHandleToNothing) { EXPECT_EQ(json(element()), failure(errc::invalid_source)); }
#endif

TEST_F(Dom, RandomDocumentsMatchRapidJson) {
  random_source random(5);
  for (int i = 0; i < 300 && !HasFailure(); ++i) {
    const std::string text = random_json(random);
    expect_round_trip(text);
    expect_like_rapidjson(parse(text));
  }
}

TEST_F(Dom, PublicFilesMatchRapidJsonOrAreRefusedByTheParser) {
  const auto files = all_json_files();
  if (files.empty()) GTEST_SKIP() << no_test_data;
  for (const auto& file : files) {
    SCOPED_TRACE(file.string());
    element root;
    if (parser.parse(read_file(file)).get(root) == simdjson::SUCCESS) {
      expect_like_rapidjson(root);
    } else {
      EXPECT_EQ(file.parent_path().filename(), "transform");
    }
  }
}

// A small value starts in a loop of its own, which hands over to another at its first rare step.
TEST_F(Dom, MessagesGoOnFromAnyRareStep) {
  const std::string wide(40, 'w');
  for (const std::string& member :
       {R"("k":"a\nb")"s, R"("a\"b":1)"s, R"("k":")" + wide + R"(\t")", '"' + wide + R"(\t":{})",
        R"("k":18446744073709551615)"s, R"("k":5e-324)"s, R"("k":")" + repeated(wide, 100) + '"',
        R"("k":)" + repeated("[", 100) + repeated("]", 100)}) {
    for (const char* before : {"", R"("a":1,)", R"("a":[2],)", R"("a":{},)", R"("a":null,)"}) {
      for (const char* after : {"", R"(,"z":"y")"}) {
        const std::string object = '{' + (before + member) + after + '}';
        for (const std::string& text : {object, R"([{"o":)" + object + "}," + object + ']'}) {
          jsonpress::buffer out;
          for (int pass = 0; pass != 2; ++pass) {  // An empty buffer has no room for that loop.
            out.clear();
            ASSERT_FALSE(json_writer(out).value(parse(text)).finish());
            ASSERT_EQ(out.view(), text);
          }
        }
      }
    }
  }
}

TEST_F(Dom, QuotesExactlyTheIntegersThatJavaScriptCannotHold) {
  EXPECT_EQ(json(parse("[9007199254740991,9007199254740992,-9007199254740991,-9007199254740992,"
                       "-1,-9223372036854775808]"),
                 with(&options::quote_large_integers, true)),
            R"([9007199254740991,"9007199254740992",-9007199254740991,"-9007199254740992",)"
            R"(-1,"-9223372036854775808"])");
}

// Empty strings fill simdjson's string buffer the most. AddressSanitizer sees a read beyond it.
TEST_F(Dom, StaysInsideTheFullestStringBuffer) {
  for (std::size_t count = 0; count < 200; ++count) {
    parser = simdjson::dom::parser();
    expect_round_trip('[' + repeated(R"("",)", count) + R"(""])");
  }
}

TEST_F(Dom, RoundTripFilesComeBackByteForByte) {
  const auto files = json_files("conformance/roundtrip");
  if (files.empty()) GTEST_SKIP() << no_test_data;
  for (const auto& file : files) expect_round_trip(read_file(file));
}

TEST_F(Dom, NumbersThatLookLikeTagsStayNumbers) {
  for (const char tag : std::string("ldu[]{}\"")) {
    const std::uint64_t bits = static_cast<std::uint64_t>(tag) << 56;
    const std::string as_double = json(jsonpress::detail::load<double>(&bits));
    for (const std::string& odd : {std::to_string(bits), as_double}) {
      for (const char* item : {"7,", "[7,-8],", "0.5,", "{\"a\":1},"}) {
        for (std::size_t before = 0; before < 24; ++before) {
          expect_round_trip('[' + repeated(item, before) + odd + ',' + odd + ',' +
                            repeated(item, 24) + "1]");
        }
      }
    }
  }
}

TEST_F(Dom, NestsOfIntegersEndAnywhere) {
  for (const char* end :
       {"999999", "-1000000", "4294967297", "[[[]]]", "null", "{}", "\"s\"", "1.5"}) {
    for (std::size_t pairs = 0; pairs < 40; ++pairs) {
      const std::string nest = '[' + repeated("[-10000,9999],[],", pairs) + "[" + end + "]]";
      expect_round_trip("{\"a\":" + nest + ",\"b\":[" + nest + ",0]}");
    }
  }
  expect_round_trip('[' + repeated("[1,2],", 20) + repeated("[", 900) + '3' + repeated("]", 901));
}

TEST_F(Dom, NestsOfAnyNumbersTakeAnIntruderAnywhere) {
  // The last three have a payload that looks like a number's tag, or like a bracket.
  for (const char* intruder : {"7", "0.5", "[]", "[[[[1.5]]]]", "null", "{}", "7782220156096217088",
                               "6701356245527298048", "6557241057451442176"}) {
    for (const std::string item : {"[-12,1234567890123]", "[[1.5],[-2.25,3.0]]"}) {
      for (std::size_t before = 0; before < 140; before += before < 30 ? 1 : 7) {
        expect_round_trip('[' + repeated(item + ',', before) + '[' + intruder + "]," +
                          repeated(item + ',', 20) + intruder + ']');
      }
    }
  }
}

TEST_F(Dom, FitsASpanExactlyBetweenGuardPages) {
  guarded_memory memory;
  for (std::size_t count = 0; count <= 300; ++count) {
    const std::string text = R"({"s":")" + std::string(count, 'x') + R"(","n":[)" +
                             repeated(count % 2 == 0 ? "[1,-2]," : "0.25,", count) + "7]}";
    const element root = parse(text);
    for (const edge side : both_edges) {
      jsonpress::span_sink exact(memory.at(side, text.size()), text.size());
      ASSERT_FALSE(json_writer(exact).value(root).finish());
      ASSERT_EQ(exact.view(), text);
      jsonpress::span_sink small(memory.at(side, text.size() - 1), text.size() - 1);
      ASSERT_EQ(json_writer(small).value(root).finish(), errc::no_space);
    }
  }
}

TEST_F(Dom, DeepNestingIsRefusedOrWrittenWithoutRecursion) {
  const std::string text = repeated("[", 500000) + repeated("]", 500000);
  ASSERT_EQ(parser.allocate(text.size(), 500001), simdjson::SUCCESS);
  const element root = parse(text);
  EXPECT_EQ(json(root), failure(errc::too_deep));
  EXPECT_EQ(jsonpress::to_json(root, with(&options::max_depth, 500000)), text);
  EXPECT_EQ(json(root, with(&options::max_depth, 499999)), failure(errc::too_deep));
}

TEST_F(Dom, IsSampledAcrossItsWholeLength) {
  const std::string same = repeated(R"({"t":1700000000,"x":0.5},)", 20000);
  const jsonpress::integer_profile uniform =
      jsonpress::profile_integers(parse('[' + same + "null]"));
  EXPECT_EQ(uniform.variant, integer_variant::homogeneous);
  EXPECT_EQ(uniform.dominant_length, 10U);
  EXPECT_EQ(jsonpress::profile_integers(parse('[' + same + repeated("5,", 10000) + "5]")).variant,
            integer_variant::heterogeneous);
  EXPECT_EQ(jsonpress::profile_integers(parse("-123")).histogram[3], 1U);
}

template <class Parser>
auto keep_big_integers(Parser& parser, int /*preferred*/)
    -> decltype(parser.number_as_string(true), true) {
  parser.number_as_string(true);
  return true;
}

template <class Parser>
bool keep_big_integers(Parser& /*parser*/, long /*fallback*/) {
  return false;
}

TEST_F(Dom, BigIntegersStayNumbers) {
  if (!keep_big_integers(parser, 0)) GTEST_SKIP() << "this simdjson cannot parse big integers";
  const std::string big = "-123456789012345678901234567890";
  expect_round_trip("[1," + big + ',' + std::string(3000, '9') + ']');
  EXPECT_EQ(json(parse('[' + big + ']'), with(&options::quote_large_integers, true)),
            "[\"" + big + "\"]");
}

}  // namespace
}  // namespace support
