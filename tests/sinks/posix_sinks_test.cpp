#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <fstream>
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

std::string read_to_end(const owned_file& file) {
  std::string text;
  char block[8192];
  for (ssize_t size = 0; (size = read(fileno(file.get()), block, sizeof block)) > 0;) {
    text.append(block, static_cast<std::size_t>(size));
  }
  return text;
}

/// Returns how many bytes it took.
std::size_t fill_pipe(const owned_file& file) {
  const int fd = fileno(file.get());
  const int flags = fcntl(fd, F_GETFL);
  fcntl(fd, F_SETFL, flags | O_NONBLOCK);
  std::size_t taken = 0;
  while (write(fd, std::string(512, ' ').data(), 512) == 512) taken += 512;
  fcntl(fd, F_SETFL, flags);
  return taken;
}

TEST(SystemSinks, KeepTheLinesOfTwoThreadsWhole) {
  for (const bool by_stream : {true, false}) {
    pipe_ends ends;
    const auto log = [&](char letter) {
      jsonpress::file_sink stream(ends.writing.get());
      jsonpress::fd_sink descriptor(fileno(ends.writing.get()));
      json_writer writer(by_stream ? static_cast<jsonpress::sink&>(stream) : descriptor, lines);
      for (int i = 0; i < 3000; ++i) writer.value(std::string(297, letter));
      EXPECT_FALSE(writer.finish());
    };
    std::thread writers([&] {
      std::thread other(log, 'a');
      log('b');
      other.join();
      ends.writing.reset();
    });
    std::istringstream received(read_to_end(ends.reading));
    writers.join();
    int whole = 0;
    for (std::string line; std::getline(received, line);) {
      whole += line == json(std::string(297, line.size() > 1 ? line[1] : ' '));
    }
    EXPECT_EQ(whole, 6000);
  }
}

TEST(SystemSinks, StartANewLineAfterATornOne) {
  const pipe_ends ends;
  for (const owned_file& end : {ends.reading, ends.writing}) {
    fcntl(fileno(end.get()), F_SETFL, O_NONBLOCK);
  }
  with_both_sinks(ends.writing, [&](jsonpress::sink& sink) {
    json_writer writer(sink, lines);
    EXPECT_EQ(writer.value(std::string(4000000, 'a')).finish(),
              std::errc::resource_unavailable_try_again);
    EXPECT_EQ(read_to_end(ends.reading).back(), 'a');
    writer.reset();
    EXPECT_FALSE(writer.begin_object().key("b").value(2).end_object().finish());
    EXPECT_EQ(read_to_end(ends.reading), "\n{\"b\":2}\n");
  });
}

TEST(FileSink, LeavesAFailureInTheStream) {
  pipe_ends ends;
  ends.reading.reset();
  jsonpress::file_sink sink(ends.writing.get());
  EXPECT_EQ(json_writer(sink).value(1).finish(), std::errc::broken_pipe);
  EXPECT_NE(std::ferror(ends.writing.get()), 0);
}

TEST(SystemSinks, LeaveErrnoAloneOnSuccess) {
  const auto check = [](jsonpress::sink& sink) {
    errno = EDOM;
    const std::error_code error = json_writer(sink).value(1).finish();
    EXPECT_EQ(errno, EDOM);
    EXPECT_FALSE(error);
  };
  with_both_sinks(own(std::tmpfile()), check);
  std::ostringstream stream;
  jsonpress::ostream_sink sink(stream);
  check(sink);
}

TEST(FileSink, RetriesAnInterruptedFlushOfWhatTheStreamHeld) {
  struct sigaction interrupt = {};
  struct sigaction before = {};
  interrupt.sa_handler = [](int) {};
  sigaction(SIGUSR1, &interrupt, &before);
  pipe_ends ends;
  const std::size_t filler = fill_pipe(ends.writing);
  std::string received;
  std::thread late_reader([&, writer = pthread_self()] {
    for (int i = 0; i < 20; ++i) usleep(1000), pthread_kill(writer, SIGUSR1);
    received = read_to_end(ends.reading);
  });
  std::fputs("x=", ends.writing.get());
  jsonpress::file_sink sink(ends.writing.get());
  EXPECT_FALSE(json_writer(sink).value(1).finish());
  ends.writing.reset();
  late_reader.join();
  sigaction(SIGUSR1, &before, nullptr);
  EXPECT_EQ(received.substr(filler), "x=1");
}

TEST(SystemSinks, LetABlockedThreadBeCancelled) {
#if !JSONPRESS_HAS_EXCEPTIONS
  GTEST_SKIP() << "without exceptions, cancelling a thread runs no destructor";
#endif
  const pipe_ends ends;
  fill_pipe(ends.writing);
  with_both_sinks(ends.writing, [&](jsonpress::sink& sink) {
    const auto block = [](void* destination) -> void* {
      json_writer(*static_cast<jsonpress::sink*>(destination)).value(1).flush();
      return nullptr;
    };
    pthread_t thread = {};
    ASSERT_EQ(pthread_create(&thread, nullptr, block, &sink), 0);
    usleep(20000);
    pthread_cancel(thread);
    void* outcome = nullptr;
    pthread_join(thread, &outcome);
    EXPECT_EQ(outcome, PTHREAD_CANCELED);
    ASSERT_EQ(ftrylockfile(ends.writing.get()), 0);
    funlockfile(ends.writing.get());
  });
}

}  // namespace
}  // namespace support
