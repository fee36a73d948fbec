// Types whose shape suggests more than it promises.
#include <array>
#include <jsonpress/types.hpp>
#include <list>
#include <map>

#include "support/testing.hpp"

namespace support {
namespace {

struct plain_block {
  int numbers[4] = {1, 2, 3, 4};
  const int* data() const { return numbers; }
  static std::size_t size() { return 3; }
};

struct ring : plain_block {
  const int& operator[](std::size_t i) const { return numbers[(i + 2) % 4]; }
};

struct backwards : plain_block {
  auto begin() const { return std::make_reverse_iterator(numbers + 3); }
  auto end() const { return std::make_reverse_iterator(numbers + 0); }
};

struct scaled : plain_block {
  double operator[](std::size_t i) const { return numbers[i] / 2.0; }
};

struct strided : plain_block {
  std::size_t stride = 2;
};

TEST(Shapes, GiveTheirTrueNumbersOrDoNotCompile) {
  EXPECT_EQ(json(plain_block()), "[1,2,3]");
  EXPECT_EQ(json(ring()), "[3,4,1]");
  EXPECT_EQ(json(backwards()), "[3,2,1]");
  EXPECT_EQ(json(scaled()), "[0.5,1.0,1.5]");
  static_assert(!jsonpress::detail::is_number_range<strided>);
}

TEST(Shapes, AreProfiledByTheirTrueNumbers) {
  ring numbers;
  numbers.numbers[3] = 1000;
  EXPECT_EQ(jsonpress::profile_integers(numbers).histogram[4], 1U);
}

/// Its iterators give the values alone, and those look like members.
struct qt_map {
  using key_type = std::string;
  using mapped_type = std::pair<std::string, int>;
  struct iterator : std::list<mapped_type>::const_iterator {
    static std::string key() { return "key"; }
  };

  std::list<mapped_type> values = {{"first", 2}};
  iterator begin() const { return {values.begin()}; }
  iterator end() const { return {values.end()}; }
};

TEST(Shapes, MapsKeepTheirKeys) {
  EXPECT_EQ(json(qt_map()), R"({"key":["first",2]})");
  EXPECT_EQ(json(std::multimap<int, int>{{1, 2}, {1, 3}}), R"({"1":2,"1":3})");
}

struct file_status {
  struct {
    int seconds = 5;
  } modified;
  int size = 6;
};
#define modified_time modified.seconds
JSONPRESS_FIELDS(file_status, modified_time, size);

struct listed {
  int a = 1;
  int b = 2;
};
#define BOTH_MEMBERS a, b
JSONPRESS_FIELDS(listed, BOTH_MEMBERS);

TEST(Shapes, AMemberThatIsAMacroKeepsItsName) {
  EXPECT_EQ(json(file_status()), R"({"modified_time":5,"size":6})");
  EXPECT_EQ(json(listed()), R"({"a":1,"b":2})");
}

}  // namespace
}  // namespace support
