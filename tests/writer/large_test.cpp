// Exhaustive and very large inputs. These take seconds each, so emulators and sanitizers skip them.
#include <sys/mman.h>

#include <charconv>
#include <fstream>
#include <jsonpress/simdjson.hpp>
#include <numeric>

#include "support/testing.hpp"

namespace support {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20;

TEST(Exhaustive, EveryValueBelowTenToTheEight) {
  std::vector<std::uint32_t> values(10000);
  std::string expected(values.size() * 9 + 1, '\0');
  jsonpress::buffer out;
  for (std::uint32_t first = 0; first < 100000000; first += 10000) {
    std::iota(values.begin(), values.end(), first);
    char* end = expected.data();
    for (const std::uint32_t value : values) {
      *end = value == first ? '[' : ',';
      end = std::to_chars(end + 1, end + 9, value).ptr;
    }
    *end++ = ']';
    const std::string_view text(expected.data(), static_cast<std::size_t>(end - expected.data()));
    for (const integer_variant variant :
         {integer_variant::homogeneous, integer_variant::heterogeneous}) {
      out.clear();
      json_writer writer(out, with(&options::variant, variant, with(&options::lines, true)));
      writer.value(values).begin_array();
      for (const std::uint32_t value : values) writer.value(value);
      ASSERT_FALSE(writer.end_array().finish());
      ASSERT_EQ(out.view().substr(0, text.size()), text);
      ASSERT_EQ(out.view().substr(text.size() + 1, text.size()), text);
    }
  }
}

TEST(Exhaustive, EveryShortIntegerInANest) {
  std::string text = "[";
  for (int n = 0; n <= 1000100; ++n)
    text += '[' + std::to_string(n) + ',' + std::to_string(-n) + "],";
  text.back() = ']';
  simdjson::dom::parser parser;
  EXPECT_TRUE(jsonpress::to_json(parser.parse(text)) == text);
}

TEST(Large, ATapeWithMoreItemsThanItCanCount) {
  std::string text = "[";
  for (int i = 0; i < (1 << 24) + 5; ++i) text += "7,";
  text += "null]";
  simdjson::dom::parser parser;
  EXPECT_TRUE(jsonpress::to_json(parser.parse(text)) == text);
}

/// Gigabytes of one letter, as many views of the same few pages.
class repeated_pages {
 public:
  explicit repeated_pages(std::size_t size) : size_(size) {
    const std::string block(16 * mebibyte, 'a');
    std::FILE* file = std::tmpfile();
    EXPECT_EQ(std::fwrite(block.data(), 1, block.size(), file), block.size());
    std::fflush(file);
    start_ = static_cast<char*>(mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    for (std::size_t at = 0; at < size; at += block.size()) {
      EXPECT_NE(mmap(start_ + at, block.size(), PROT_READ, MAP_SHARED | MAP_FIXED, fileno(file), 0),
                MAP_FAILED);
    }
    std::fclose(file);
  }
  repeated_pages(const repeated_pages&) = delete;
  repeated_pages& operator=(const repeated_pages&) = delete;
  ~repeated_pages() { munmap(start_, size_); }

  std::string_view text() const { return {start_, size_}; }

 private:
  char* start_;
  std::size_t size_;
};

/// The heap and stack that the process has in use, in KiB; zero where the system does not say.
long private_memory() {
  std::ifstream status("/proc/self/status");
  long size = 0;
  for (std::string word; status >> word;) {
    if (word == "RssAnon:") status >> size;
  }
  return size;
}

/// Streams through the default buffer, and watches the process's memory from inside the sink.
template <class Write>
void expect_streamed(std::uint64_t expected_size, Write write) {
  const long before = private_memory();
  if (before == 0) GTEST_SKIP() << "this system does not report its memory in /proc";
  long peak = before;
  std::uint64_t size = 0;
  std::uint64_t pieces = 0;
  jsonpress::callback_sink sink([&](std::string_view piece) {
    size += piece.size();
    if (pieces++ % 1024 == 0) peak = std::max(peak, private_memory());
  });
  json_writer writer(sink);
  write(writer);
  EXPECT_FALSE(writer.finish());
  EXPECT_EQ(size, expected_size);
  EXPECT_LT(peak - before, 1024);
  std::cout << size << " bytes added " << peak - before << " KiB\n";
}

TEST(Large, AStringPast4GiBStreamsInBoundedMemory) {
  const repeated_pages pages(4112 * mebibyte);
  expect_streamed(pages.text().size() + 2, [&](json_writer& w) { w.value(pages.text()); });

  char small[64];
  jsonpress::span_sink span(small, sizeof small);
  EXPECT_EQ(json_writer(span).value(pages.text()).finish(), errc::no_space);
}

TEST(Large, FiveGigabytesOfNumbersStreamInBoundedMemory) {
  const repeated_pages pages(2048 * mebibyte);
  const std::size_t count = pages.text().size() / 8;  // Each is 7016996765293437281.
  expect_streamed(20 * std::uint64_t{count} + 1, [&](json_writer& w) {
    w.array(reinterpret_cast<const std::uint64_t*>(pages.text().data()), count);
  });
}

}  // namespace
}  // namespace support
