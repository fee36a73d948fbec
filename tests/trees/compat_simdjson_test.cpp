#include <jsonpress/compat/simdjson.hpp>

#include "support/generators.hpp"
#include "support/same_json.hpp"
#include "support/test_data.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

namespace compat = jsonpress::compat;
using simdjson::dom::element;

/// simdjson's own `prettify`, found by argument look-up in the versions that have one.
template <class Element>
auto their_prettify(Element root, int /*preferred*/) -> decltype(prettify(root)) {
  return prettify(root);
}

template <class Element>
std::string their_prettify(Element /*root*/, long /*fallback*/) {
  return {};
}

TEST(CompatSimdjson, HasSimdjsonsSpelling) {
  simdjson::dom::parser parser;
  const element root =
      parser.parse(std::string(R"(["\u001F", 1e15, 1e-5, 1e-4, -0.0, 1e23])")).value_unsafe();
  EXPECT_EQ(compat::minify(root), R"(["\u001f",1e+15,1e-05,0.0001,-0.0,1e+23])");
  EXPECT_EQ(compat::to_string(root), compat::minify(root));
}

TEST(CompatSimdjson, TakesEveryKindOfHandle) {
  simdjson::dom::parser parser;
  const simdjson::dom::object root =
      parser.parse(std::string(R"({"a":[1,{}]})")).get_object().value_unsafe();
  const simdjson::dom::array items = root["a"].get_array().value_unsafe();
  EXPECT_EQ(compat::minify(root), simdjson::minify(root));
  EXPECT_EQ(compat::minify(items), simdjson::minify(items));
  EXPECT_EQ(compat::minify(*root.begin()), simdjson::minify(*root.begin()));
  EXPECT_EQ(compat::prettify(items), "[\n    1,\n    {}\n]\n");
  EXPECT_EQ(compat::prettify(*root.begin()), "\"a\": " + compat::prettify(items));
#if SIMDJSON_EXCEPTIONS
  EXPECT_EQ(compat::to_string(root["a"]), "[1,{}]");
  EXPECT_EQ(compat::prettify(root["a"].get_array()), compat::prettify(items));
  EXPECT_THROW(compat::minify(root["missing"]), simdjson::simdjson_error);
#endif
}

TEST(CompatSimdjson, HasNoDepthLimitOfItsOwn) {
  const std::string text = std::string(3000, '[') + std::string(3000, ']');
  simdjson::dom::parser parser;
  ASSERT_EQ(parser.allocate(text.size(), 4000), simdjson::SUCCESS);
  EXPECT_EQ(compat::minify(parser.parse(text).value_unsafe()), text);
}

/// The numbers must read back the same, and have an exponent in the same places.
void expect_like_simdjson(const std::string& ours, const std::string& theirs) {
  EXPECT_TRUE(same_json(ours, theirs));
  for (const char mark : {'e', '+'}) {
    EXPECT_EQ(std::count(ours.begin(), ours.end(), mark),
              std::count(theirs.begin(), theirs.end(), mark));
  }
}

TEST(CompatSimdjson, MatchesTheOriginalsOnRandomDocuments) {
  random_source random(6);
  simdjson::dom::parser parser;
  for (int i = 0; i < 300 && !HasFailure(); ++i) {
    const element root = parser.parse(random_json(random)).value_unsafe();
    expect_like_simdjson(compat::minify(root), simdjson::minify(root));
  }
}

TEST(CompatSimdjson, MatchesTheOriginalsOnPublicFiles) {
  simdjson::dom::parser parser;
  const auto files = all_json_files();
  if (files.empty()) GTEST_SKIP() << no_test_data;
  for (const auto& file : files) {
    SCOPED_TRACE(file.string());
    element root;
    if (parser.parse(read_file(file)).get(root) != simdjson::SUCCESS) continue;
    expect_like_simdjson(compat::minify(root), simdjson::minify(root));
    const std::string pretty = their_prettify(root, 0);
    if (!pretty.empty()) expect_like_simdjson(compat::prettify(root), pretty);
  }
}

}  // namespace
}  // namespace support
