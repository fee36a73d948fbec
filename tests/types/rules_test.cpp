// The rules of members, bases, flags, and the other things that an API's types are made of.
#include <cmath>
#include <jsonpress/types.hpp>
#include <limits>
#include <map>

#include "support/paths.hpp"

namespace api {

using jsonpress::as_string;
using jsonpress::flatten;
using jsonpress::keep_null;
using jsonpress::omit_empty;

template <class T>
struct quoted {
  T v;
  JSONPRESS_FIELDS_INSIDE(quoted, (v, "v", as_string));
};

template <class T>
struct sparse {
  T v;
  JSONPRESS_FIELDS_INSIDE(sparse, (v, "v", omit_empty));
};

template <class T>
struct around {
  T inner;
  int last = 9;
  JSONPRESS_FIELDS_INSIDE(around, (inner, "last", flatten), last);
};

struct links {
  std::optional<int> parent, sibling;
  std::optional<std::int64_t> owner, group;
};
JSONPRESS_FIELDS(links, (parent, "parent", keep_null), sibling,
                 (owner, "owner", keep_null, as_string), (group, "group", as_string, omit_empty));

struct entity {
  std::int64_t id = 1;
  std::string secret = "hidden";
};
JSONPRESS_FIELDS(entity, (id, "id", as_string));

struct file : entity {
  double size = 2;
};
JSONPRESS_DERIVED_FIELDS(file, entity, size);

struct alias : file {};
JSONPRESS_DERIVED_FIELDS(alias, file);

class picture : public alias {
  int width_ = 3;
  JSONPRESS_DERIVED_FIELDS_INSIDE(picture, alias, (width_, "width"));
};

struct card {
  static constexpr std::string_view type = "card";
  int last4;
};
JSONPRESS_FIELDS(card, type, last4);

class transfer {
 public:
  static constexpr const char* type = "transfer";
  struct {
    int code = 7;
  } bank;
  std::string iban() const { return "NO" + std::to_string(bank.code); }
};
JSONPRESS_FIELDS(transfer, type, (iban(), "iban", omit_empty), (bank.code, "code"));

enum class mode : std::int8_t { none = 0, read = 1, write = 2, run = 4, both = 3, top = -128 };
JSONPRESS_FLAGS(mode, none, both, read, write, (run, "exec"), (top, "t\u00F6p"));

#define FOUR(name) name##0, name##1, name##2, name##3
#define SIXTEEN(name) FOUR(name##0), FOUR(name##1), FOUR(name##2), FOUR(name##3)
#define SIXTY_FOUR(name) SIXTEEN(name##0), SIXTEEN(name##1), SIXTEEN(name##2), SIXTEEN(name##3)
enum class opcode { SIXTY_FOUR(n0), SIXTY_FOUR(n1), SIXTY_FOUR(n2), SIXTY_FOUR(n3) };
JSONPRESS_ENUM(opcode, SIXTY_FOUR(n0), SIXTY_FOUR(n1), SIXTY_FOUR(n2), SIXTY_FOUR(n3));
enum class country { SIXTY_FOUR(n0), norway };
JSONPRESS_ENUM(country, SIXTY_FOUR(n0), (norway, "NO"));

/// It is a range of numbers too.
struct maybe {
  int held = 0;
  explicit operator bool() const { return held != 0; }
  int operator*() const { return held; }
  const int* data() const { return &held; }
  std::size_t size() const { return held != 0 ? 1 : 0; }
  const int* begin() const { return data(); }
  const int* end() const { return data() + size(); }
};

}  // namespace api

template <>
struct jsonpress::like_optional<api::maybe> : std::true_type {};

namespace support {
namespace {

/// Alone, and as each row of a table.
template <class T>
void expect_rows(const T& row, const std::string& text, const options& chosen = {}) {
  EXPECT_EQ(json(row, chosen), text);
  const std::vector<T> rows(300, row);
  EXPECT_EQ(json(rows, chosen), joined(rows, [&](const T& /*row*/) { return text; }));
}

template <class T>
void expect_quoted(T item, const std::string& text, const options& chosen = {}) {
  expect_rows(api::quoted<T>{item}, R"({"v":)" + text + '}', chosen);
}

template <class T>
void expect_omitted(const T& empty, const T& full, const std::string& text) {
  expect_rows(api::sparse<T>{empty}, "{}");
  expect_rows(api::sparse<T>{full}, R"({"v":)" + text + '}');
}

TEST(Rules, AsStringQuotesNumbersAndBoolsOnce) {
  expect_quoted(INT64_MIN, R"("-9223372036854775808")");
  expect_quoted(UINT64_MAX, R"("18446744073709551615")",
                with(&options::quote_large_integers, true));
  expect_quoted(short{-7}, R"("-7")");
  expect_quoted(0.125, R"("0.12")", with(&options::decimal_places, 2));
  expect_quoted(true, R"("true")");
#if defined(__SIZEOF_INT128__)
  __extension__ using wide = __int128;
  EXPECT_EQ(json(api::quoted<wide>{-(wide{1} << 64)}), R"({"v":"-18446744073709551616"})");
#endif
}

TEST(Rules, AsStringLeavesNullAndErrorsAsTheyAre) {
  const double infinity = std::numeric_limits<double>::infinity();
  expect_quoted(std::optional<int>(), "null");
  expect_quoted(infinity, "null", with(&options::non_finite, jsonpress::non_finite_policy::null));
  expect_quoted(infinity, R"("Infinity")",
                with(&options::non_finite, jsonpress::non_finite_policy::literal));
  expect_path(api::quoted<double>{infinity}, "/v");
}

TEST(Rules, OmitEmptyDropsWhatIsNullOrOfSizeZero) {
  expect_omitted<std::vector<int>>({}, {0}, "[0]");
  expect_omitted<std::map<int, int>>({}, {{1, 2}}, R"({"1":2})");
  expect_omitted<std::string>("", "a", R"("a")");
  expect_omitted<const char*>(nullptr, "a", R"("a")");
  expect_omitted<std::u16string>(u"", u"a", R"("a")");
  expect_omitted<std::optional<std::string>>({}, "", R"("")");
  expect_omitted<std::variant<std::monostate, int>>({}, 0, "0");
  expect_omitted(api::mode::none, api::mode::read, R"(["read"])");
  expect_omitted<jsonpress::raw_json>({}, {"{}"}, "{}");
  EXPECT_EQ(jsonpress::to_json(api::sparse<std::string>{}, with(&options::indent, 2)), "{}");
}

TEST(Rules, KeepNullOverrulesTheOptionAndCombines) {
  const options brief = with(&options::omit_empty_optionals, true);
  expect_rows(api::links{}, R"({"parent":null,"sibling":null,"owner":null})");
  expect_rows(api::links{}, R"({"parent":null,"owner":null})", brief);
  expect_rows(api::links{1, 2, 3, 4}, R"({"parent":1,"sibling":2,"owner":"3","group":"4"})", brief);
}

TEST(Rules, FlattenJoinsMembersAndAddsNoLevel) {
  using payment = std::variant<std::monostate, api::card, api::transfer>;
  expect_rows(api::around<api::file>{}, R"({"id":"1","size":2.0,"last":9})");
  expect_rows(api::around<std::optional<api::file>>{}, R"({"last":9})");
  expect_rows(api::around<payment>{}, R"({"last":9})");
  expect_rows(api::around<payment>{api::card{42}}, R"({"type":"card","last4":42,"last":9})");
  expect_rows(api::around<payment>{api::transfer{}},
              R"({"type":"transfer","iban":"NO7","code":7,"last":9})");
  EXPECT_EQ(jsonpress::to_json(api::around<api::entity>{},
                               with(&options::max_depth, 1, with(&options::indent, 1))),
            "{\n \"id\": \"1\",\n \"last\": 9\n}");
  api::around<api::file> bad;
  bad.inner.size = HUGE_VAL;
  expect_path(bad, "/size");
}

TEST(Bases, ComeFirstWithTheirOwnListsAndRules) {
  expect_rows(api::picture(), R"({"id":"1","size":2.0,"width":3})");
  const auto profiles = profile_integers(std::vector<api::picture>(3), jsonpress::by_field);
  ASSERT_EQ(profiles.size(), 2U);
  EXPECT_EQ(profiles[0].name + ' ' + profiles[1].name, "id width");
}

TEST(Flags, AreTheNamesOfTheirBitsInTheOrderOfTheList) {
  const auto mode = [](int bits) { return static_cast<api::mode>(bits); };
  expect_rows(mode(0), "[]");
  expect_rows(mode(6), R"(["write","exec"])");
  expect_rows(mode(7), R"(["both","exec"])");
  expect_rows(mode(-127), R"(["read","t\u00F6p"])", with(&options::ascii_only, true));
  EXPECT_EQ(jsonpress::to_json(mode(5), with(&options::indent, 1)), "[\n \"read\",\n \"exec\"\n]");
  EXPECT_EQ(json(mode(9)), failure(errc::unnamed_enum));
  expect_path(std::pair(0, mode(9)), "/1");
}

TEST(Enums, HaveUpTo256Names) {
  for (int i = 0; i != 256; ++i) {
    std::string name = "\"n";
    for (int shift = 6; shift >= 0; shift -= 2) name += std::to_string(i >> shift & 3);
    EXPECT_EQ(json(static_cast<api::opcode>(i)), name + '"');
  }
  EXPECT_EQ(json(std::pair(api::country::n0333, api::country::norway)), R"(["n0333","NO"])");
}

TEST(LikeOptional, IsItsValueOrNullThoughItIsARange) {
  expect_rows(api::maybe{}, "null");
  expect_rows(api::maybe{5}, "5");
  expect_omitted(api::maybe{}, api::maybe{5}, "5");
  expect_quoted(api::maybe{5}, R"("5")");
}

}  // namespace
}  // namespace support
