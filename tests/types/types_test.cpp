#include <array>
#include <deque>
#include <jsonpress/types.hpp>
#include <list>
#include <map>
#include <set>
#include <unordered_map>
#include <vector>

#include "support/testing.hpp"

namespace shop {

struct point {
  int x;
  double y;
};
JSONPRESS_FIELDS(point, x, y);

struct order {
  std::uint64_t id;
  point where;
  std::optional<std::string> note;
  std::vector<order> parts;
};
JSONPRESS_FIELDS(order, id, where, note, parts);

struct remark {
  std::string text;
  bool seen;
  int a_name_that_is_too_long_to_be_written_along_with_its_value;
};
JSONPRESS_FIELDS(remark, text, seen, a_name_that_is_too_long_to_be_written_along_with_its_value);

struct labelled_point : point {
  const char* label;
};

enum class colour { red, unknown };

template <class T>
struct bag : std::list<T> {};

}  // namespace shop

template <>
struct jsonpress::serializer<shop::colour> {
  static void write(json_writer& writer, shop::colour value) {
    value == shop::colour::red ? writer.value("red")
                               : writer.fail(make_error_code(std::errc::invalid_argument));
  }
};

template <class T>
struct jsonpress::serializer<shop::bag<T>> {
  static void write(json_writer& writer, const shop::bag<T>& bag) { writer.value(bag.size()); }
};

namespace support {
namespace {

static_assert(!jsonpress::detail::has_serializer<shop::labelled_point>,
              "a derived struct must not pass as its base, without its own fields");

TEST(Types, RangesAreArrays) {
  EXPECT_EQ(json(std::list<std::string>{"a", "b"}), R"(["a","b"])");
  EXPECT_EQ(json(std::set<int>{2, 1}), "[1,2]");
  EXPECT_EQ(json(std::vector<bool>{true, false}), "[true,false]");
  EXPECT_EQ(json(std::deque<std::vector<float>>{{0.1F}, {}}), "[[0.1],[]]");
  const int grid[2][2] = {{1, 2}, {3, 4}};
  EXPECT_EQ(json(grid), "[[1,2],[3,4]]");
}

TEST(Types, MapsAreObjectsWithTextOrIntegerKeys) {
  EXPECT_EQ(json(std::map<std::string, int>{{"a\"", 1}, {"b", 2}}), R"({"a\"":1,"b":2})");
  EXPECT_EQ(json(std::unordered_map<std::int64_t, bool>{{INT64_MIN, true}}),
            R"({"-9223372036854775808":true})");
  EXPECT_EQ(json(std::map<std::string, int>{{"\xFF", 1}}), failure(errc::invalid_utf8));
}

TEST(Types, EmptyHoldersAreNull) {
  EXPECT_EQ(json(std::make_tuple(std::optional<int>(), std::optional<int>(1),
                                 std::unique_ptr<int>(), std::make_unique<int>(2),
                                 std::make_shared<std::string>("s"), std::nullopt)),
            R"([null,1,null,2,"s",null])");
}

TEST(Types, PairsAndTuplesAreArraysAndVariantsTheirValue) {
  using choice = std::variant<std::monostate, int, std::string>;
  EXPECT_EQ(json(std::make_pair("a", std::tuple<>())), R"(["a",[]])");
  EXPECT_EQ(json(std::vector<choice>{{}, 1, "x"}), R"([null,1,"x"])");
}

#if JSONPRESS_HAS_INT128
TEST(Types, IntegersOf128BitsAreExact) {
  using jsonpress::detail::int128;
  using jsonpress::detail::uint128;
  EXPECT_EQ(json(~uint128{0}), "340282366920938463463374607431768211455");
  EXPECT_EQ(json(static_cast<int128>(uint128{1} << 127)),
            "-170141183460469231731687303715884105728");
  EXPECT_EQ(json(uint128{1} << 64, with(&options::quote_large_integers, true)),
            R"("18446744073709551616")");
  EXPECT_EQ(json(int128{0}), "0");
  int128 power = 10;
  for (std::size_t zeros = 1; zeros < 38; ++zeros, power *= 10) {
    EXPECT_EQ(json(-power), "-1" + std::string(zeros, '0'));
    EXPECT_EQ(json(power - 1), std::string(zeros, '9'));
  }
}
#endif

TEST(Structs, AreObjectsInTheListedOrder) {
  const shop::order order = {1, {2, 0.5}, "n", {{3, {4, 1}, {}, {}}}};
  EXPECT_EQ(json(order), R"({"id":1,"where":{"x":2,"y":0.5},"note":"n","parts":)"
                         R"([{"id":3,"where":{"x":4,"y":1.0},"note":null,"parts":[]}]})");
  EXPECT_EQ(jsonpress::to_json(order.where, with(&options::indent, 1)),
            "{\n \"x\": 2,\n \"y\": 0.5\n}");
}

TEST(Structs, TakeAnyTextAndAnyLengthOfKey) {
  const std::string long_key = "a_name_that_is_too_long_to_be_written_along_with_its_value";
  for (const std::string& text : {std::string("plain"), std::string("\n"), std::string(70, 'x')}) {
    EXPECT_EQ(json(shop::remark{text, true, 7}),
              R"({"text":)" + json(text) + R"(,"seen":true,")" + long_key + "\":7}");
  }
  EXPECT_EQ(json(shop::remark{"\xFF", false, 0}), failure(errc::invalid_utf8));
}

TEST(Structs, HaveTheirIntegerFieldsSampled) {
  std::vector<shop::order> orders(10000, {123456, {654321, 0}, {}, {}});
  const jsonpress::integer_profile profile = jsonpress::profile_integers(orders);
  EXPECT_EQ(profile.variant, integer_variant::homogeneous);
  EXPECT_EQ(profile.histogram[6], 200U);
  orders.back().id = UINT64_MAX;
  EXPECT_EQ(json(orders), json(orders, with(&options::variant, integer_variant::heterogeneous)));
}

TEST(Serializers, OfUsersComeFirstAndCanFail) {
  EXPECT_EQ(json(std::array<shop::colour, 1>{shop::colour::red}), R"(["red"])");
  EXPECT_EQ(json(shop::colour::unknown), failure(make_error_code(std::errc::invalid_argument)));
  EXPECT_EQ(json(shop::bag<int>{}), "0");
}

}  // namespace
}  // namespace support
