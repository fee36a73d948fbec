// The bounds on the stack, by each way in. The sink's own memory is not on it.
#include "support/stack.hpp"

#include <rapidjson/document.h>
#include <rapidjson/prettywriter.h>

#include <jsonpress/canonical.hpp>
#include <jsonpress/columns.hpp>
#include <jsonpress/compat/nlohmann.hpp>
#include <jsonpress/rapidjson.hpp>
#include <jsonpress/simdjson.hpp>
#include <jsonpress/types.hpp>
#include <list>
#include <map>

#include "support/arrow_data.hpp"
#include "support/generators.hpp"
#include "support/testing.hpp"

namespace stack {

struct point {
  std::int64_t time = 1LL << 60;
  double level = 0.1;
  float weight = 1e-30F;
  short code = 1;
};
JSONPRESS_FIELDS(point, time, level, weight, code);

struct opaque {
  std::function<void(jsonpress::json_writer&)> calls;
  bool operator<(const opaque& /*other*/) const { return false; }
};

struct row {
  point at;
  opaque inner;
};
JSONPRESS_FIELDS(row, at, inner);

struct node {
  int size = 1;
  std::vector<point> points;
  std::vector<node> children;
};
JSONPRESS_FIELDS(node, size, points, children);

}  // namespace stack

template <>
struct jsonpress::serializer<stack::opaque> {
  static void write(json_writer& w, const stack::opaque& item) { item.calls(w); }
};

namespace support {
namespace {

#if defined(JSONPRESS_TEST_MEASURES_STACK)

constexpr std::size_t small_bound = 4096;
constexpr std::size_t any_bound = 16384;
constexpr std::size_t level_bound = 256;

std::vector<options> each_layout() {
  const options escapes = with(&options::html_safe, true, with(&options::ascii_only, true));
  return {{},
          with(&options::indent, 1),
          with(&options::html_safe, true),
          with(&options::decimal_places, 3, with(&options::quote_large_integers, true, escapes))};
}

template <class T>
std::size_t taken_by(const T& item, const options& chosen) {
  jsonpress::buffer out;
  const auto into_sink = [&] {
    if (json_writer(out, chosen).value(item).finish()) std::abort();
  };
  return std::max(stack_taken(into_sink), stack_taken([&] { jsonpress::to_json(item, chosen); }));
}

template <class T>
void expect_within(std::size_t bound, const T& item, const char* way) {
  for (const options& chosen : each_layout()) {
    if (bound == small_bound && jsonpress::to_json(item, chosen).size() >= 256) continue;
    EXPECT_LE(taken_by(item, chosen), bound)
        << way << ": " << jsonpress::to_json(item, chosen).substr(0, 60);
  }
}

/// It serves as a RapidJSON stream and as the buffer of an `ostream`. Without a base from its
/// namespace, RapidJSON 1.1.0 cannot write ASCII to a stream.
struct no_output : std::streambuf, rapidjson::ASCII<> {
  using Ch = char;
  void Put(char byte) { last = byte; }
  static void Flush() {}
  int overflow(int byte) override { return byte; }
  volatile char last = 0;
};

template <class Writer, class Stream = rapidjson::StringBuffer>
std::size_t taken_by_accept(const rapidjson::Document& document) {
  return stack_taken([&] {
    Stream out;
    Writer writer(out);
    document.Accept(writer);
  });
}

void expect_parsed_within(std::size_t bound, const std::string& text) {
  simdjson::dom::parser parser;
  const simdjson::dom::element tape = parser.parse(text).value_unsafe();
  expect_within(bound, tape, "tape");
  const simdjson::padded_string padded(text);
  simdjson::ondemand::parser lazy;
  expect_within(bound, lazy.iterate(padded), "On-Demand");
  rapidjson::Document document;
  document.Parse(text.c_str());
  expect_within(bound, document, "RapidJSON");
  EXPECT_LE(taken_by_accept<rapidjson::Writer<rapidjson::StringBuffer>>(document), bound);
  EXPECT_LE(taken_by_accept<rapidjson::PrettyWriter<rapidjson::StringBuffer>>(document), bound);
  using ascii_writer = rapidjson::Writer<no_output, rapidjson::UTF8<>, rapidjson::ASCII<>>;
  if (text.rfind("[[[[", 0) != 0) {  // Call by call, `Accept` recurses as the original does.
    EXPECT_LE((taken_by_accept<ascii_writer, no_output>(document)), bound);
  }
  const auto tree = nlohmann::json::parse(text);
  no_output nowhere;
  std::ostream stream(&nowhere);
  EXPECT_LE(stack_taken([&] { stream << tree << tree.dump(); }), bound);
  expect_within(bound, tree, "nlohmann");
  EXPECT_LE(stack_taken([&] { jsonpress::compat::dump(tree, -1, ' ', true); }), bound);
  EXPECT_LE(taken_by(jsonpress::sorted(tape), {}), bound) << text.substr(0, 60);
  if (bound == any_bound) expect_within(bound, jsonpress::sorted(tape), "sorted");
}

TEST(Stack, OfASmallDocumentIsUnderFourKibibytes) {
  const std::vector<int> ones(127, 1);
  const std::vector<double> tenths(63, 0.1);
  for (const std::string& text :
       {std::string(R"({"ok":true})"), std::string(R"({"b":["\u00e9<\n\u0001"],"a":5e-324})"),
        json(ones), json(tenths), std::string(60, '[') + "1.5" + std::string(60, ']')}) {
    expect_parsed_within(small_bound, text);
  }
  expect_within(small_bound, ones, "array");
  expect_within(small_bound, tenths, "array");
  expect_within(small_bound, std::list<int>(127, 1), "table");
  expect_within(small_bound, std::vector<std::array<short, 1>>(63, {1}), "table");
  expect_within(small_bound, stack::node{1, {{}}, {{}}}, "struct");
  expect_within(small_bound, std::map<std::string, std::u16string>{{"\u00E9", u"\u00E9\n"}}, "map");
  expect_within(small_bound, jsonpress::raw_json{R"({"a":["\u00e9<",1.5]})"}, "raw");
  const stack::opaque name = {[](json_writer& w) { w.value("name"); }};
  EXPECT_LE(taken_by(std::map<stack::opaque, int>{{name, 1}}, {}), small_bound);
}

TEST(Stack, OfASmallDocumentThatFailsIsUnderFourKibibytes) {
  const auto taken_by_failure = [](const auto& item) {
    jsonpress::counting_sink out;
    jsonpress::failure why;
    return std::max(stack_taken([&] { json_writer(out).value(item); }),
                    stack_taken([&] { jsonpress::to_json(item, why); }));
  };
  EXPECT_LE(taken_by_failure(std::map<std::string, std::string>{{"key", "\xFF"}}), small_bound);
  EXPECT_LE(taken_by_failure(nlohmann::json{{"key", "\xFF"}}), small_bound);
}

TEST(Stack, OfAnyDocumentIsUnderSixteenKibibytes) {
  random_source random(1);
  std::string mixed = "[0";
  for (int i = 0; i < 100; ++i) mixed += ',' + random_json(random);
  const std::vector<stack::point> points(5000);
  const std::vector<std::array<double, 2>> pairs(5000, {1e-7, 0.3});
  const std::vector<std::array<std::int64_t, 2>> arcs(5000, {INT64_MIN, 3});
  const std::vector<std::int64_t> identifiers(5000, INT64_MAX);
  for (const std::string& text : {mixed + ']', json(points), json(pairs), json(arcs),
                                  json(identifiers), json(std::vector<double>(5000, 0.3))}) {
    expect_parsed_within(any_bound, text);
  }
  expect_within(any_bound, points, "table");
  expect_within(any_bound, std::vector(20, pairs), "tables");
  expect_within(any_bound, std::pair(identifiers, std::vector<short>(5000)), "arrays");
  expect_within(any_bound, jsonpress::sorted(points), "sorted");

  simdjson::dom::parser parser;
  const simdjson::dom::element tape = parser.parse(json(pairs)).value_unsafe();
  const auto tree = nlohmann::json::parse(json(pairs));
  std::vector<stack::row> rows(100, {{}, {[](json_writer& w) { w.value(0); }}});
  rows[50].inner.calls = [&](json_writer& w) {
    w.begin_array().value(tape).value(tree).value(points).value(identifiers).end_array();
  };
  expect_within(any_bound, rows, "serializer in a table");
  expect_within(any_bound, std::list(rows.begin(), rows.end()), "serializer in a list");
  const std::pair<double, std::optional<std::vector<float>>> series = {1, std::vector(500, 0.3F)};
  expect_within(any_bound, std::list(100, series), "arrays in a list");
}

TEST(Stack, GrowsByLittleForEachLevelOfARecursiveType) {
  constexpr std::size_t levels = 400;
  stack::node root;
  for (std::size_t level = 0; level < levels; ++level) {
    stack::node parent = {1, std::vector<stack::point>(60), std::vector<stack::node>(50)};
    parent.children.back() = std::move(root);
    root = std::move(parent);
  }
  for (const options& chosen : {options(), with(&options::indent, 1)}) {
    EXPECT_LE(taken_by(root, chosen), any_bound + levels * level_bound);
  }
}

TEST(Stack, OfColumnsIsWithinBothBounds) {
  for (const auto& [bound, count] : {std::pair(small_bound, 12U), {any_bound, 5000U}}) {
    const std::vector<double> levels(count, 0.1);
    const std::vector<std::string> notes(count, "\u00E9");
    expect_within(bound, jsonpress::columns().add("a", levels).add("b", notes), "ranges");
    const arrow_data codes = arrow_values("s", std::vector<short>(count));
    const exported_arrow batch(arrow_struct(
        {arrow_dictionary(codes, arrow_texts({"1"}).as_extension("arrow.json")), codes}));
    expect_within(bound, batch.view(), "Arrow");
  }
}

TEST(Stack, GrowsByLittleForEachLevelOfAnArrowSchema) {
  constexpr std::size_t levels = 400;
  arrow_data nest = arrow_values("g", std::vector<double>(1, 0.1));
  for (std::size_t level = 0; level < levels; ++level) {
    arrow_data parent = level % 2 == 0 ? arrow_data{"+s", 1, {arrow_buffer()}}
                                       : arrow_data{"+w:1", 1, {arrow_buffer()}};
    parent.children.push_back(std::move(nest));
    nest = std::move(parent);
  }
  const exported_arrow exported(nest);
  for (const options& chosen : {options(), with(&options::indent, 1)})
    EXPECT_LE(taken_by(exported.view(), chosen), any_bound + levels * 2 * level_bound);
}

TEST(Stack, IsReallyMeasured) {
  const std::size_t taken = stack_taken([] {
    volatile char block[20000];
    for (volatile char& byte : block) byte = 1;
  });
  EXPECT_GT(taken, 19000U);
  EXPECT_LT(taken, 21000U);
}

#else

TEST(Stack, IsBounded) {
  GTEST_SKIP()
      << "the stack is measured only in optimized builds for x86-64 Linux, without sanitizers";
}

#endif

}  // namespace
}  // namespace support
