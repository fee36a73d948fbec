// Where a value failed.
#include "support/paths.hpp"

#include <cmath>
#include <jsonpress/canonical.hpp>
#include <jsonpress/types.hpp>
#include <limits>
#include <list>
#include <map>

namespace paths {

enum class colour { red, green };
JSONPRESS_ENUM(colour, red, green);

/// Its serializer makes the calls.
struct calls {
  std::function<void(jsonpress::json_writer&)> make;
  bool operator<(const calls& /*other*/) const { return false; }
};

struct order {
  int id = 1;
  double price = 2.5;
  std::string note = R"(a "quoted" {note}, with [brackets]: \)";
  colour tint = colour::red;
  std::vector<float> weights = {1, 2};
};
JSONPRESS_FIELDS(order, id, price, note, tint, weights);

struct ledger {
  std::vector<order> orders = std::vector<order>(3000);
};
JSONPRESS_FIELDS(ledger, orders);

}  // namespace paths

template <>
struct jsonpress::serializer<paths::calls> {
  static void write(json_writer& w, const paths::calls& item) { item.make(w); }
};

namespace support {
namespace {

constexpr double no_number = std::numeric_limits<double>::quiet_NaN();

template <class Write>
std::string path_of_calls(Write write, const options& chosen = {}) {
  jsonpress::buffer out;
  json_writer w(out, chosen);
  write(w);
  EXPECT_TRUE(w.finish());
  return path_in(w);
}

TEST(Paths, LeadToAMemberOfAnyRow) {
  for (const std::size_t row : {0U, 1U, 17U, 2999U}) {
    const auto expect = [row](const char* member, auto spoil) {
      paths::ledger book;
      spoil(book.orders[row]);
      expect_path(book, "/orders/" + std::to_string(row) + member);
    };
    expect("/price", [](paths::order& o) { o.price = no_number; });
    expect("/note", [](paths::order& o) { o.note = "\xFF"; });
    expect("/note", [](paths::order& o) { o.note = std::string(50000, '{') + "\xFF"; });
    expect("/tint", [](paths::order& o) { o.tint = static_cast<paths::colour>(7); });
    expect("/weights/1", [](paths::order& o) { o.weights[1] = HUGE_VALF; });
  }
}

TEST(Paths, LeadIntoABatchOfNumbers) {
  for (const std::size_t index : {0U, 1U, 63U, 64U, 12345U, 19999U}) {
    std::vector<double> numbers(20000, 0.25);
    numbers[index] = no_number;
    const std::string step = '/' + std::to_string(index);
    expect_path(numbers, step);
    expect_path(std::pair(0, numbers), "/1" + step);
    expect_path(std::list<float>(numbers.begin(), numbers.end()), step);
    EXPECT_EQ(path_of_calls([&](json_writer& w) { w.begin_array().value(0).items(numbers); }),
              '/' + std::to_string(index + 1));
  }
}

TEST(Paths, SpellEachKindOfKey) {
  std::vector<double> bad(5000, 1.5);
  bad.back() = no_number;
  using numbers = std::vector<double>;
  expect_path(std::map<std::string, numbers>{{"a/b~\"\n\\\u00E9", bad}},
              "/a~1b~0\"\n\\\u00E9/4999");
  expect_path(std::map<std::string, numbers>{{"\U0001F600", bad}}, "/\U0001F600/4999",
              with(&options::ascii_only, true));
  expect_path(std::map<std::string, numbers>{{"", bad}}, "//4999");
  expect_path(std::map<int, numbers>{{-7, bad}}, "/-7/4999");
  expect_path(std::map<paths::colour, numbers>{{paths::colour::green, bad}}, "/green/4999");
  expect_path(std::map<std::u16string, numbers>{{u"\u00E9", bad}}, "/\u00E9/4999");
}

TEST(Paths, OfABadKeyLeadToItsObject) {
  const std::string filler(5000, 'x');
  for (const std::string& key : {std::string("z\xFF"), std::string(20000, 'z') + "\xFF"}) {
    expect_path(std::pair(filler, std::map<std::string, int>{{"a", 1}, {key, 2}}), "/1");
    EXPECT_EQ(path_of_calls([&](json_writer& w) { w.begin_array().begin_object().key(key); }),
              "/0");
  }
  expect_path(std::pair(filler, std::map<paths::colour, int>{{static_cast<paths::colour>(7), 1}}),
              "/1");
}

TEST(Paths, AreBoundedAndValidWhateverTheKey) {
  std::string key = "a";
  while (key.size() < 100000) key += "\u00E9";
  expect_path(std::map<std::string, double>{{key, no_number}},
              "inexact /" + key.substr(0, 255) + "...");
  for (const auto policy : {jsonpress::utf8_policy::trust, jsonpress::utf8_policy::replace}) {
    expect_path(std::map<std::string, double>{{"a\xFF", no_number}}, "/a\uFFFD",
                with(&options::invalid_utf8, policy));
  }
}

TEST(Paths, LeadToTheContainerThatIsTooDeep) {
  const std::vector<std::map<std::string, std::vector<int>>> deep = {{}, {{"k", {}}}};
  expect_path(deep, "/1/k", with(&options::max_depth, 2));
}

TEST(Paths, GoThroughASerializer) {
  const paths::ledger good;
  paths::ledger bad;
  bad.orders[2000].price = no_number;
  const auto after_much = [&](std::function<void(json_writer&)> make) {
    return std::pair(std::cref(good), paths::calls{std::move(make)});
  };
  expect_path(after_much([](json_writer& w) { w.fail(errc::invalid_source); }), "/1");
  expect_path(after_much([](json_writer& /*w*/) {}), "/1");
  expect_path(after_much([](json_writer& w) { w.value(1).value(2); }), "/1");
  expect_path(after_much([&](json_writer& w) { w.value(bad); }), "/1/orders/2000/price");
  expect_path(after_much([&](json_writer& w) { w.value(jsonpress::sorted(bad)); }),
              "/1/orders/2000/price");
}

TEST(Paths, OfCallsNameTheItemOrTheContainer) {
  const auto in_list = [](auto write) {
    const auto all = [&](json_writer& w) {
      write(w.begin_object().key("k").begin_array().value("],").value(2));
    };
    std::string path = path_of_calls(all);
    EXPECT_EQ(path_of_calls(all, with(&options::indent, 2)), path);
    return path;
  };
  EXPECT_EQ(in_list([](json_writer& w) { w.value(no_number); }), "/k/2");
  EXPECT_EQ(in_list([](json_writer& w) { w.raw_number("x"); }), "/k/2");
  EXPECT_EQ(in_list([](json_writer& w) { w.checked_raw("[[1,]]"); }), "/k/2");
  EXPECT_EQ(in_list([](json_writer& w) { w.begin_object().key("a").end_object(); }), "/k/2/a");
  EXPECT_EQ(in_list([](json_writer& w) { w.begin_object().key("a").value(1).value(2); }), "/k/2");
  EXPECT_EQ(in_list([](json_writer& w) { w.end_object(); }), "/k");
  EXPECT_EQ(in_list([](json_writer& w) { w.key("a"); }), "/k");
  EXPECT_EQ(in_list([](json_writer& /*w*/) {}), "/k");
}

TEST(Paths, OfCallsSurviveAFlushOfMemoryAndTheEndOfASpan) {
  const auto write = [](json_writer& w) {
    w.begin_object().key("k").begin_array();
    for (int i = 0; i != 100; ++i) w.value(i);
    w.flush();
    return path_in(w.value(no_number));
  };
  std::string text = "[\"earlier";
  jsonpress::string_sink appended(text);
  json_writer to_string(appended);
  EXPECT_EQ(write(to_string), "/k/100");
  char memory[300];
  jsonpress::span_sink span(memory, sizeof memory);
  json_writer to_span(span);
  EXPECT_EQ(write(to_span), "/k/100");
}

TEST(Paths, MarkTheStepsOfCallsThatHaveLeftTheSink) {
  paths::ledger bad;
  bad.orders[2000].price = no_number;
  jsonpress::callback_sink sink([](std::string_view /*piece*/) {});
  json_writer w(sink);
  w.begin_array().value(0).flush();
  EXPECT_EQ(path_in(w.begin_object().key("k").begin_array().value(1).value(no_number)),
            "inexact /?/k/1");
  w.reset();
  EXPECT_EQ(path_in(w.begin_object().key("k").value(bad)), "inexact /?/orders/2000/price");
}

TEST(Paths, StartAtTheRecordAndEndWithItsError) {
  paths::ledger bad;
  bad.orders[2000].note = "\xFF";
  jsonpress::buffer out;
  json_writer w(out, lines);
  EXPECT_EQ(path_in(write_documents(w, bad.orders)), "/note");
  EXPECT_EQ(path_in(w.value(std::vector{no_number})), "/note");
  EXPECT_EQ(w.discard_record(), errc::invalid_utf8);
  EXPECT_EQ(path_in(w), "");
  EXPECT_EQ(path_in(w.value(std::vector{no_number})), "/0");
}

TEST(Paths, OfAnErrorOfTheSinkAreEmpty) {
  char memory[100];
  jsonpress::span_sink span(memory, sizeof memory);
  json_writer w(span);
  EXPECT_EQ(w.value(paths::ledger()).finish(), errc::no_space);
  EXPECT_EQ(path_in(w), "");
}

TEST(Paths, LeadToWhatCanonicalRefuses) {
  const auto in_order = [](const char* text) {
    return jsonpress::canonical(std::pair(0, jsonpress::raw_json{text}));
  };
  jsonpress::failure why;
  to_json(in_order(R"([{"b":{"z":1,"y":2},"a":1},{"n":9007199254740993}])"), why);
  EXPECT_EQ(why.code, errc::inexact_integer);
  EXPECT_EQ(why.path, "/1/1/n");
  to_json(in_order(R"({"b":{"z":1,"y":2},"a":[0,{"x":1,"x":2}],"c":0})"), why);
  EXPECT_EQ(why.code, errc::duplicate_key);
  EXPECT_EQ(why.path, "/1/a/1");
}

TEST(Paths, ComeWithToJson) {
  paths::ledger book;
  book.orders[17].price = no_number;
  jsonpress::failure why;
  EXPECT_EQ(to_json(book, why), "");
  EXPECT_EQ(why.code, errc::non_finite_number);
  EXPECT_EQ(why.path, "/orders/17/price");
  EXPECT_EQ(to_json(1, with(&options::indent, 1), why), "1");
  EXPECT_FALSE(why);
  EXPECT_EQ(why.path, "");
#if JSONPRESS_HAS_EXCEPTIONS
  try {
    jsonpress::to_json(book);
    ADD_FAILURE();
  } catch (const std::system_error& error) {
    EXPECT_EQ(error.code(), errc::non_finite_number);
    EXPECT_NE(std::string(error.what()).find(" at /orders/17/price"), std::string::npos);
  }
#endif
}

}  // namespace
}  // namespace support
