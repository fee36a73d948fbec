// Where a parsed value failed, and raw text against the public test files.
#include <rapidjson/document.h>

#include <jsonpress/rapidjson.hpp>
#include <jsonpress/simdjson.hpp>
#include <jsonpress/types.hpp>

#include "support/paths.hpp"
#include "support/test_data.hpp"

namespace support {
namespace {

/// It has `last` at /k~1/3000/v.
std::string long_text_with(const std::string& last) {
  std::string text = R"({"a":1,"k/":[)";
  for (int i = 0; i != 3000; ++i) text += R"({"v":[1.5,2.5]},)";
  return text + R"({"u":0,"v":)" + last + "}]}";
}

/// At the root, inside a typed value, and after calls.
template <class T>
void expect_path_anywhere(const T& item, const std::string& path, unsigned max_depth = 100) {
  expect_path(item, path, with(&options::max_depth, max_depth));
  expect_path(std::tie("first", item), "/1" + path, with(&options::max_depth, max_depth + 1));
  jsonpress::buffer out;
  json_writer w(out, with(&options::max_depth, max_depth + 1));
  EXPECT_EQ(path_in(w.begin_object().key("in").value(item)), "/in" + path);
}

TEST(ParsedPaths, LeadIntoATreeOfPointers) {
  rapidjson::Document tree;
  tree.Parse<rapidjson::kParseNanAndInfFlag>(long_text_with("[0.5,NaN]").c_str());
  expect_path_anywhere(tree, "/k~1/3000/v/1");
  expect_path_anywhere(tree.GetObject(), "/k~1/3000/v/1");
  tree.Parse(long_text_with("[[]]").c_str());
  expect_path_anywhere(tree, "/k~1/3000/v/0", 4);
  tree.Parse(long_text_with("{\"a\":\"\xFF\"}").c_str());
  expect_path_anywhere(tree, "/k~1/3000/v/a");
  tree.Parse(long_text_with("{\"a\":1,\"\xFF\":2}").c_str());
  expect_path_anywhere(tree, "/k~1/3000/v");
}

TEST(ParsedPaths, KeepKeysThatAreLongOrEscapedOrLookLikeJson) {
  rapidjson::Document tree;
  const std::string marks = R"(\\\"]},:[{\u0001\\)";
  std::string filler;
  while (filler.size() < 40000) filler += marks;
  tree.Parse<rapidjson::kParseNanAndInfFlag>(
      ("{\"" + filler + "\":\"" + filler + "\",\"" + marks + "\":[\"" + filler + "\",NaN]}")
          .c_str());
  expect_path_anywhere(tree, "/\\\"]},:[{\x01\\/1");

  tree.Parse<rapidjson::kParseNanAndInfFlag>(("{\"" + std::string(40000, 'k') + "\":NaN}").c_str());
  jsonpress::counting_sink sink;
  json_writer writer(sink);
  EXPECT_EQ(writer.value(tree).error_path(), '/' + std::string(256, 'k') + "...");
}

TEST(ParsedPaths, LeadIntoATape) {
  simdjson::dom::parser parser;
  expect_path_anywhere(parser.parse(long_text_with("[[]]")), "/k~1/3000/v/0", 4);

  // Not every version can parse a NaN, so one is put in the place of a number.
  const auto with_nan = [&](const std::string& text) {
    const simdjson::dom::element root = parser.parse(text).value_unsafe();
    std::uint64_t* word = parser.doc.tape.get();
    while (*word != 0x4022000000000000) ++word;  // 9.0
    *word = 0x7FF8000000000000;
    return root;
  };
  expect_path_anywhere(with_nan(long_text_with("[0.5,9.0]")), "/k~1/3000/v/1");
  std::string pairs;
  for (int i = 0; i != 3000; ++i) pairs += "[1.5,2.5],";
  expect_path_anywhere(with_nan('[' + pairs + "[1.5,9.0]," + pairs + "0]"), "/3000/1");
}

TEST(ParsedPaths, LeadToAFaultInOnDemandText) {
  simdjson::ondemand::parser parser;
  for (const std::string& bad :
       {std::string("[1,2x]"), "[1,\"" + std::string(600, '[') + "\\q\"]"}) {
    const simdjson::padded_string text(long_text_with(bad));
    expect_path_anywhere(parser.iterate(text), "/k~1/3000/v/1");
  }
}

TEST(CheckedRaw, TakesEveryPublicFileThatIsValid) {
  if (json_files("corpus").empty()) GTEST_SKIP() << no_test_data;
  for (const char* folder : {"corpus", "conformance/accept"}) {
    for (const auto& file : json_files(folder)) {
      const std::string text = read_file(file);
      EXPECT_TRUE(written([&](json_writer& w) { w.checked_raw(text); }) == text) << file;
    }
  }
}

}  // namespace
}  // namespace support
