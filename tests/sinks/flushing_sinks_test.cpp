#include <fstream>
#include <limits>
#include <sstream>
#include <vector>

#include "support/testing.hpp"

namespace support {
namespace {

struct collecting_sink : jsonpress::flushing_sink {
  std::string text;
  std::size_t largest_piece = 0;

  explicit collecting_sink(std::size_t size) : flushing_sink(size) {}
  std::error_code write(std::string_view piece) override {
    text += piece;
    largest_piece = std::max(largest_piece, piece.size());
    return {};
  }
};

TEST(OstreamSink, ReportsAFailedStreamEvenIfItThrows) {
  std::ofstream closed;
#if JSONPRESS_HAS_EXCEPTIONS
  closed.exceptions(std::ios::badbit);
#endif
  jsonpress::ostream_sink sink(closed);
  EXPECT_EQ(json_writer(sink).value(1).finish(), std::io_errc::stream);
}

TEST(FlushingSinks, KeepToTheirBufferAndFlushInMidDocument) {
  collecting_sink sink(2000);
  json_writer writer(sink);
  EXPECT_FALSE(writer.begin_array().value(1).flush());
  EXPECT_EQ(sink.text, "[1");
  const std::string text(100000, '\n');
  const std::vector<double> numbers(20000, 0.1);
  EXPECT_FALSE(writer.value(text).value(numbers).end_array().finish());
  EXPECT_EQ(sink.text, "[1," + json(text) + ',' + json(numbers) + ']');
  EXPECT_LE(sink.largest_piece, 2000U);
}

TEST(FlushingSinks, WriteOnlyCompleteDocumentsWhenDestroyed) {
  std::ostringstream stream;
  {
    jsonpress::ostream_sink sink(stream);
    json_writer(sink, lines).value(1).value(2).begin_array().value(3);
    EXPECT_EQ(stream.str(), "");
  }
  EXPECT_EQ(stream.str(), "1\n2\n");
}

TEST(CallbackSink, FailsAtEachWriteWithTheCallbacksError) {
  const std::vector<int> numbers(3000, 12345);
  for (int failing = 1, calls = 1; calls >= failing; ++failing) {
    calls = 0;
    jsonpress::callback_sink sink(
        [&](std::string_view) {
          return ++calls == failing ? make_error_code(std::errc::timed_out) : std::error_code();
        },
        1024);
    json_writer writer(sink, lines);
    const std::error_code error = writer.value(numbers).value(std::string(3000, 'a')).finish();
    ASSERT_EQ(error == std::errc::timed_out, calls >= failing);
    ASSERT_LE(calls, failing);
    writer.discard_record();
    ASSERT_EQ(writer.error(), error);
    if (error) ++calls;
  }
}

#if JSONPRESS_HAS_EXCEPTIONS
TEST(CallbackSink, ThatThrowsCannotLeadToFalseSuccess) {
  jsonpress::callback_sink sink([](std::string_view) { throw std::runtime_error("down"); }, 1024);
  json_writer writer(sink);
  EXPECT_THROW(writer.begin_array().value(std::string(5000, 'a')), std::runtime_error);
  EXPECT_EQ(writer.end_array().finish(), errc::sink_failed);
}
#endif

TEST(Lines, ABadRecordLeavesNoTraceWhereverTheBufferEnds) {
  collecting_sink sink(1500);
  json_writer writer(sink, lines);
  std::string expected;
  for (std::size_t i = 0; i < 300; ++i) {
    const std::string padding(i % 60, 'p');
    const double number = i % 3 == 0 ? std::numeric_limits<double>::quiet_NaN() : 1.5;
    writer.begin_array().value(padding).value(number).end_array();
    if (i % 3 != 0) expected += "[\"" + padding + "\",1.5]\n";
    if (i % 50 == 0) writer.flush();
    ASSERT_EQ(writer.discard_record(), i % 3 == 0 ? errc::non_finite_number : std::error_code());
  }
  EXPECT_FALSE(writer.finish());
  EXPECT_EQ(sink.text, expected);
}

TEST(Lines, ABadRecordThatIsPartlyOutCannotSpoilTheNext) {
  collecting_sink sink(1024);
  json_writer writer(sink, lines);
  writer.begin_array().value(1).flush();
  EXPECT_EQ(writer.value(2).value("\xFF").discard_record(), errc::invalid_utf8);
  EXPECT_FALSE(writer.value(3).finish());
  EXPECT_EQ(sink.text, "[1\n3\n");
}

TEST(Lines, MayBeNone) {
  EXPECT_EQ(written([](json_writer&) {}, lines), "");
}

}  // namespace
}  // namespace support
