// JSONPRESS_FIELDS and JSONPRESS_ENUM.
#include <jsonpress/types.hpp>
#include <map>

#include "support/generators.hpp"
#include "support/testing.hpp"

namespace shop {

template <int Number>
struct account {
  std::string login = "kim";
  std::string pin = "4821";
};
enum class tier { gold };
enum class perks { lounge = 1 };
struct customer : account<0> {
  int visits = 2;
};

}  // namespace shop

JSONPRESS_FIELDS(shop::account<0>, login);
JSONPRESS_ENUM(shop::tier, gold);

namespace api {
JSONPRESS_FIELDS(shop::account<1>, login);
JSONPRESS_FLAGS(shop::perks, lounge);
JSONPRESS_DERIVED_FIELDS(shop::customer, shop::account<0>, visits);
}  // namespace api

namespace support {
namespace {

JSONPRESS_FIELDS(shop::account<2>, login);

struct box {
  std::array<int, 3> sides = {4, 5, 6};
  std::size_t size() const { return sides.size(); }
  const box& itself() const noexcept { return *this; }
  template <std::size_t Index>
  int side() const {
    return sides[Index];
  }
};
// clang-format off
JSONPRESS_FIELDS(box, size(), itself().sides.size ( ), (side<1>(), "width"));
// clang-format on

template <class Derived>
struct lists_its_heir {
  JSONPRESS_FIELDS_INSIDE(Derived, worth);
};
struct heir : lists_its_heir<heir> {
  int worth = 7;
};

struct parcel : heir, shop::account<1> {
  bool sent = false;
};
JSONPRESS_DERIVED_FIELDS(parcel, (heir, shop::account<1>), sent);

enum class role { admin, read_only, odd };
JSONPRESS_ENUM(role, admin, (read_only, "read-only"), (odd, "<\u00E9\x01>"));

enum sparse : std::int64_t { lowest_one = INT64_MIN, seven = 7, also_seven = 7 };
JSONPRESS_ENUM(sparse, seven, also_seven, (lowest_one, "a name that is too long for a token"));

enum class numbered { one = 1 };
JSONPRESS_ENUM(numbered, one);

constexpr std::string_view from_a_constant = "a constant that is longer than its own name, by far";

struct renamed {
  int a;
  int b;
  role c;
  sparse d;
  int e;
};
JSONPRESS_FIELDS(renamed,
                 (a,
                  "first, \"Name\""
                  ")"),
                 (b, "<\u00E9\n>"), (c, "\0\x1F"), d, (e, from_a_constant));

struct badly_named {
  int a;
};
JSONPRESS_FIELDS(badly_named, (a, "\xFF"));

struct nothing {};
JSONPRESS_FIELDS(nothing);

template <class First, class Second>
class secret {
  JSONPRESS_FIELDS_INSIDE(secret, (first_, "first"), second_);

 public:
  secret(First first, Second second) : first_(first), second_(second) {}

 private:
  First first_;
  Second second_;
};

struct sparse_row {
  std::optional<int> a;
  std::shared_ptr<int> b;
  std::optional<nothing> c;
  std::optional<double> d;
};
JSONPRESS_FIELDS(sparse_row, a, b, c, d);

}  // namespace
}  // namespace support

template <>
struct jsonpress::serializer<support::numbered> {
  static void write(json_writer& w, support::numbered n) { w.value(static_cast<int>(n)); }
};

namespace support {
namespace {

/// A row alone, and the rows as a table, give what `calls` does, under any options.
template <class Row, class Calls>
void expect_as_calls(const std::vector<Row>& rows, Calls calls, bool omits = false) {
  random_source random(51);
  for (int i = 0; i < 60; ++i) {
    const options chosen = with(&options::omit_empty_optionals, omits, random_options(random));
    const auto each = [&](auto write_row) {
      return written(
          [&](json_writer& w) {
            w.begin_array();
            for (const Row& row : rows) write_row(w, row);
            w.end_array();
          },
          chosen);
    };
    const std::string expected = each(calls);
    ASSERT_EQ(each([](json_writer& w, const Row& row) { w.value(row); }), expected);
    ASSERT_EQ(written([&](json_writer& w) { w.value(rows); }, chosen), expected);
  }
}

TEST(Fields, TakeAnyTextAsAKey) {
  expect_as_calls(std::vector<renamed>(200, {1, 2, role::read_only, seven, 3}),
                  [](json_writer& w, const renamed& /*row*/) {
                    w.begin_object().key("first, \"Name\")").value(1).key("<\u00E9\n>").value(2);
                    w.key(std::string_view("\0\x1F", 2)).value("read-only").key("d").value("seven");
                    w.key(from_a_constant).value(3).end_object();
                  });
  expect_as_calls(std::vector<badly_named>(20, {1}), [](json_writer& w, badly_named /*row*/) {
    w.begin_object().key("\xFF").value(1).end_object();
  });
}

TEST(Lists, AreFoundInAnyNamespace) {
  EXPECT_EQ(json(std::tuple<shop::account<0>, shop::account<1>, shop::account<2>>()),
            R"([{"login":"kim"},{"login":"kim"},{"login":"kim"}])");
  EXPECT_EQ(json(shop::customer()), R"({"login":"kim","visits":2})");
  EXPECT_EQ(json(std::pair(shop::tier::gold, shop::perks::lounge)), R"(["gold",["lounge"]])");
}

TEST(Fields, NameAGetterWithoutItsParentheses) {
  EXPECT_EQ(json(box()), R"({"size":3,"itself.sides.size":3,"width":5})");
}

TEST(Fields, MayStartWithSeveralBases) {
  EXPECT_EQ(json(parcel()), R"({"worth":7,"login":"kim","sent":false})");
}

TEST(Fields, MayBeNone) {
  expect_as_calls(std::vector<nothing>(20),
                  [](json_writer& w, nothing /*row*/) { w.begin_object().end_object(); });
}

TEST(Fields, MayBePrivateMembersOfATemplate) {
  EXPECT_EQ(json(secret(1, secret(true, 0.5))),
            R"({"first":1,"second_":{"first":true,"second_":0.5}})");
}

TEST(Fields, ThatAreEmptyCanBeOmitted) {
  std::vector<sparse_row> rows(320);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if ((i & 1) != 0) rows[i].a = static_cast<int>(i);
    if ((i & 2) != 0) rows[i].b = std::make_shared<int>(2);
    if ((i & 4) != 0) rows[i].c = nothing{};
    if ((i & 8) != 0) rows[i].d = 0.25;
  }
  const auto calls = [](json_writer& w, const sparse_row& row) {
    w.begin_object();
    if (row.a) w.key("a").value(*row.a);
    if (row.b) w.key("b").value(*row.b);
    if (row.c) w.key("c").begin_object().end_object();
    if (row.d) w.key("d").value(*row.d);
    w.end_object();
  };
  expect_as_calls(rows, calls, true);
  EXPECT_EQ(json(rows[0]), R"({"a":null,"b":null,"c":null,"d":null})");
  EXPECT_EQ(
      json(std::map<int, std::optional<int>>{{1, {}}}, with(&options::omit_empty_optionals, true)),
      R"({"1":null})");
}

TEST(Enums, AreWrittenByTheirFirstName) {
  std::vector<role> roles(30, role::admin);
  roles[9] = role::odd;
  expect_as_calls(
      roles, [](json_writer& w, role r) { w.value(r == role::odd ? "<\u00E9\x01>" : "admin"); });
  EXPECT_EQ(json(std::map<sparse, role>{{also_seven, role::read_only}, {lowest_one, role::admin}}),
            R"({"a name that is too long for a token":"admin","seven":"read-only"})");
}

TEST(Enums, FailForAValueWithoutAName) {
  for (const int value : {-1, 3}) {
    EXPECT_EQ(json(std::vector<role>(20, static_cast<role>(value))), failure(errc::unnamed_enum));
  }
  EXPECT_EQ(json(std::map<sparse, int>{{static_cast<sparse>(8), 1}}), failure(errc::unnamed_enum));
}

TEST(Enums, YieldToASerializer) {
  EXPECT_EQ(json(std::vector<numbered>(9, numbered::one)), "[1,1,1,1,1,1,1,1,1]");
}

}  // namespace
}  // namespace support
