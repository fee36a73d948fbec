// `Accept` on the overlay's writers takes whole trees. The originals are its base classes.
#include <rapidjson/document.h>
#include <rapidjson/prettywriter.h>

#include <jsonpress/compat/rapidjson.hpp>

#include "support/generators.hpp"
#include "support/test_data.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

namespace rj = rapidjson;

/// The text, and all that shows of the writer's state, after `value`.
template <class Writer, class Prepare>
std::string accepted(const rj::Value& value, Prepare prepare) {
  rj::StringBuffer out;
  Writer writer(out);
  prepare(writer);
  std::string results = value.Accept(writer) ? "true" : "false";
  results += writer.IsComplete() ? ", complete: " : ": ";
  if (!writer.IsComplete()) writer.String("next");
  return results.append(out.GetString(), out.GetSize());
}

template <class Prepare>
void expect_same_when_pretty(const rj::Value& value, Prepare prepare) {
  ASSERT_EQ(accepted<rj::PrettyWriter<rj::StringBuffer>>(value, prepare),
            accepted<rj::OriginalPrettyWriter<rj::StringBuffer>>(value, prepare));
}

template <class Prepare>
void expect_same(const rj::Value& value, Prepare prepare) {
  const std::string expected = accepted<rj::OriginalWriter<rj::StringBuffer>>(value, prepare);
  ASSERT_EQ(accepted<rj::Writer<rj::StringBuffer>>(value, prepare), expected);
  ASSERT_EQ(accepted<jsonpress::compat::Writer<rj::StringBuffer>>(value, prepare), expected);
  expect_same_when_pretty(value, prepare);
}

void expect_same_in_each_state(const rj::Value& value) {
  expect_same(value, [](auto& /*writer*/) {});
  expect_same(value, [](auto& w) { w.StartArray(), w.Null(), w.StartObject(), w.Key("k"); });
  expect_same(value, [](auto& w) { w.SetMaxDecimalPlaces(3); });
  expect_same_when_pretty(value, [](auto& w) { w.SetIndent('\t', 37).StartArray(); });
  expect_same_when_pretty(value, [](auto& w) { w.SetIndent('\n', 0); });
  expect_same_when_pretty(value, [](auto& w) { w.SetFormatOptions(rj::kFormatSingleLineArray); });
}

TEST(Overlay, TakesWholeTreesOnceTheProgramHasStarted) {
  EXPECT_TRUE(jsonpress::detail::unspecialized<rj::Writer<rj::StringBuffer>>::are_all());
  EXPECT_TRUE(jsonpress::detail::unspecialized<rj::PrettyWriter<rj::StringBuffer>>::are_all());
}

TEST(Overlay, MatchesTheOriginalOnPublicFiles) {
  const auto files = all_json_files();
  if (files.empty()) GTEST_SKIP() << no_test_data;
  for (const auto& file : files) {
    SCOPED_TRACE(file.string());
    rj::Document document;
    if (document.Parse(read_file(file).c_str()).HasParseError()) continue;
    expect_same(document, [](auto& /*writer*/) {});
  }
}

TEST(Overlay, MatchesTheOriginalOnRandomDocuments) {
  random_source random(12);
  for (int i = 0; i < 200 && !HasFailure(); ++i) {
    rj::Document document;
    ASSERT_FALSE(document.Parse(random_json(random).c_str()).HasParseError());
    expect_same_in_each_state(document);
  }
}

TEST(Overlay, CopiesTextOfAnySizeUnchecked) {
  random_source random(13);
  rj::Document document(rj::kObjectType);
  for (rj::SizeType size = 0; size < 1400; size += 1 + size / 30) {
    std::string text;
    while (text.size() < size) text += size % 3 == 0 ? "\x01" : random_text(random, true);
    auto& memory = document.GetAllocator();
    document.AddMember(rj::Value(text.data(), size, memory), rj::Value(text.data(), size, memory),
                       memory);
  }
  expect_same_in_each_state(document);
}

TEST(Overlay, StopsAtNanWhereTheOriginalDoes) {
  rj::Document document;
  document.Parse(("{\"a\":[" + json(std::vector<double>(900, 0.25)) + "]}").c_str());
  document["a"][0][700] = std::numeric_limits<double>::quiet_NaN();
  expect_same_in_each_state(document);
}

}  // namespace
}  // namespace support
