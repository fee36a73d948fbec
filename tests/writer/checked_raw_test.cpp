#include <jsonpress/types.hpp>

#include "support/testing.hpp"

namespace support {
namespace {

TEST(RawJson, IsCheckedInFull) {
  const auto raw = [](const std::string& text) { return json(jsonpress::raw_json{text}); };
  for (const char* good : {R"({"city": "Oslo"})", "-0.5e+999", R"("\ud83d\ude00\/")", " [ ] "})
    EXPECT_EQ(raw(good), good);
  for (const char* bad : {"",
                          " ",
                          "1,2",
                          "1]",
                          "[1,]",
                          "[1}",
                          R"({"a"})",
                          R"({1:2})",
                          R"({"a":1,})",
                          "01",
                          "1.",
                          "-",
                          "+1",
                          "NaN",
                          "nul",
                          "truee",
                          "\"",
                          "\"\\",
                          "\"\n\"",
                          R"("\x")",
                          R"("\u12")",
                          R"("\ud800")",
                          "\xEF\xBB\xBF{}",
                          "[] []"}) {
    EXPECT_EQ(raw(bad), failure(errc::invalid_raw_value)) << bad;
  }
  EXPECT_EQ(json(jsonpress::raw_json{"\"\xC0\x80\""},
                 with(&options::invalid_utf8, jsonpress::utf8_policy::trust)),
            failure(errc::invalid_utf8));
}

TEST(RawJson, CountsTowardsTheDepthAndFollowsTheLayout) {
  const auto nest = [](std::size_t levels) {
    return std::vector{jsonpress::raw_json{std::string(levels, '[') + std::string(levels, ']')}};
  };
  const auto outcome = [](const auto& item, const options& chosen) {
    return written([&](json_writer& w) { w.value(item); }, chosen);
  };
  EXPECT_EQ(outcome(nest(1023), {}).size(), 2048U);
  EXPECT_EQ(outcome(nest(1024), {}), failure(errc::too_deep));
  EXPECT_EQ(outcome(nest(999999), with(&options::max_depth, 1000000)).size(), 2000000U);
  EXPECT_EQ(outcome(nest(2), with(&options::indent, 1)), "[\n [\n  []\n ]\n]");
  EXPECT_EQ(outcome(jsonpress::raw_json{"[1,\n\"<\"]"}, with(&options::html_safe, true, lines)),
            "[1,\"\\u003C\"]\n");
}

}  // namespace
}  // namespace support
