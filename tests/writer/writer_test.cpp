#include <array>
#include <set>
#include <vector>

#include "support/testing.hpp"

namespace support {
namespace {

using calls = void (*)(json_writer&);

void write_sample(json_writer& w) {
  w.begin_object()
      .key("id")
      .value(42)
      .key("tags")
      .begin_array()
      .value("a")
      .value(nullptr)
      .end_array();
  w.key("none").begin_object().end_object().key("rows").begin_array();
  w.value(std::array<int, 2>{1, 2})
      .value(std::vector<float>())
      .value(true)
      .end_array()
      .end_object();
}

void nest(json_writer& w, std::size_t depth) {
  for (std::size_t i = 0; i < depth; ++i) w.begin_array();
  for (std::size_t i = 0; i < depth; ++i) w.end_array();
}

TEST(Writer, PlacesSeparators) {
  EXPECT_EQ(written(write_sample),
            R"({"id":42,"tags":["a",null],"none":{},"rows":[[1,2],[],true]})");
}

TEST(Writer, TakesEachScalarForWhatItIs) {
  const char* pointer = "p";
  std::string text = "s";
  EXPECT_EQ(
      written([&](json_writer& w) {
        w.begin_array().value(1LL).value(2L).value(std::size_t{3}).value(std::int8_t{65});
        w.value(pointer).value(text.data()).value(text).value({"abc", 2}).value(false).end_array();
      }),
      R"([1,2,3,65,"p","s","s","ab",false])");
}

TEST(Writer, NamesEachMistakeInCallOrder) {
  const std::pair<errc, calls> mistakes[] = {
      {errc::expected_key, [](json_writer& w) { w.begin_object().value(1); }},
      {errc::expected_key, [](json_writer& w) { w.begin_object().begin_array(); }},
      {errc::expected_value, [](json_writer& w) { w.begin_object().key("a").key("b"); }},
      {errc::expected_value, [](json_writer& w) { w.begin_object().key("a").end_object(); }},
      {errc::key_outside_object, [](json_writer& w) { w.begin_array().key("a"); }},
      {errc::key_outside_object, [](json_writer& w) { w.key("a"); }},
      {errc::mismatched_end, [](json_writer& w) { w.begin_array().begin_array().end_object(); }},
      {errc::mismatched_end, [](json_writer& w) { w.begin_object().end_array(); }},
      {errc::nothing_to_end, [](json_writer& w) { w.begin_array().end_array().end_array(); }},
      {errc::multiple_roots, [](json_writer& w) { w.value(1).value(2); }},
      {errc::unclosed_container, [](json_writer& w) { w.begin_array().value(1); }},
      {errc::empty_document, [](json_writer&) {}},
  };
  for (const auto& [error, write] : mistakes) {
    EXPECT_EQ(written(write), failure(error));
    EXPECT_EQ(written(write, with(&options::indent, 2)), failure(error));
  }
}

TEST(Writer, KeepsTheFirstErrorAndWritesNoMore) {
  jsonpress::buffer out;
  json_writer w(out);
  w.begin_array().value(1).key("a").value("\xFF").raw_number("x").end_array().value(2);
  EXPECT_EQ(w.finish(), errc::key_outside_object);
  EXPECT_EQ(w.finish(), errc::key_outside_object);
  EXPECT_EQ(out.view(), "");
}

TEST(Writer, EachErrorHasItsOwnMessage) {
  std::set<std::string> messages = {jsonpress::error_category().message(0)};
  for (int code = 1; code <= static_cast<int>(errc::extra_value); ++code) {
    EXPECT_TRUE(messages.insert(jsonpress::error_category().message(code)).second) << code;
  }
  EXPECT_EQ(make_error_code(errc::out_of_memory), std::errc::not_enough_memory);
}

TEST(Writer, RefusesOptionsOutOfRange) {
  for (const options& bad :
       {with(&options::sampling_rate, 1.5), with(&options::homogeneity_threshold, -1),
        with(&options::indent_char, 'x'), with(&options::decimal_places, -2),
        with(&options::lines, true, with(&options::indent, 2))}) {
    EXPECT_EQ(written([](json_writer& w) { w.reset(), w.value(1); }, bad),
              failure(errc::invalid_options));
  }
}

TEST(Writer, CanBeResetAndReused) {
  jsonpress::buffer first;
  jsonpress::buffer second;
  json_writer w(first);
  w.begin_array().value(1).reset();
  EXPECT_FALSE(w.value(2).finish());
  w.value(3).reset(second);
  EXPECT_FALSE(w.value(4).finish());
  EXPECT_EQ(first.view(), "2");
  EXPECT_EQ(second.view(), "4");
}

TEST(Depth, IsLimitedExactly) {
  EXPECT_EQ(written([](json_writer& w) { nest(w, 1024); }).size(), 2048U);
  EXPECT_EQ(written([](json_writer& w) { nest(w, 1025); }), failure(errc::too_deep));
  EXPECT_EQ(written([](json_writer& w) { nest(w, 500000); }), failure(errc::too_deep));
  EXPECT_EQ(json(std::vector<int>{1}, with(&options::max_depth, 0)), failure(errc::too_deep));
}

TEST(Depth, CanBeRaisedWithoutRecursion) {
  EXPECT_EQ(written([](json_writer& w) { nest(w, 500000); }, with(&options::max_depth, 500000)),
            std::string(500000, '[') + std::string(500000, ']'));
}

TEST(Pretty, PutsOneItemOnEachLine) {
  EXPECT_EQ(written(write_sample, with(&options::indent, 2)), R"({
  "id": 42,
  "tags": [
    "a",
    null
  ],
  "none": {},
  "rows": [
    [
      1,
      2
    ],
    [],
    true
  ]
})");
}

TEST(Pretty, CanUseTabsAndKeepScalarsOnOneLine) {
  const options chosen = with(
      &options::indent, 1, with(&options::indent_char, '\t', with(&options::inline_arrays, true)));
  EXPECT_EQ(written(write_sample, chosen),
            "{\n\t\"id\": 42,\n\t\"tags\": [\"a\", null],\n\t\"none\": {},\n"
            "\t\"rows\": [\n\t\t[1, 2],\n\t\t[],\n\t\ttrue\n\t]\n}");
}

TEST(RawNumbers, AreCheckedAndUnquoted) {
  for (const char* good :
       {"1234", "-0", "0.5", "1E+400", "-12.50e-3", "123456789012345678901234"}) {
    EXPECT_EQ(written([&](json_writer& w) { w.raw_number(good); }), good);
  }
  for (const char* bad :
       {"", "-", "01", "+1", "1.", ".5", "1e", "1e+", "0x1", "1 ", "1,2", "NaN"}) {
    EXPECT_EQ(written([&](json_writer& w) { w.raw_number(bad); }),
              failure(errc::invalid_number_text))
        << bad;
  }
}

TEST(RawValues, AreCopiedIntoCompactOutput) {
  EXPECT_EQ(
      written([](json_writer& w) { w.begin_array().value(1).raw("{ \"a\": 1.50 }").end_array(); }),
      "[1,{ \"a\": 1.50 }]");
}

TEST(RawValues, AreIndentedLikeAnyOtherValue) {
  EXPECT_EQ(
      written([](json_writer& w) { w.begin_array().raw(R"({"a":[1,"],\""],"b":{}})").end_array(); },
              with(&options::indent, 1)),
      "[\n {\n  \"a\": [\n   1,\n   \"],\\\"\"\n  ],\n  \"b\": {}\n }\n]");
}

TEST(RawValues, CannotBreakALineOrAScript) {
  EXPECT_EQ(written([](json_writer& w) { w.raw("[\n\"<\\n\"\r\n]\n"); },
                    with(&options::lines, true, with(&options::html_safe, true))),
            "[\"\\u003C\\n\"]\n");
}

TEST(RawValues, ThatAreNotOneValueAreRefusedWhenLaidOut) {
  for (const char* bad : {"", " ", "[1", "1]", "]", "1 2", "\"a", "[1],[2]"}) {
    EXPECT_EQ(written([&](json_writer& w) { w.begin_array().raw(bad).end_array(); },
                      with(&options::indent, 1)),
              failure(errc::invalid_raw_value))
        << bad;
  }
}

TEST(ToJson, ReportsFailureByCodeOrByException) {
  std::error_code error;
  EXPECT_EQ(jsonpress::to_json("\xFF", error), "");
  EXPECT_EQ(error, errc::invalid_utf8);
  EXPECT_EQ(jsonpress::to_json(7, error), "7");
  EXPECT_FALSE(error);
#if JSONPRESS_HAS_EXCEPTIONS
  EXPECT_THROW(jsonpress::to_json("\xFF"), std::system_error);
#else
  EXPECT_EQ(jsonpress::to_json("\xFF"), "");
#endif
}

}  // namespace
}  // namespace support
