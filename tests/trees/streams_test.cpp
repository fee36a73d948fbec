#include <jsonpress/simdjson.hpp>

#include "support/testing.hpp"

namespace support {
namespace {

std::string as_lines(const std::string& text, std::size_t batch = 1000000) {
  const simdjson::padded_string input(text);
  simdjson::dom::parser parser;
  simdjson::dom::document_stream stream;
  EXPECT_EQ(parser.parse_many(input, batch).get(stream), simdjson::SUCCESS);
  return written([&](json_writer& w) { jsonpress::write_documents(w, stream); }, lines);
}

TEST(Streams, BecomeLinesUnlessTheyAreCutShort) {
  EXPECT_EQ(as_lines("{\"a\": 1}\r\n[ 2 ]\n\n3\n\"b c\"4"), "{\"a\":1}\n[2]\n3\n\"b c\"\n4\n");
  EXPECT_EQ(as_lines(""), "");
  EXPECT_EQ(as_lines(" \n"), "");
  for (const char* broken : {"[1]\n{\"a\":", "{\"a\":", "[1]\n[tru]\n[2]\n", "[1]\n\"open"}) {
    EXPECT_EQ(as_lines(broken).rfind("error: ", 0), 0U) << broken;
  }
}

TEST(Streams, GoOnAfterABatchOfWhiteSpace) {
  for (std::size_t gap = 20; gap <= 200; gap += 9) {
    EXPECT_EQ(as_lines("{\"a\":1}" + std::string(gap, '\n') + "{\"b\":2}", 32),
              "{\"a\":1}\n{\"b\":2}\n");
  }
}

TEST(Streams, KeepANumberWholeAcrossTheEndOfABatch) {
  std::string numbers;
  for (int i = 0; i < 9; ++i) numbers += "123456789\n";
  for (std::size_t batch = 32; batch < 44; ++batch) EXPECT_EQ(as_lines(numbers, batch), numbers);
}

}  // namespace
}  // namespace support
