// The rules for values and for whole types, objects made on the spot, and `members()`.
#include <chrono>
#include <cstddef>
#include <deque>
#include <jsonpress/canonical.hpp>
#include <jsonpress/columns.hpp>
#include <jsonpress/types.hpp>
#include <limits>
#include <map>

#include "support/random.hpp"
#include "support/testing.hpp"

namespace formats {

using namespace std::chrono_literals;
namespace rule = jsonpress;

struct names {
  int first_name = 1;
  int _id = 2;
  int class_ = 3;
  int http2_url = 4;
  int own_key = 5;
};
struct camel : names {};
struct pascal : names {};
struct kebab : names {};
JSONPRESS_FIELDS(camel, first_name, _id, class_, http2_url, (own_key, "own_key"));
JSONPRESS_FIELDS(pascal, first_name, _id, class_, http2_url, (own_key, "own_key"));
JSONPRESS_FIELDS(kebab, first_name, _id, class_, http2_url, (own_key, "own_key"));
JSONPRESS_RULES(camel, rule::camel_case);
JSONPRESS_RULES(pascal, rule::pascal_case);

enum class state { in_progress, all_done };
JSONPRESS_ENUM(state, in_progress, (all_done, "all_done"));
JSONPRESS_RULES(state, rule::kebab_case);

enum class port : std::uint16_t { http = 80 };
JSONPRESS_RULES(port, rule::as_number);

template <class T>
class box {
  T held_value_{};
  double share_ = 0.26;
  T size_of() const noexcept { return 2; }

  JSONPRESS_FIELDS_INSIDE(box, held_value_, (size_of(), rule::as_string),
                          (share_, rule::places<1>));
  JSONPRESS_RULES(box, rule::camel_case);
};

struct zeros {
  double plus = 0.0;
  double minus = -0.0;
  bool flag = false;
  state now = state::in_progress;
  std::chrono::milliseconds span{};
  std::chrono::system_clock::time_point time{};
  std::optional<int> held = 0;
  std::string text;
};
JSONPRESS_FIELDS(zeros, plus, minus, flag, now, span, time, held, text);
JSONPRESS_RULES(zeros, rule::omit_zero, rule::omit_empty);

struct inner {
  double exact = 0.125;
  std::int64_t id = 7;
};
JSONPRESS_FIELDS(inner, exact, id);

struct reaching {
  std::map<std::string, std::vector<std::optional<double>>> deep = {{"k", {0.125, {}}}};
  std::tuple<float, inner, std::variant<double, int>> mixed = {0.26F, {}, 0.74};
  double own = 0.126;
  std::deque<std::uint64_t> ids = {1};
  std::int32_t narrow = 2;
  std::string text = "text";
  std::array<std::byte, 2> bytes = {std::byte{0xAB}, std::byte{1}};
  std::vector<std::vector<unsigned char>> blobs = {{}, {'h', 'i'}};
};
JSONPRESS_FIELDS(reaching, deep, mixed, (own, rule::places<2>), ids, narrow, text, bytes,
                 (blobs, rule::as_base64));
JSONPRESS_RULES(reaching, rule::places<1>, rule::int64_as_string, rule::as_hex);

struct two_roundings {
  double coarse = 0.26;
  double fine = 0.126;
};
JSONPRESS_FIELDS(two_roundings, (coarse, rule::places<1>), (fine, rule::places<2>));

template <class Integer>
struct quoted {
  std::vector<Integer> items;
  JSONPRESS_FIELDS_INSIDE(quoted, (items, rule::as_string));
};

struct blob {
  std::string data;
};
JSONPRESS_FIELDS(blob, (data, rule::as_hex));

struct two_sided {
  std::variant<std::string, std::monostate, std::string> value;
};
JSONPRESS_FIELDS(two_sided, (value, rule::one_of("left", "right")));

struct labelled {
  two_sided choice;
  std::optional<std::map<std::string, int>> labels;
};
JSONPRESS_FIELDS(labelled, (choice, rule::flatten), (labels, rule::flatten));

}  // namespace formats

// Rules may stand in another namespace than the list.
JSONPRESS_RULES(formats::kebab, jsonpress::kebab_case);

namespace support {
namespace {

using jsonpress::object;
using jsonpress::raw_json;

TEST(Formats, NamingStylesLeaveGivenKeys) {
  EXPECT_EQ(json(formats::camel{}),
            R"({"firstName":1,"_id":2,"class":3,"http2Url":4,"own_key":5})");
  EXPECT_EQ(json(formats::pascal{}),
            R"({"FirstName":1,"_Id":2,"Class":3,"Http2Url":4,"own_key":5})");
  EXPECT_EQ(json(formats::kebab{}),
            R"({"first-name":1,"_id":2,"class":3,"http2-url":4,"own_key":5})");
  EXPECT_EQ(json(formats::box<int>{}), R"({"heldValue":0,"sizeOf":"2","share":0.3})");
}

TEST(Formats, AnEnumTakesAStyleOrItsNumber) {
  using formats::state;
  EXPECT_EQ(json(std::map<state, state>{{state::in_progress, state::all_done}}),
            R"({"in-progress":"all_done"})");
  EXPECT_EQ(json(std::map<formats::port, formats::port>{{formats::port::http, formats::port{443}}}),
            R"({"80":443})");
}

TEST(Formats, OmitZeroKeepsMinusZeroAndAHeldZero) {
  EXPECT_EQ(json(formats::zeros{}), R"({"minus":-0.0,"held":0})");
}

TEST(Formats, RulesReachIntoContainersAndStopAtAStruct) {
  const std::string expected =
      R"({"deep":{"k":[0.1,null]},"mixed":[0.3,{"exact":0.125,"id":7},0.7],"own":0.13,"ids":["1"],)"
      R"("narrow":2,"text":"text","bytes":"ab01","blobs":["","aGk="]})";
  EXPECT_EQ(json(formats::reaching{}), expected);
}

TEST(Formats, RowsMayRoundTheirMembersDifferently) {
  const std::vector<formats::two_roundings> rows(100);
  EXPECT_EQ(json(rows), joined(rows, [](auto /*row*/) {
              return std::string(R"({"coarse":0.3,"fine":0.13})");
            }));
}

template <class Integer>
void expect_quoted(const std::vector<Integer>& numbers) {
  const std::string items =
      joined(numbers, [](Integer number) { return '"' + std::to_string(number) + '"'; });
  for (const integer_variant variant : all_variants)
    ASSERT_EQ(json(formats::quoted<Integer>{numbers}, with(&options::variant, variant)),
              R"({"items":)" + items + '}');
}

TEST(Formats, QuotedIntegersOfEachLengthStayInTheirBatches) {
  random_source random(64);
  for (std::uint64_t digits = 1; digits <= 20; ++digits) {
    std::vector<std::uint64_t> alike(100 + static_cast<std::size_t>(digits));
    std::vector<std::int64_t> mixed(alike.size());
    for (std::uint64_t& number : alike) number = random.with_digits(digits);
    for (std::int64_t& number : mixed)
      number = random.signed_up_to(std::min<std::uint64_t>(digits, 18));
    if (digits == 20) mixed[50] = INT64_MIN, mixed[51] = INT64_MAX;
    expect_quoted(alike), expect_quoted(mixed);
    expect_quoted(std::vector<std::int16_t>(100, static_cast<std::int16_t>(digits)));
  }
}

TEST(Formats, LongBytesGoThroughASmallSink) {
  std::string text;
  jsonpress::callback_sink sink([&](std::string_view piece) { text += piece; }, 1024);
  EXPECT_FALSE(json_writer(sink).value(formats::blob{std::string(5000, '\xFF')}).finish());
  EXPECT_EQ(text, R"({"data":")" + std::string(10000, 'f') + R"("})");
}

TEST(Formats, OneOfNamesTheAlternativeByItsPlace) {
  formats::two_sided item;
  EXPECT_EQ(json(item), R"({"left":""})");
  item.value.emplace<1>();
  EXPECT_EQ(json(item), "{}");
  item.value.emplace<2>("\xFF");
  jsonpress::failure why;
  EXPECT_EQ(jsonpress::to_json(item, why), "");
  EXPECT_EQ(why.path, "/right");
}

TEST(Formats, AFlattenedMapMayNotRepeatAListedKey) {
  formats::labelled item = {{}, {{{"a", 1}, {"b", 2}}}};
  EXPECT_EQ(json(item), R"({"left":"","a":1,"b":2})");
  item.labels->emplace("right", 3);
  EXPECT_EQ(json(item), failure(errc::duplicate_key));
}

TEST(Formats, AnObjectBorrowsLvaluesAndKeepsTemporaries) {
  std::string text = "before";
  const std::string key = "a\"b";
  const auto reply =
      object("error", text, key, object("list", std::vector{1, 2}, "none", nullptr), "", object());
  text = "after";
  EXPECT_EQ(json(reply), R"({"error":"after","a\"b":{"list":[1,2],"none":null},"":{}})");
  EXPECT_EQ(jsonpress::to_json(object("a", 1), with(&options::indent, 1)), "{\n \"a\": 1\n}");
  EXPECT_EQ(json(object("<", 1), with(&options::html_safe, true)), R"({"\u003C":1})");
}

TEST(Formats, AnObjectChecksItsKeys) {
  const char padded[8] = "id";
  const char* const null = nullptr;
  EXPECT_EQ(json(object(padded, 1)), R"({"id":1})");
  EXPECT_EQ(json(object(null, 1)), failure(errc::null_text));
  EXPECT_EQ(json(object("\xFF", 1)), failure(errc::invalid_utf8));
  jsonpress::failure why;
  jsonpress::to_json(object("a", object("b", std::numeric_limits<double>::infinity())), why);
  EXPECT_EQ(why.path, "/a/b");
}

TEST(Formats, MembersJoinTheOpenObject) {
  const auto write = [](json_writer& w) {
    w.begin_object().members(raw_json{" { } "}).flush();
    w.members(formats::inner{})
        .members(raw_json{"{\"r\" :\n[1],\"<\":{}}"})
        .members(std::optional<formats::inner>());
    w.members(std::map<int, bool>{{1, true}})
        .members(object("o", 2))
        .key("k")
        .value(3)
        .end_object();
  };
  const std::string whole = R"({"exact":0.125,"id":7,"r":[1],"<":{},"1":true,"o":2,"k":3})";
  const options pretty = with(&options::html_safe, true, with(&options::indent, 2));
  EXPECT_EQ(written(write, lines), whole + '\n');
  EXPECT_EQ(written(write, pretty), jsonpress::to_json(raw_json{whole}, pretty));
  EXPECT_EQ(written(
                [](json_writer& w) {
                  w.begin_object()
                      .members(raw_json{R"({"a":1})"})
                      .members(raw_json{R"({"b":2})"})
                      .end_object();
                },
                with(&options::max_depth, 1)),
            R"({"a":1,"b":2})");
}

TEST(Formats, MembersRefuseWhatIsNoObjectOrHasNoPlace) {
  for (const char* text : {"", "[]", "1", "{", R"({"a":1}})", R"({"a":1},{"b":2})", R"({"a":})"}) {
    EXPECT_EQ(
        written([&](json_writer& w) { w.begin_object().members(raw_json{text}).end_object(); }),
        failure(errc::invalid_raw_value))
        << text;
  }
  EXPECT_EQ(written([](json_writer& w) { w.begin_object().members(raw_json{"{\"\xFF\":1}"}); }),
            failure(errc::invalid_utf8));
  EXPECT_EQ(written([](json_writer& w) { w.begin_array().members(object()); }),
            failure(errc::key_outside_object));
  EXPECT_EQ(written([](json_writer& w) { w.begin_object().key("k").members(object()); }),
            failure(errc::expected_value));
}

TEST(Formats, NonFiniteNumbersMayBeStrings) {
  const options chosen = with(&options::non_finite, jsonpress::non_finite_policy::string);
  const double infinity = std::numeric_limits<double>::infinity();
  const std::vector numbers = {infinity, -infinity, std::numeric_limits<double>::quiet_NaN()};
  const std::string expected = R"(["Infinity","-Infinity","NaN"])";
  EXPECT_EQ(json(numbers, chosen), expected);
  EXPECT_EQ(json(jsonpress::sorted(numbers), chosen), expected);
  EXPECT_EQ(json(jsonpress::columns().add("x", numbers), chosen),
            R"([{"x":"Infinity"},{"x":"-Infinity"},{"x":"NaN"}])");
}

TEST(Formats, AnInvalidTimeMayBeNull) {
  using time = std::chrono::time_point<std::chrono::system_clock, std::chrono::seconds>;
  const options chosen = with(&options::invalid_time, jsonpress::time_policy::null);
  EXPECT_EQ(json(time::max()), failure(errc::time_out_of_range));
  EXPECT_EQ(json(time::max(), chosen), "null");
  EXPECT_EQ(json(std::vector{time(), time::min()}, chosen), R"(["1970-01-01T00:00:00Z",null])");
}

}  // namespace
}  // namespace support
