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

/// Its size is not that of its range.
template <class Cell, std::size_t Size>
struct grid {
  std::vector<Cell> cells;
  auto begin() const noexcept { return cells.begin(); }
  auto end() const noexcept { return cells.end(); }
  static std::size_t size() noexcept { return Size; }
};

struct cell {
  int v = 7;
};
JSONPRESS_FIELDS(cell, v);

template <class Cell, std::size_t Size>
void expect_all_cells(std::size_t count) {
  const grid<Cell, Size> odd = {std::vector<Cell>(count)};
  EXPECT_EQ(json(odd), json(odd.cells));
  EXPECT_EQ(json(std::vector(30, odd)), json(std::vector(30, odd.cells)));
}

TEST(Shapes, AreWhatLiesBetweenTheirEnds) {
  expect_all_cells<int, 8>(16);
  expect_all_cells<int, 8>(400);
  expect_all_cells<double, 100>(1);
  expect_all_cells<cell, 8>(160);
  expect_all_cells<cell, 100>(1);
  const grid<cell, 100000> few = {std::vector<cell>(3)};
  EXPECT_EQ(jsonpress::profile_integers(few).samples, 3U);
}

#pragma pack(push, 1)
struct packet {
  char kind[3] = "ab";
  std::int64_t id = -5;
  double level = 1.5;
  cell inner = {7};
  int counts[2] = {1, 2};
  std::array<float, 2> pair = {0.5F, 2};
};
#pragma pack(pop)
JSONPRESS_FIELDS(packet, kind, id, level, inner, counts, pair);

TEST(Shapes, MayBePacked) {
  const auto text = [](const packet& /*any*/) -> std::string {
    return R"({"kind":"ab","id":-5,"level":1.5,"inner":{"v":7},"counts":[1,2],"pair":[0.5,2.0]})";
  };
  const std::vector<packet> packets(200);
  EXPECT_EQ(json(packets[1]), text(packets[1]));
  EXPECT_EQ(json(packets), joined(packets, text));
  EXPECT_EQ(jsonpress::profile_integers(packets).dominant_length, 1U);
}

/// Like Abseil's, it converts to nothing.
struct own_view {
  std::string_view text;
  const char* data() const { return text.data(); }
  std::size_t size() const { return text.size(); }
  const char* begin() const { return data(); }
  const char* end() const { return data() + size(); }
  own_view substr(std::size_t at) const { return {text.substr(at)}; }
};

TEST(Shapes, OfAStringAreText) {
  const own_view view = {std::string_view("a\0b", 3)};
  EXPECT_EQ(json(view), R"("a\u0000b")");
  EXPECT_EQ(
      written([&](json_writer& w) { w.begin_object().key(view.substr(2)).value(1).end_object(); }),
      R"({"b":1})");
  EXPECT_EQ(json(own_view{"\xFF"}), failure(errc::invalid_utf8));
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
