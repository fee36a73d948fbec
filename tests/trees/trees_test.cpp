// The tree walk over each of its sources, against the walk of simdjson's tape.
#include <rapidjson/document.h>

#include <jsonpress/rapidjson.hpp>
#include <jsonpress/simdjson.hpp>

#include "support/generators.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

/// Through the reader's own tree, since RapidJSON's parser rounds some doubles wrongly.
rapidjson::Value copy_of(simdjson::dom::element from, rapidjson::Document::AllocatorType& memory) {
  using rapidjson::Value;
  const auto text = [&](std::string_view bytes) {
    return Value(bytes.data(), static_cast<rapidjson::SizeType>(bytes.size()), memory);
  };
  Value copy;
  if (from.is_object()) {
    copy.SetObject();
    const simdjson::dom::object members = from.get_object().value_unsafe();
    for (const auto member : members) {
      copy.AddMember(text(member.key), copy_of(member.value, memory), memory);
    }
  } else if (from.is_array()) {
    copy.SetArray();
    const simdjson::dom::array items = from.get_array().value_unsafe();
    for (const auto item : items) copy.PushBack(copy_of(item, memory), memory);
  } else if (from.is_string()) {
    copy = text(from.get_string().value_unsafe());
  } else if (from.is_bool()) {
    copy = from.get_bool().value_unsafe();
  } else if (from.is_int64()) {
    copy = from.get_int64().value_unsafe();
  } else if (from.is_uint64()) {
    copy = from.get_uint64().value_unsafe();
  } else if (from.is_double()) {
    copy = from.get_double().value_unsafe();
  }
  return copy;
}

template <class T>
std::string as_member(const T& item, const options& chosen) {
  return written([&](json_writer& w) { w.begin_object().key("k").value(item).end_object(); },
                 chosen);
}

TEST(Trees, GiveTheBytesOfTheTapeUnderAnyOptions) {
  random_source random(21);
  simdjson::dom::parser parser;
  for (int i = 0; i < 400; ++i) {
    const std::string text = random_json(random);
    const options chosen = i % 4 == 0 ? options{} : random_options(random);
    const simdjson::dom::element tape = parser.parse(text).value_unsafe();
    rapidjson::Document::AllocatorType memory;
    ASSERT_EQ(as_member(copy_of(tape, memory), chosen), as_member(tape, chosen)) << text;
  }
}

TEST(Trees, WriteShortArraysWhateverFollowsTheirIntegers) {
  const char* const items[] = {"0",
                               "-7",
                               "999",
                               "1000",
                               "-10010",
                               "999999",
                               "1000000",
                               "-1000000",
                               "0.5",
                               "null",
                               "[1]",
                               "[]",
                               "-9223372036854775808",
                               "18446744073709551615"};
  random_source random(22);
  std::string text;
  for (int point = 0; point != 5000; ++point) {
    text += ",[";
    for (std::int64_t left = random.between(1, 6); left != 0; --left) {
      text += random.one_in(3) ? items[random.index(std::size(items))]
                               : std::to_string(random.signed_up_to(6));
      text += left == 1 ? ']' : ',';
    }
  }
  (text += ']').front() = '[';
  rapidjson::Document document;
  EXPECT_EQ(json(document.Parse(text.c_str())), text);
}

TEST(Trees, FillASpanExactly) {
  rapidjson::Document document;
  const std::string text =
      "[\"" + std::string(700, 'a') + "\"," + json(std::vector(900, -12)) + ']';
  document.Parse(text.c_str());
  for (const std::size_t size : {text.size() - 1, text.size()}) {
    std::vector<char> block(size);
    jsonpress::span_sink out(block.data(), size);
    const bool fits = !json_writer(out).value(document).finish();
    EXPECT_EQ(fits, size == text.size());
    EXPECT_TRUE(!fits || std::string(block.begin(), block.end()) == text);
  }
}

TEST(Trees, RefuseTextThatTheSinkIsAboutToOverwrite) {
  std::string text = R"([1e10, "a text that is short"])";
  text.resize(100000);
  rapidjson::Document document;
  document.ParseInsitu(text.data());
  jsonpress::span_sink out(text.data(), text.size());
  EXPECT_EQ(json_writer(out).value(document).finish(), errc::input_in_sink);
}

TEST(Trees, CountAnEmptyContainerAsALevel) {
  rapidjson::Document document;
  document.Parse("[[{}]]");
  EXPECT_EQ(jsonpress::to_json(document, with(&options::max_depth, 3)), "[[{}]]");
  EXPECT_EQ(as_member(document, with(&options::max_depth, 3)), failure(errc::too_deep));
}

TEST(Trees, WriteAViewOfAnObjectAsAnObject) {
  rapidjson::Document document;
  document.Parse(R"({"a":1,"b":[{}]})");
  EXPECT_EQ(json(document.GetObject()), R"({"a":1,"b":[{}]})");
  EXPECT_EQ(json(std::as_const(document).GetObject()), R"({"a":1,"b":[{}]})");
}

TEST(Trees, HaveNoMoreSamplesThanIntegers) {
  std::string text = "1";
  for (int level = 0; level < 28; ++level) text = "[[]," + text + ']';
  rapidjson::Document document;
  document.Parse(text.c_str());
  EXPECT_EQ(jsonpress::profile_integers(document).samples, 1U);

  simdjson::dom::parser parser;
  for (std::size_t nulls = 500; nulls < 600; ++nulls) {
    text =
        "[1,2,3," + joined(std::vector<int>(nulls), [](int) { return std::string("null"); }) + ']';
    EXPECT_LE(jsonpress::profile_integers(parser.parse(text).value_unsafe()).samples, 3U);
  }
}

}  // namespace
}  // namespace support
