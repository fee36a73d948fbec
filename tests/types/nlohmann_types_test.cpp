// Types that are described for nlohmann/json, by the native API and by compat::dump.
#include <chrono>
#include <filesystem>
#include <jsonpress/nlohmann_types.hpp>
#include <map>
#include <memory>
#include <stdexcept>
#include <valarray>
#include <variant>

#include "support/properties.hpp"
#include "support/testing.hpp"

#if __cplusplus >= 202002L
#include <jsonpress/reflect.hpp>
#endif

namespace shop {

enum class tier { none, silver, gold, unlisted };
NLOHMANN_JSON_SERIALIZE_ENUM(tier, {{tier::none, nullptr},
                                    {tier::silver, "silver"},
                                    {tier::gold, "gold"}})

enum class port { http = 80 };

struct account {
  std::string name = "kim";
  float score = 0.42F;
  std::string password_hash = "secret";
  tier level = tier::gold;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(account, score, name, level)

template <class T>
class box {
  T held_{};
  unsigned bits_ = 5;
  NLOHMANN_DEFINE_TYPE_INTRUSIVE(box, held_, bits_)
};

int trees_built = 0;

struct money {
  int cents = 150;
  int cost = 1;
};
void to_json(nlohmann::json& tree, const money& amount) {
  if (amount.cents < 0) throw std::domain_error("a debt");
  ++trees_built;
  tree = {{"cents", amount.cents}};
}
void from_json(const nlohmann::json& /*tree*/, money& /*amount*/) {}

struct invoice {
  money total;
  std::vector<account> payers = {{}};
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(invoice, total, payers)

struct both {
  int ours = 1;
  int theirs = 2;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(both, theirs)
JSONPRESS_FIELDS(both, ours);

struct masked {
  int pin = 4821;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(masked, pin)

struct overruled {
  int pin = 4821;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(overruled, pin)

struct styled {
  std::int64_t order_id = 1;
  tier top_tier = tier::gold;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(styled, order_id, top_tier)
JSONPRESS_RULES(styled, jsonpress::camel_case, jsonpress::int64_as_string, jsonpress::as_number);

struct heir : account {};

struct repeated {
  int a = 1;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(repeated, a, a)

struct in_order {};
void to_json(nlohmann::ordered_json& tree, in_order /*item*/) { tree = {{"z", 1}, {"a", 2}}; }

struct envelope {
  account inside;
  std::unique_ptr<money> fee = std::make_unique<money>();
  std::variant<int, tier> kind = tier::silver;
};
JSONPRESS_FIELDS(envelope, inside, fee, kind);

#define PAIR_OF_INTS std::pair<int, int>
template <class T>
struct wrapped {
  T item{};
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(wrapped<PAIR_OF_INTS>, item)

#pragma push_macro("NLOHMANN_JSON_TO")
#undef NLOHMANN_JSON_TO
#define NLOHMANN_JSON_TO(member) nlohmann_json_j["@" #member] = nlohmann_json_t.member;
struct prefixed {
  int id = 7;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(prefixed, id)
#pragma pop_macro("NLOHMANN_JSON_TO")

#if JSONPRESS_NLOHMANN_VERSION >= 31200
struct customer : account {
  int id = 9;
};
NLOHMANN_DEFINE_DERIVED_TYPE_NON_INTRUSIVE_WITH_DEFAULT(customer, account, id)

class member : customer {
  int card_ = 3;
  NLOHMANN_DEFINE_DERIVED_TYPE_INTRUSIVE_ONLY_SERIALIZE(member, customer, card_)
};

struct renamed : account {
  std::string name = "own";
};
NLOHMANN_DEFINE_DERIVED_TYPE_NON_INTRUSIVE(renamed, account, name)

struct parsed_only {
  int pin = 4821;
};
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(parsed_only, pin)
void to_json(nlohmann::json& tree, const parsed_only& /*item*/) { tree = "hidden"; }
#endif

}  // namespace shop

template <>
struct jsonpress::serializer<shop::masked> {
  static void write(json_writer& writer, shop::masked /*item*/) { writer.value("****"); }
};

template <>
struct nlohmann::adl_serializer<shop::overruled> {
  static void to_json(nlohmann::json& tree, shop::overruled /*item*/) { tree = "overruled"; }
};

template <>
struct nlohmann::adl_serializer<std::chrono::minutes> {
  static void to_json(nlohmann::json& tree, std::chrono::minutes span) {
    tree = std::to_string(span.count()) + " min";
  }
};

namespace {

using jsonpress::compat::dump;
using nlohmann::ordered_json;

template <class T>
void expect_texts(const T& item, std::string_view native, std::string_view dumped) {
  EXPECT_EQ(support::json(item), native);
  EXPECT_EQ(dump(item), dumped);
  EXPECT_EQ(nlohmann::json(item).dump(), dumped);
}

template <class T>
void expect_text(const T& item, std::string_view text) {
  expect_texts(item, text, text);
}

const std::string listed = R"({"score":0.42,"name":"kim","level":"gold"})";
const std::string sorted = R"({"level":"gold","name":"kim","score":0.41999998688697815})";

TEST(NlohmannTypes, DumpsMatchThoseOfTheirTrees) {
  support::expect_property(properties::nlohmann_types, 500);
}

TEST(NlohmannTypes, AMacroGivesItsListAndNoOtherMember) {
  expect_texts(shop::account{}, listed, sorted);
  expect_texts(shop::box<int>{}, R"({"held_":0,"bits_":5})", R"({"bits_":5,"held_":0})");
  expect_text(shop::wrapped<PAIR_OF_INTS>{}, R"({"item":[0,0]})");
  EXPECT_EQ(support::json(shop::envelope{}),
            R"({"inside":)" + listed + R"(,"fee":{"cents":150},"kind":"silver"})");
}

TEST(NlohmannTypes, ParsingWorksAsBefore) {
  const auto parsed =
      nlohmann::json::parse(R"({"name":"lee","score":2,"level":"silver"})").get<shop::account>();
  EXPECT_EQ(dump(parsed), R"({"level":"silver","name":"lee","score":2.0})");
  EXPECT_EQ(nlohmann::json("no such name").get<shop::tier>(), shop::tier::none);
  EXPECT_THROW(nlohmann::json::object().get<shop::account>(), nlohmann::json::out_of_range);
}

TEST(NlohmannTypes, AnUnlistedEnumValueIsTheFirstEntry) {
  using shop::tier;
  expect_text(std::vector{tier::gold, tier::unlisted, tier::gold, tier::none},
              R"(["gold",null,"gold",null])");
  expect_text(tier::silver, R"("silver")");
}

TEST(NlohmannTypes, AFunctionBuildsATreeForItsTypeAlone) {
  shop::trees_built = 0;
  EXPECT_EQ(jsonpress::to_json(shop::invoice{}),
            R"({"total":{"cents":150},"payers":[)" + listed + "]}");
  EXPECT_EQ(dump(shop::invoice{}), R"({"payers":[)" + sorted + R"(],"total":{"cents":150}})");
  EXPECT_EQ(shop::trees_built, 2);
  expect_text(std::vector{std::chrono::minutes(5)}, R"(["5 min"])");
  EXPECT_EQ(support::json(std::chrono::hours(5)), "5");
}

TEST(NlohmannTypes, AnExceptionOfAFunctionReachesTheCaller) {
  const shop::invoice owed = {{-1}};
  EXPECT_THROW(dump(owed), std::domain_error);
  EXPECT_THROW(jsonpress::to_json(owed), std::domain_error);
}

TEST(NlohmannTypes, OurListsRulesAndSerializersWinExceptInADump) {
  expect_texts(shop::both{}, R"({"ours":1})", R"({"theirs":2})");
  expect_texts(shop::styled{}, R"({"orderId":"1","topTier":2})",
               R"({"order_id":1,"top_tier":"gold"})");
  expect_texts(shop::masked{}, R"("****")", R"({"pin":4821})");
}

TEST(NlohmannTypes, AListThatIsNotTheWholeTruthIsNotUsed) {
  expect_text(shop::overruled{}, R"("overruled")");
  expect_text(shop::prefixed{}, R"({"@id":7})");
  expect_text(shop::repeated{}, R"({"a":1})");
  expect_text(shop::heir{}, sorted);
}

TEST(NlohmannTypes, WhatOnlyNlohmannConvertsIsWritten) {
  expect_text(std::tuple('a', shop::port::http, 1.5L, u'b'), "[97,80,1.5,98]");
  expect_text(std::valarray{1, 2}, "[1,2]");
  expect_text(std::map<double, shop::tier>{{0.5, shop::tier::gold}}, R"([[0.5,"gold"]])");
  expect_text(std::map<shop::tier, int>{{shop::tier::gold, 1}}, R"([["gold",1]])");
}

TEST(NlohmannTypes, TheNativeFormsOfStandardTypesStay) {
  expect_texts(std::map<int, bool>{{1, true}}, R"({"1":true})", "[[1,true]]");
  expect_texts(std::array{'h', 'i'}, R"("hi")", "[104,105]");
  expect_texts(std::u16string(u"hi"), R"("hi")", "[104,105]");
  EXPECT_EQ(support::json(static_cast<const wchar_t*>(nullptr)),
            support::failure(jsonpress::errc::null_text));
  const std::vector<std::string> member = {"k", "v"};
  expect_texts(std::pair(member, member), R"([["k","v"],["k","v"]])", R"({"k":"v"})");
}

TEST(NlohmannTypes, AFailureHasThePathOfItsMember) {
  shop::invoice bad;
  bad.payers[0].name = "\xFF";
  jsonpress::failure why;
  EXPECT_EQ(jsonpress::to_json(bad, why), "");
  EXPECT_EQ(why.path, "/payers/0/name");
  EXPECT_THROW(dump(bad), nlohmann::json::type_error);
}

TEST(NlohmannTypes, OrderedJsonKeepsTheOrderOfTheList) {
  EXPECT_EQ(
      dump<ordered_json>(shop::invoice{}),
      R"({"total":{"cents":150},"payers":[{"score":0.41999998688697815,"name":"kim","level":"gold"}]})");
  EXPECT_EQ(dump<ordered_json>(std::vector<shop::in_order>(1)), R"([{"z":1,"a":2}])");
  EXPECT_EQ(support::json(shop::in_order{}), R"({"z":1,"a":2})");
  EXPECT_EQ(dump(std::vector{ordered_json(shop::in_order{})}), R"([{"a":2,"z":1}])");
}

TEST(NlohmannTypes, ADerivedTypeHasTheMembersOfItsBases) {
#if JSONPRESS_NLOHMANN_VERSION >= 31200
  expect_texts(shop::member{}, R"({"score":0.42,"name":"kim","level":"gold","id":9,"card_":3})",
               R"({"card_":3,"id":9,"level":"gold","name":"kim","score":0.41999998688697815})");
  expect_text(shop::renamed{}, R"({"level":"gold","name":"own","score":0.41999998688697815})");
  expect_text(shop::parsed_only{}, R"("hidden")");
#else
  GTEST_SKIP() << "nlohmann/json has the macros for derived types from 3.12 on";
#endif
}

}  // namespace
