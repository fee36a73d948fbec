#include <jsonpress/parallel.hpp>
#include <jsonpress/reflect.hpp>
#include <map>
#include <sstream>

#include "support/layouts.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

struct inner {
  double x;
  std::optional<int> größe;
};

struct vacant {};

struct needs_value {
  explicit needs_value(int given) : n(given) {}
  int n;
};
JSONPRESS_FIELDS(needs_value, n);

struct outer {
  char name[4];
  int grid[2][2];
  std::string text = "preset";
  inner nested;
  [[no_unique_address]] vacant none;
  std::vector<outer> children;
  std::unique_ptr<bool> flag;
};

struct not_default {
  int a;
  needs_value b;
};

struct listed {
  int shown;
  int hidden;
};
JSONPRESS_FIELDS(listed, (shown, "Shown"));

struct with_bits {
  int bits : 3;
};

struct holder {
  with_bits custom;
  std::array<inner, 1> items;
  std::monostate nil;
};

}  // namespace
}  // namespace support

namespace vault {
struct account {
  std::string login;
  std::string pin;
};
}  // namespace vault
JSONPRESS_FIELDS(vault::account, login);

template <>
struct jsonpress::serializer<support::with_bits> {
  static void write(json_writer& w, support::with_bits given) { w.value(int{given.bits}); }
};

namespace support {
namespace {

struct styled {
  int retry_count = 0;
  double unit_price = 0.126;
};
JSONPRESS_RULES(styled, jsonpress::kebab_case, jsonpress::places<2>, jsonpress::omit_zero);

TEST(Reflection, TakesRules) { EXPECT_EQ(support::json(styled{}), R"({"unit-price":0.13})"); }

TEST(Reflection, NamesEveryMember) {
  const outer value = {"ab", {{1, 2}, {3, 4}}, "t", {0.5, 7}, {}, {}, {}};
  EXPECT_EQ(json(value),
            R"({"name":"ab","grid":[[1,2],[3,4]],"text":"t","nested":{"x":0.5,"größe":7},)"
            R"("none":{},"children":[],"flag":null})");
  EXPECT_EQ(json(not_default{1, needs_value(2)}), R"({"a":1,"b":{"n":2}})");
  struct local {
    int only;
  };
  EXPECT_EQ(json(local{1}), R"({"only":1})");
}

TEST(Reflection, YieldsToListsSerializersAndRanges) {
  EXPECT_EQ(json(listed{1, 2}), R"({"Shown":1})");
  EXPECT_EQ(json(holder{{3}, {}, {}}, with(&options::omit_empty_optionals, true)),
            R"({"custom":3,"items":[{"x":0.0}],"nil":null})");
}

TEST(Reflection, YieldsToAListInAnotherNamespace) {
  EXPECT_EQ(json(vault::account{"kim", "4821"}), R"({"login":"kim"})");
}

TEST(Reflection, GivesTablesTheirColumns) {
  const std::vector<inner> rows(100, {1.5, 1234});
  EXPECT_EQ(json(rows), joined(rows, [](const inner& row) { return json(row); }));
  const auto profiles = jsonpress::profile_integers(rows, jsonpress::by_field);
  ASSERT_EQ(profiles.size(), 1U);
  EXPECT_EQ(profiles[0].name, "größe");
  static_assert(jsonpress::detail::fewest_in_batch<std::vector<inner>>() != 0);
  EXPECT_TRUE(has_noted_offsets(rows[0]));
}

TEST(Char8, IsText) {
  EXPECT_EQ(json(std::map<std::u8string, const char8_t*>{{u8"\u00E9", u8"\n"}}),
            "{\"\u00E9\":\"\\n\"}");
  EXPECT_EQ(json(u8"\xFF"), failure(errc::invalid_utf8));
}

TEST(Dates, AreValuesAndKeys) {
  using namespace std::chrono;
  EXPECT_EQ(json(std::vector{2026y / March / 1, 0y / January / 1, 9999y / December / 31}),
            R"(["2026-03-01","0000-01-01","9999-12-31"])");
  EXPECT_EQ(json(std::map<year_month_day, int>{{2024y / February / 29, 1}}), R"({"2024-02-29":1})");
  for (const year_month_day date :
       {2026y / February / 29, 10000y / January / 1, -1y / December / 31}) {
    EXPECT_EQ(json(date), failure(errc::time_out_of_range));
    EXPECT_EQ(json(std::pair(1, date)), failure(errc::time_out_of_range));
  }
}

TEST(Views, AreArrays) {
#if defined(__clang__) && __clang_major__ < 16
  GTEST_SKIP() << "this Clang cannot compile the views of libstdc++";
#else
  namespace views = std::views;
  const std::vector<listed> rows = {{1, 0}, {2, 0}, {3, 0}};
  const auto odd = rows | views::filter([](listed row) { return row.shown % 2 != 0; });
  EXPECT_EQ(json(odd), R"([{"Shown":1},{"Shown":3}])");
  EXPECT_EQ(json(rows | views::take_while([](listed row) { return row.shown < 2; })),
            R"([{"Shown":1}])");
  EXPECT_EQ(json(views::iota(1) | views::take(9)), "[1,2,3,4,5,6,7,8,9]");
  EXPECT_EQ(json(views::iota(std::int64_t{1}, std::int64_t{3})), "[1,2]");
  EXPECT_EQ(json(std::vector{0, 1, 0} | views::drop_while([](int n) { return n == 0; })), "[1,0]");
  EXPECT_EQ(json(std::vector{1, 0, 2, 3} | views::split(0)), "[[1],[2,3]]");
  EXPECT_EQ(json(std::vector{true, false} | views::filter([](bool b) { return b; })), "[true]");
  EXPECT_EQ(json(rows | views::transform([](listed row) { return std::vector{row.shown}; }) |
                 views::join),
            "[1,2,3]");
  EXPECT_EQ(json(std::map<int, int>{{1, 2}} | views::values | views::reverse), "[2]");
  const auto halves = views::iota(0, 100000) | views::transform([](int n) { return n / 2.0; });
  EXPECT_TRUE(jsonpress::to_json(jsonpress::parallel(halves, 2)) == jsonpress::to_json(halves));
  std::istringstream numbers("4 5");
  EXPECT_EQ(jsonpress::to_json(views::istream<int>(numbers)), "[4,5]");
  EXPECT_EQ(written([&](json_writer& w) { write_documents(w, odd); }, lines),
            "{\"Shown\":1}\n{\"Shown\":3}\n");
#endif
}

}  // namespace
}  // namespace support
