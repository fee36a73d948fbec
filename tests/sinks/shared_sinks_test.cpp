// A sink that has more than one user: another writer, or the value that is being written.
#include <jsonpress/canonical.hpp>
#include <jsonpress/types.hpp>
#include <optional>
#include <vector>

#include "support/testing.hpp"

namespace support {
namespace {

/// Runs `write` on each kind of sink that keeps text, and expects that text.
template <class Write>
void expect_in_each_sink(const std::string& expected, Write write) {
  jsonpress::buffer buffer;
  write(buffer);
  EXPECT_EQ(buffer.view(), expected);
  char memory[64];
  jsonpress::span_sink span(memory, sizeof memory);
  write(span);
  EXPECT_EQ(span.view(), expected);
  std::string text;
  jsonpress::string_sink string(text);
  write(string);
  EXPECT_EQ(text, expected);
  std::string pieces;
  jsonpress::callback_sink callback([&](std::string_view piece) { pieces += piece; });
  write(callback);
  EXPECT_EQ(pieces, expected);
}

std::error_code write_record(json_writer&& writer) {
  return writer.begin_object().key("v").value(3).end_object().finish();
}

TEST(TwoWriters, AnAbandonedDocumentLeavesNoTrace) {
  expect_in_each_sink(R"({"v":3})", [](jsonpress::sink& sink) {
    json_writer(sink).begin_object().key("v");
    EXPECT_FALSE(write_record(json_writer(sink)));
  });
}

TEST(TwoWriters, TheOneThatLostItsDocumentIsTold) {
  expect_in_each_sink("1\n{\"v\":3}\n2\n", [](jsonpress::sink& sink) {
    json_writer first(sink, lines);
    first.value(1).begin_array().value("lost");
    EXPECT_FALSE(write_record(json_writer(sink, lines)));
    EXPECT_EQ(first.value(0).end_array().discard_record(), errc::sink_in_use);
    EXPECT_FALSE(first.value(2).finish());
  });
}

TEST(TwoWriters, TheFailureOfOneLeavesTheOtherAlone) {
  expect_in_each_sink("[1,2]", [](jsonpress::sink& sink) {
    json_writer idle(sink);
    json_writer busy(sink);
    busy.begin_array().value(1);
    EXPECT_EQ(idle.finish(), errc::empty_document);
    idle.reset();
    EXPECT_FALSE(busy.value(2).end_array().finish());
  });
}

TEST(TwoWriters, ADocumentThatIsPartlyOutKeepsTheSink) {
  std::string text;
  jsonpress::callback_sink sink([&](std::string_view piece) { text += piece; });
  std::optional<json_writer> first(std::in_place, sink, lines);
  first->begin_array().value(1).flush();
  EXPECT_EQ(write_record(json_writer(sink, lines)), errc::sink_in_use);
  first->end_array().begin_array().flush();
  first.reset();
  EXPECT_FALSE(write_record(json_writer(sink, lines)));
  EXPECT_EQ(text, "[1]\n[\n{\"v\":3}\n");
}

TEST(TwoWriters, EachHearsOfAWriteThatLostItsRecords) {
  int calls = 0;
  jsonpress::callback_sink sink([&](std::string_view) {
    return ++calls == 1 ? make_error_code(std::errc::timed_out) : std::error_code();
  });
  json_writer first(sink, lines);
  first.value(1);
  EXPECT_EQ(write_record(json_writer(sink, lines)), std::errc::timed_out);
  EXPECT_EQ(first.finish(), std::errc::timed_out);
}

TEST(TwoWriters, ASinkCannotBeWrittenFromInsideItself) {
  jsonpress::sink* self = nullptr;
  std::error_code inner;
  jsonpress::callback_sink sink(
      [&](std::string_view) { inner = write_record(json_writer(*self)); });
  self = &sink;
  EXPECT_FALSE(write_record(json_writer(sink)));
  EXPECT_EQ(inner, errc::sink_in_use);
}

TEST(TwoWriters, AWriterMayOutliveItsSink) {
  std::optional<jsonpress::buffer> sink(std::in_place);
  json_writer writer(*sink);
  writer.begin_array();
  sink.reset();
  jsonpress::buffer next;
  writer.reset(next);
  EXPECT_FALSE(writer.value(1).finish());
  EXPECT_EQ(next.view(), "1");
}

TEST(DiscardRecord, ReportsARecordThatWasOnlyUnfinished) {
  expect_in_each_sink("2\n", [](jsonpress::sink& sink) {
    json_writer writer(sink, lines);
    EXPECT_EQ(writer.begin_object().key("i").value(1).discard_record(), errc::unclosed_container);
    EXPECT_FALSE(writer.value(2).discard_record());
    EXPECT_FALSE(writer.finish());
  });
}

/// Each call that takes text or a range.
void write_in_way(int way, json_writer& writer, std::string_view text) {
  if (way == 0) writer.raw(text);
  if (way == 1) writer.raw_number(text);
  if (way == 2) writer.value(text);
  if (way == 3) writer.begin_object().key(text).value(text).end_object();
  if (way == 4) writer.array(reinterpret_cast<const std::uint8_t*>(text.data()), text.size());
  if (way == 5) writer.value(std::vector<std::string_view>(3, text));
  if (way == 6) writer.begin_array().value(text).value(jsonpress::sorted(text)).end_array();
}

TEST(InputInTheSink, GivesTheRightText) {
  for (const std::size_t size : {1U, 10U, 15U, 22U, 600U, 200000U}) {
    for (int way = 0; way < 7; ++way) {
      const std::string digits(size, '7');
      const std::string expected =
          digits + written([&](json_writer& w) { write_in_way(way, w, digits); });

      std::string text = digits;
      jsonpress::string_sink string(text);
      json_writer writer(string);
      write_in_way(way, writer, text);
      EXPECT_FALSE(writer.finish());
      EXPECT_TRUE(text == expected) << size << " bytes in way " << way;

      jsonpress::buffer buffer;
      writer.reset(buffer);
      writer.raw(digits).reset();
      write_in_way(way, writer, buffer.view());
      EXPECT_FALSE(writer.finish());
      EXPECT_TRUE(buffer.view() == expected) << size << " bytes in way " << way;
    }
  }
}

TEST(InputInTheSink, IsAnErrorWhereItWouldBeOverwritten) {
  for (int way = 0; way < 6; ++way) {
    std::string memory(4000, '7');
    jsonpress::span_sink span(memory.data(), memory.size());
    json_writer writer(span);
    write_in_way(way, writer, std::string_view(memory).substr(0, 10));
    EXPECT_EQ(writer.finish(), errc::input_in_sink) << way;
  }
  jsonpress::buffer buffer;
  json_writer writer(buffer);
  writer.value("stale").reset();
  const std::string_view stale = buffer.view();
  buffer.clear();
  EXPECT_EQ(writer.value(stale).finish(), errc::input_in_sink);
}

TEST(StringSink, NoticesThatItsStringWasChangedInMidDocument) {
  std::string text;
  jsonpress::string_sink sink(text);
  json_writer writer(sink);
  writer.begin_array();
  text.pop_back();
  EXPECT_EQ(writer.end_array().finish(), errc::sink_in_use);
}

}  // namespace
}  // namespace support
