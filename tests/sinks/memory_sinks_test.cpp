#include <vector>

#include "support/guarded_memory.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

/// Ends in a different kind of value for each size.
void write_mixture(json_writer& w, std::size_t size) {
  w.begin_array().value(std::string(size, 'x'));
  if (size % 4 == 1) w.value(std::vector<std::int64_t>(size, -1234567));
  if (size % 4 == 2) w.value(std::vector<double>(size, 1.25e-300));
  if (size % 4 == 3) w.value(UINT64_MAX).value(0.1).value(false);
  w.end_array();
}

TEST(SpanSink, AcceptsTextThatFitsExactlyAndNothingLess) {
  guarded_memory memory;
  for (std::size_t size = 0; size <= 300; ++size) {
    const std::string expected = written([&](json_writer& w) { write_mixture(w, size); });
    for (const edge side : both_edges) {
      for (const std::size_t room : {expected.size(), expected.size() - 1, size}) {
        jsonpress::span_sink span(memory.at(side, room), room);
        json_writer writer(span);
        write_mixture(writer, size);
        const bool fits = room == expected.size();
        ASSERT_EQ(writer.finish(), fits ? std::error_code() : errc::no_space);
        ASSERT_EQ(span.view(), fits ? expected : "");
      }
    }
  }
}

TEST(SpanSink, KeepsTheLinesThatFitAndCanBeCleared) {
  char memory[10];
  jsonpress::span_sink span(memory, sizeof memory);
  json_writer writer(span, lines);
  EXPECT_EQ(writer.value(123).value(456).value(789).finish(), errc::no_space);
  EXPECT_EQ(span.view(), "123\n456\n");
  span.clear();
  writer.reset();
  EXPECT_FALSE(writer.value(789).finish());
  EXPECT_EQ(span.view(), "789\n");
}

TEST(SpanSink, MayBeEmpty) {
  jsonpress::span_sink span(nullptr, 0);
  EXPECT_EQ(json_writer(span).value(1).finish(), errc::no_space);
}

TEST(CountingSink, GivesTheExactSize) {
  for (const std::size_t size : {0U, 1U, 302U, 20001U}) {
    jsonpress::counting_sink counter;
    json_writer writer(counter);
    write_mixture(writer, size);
    EXPECT_FALSE(writer.finish());
    EXPECT_EQ(counter.size(), written([&](json_writer& w) { write_mixture(w, size); }).size());
  }
}

TEST(StringSink, AppendsAndLeavesTheStringAsItWasOnFailure) {
  std::string text = "x=";
  jsonpress::string_sink sink(text);
  EXPECT_FALSE(json_writer(sink).value(1).finish());
  EXPECT_EQ(text, "x=1");
  text += ", y=";
  json_writer writer(sink);
  EXPECT_FALSE(writer.begin_array().value(2).flush());
  EXPECT_EQ(text, "x=1, y=[2");
  EXPECT_EQ(writer.value(std::string(5000, 'a')).finish(), errc::unclosed_container);
  EXPECT_EQ(text, "x=1, y=");
}

TEST(Buffer, KeepsItsMemoryWhenClearedAndItsTextWhenMoved) {
  jsonpress::buffer first;
  EXPECT_FALSE(json_writer(first).value("old").finish());
  const char* const memory = first.view().data();
  first.clear();
  EXPECT_FALSE(json_writer(first).value(1).finish());
  jsonpress::buffer second = std::move(first);
  EXPECT_EQ(json_writer(second).begin_array().finish(), errc::unclosed_container);
  EXPECT_EQ(second.view(), "1");
  EXPECT_EQ(second.view().data(), memory);
}

TEST(OwnSink, ThatMakesTooLittleRoomIsAnError) {
  struct idle_sink : jsonpress::sink {
    std::error_code make_room(std::size_t /*needed*/, std::size_t /*expected*/) override {
      return {};
    }
  } sink;
  EXPECT_EQ(json_writer(sink).value(1).finish(), errc::sink_failed);
}

}  // namespace
}  // namespace support
