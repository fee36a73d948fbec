// The archives are unpacked by the programs gzip and zstd.
#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <jsonpress/gzip.hpp>
#include <jsonpress/parallel.hpp>
#include <jsonpress/zstd.hpp>
#include <numeric>

#include "support/testing.hpp"

namespace support {
namespace {

/// What the program prints, and then "(broken)" if it fails.
template <class Sink>
std::string unpacked(std::string_view archive) {
  const std::string path = testing::TempDir() + "archive" + std::to_string(getpid());
  std::FILE* const file = std::fopen(path.c_str(), "wb");
  EXPECT_EQ(std::fwrite(archive.data(), 1, archive.size(), file), archive.size());
  std::fclose(file);
  const std::string program = std::is_same_v<Sink, jsonpress::gzip_sink> ? "gzip" : "zstd";
  // NOLINTNEXTLINE(bugprone-command-processor): the program is the independent judge
  std::FILE* const pipe = popen((program + " -dc <" + path + " 2>/dev/null").c_str(), "r");
  std::string text;
  char piece[4096];
  while (const std::size_t size = std::fread(piece, 1, sizeof piece, pipe))
    text.append(piece, size);
  if (pclose(pipe) != 0) text += "(broken)";
  std::remove(path.c_str());
  return text;
}

/// They are scattered, so that their archive is larger than any buffer.
std::vector<std::uint64_t> scattered_numbers() {
  std::vector<std::uint64_t> numbers(60000);
  std::iota(numbers.begin(), numbers.end(), 0U);
  for (std::uint64_t& number : numbers) number *= 0x9E3779B97F4A7C15;
  return numbers;
}

template <class Sink>
class CompressingSink : public testing::Test {};
using compressors = testing::Types<jsonpress::gzip_sink, jsonpress::zstd_sink>;
TYPED_TEST_SUITE(CompressingSink, compressors, );

TYPED_TEST(CompressingSink, WrapsAnySink) {
  const std::vector<std::uint64_t> numbers = scattered_numbers();
  const auto pack = [&](jsonpress::sink& destination) {
    TypeParam packed(destination, 1);
    EXPECT_FALSE(json_writer(packed).value(jsonpress::parallel(numbers, 2)).finish());
    return packed.close();
  };
  jsonpress::buffer memory;
  EXPECT_FALSE(pack(memory));
  EXPECT_TRUE(unpacked<TypeParam>(memory.view()) == jsonpress::to_json(numbers));

  std::string pieces;
  jsonpress::callback_sink callback([&](std::string_view piece) { pieces += piece; }, 1024);
  EXPECT_FALSE(pack(callback));
  EXPECT_TRUE(unpacked<TypeParam>(pieces) == jsonpress::to_json(numbers));

  std::string text;
  jsonpress::string_sink appender(text);
  EXPECT_FALSE(pack(appender));
  EXPECT_TRUE(unpacked<TypeParam>(text) == jsonpress::to_json(numbers));
}

TYPED_TEST(CompressingSink, MakesAllTextReadableAtAFlush) {
  std::string sent;
  jsonpress::callback_sink connection([&](std::string_view piece) { sent += piece; });
  TypeParam packed(connection);
  json_writer writer(packed);
  EXPECT_FALSE(writer.begin_array().value("early").flush());
  EXPECT_EQ(unpacked<TypeParam>(sent), R"(["early"(broken))");
  EXPECT_FALSE(writer.end_array().finish());
  EXPECT_FALSE(packed.close());
  EXPECT_EQ(unpacked<TypeParam>(sent), R"(["early"])");
}

TYPED_TEST(CompressingSink, EndsItsArchiveInItsDestructorWithoutTheRecordsThatFailed) {
  jsonpress::buffer memory;
  {
    TypeParam packed(memory);
    json_writer writer(packed, lines);
    EXPECT_EQ(writer.value(1).begin_array().value("\xFF").discard_record(), errc::invalid_utf8);
    writer.value(2).begin_array();
  }
  EXPECT_EQ(unpacked<TypeParam>(memory.view()), "1\n2\n");
}

TYPED_TEST(CompressingSink, ClosesOnceAndThenRefusesText) {
  jsonpress::buffer memory;
  TypeParam packed(memory);
  EXPECT_FALSE(packed.close());
  EXPECT_FALSE(packed.close());
  EXPECT_EQ(json_writer(packed).value(1).finish(), errc::sink_failed);
  EXPECT_EQ(unpacked<TypeParam>(memory.view()), "");
}

TYPED_TEST(CompressingSink, ReportsADocumentThatIsOpenWhenItCloses) {
  jsonpress::buffer memory;
  TypeParam packed(memory);
  json_writer writer(packed, lines);
  writer.value(1).begin_array();
  EXPECT_EQ(packed.close(), errc::unclosed_container);
  EXPECT_TRUE(writer.end_array().finish());
  EXPECT_EQ(unpacked<TypeParam>(memory.view()), "1\n");
}

TYPED_TEST(CompressingSink, ReportsAFullDiskAlsoFromClose) {
  const int device = open("/dev/full", O_WRONLY);
  if (device < 0) GTEST_SKIP() << "this system has no /dev/full";
  for (const bool is_long : {false, true}) {
    jsonpress::fd_sink disk(device);
    TypeParam packed(disk);
    json_writer writer(packed);
    is_long ? writer.value(scattered_numbers()) : writer.value(1);
    EXPECT_EQ(writer.error() == std::errc::no_space_on_device, is_long);
    EXPECT_EQ(packed.close(), std::errc::no_space_on_device);
    EXPECT_EQ(packed.close(), std::errc::no_space_on_device);
  }
  close(device);
}

TYPED_TEST(CompressingSink, ReportsATrailerThatDoesNotFit) {
  jsonpress::buffer whole;
  EXPECT_FALSE(TypeParam(whole).close());
  std::string memory(whole.size(), ' ');
  for (const std::size_t size : {whole.size(), whole.size() - 1}) {
    jsonpress::span_sink out(memory.data(), size);
    EXPECT_EQ(TypeParam(out).close(), size == whole.size() ? std::error_code() : errc::no_space);
  }
}

TYPED_TEST(CompressingSink, RefusesALevelThatDoesNotExist) {
  jsonpress::buffer memory;
  TypeParam packed(memory, 99);
  EXPECT_EQ(json_writer(packed).value(1).finish(), errc::invalid_options);
  EXPECT_EQ(packed.close(), errc::invalid_options);
  EXPECT_EQ(memory.size(), 0U);
}

TEST(ZstdSink, CompressesOnItsOwnWorkers) {
  const std::vector<std::vector<std::uint64_t>> rows(5, scattered_numbers());
  jsonpress::buffer memory;
  jsonpress::zstd_sink packed(memory, 1, 3);
  EXPECT_FALSE(json_writer(packed).value(rows).finish());
  EXPECT_FALSE(packed.close());
  EXPECT_TRUE(unpacked<jsonpress::zstd_sink>(memory.view()) == jsonpress::to_json(rows));
}

}  // namespace
}  // namespace support
