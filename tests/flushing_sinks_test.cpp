#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <fstream>
#include <limits>
#include <memory>
#include <sstream>
#include <thread>
#include <vector>

#include "support/testing.hpp"

namespace support {
namespace {

using owned_file = std::shared_ptr<std::FILE>;

owned_file own(std::FILE* file) { return {file, std::fclose}; }

/// Reads the descriptor, so that it sees only what has left the stream.
std::string contents(const owned_file& file) {
  char text[256];
  const ssize_t size = pread(fileno(file.get()), text, sizeof text, 0);
  return {text, static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
}

struct pipe_ends {
  owned_file reading;
  owned_file writing;

  pipe_ends() {
    int ends[2] = {-1, -1};
    EXPECT_EQ(pipe(ends), 0);
    reading = own(fdopen(ends[0], "rb"));
    writing = own(fdopen(ends[1], "wb"));
  }
};

/// Runs `check` with an `fd_sink` and with a `file_sink`.
template <class Check>
void with_both_sinks(const owned_file& file, Check check) {
  jsonpress::fd_sink by_descriptor(fileno(file.get()));
  check(by_descriptor);
  jsonpress::file_sink by_stream(file.get());
  check(by_stream);
}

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

TEST(FlushingSinks, DeliverAScalarRoot) {
  const owned_file file = own(std::tmpfile());
  with_both_sinks(
      file, [](jsonpress::sink& sink) { EXPECT_FALSE(json_writer(sink).value(10).finish()); });
  EXPECT_EQ(contents(file), "1010");
  std::ostringstream stream;
  jsonpress::ostream_sink sink(stream);
  EXPECT_FALSE(json_writer(sink).value(10).finish());
  EXPECT_EQ(stream.str(), "10");
}

TEST(FileSink, KeepsOrderAndPositionWithOtherUsesOfTheStream) {
  const owned_file file = own(std::tmpfile());
  std::fseek(file.get(), 0, SEEK_SET);
  std::fputs("x=", file.get());
  jsonpress::file_sink sink(file.get());
  EXPECT_FALSE(json_writer(sink).value(10).finish());
  EXPECT_EQ(std::ftell(file.get()), 4);
  std::fputs(";", file.get());
  std::fflush(file.get());
  EXPECT_EQ(contents(file), "x=10;");
}

TEST(FileSink, WritesToAStreamInMemoryAndRefusesNull) {
  char memory[8] = {};
  const owned_file file = own(fmemopen(memory, sizeof memory, "w"));
  jsonpress::file_sink sink(file.get());
  EXPECT_FALSE(json_writer(sink).value(10).finish());
  EXPECT_STREQ(memory, "10");
  EXPECT_TRUE(json_writer(sink).value("too long for it").finish());
  jsonpress::file_sink null(nullptr);
  EXPECT_EQ(json_writer(null).value(1).finish(), std::errc::bad_file_descriptor);
}

TEST(FlushingSinks, ReportAFullDiskOnTheLastFlushOrEarlier) {
  std::FILE* const full = std::fopen("/dev/full", "wb");
  if (full == nullptr) GTEST_SKIP() << "this system has no /dev/full";
  const owned_file file = own(full);
  for (const std::size_t size : {1U, 200000U}) {
    const auto check = [&](jsonpress::sink& sink) {
      EXPECT_EQ(json_writer(sink).value(std::string(size, 'a')).finish(),
                std::errc::no_space_on_device);
    };
    with_both_sinks(file, check);
    std::ofstream stream("/dev/full");
    jsonpress::ostream_sink sink(stream);
    check(sink);
  }
}

TEST(FlushingSinks, ReportAClosedPipeWithoutASignal) {
  pipe_ends ends;
  ends.reading.reset();
  with_both_sinks(ends.writing, [](jsonpress::sink& sink) {
    EXPECT_EQ(json_writer(sink).value(1).finish(), std::errc::broken_pipe);
  });
}

TEST(FlushingSinks, ReportThatTheyWouldBlock) {
  const pipe_ends ends;
  fcntl(fileno(ends.writing.get()), F_SETFL, O_NONBLOCK);
  with_both_sinks(ends.writing, [](jsonpress::sink& sink) {
    EXPECT_EQ(json_writer(sink).value(std::string(4000000, 'a')).finish(),
              std::errc::resource_unavailable_try_again);
  });
}

TEST(FlushingSinks, RetryShortAndInterruptedWrites) {
  struct sigaction interrupt = {};
  struct sigaction before = {};
  interrupt.sa_handler = [](int) {};  // Without SA_RESTART
  sigaction(SIGUSR1, &interrupt, &before);

  pipe_ends ends;
  std::string received;
  std::thread slow_reader([&, writer = pthread_self()] {
    char block[8192];
    for (ssize_t size = 0; (size = read(fileno(ends.reading.get()), block, sizeof block)) > 0;) {
      received.append(block, static_cast<std::size_t>(size));
      for (int i = 0; i < 2; ++i) usleep(200), pthread_kill(writer, SIGUSR1);
    }
  });
  const std::vector<int> numbers(40000, 123456);
  with_both_sinks(ends.writing, [&](jsonpress::sink& sink) {
    EXPECT_FALSE(json_writer(sink).value(numbers).finish());
  });
  ends.writing.reset();
  slow_reader.join();
  sigaction(SIGUSR1, &before, nullptr);
  EXPECT_EQ(received, json(numbers) + json(numbers));
}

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
