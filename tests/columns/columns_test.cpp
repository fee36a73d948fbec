#include <cmath>
#include <deque>
#include <jsonpress/columns.hpp>
#include <jsonpress/types.hpp>
#include <list>

#include "support/generators.hpp"
#include "support/paths.hpp"

namespace column_cases {

struct row {
  std::int64_t time;
  std::optional<double> price;
  std::optional<std::string> note;
  bool open;
  short code;
  float weight;
};
JSONPRESS_FIELDS(row, time, price, (note, "<\"note\">"), open, code, weight);

struct answer {
  jsonpress::columns rows;
};
JSONPRESS_FIELDS(answer, rows);

struct twice {
  const jsonpress::columns& table;
};

}  // namespace column_cases

template <>
struct jsonpress::serializer<column_cases::twice> {
  static void write(json_writer& w, column_cases::twice given) { w.items(given.table); }
};

namespace support {
namespace {

using jsonpress::columns;

/// The same data both ways. The table keeps each range, which are of every kind.
std::pair<std::vector<column_cases::row>, columns> both_ways(std::size_t count,
                                                             random_source& random) {
  std::vector<column_cases::row> rows;
  std::vector<std::int64_t> times;
  std::vector<double> prices;
  std::vector<std::string> notes;
  std::vector<bool> open;
  std::deque<short> codes;
  std::list<float> weights;
  std::vector<std::uint8_t> validity((count + 7) / 8);
  for (std::size_t i = 0; i != count; ++i) {
    const bool is_valid = !random.one_in(5);
    validity[i / 8] = static_cast<std::uint8_t>(validity[i / 8] | (is_valid ? 1U << i % 8 : 0U));
    times.push_back(static_cast<std::int64_t>(random_integer(random, i < 1000 ? 13 : 17)));
    prices.push_back(is_valid ? random_double(random) : std::nan(""));
    notes.push_back(is_valid ? random_text(random) : "\xFF");
    open.push_back(random.one_in(2));
    codes.push_back(static_cast<short>(random.signed_up_to(4)));
    weights.push_back(random_float(random));
    rows.push_back({times[i], {}, {}, open[i], codes[i], weights.back()});
    if (is_valid) rows[i].price = prices[i], rows[i].note = notes[i];
  }
  columns table;
  table.add("time", std::move(times)).add("price", std::move(prices), std::vector(validity));
  table.add("<\"note\">", std::move(notes), std::move(validity)).add("open", std::move(open));
  return {rows, table.add("code", std::move(codes)).add("weight", std::move(weights))};
}

TEST(Columns, GiveTheTextOfTheSameDataAsStructs) {
  random_source random(1);
  for (const std::size_t count : {0U, 1U, 9U, 255U, 256U, 257U, 5000U}) {
    const auto both = both_ways(count, random);
    for (int round = 0; round != (count < 1000 ? 24 : 3); ++round) {
      const options chosen =
          with(&options::max_depth, 2,
               with(&options::omit_empty_optionals, round % 2, random_options(random)));
      const auto text = [&](const auto& rows) {
        return written(
            [&](json_writer& w) { chosen.lines ? write_documents(w, rows) : w.value(rows); },
            chosen);
      };
      ASSERT_EQ(text(both.second), text(both.first)) << count << " rows, round " << round;
    }
  }
}

TEST(Columns, TakeAnyKindOfTextAndPlainArrays) {
  const char* const names[] = {"a", ""};
  const std::string_view views[] = {{}, "b"};
  const bool flags[] = {true, false};
  const std::array<std::uint8_t, 2> levels = {255, 0};
  const std::uint8_t second = 2;
  columns table;
  table.add("n", names)
      .add("v", views)
      .add("f", flags, &second)
      .add("l", levels)
      .add("p", levels.data(), 2, &second);
  EXPECT_EQ(
      json(table),
      R"([{"n":"a","v":"","f":null,"l":255,"p":null},{"n":"","v":"b","f":false,"l":0,"p":0}])");
  EXPECT_EQ(json(columns()), "[]");
}

TEST(Columns, ReadTheirRangesWhenTheyAreWritten) {
  struct span {
    const int* first;
    const int* data() const { return first; }
    static std::size_t size() { return 2; }
  };
  const int others[] = {5, 6, 7};
  std::vector<int> numbers;
  span local = {others};
  columns table;
  table.add(std::string("growing"), numbers).add("span", local);
  ++local.first;
  numbers = {1, 2};
  EXPECT_EQ(json(table), R"([{"growing":1,"span":5},{"growing":2,"span":6}])");
}

TEST(Columns, GoIntoTheOpenArrayAsItems) {
  const columns page = columns().add("n", std::vector<int>{1, 2});
  EXPECT_EQ(written([&](json_writer& w) {
              w.begin_array().items(page).value(0).items(page).end_array();
            }),
            R"([{"n":1},{"n":2},0,{"n":1},{"n":2}])");
  EXPECT_EQ(written([&](json_writer& w) { write_documents(w, page); }),
            failure(errc::multiple_roots));
  EXPECT_EQ(written([&](json_writer& w) { w.begin_array().value(column_cases::twice{page}); }),
            failure(errc::extra_value));
}

TEST(Columns, MayBeAMemberOfAStruct) {
  std::vector<double> prices(1000, 0.5);
  const std::vector<column_cases::answer> answers(2, {columns().add("n", prices)});
  const std::string rows =
      joined(prices, [](double /*any*/) { return std::string(R"({"n":0.5})"); });
  EXPECT_EQ(json(answers), R"([{"rows":)" + rows + R"(},{"rows":)" + rows + "}]");
  prices[999] = HUGE_VAL;
  expect_path(answers, "/0/rows/999/n");
}

TEST(Columns, NameTheOneThatIsAtFault) {
  const std::vector<int> nine(9);
  const columns shorter = columns().add("a", nine).add("b", std::vector<int>(8));
  const columns few_bits = columns().add("a", nine, std::vector<std::uint8_t>(1));
  expect_path(shorter, "/0/b");
  expect_path(few_bits, "/0/a");
  EXPECT_EQ(json(shorter), failure(errc::unequal_columns));
  EXPECT_EQ(json(few_bits), failure(errc::unequal_columns));
  expect_path(columns().add("a", nine), "/0", with(&options::max_depth, 1));

  const columns no_text = columns().add("a", std::vector<const char*>{"", nullptr});
  expect_path(no_text, "/1/a");
  EXPECT_EQ(json(no_text), failure(errc::null_text));
}

TEST(Columns, KeepTheRecordsBeforeAValueThatFails) {
  std::vector<double> prices(3000, 0.5);
  prices[2900] = HUGE_VAL;
  const columns table = columns().add("price", prices);
  expect_path(table, "/2900/price");
  jsonpress::buffer out;
  json_writer w(out, lines);
  EXPECT_EQ(write_documents(w, table).finish(), errc::non_finite_number);
  EXPECT_EQ(path_in(w), "/price");
  EXPECT_EQ(out.view().size(), 2900 * (sizeof R"({"price":0.5})"));
}

}  // namespace
}  // namespace support
