#include <fcntl.h>
#include <io.h>

#include <cstdio>
#include <iostream>

#include "support/test_data.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

/// The bytes that `write` leaves in a file that was opened in text mode.
template <class Write>
std::string in_text_file(Write write) {
  const std::string path = "text-mode-" + std::string(jsonpress::active_kernel());
  std::FILE* const file = std::fopen(path.c_str(), "wt");
  write(file);
  std::fclose(file);
  std::string bytes = read_file(path);
  std::remove(path.c_str());
  return bytes;
}

void write_two_lines(jsonpress::sink&& sink) {
  EXPECT_FALSE(json_writer(sink, lines).value(1).value("a").finish());
}

TEST(SystemSinks, TranslateNoNewlineOfTheirOwnAndKeepTheMode) {
  EXPECT_EQ(in_text_file([](std::FILE* file) {
              write_two_lines(jsonpress::fd_sink(_fileno(file)));
              std::fputs("x\n", file);
              write_two_lines(jsonpress::file_sink(file));
              std::fputs("y\n", file);
            }),
            "1\n\"a\"\nx\r\n1\n\"a\"\ny\r\n");
}

TEST(SystemSinks, TranslateNoNewlineOnStandardOutput) {
  EXPECT_EQ(in_text_file([](std::FILE* file) {
              std::fflush(stdout);
              const int usual = _dup(1);
              _dup2(_fileno(file), 1);
              write_two_lines(jsonpress::ostream_sink(std::cout));
              _dup2(usual, 1);
              _close(usual);
            }),
            "1\n\"a\"\n");
}

TEST(SystemSinks, ReportAClosedPipe) {
  int ends[2] = {-1, -1};
  ASSERT_EQ(_pipe(ends, 4096, _O_TEXT), 0);
  _close(ends[0]);
  jsonpress::fd_sink sink(ends[1]);
  EXPECT_TRUE(json_writer(sink).value(1).finish());
  _close(ends[1]);
}

}  // namespace
}  // namespace support
