// Ranges of rows, held against the same values written call by call.
#include <array>
#include <deque>
#include <jsonpress/types.hpp>
#include <limits>
#include <list>
#include <vector>

#include "fuzz/properties.hpp"
#include "support/generators.hpp"
#include "support/testing.hpp"

namespace tables {

/// Its serializer notes when it ran, and how deep.
struct witness {
  int id = 0;
  std::string* log = nullptr;
};

struct origin {
  std::uint16_t port = 0;
  float weight = 0;
  witness seen;
};
JSONPRESS_FIELDS(origin, port, weight, seen);

struct row {
  std::int64_t id = 0;
  std::string name;
  origin from;
  std::optional<double> score;
  std::vector<std::int8_t> tags;
  std::vector<std::array<double, 2>> points;
  std::vector<std::string> labels;
  bool flag = false;
};
JSONPRESS_FIELDS(row, id, name, from, score, tags, points, labels, flag);

struct tree {
  int size = 1;
  std::vector<tree> children;
};
JSONPRESS_FIELDS(tree, size, children);

}  // namespace tables

template <>
struct jsonpress::serializer<tables::witness> {
  static void write(json_writer& writer, const tables::witness& witness) {
    *witness.log += std::to_string(witness.id) + '@' + std::to_string(writer.depth()) + ' ';
    if (witness.id >= 0) writer.value(witness.id);
  }
};

namespace support {
namespace {

using tables::row;

template <class Range, class Write>
void write_items(json_writer& writer, const Range& range, Write write) {
  writer.begin_array();
  for (const auto& item : range) write(item);
  writer.end_array();
}

void write_by_calls(json_writer& w, const row& r) {
  const auto single = [&](const auto& item) { w.value(item); };
  w.begin_object().key("id").value(r.id).key("name").value(r.name).key("from").begin_object();
  w.key("port").value(r.from.port).key("weight").value(r.from.weight);
  w.key("seen").value(r.from.seen).end_object().key("score");
  r.score ? w.value(*r.score) : w.value(nullptr);
  write_items(w.key("tags"), r.tags, single);
  write_items(w.key("points"), r.points, [&](const auto& point) { write_items(w, point, single); });
  write_items(w.key("labels"), r.labels, single);
  w.key("flag").value(r.flag).end_object();
}

/// With `has_faults`, a few rows have bad text, a NaN, or a serializer that writes nothing.
std::vector<row> random_rows(random_source& random, std::string& log, bool has_faults) {
  std::vector<row> rows(random.index(300));
  const auto fault = [&] { return has_faults && random.one_in(300); };
  const auto few = [&] { return random.index(random.one_in(20) ? 40 : 4); };
  const std::uint64_t digits = 1 + random.below(19);
  for (row& r : rows) {
    r.id = static_cast<std::int64_t>(random_integer(random, digits));
    r.name = random.one_in(8) ? random_text(random, fault()) : random.letters(0, 20);
    r.from = {static_cast<std::uint16_t>(random.bits()),
              random_float(random),
              {fault() ? -1 : static_cast<int>(&r - rows.data()), &log}};
    if (random.one_in(2)) r.score = fault() ? std::nan("") : random_double(random);
    r.tags.resize(few(), static_cast<std::int8_t>(random.bits()));
    r.points.resize(few(), {random_double(random), 0.5});
    r.labels.resize(few(), random.letters(0, 5));
    r.flag = random.one_in(2);
  }
  return rows;
}

/// The text, the error and the serializers' log, through a small buffer that flushes.
template <class Write>
std::string outcome(const options& chosen, std::string& log, Write write) {
  std::string text;
  log.clear();
  jsonpress::callback_sink sink([&](std::string_view piece) { text += piece; }, 1024);
  json_writer writer(sink, chosen);
  write(writer);
  const std::error_code error = writer.finish();
  return (error ? failure(error) : text) + log;
}

TEST(Tables, GiveTheBytesErrorsAndSerializerCallsOfSingleCalls) {
  std::string log;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    random_source random(seed);
    const options chosen = seed % 3 == 0 ? options() : random_options(random);
    const std::vector<row> rows = random_rows(random, log, seed % 2 == 0);
    const auto one_by_one = [&](json_writer& w, auto write) {
      if (!chosen.lines) w.begin_array();
      for (auto r = rows.begin(); r != rows.end() && !w.error(); ++r) write(w, *r);
      if (!chosen.lines) w.end_array();
    };
    const std::string expected =
        outcome(chosen, log, [&](json_writer& w) { one_by_one(w, write_by_calls); });
    const auto as_table = [&](json_writer& w) {
      chosen.lines ? jsonpress::write_documents(w, rows) : w.value(rows);
    };
    const auto as_structs = [&](json_writer& w) {
      one_by_one(w, [](json_writer& to, const row& r) { to.value(r); });
    };
    ASSERT_EQ(properties::difference("table", outcome(chosen, log, as_table), expected), "")
        << seed;
    ASSERT_EQ(properties::difference("structs", outcome(chosen, log, as_structs), expected), "")
        << seed;
  }
}

TEST(Tables, GoOnAfterRowsWithLongRanges) {
  using series =
      std::tuple<std::int64_t, std::vector<double>, std::optional<std::vector<long long>>>;
  static_assert(jsonpress::detail::is_table<std::vector<series>>);
  std::string log;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    random_source random(seed);
    const options chosen =
        with(&options::lines, false, seed % 3 == 0 ? options() : random_options(random));
    const auto some = [&] { return random.index(random.one_in(15) ? 80 : 4); };
    std::vector<series> rows(200);
    for (auto& [id, levels, marks] : rows) {
      id = static_cast<std::int64_t>(random.bits());
      levels.resize(some(), random_double(random));
      if (random.one_in(2)) marks.emplace(some(), id);
    }
    const auto by_calls = [&](json_writer& w) {
      const auto single = [&](auto number) { w.value(number); };
      write_items(w, rows, [&](const series& r) {
        write_items(w.begin_array().value(std::get<0>(r)), std::get<1>(r), single);
        std::get<2>(r) ? write_items(w, *std::get<2>(r), single) : single(nullptr);
        w.end_array();
      });
    };
    const std::string as_table = outcome(chosen, log, [&](json_writer& w) { w.value(rows); });
    ASSERT_EQ(properties::difference("table", as_table, outcome(chosen, log, by_calls)), "")
        << seed;
  }
}

TEST(Tables, TakeRangesOfNumbersTextAndRanges) {
  const auto digits = [](int n) { return std::to_string(n); };
  std::vector<std::vector<int>> ragged;
  ragged.reserve(500);
  for (int i = 0; i < 500; ++i) ragged.emplace_back(i % 31, i - 250);
  EXPECT_EQ(json(ragged), joined(ragged, [&](const auto& inner) { return joined(inner, digits); }));
  const std::list<int> list(ragged[30].begin(), ragged[30].end());
  EXPECT_EQ(json(list), joined(list, digits));
  const std::deque<std::string> texts(200, "a\n");
  EXPECT_EQ(json(texts), joined(texts, [](const auto&) { return std::string(R"("a\n")"); }));
}

TEST(Tables, AsLinesKeepTheRecordsBeforeABadOne) {
  std::vector<tables::tree> records(300);
  records[200].children.resize(1);
  const std::string record = "{\"size\":1,\"children\":[]}\n";
  const options shallow = with(&options::max_depth, 2, lines);
  const auto expect_200 = [&](jsonpress::sink& sink, auto size) {
    json_writer writer(sink, shallow);
    EXPECT_EQ(jsonpress::write_documents(writer, records).finish(), errc::too_deep);
    EXPECT_EQ(size(), 200 * record.size());
  };
  jsonpress::buffer buffer;
  expect_200(buffer, [&] { return buffer.size(); });
  std::string text;
  jsonpress::string_sink string(text);
  expect_200(string, [&] { return text.size(); });
  jsonpress::counting_sink counter;
  expect_200(counter, [&] { return counter.size(); });
  std::string pieces;
  jsonpress::callback_sink callback([&](std::string_view piece) { pieces += piece; }, 1024);
  expect_200(callback, [&] { return pieces.size(); });
  EXPECT_EQ(pieces, text);
  EXPECT_EQ(written([&](json_writer& w) { jsonpress::write_documents(w, records); }),
            failure(errc::multiple_roots));
}

TEST(Tables, AsLinesKeepTheirBytesWhenARowFailsInTheMiddleOfABlock) {
  using record = std::pair<int, std::variant<double>>;
  std::vector<record> records(300, {1, 0.5});
  for (const std::size_t bad : {50U, 51U, 200U}) {
    records[bad].second = std::numeric_limits<double>::infinity();
    std::string text;
    jsonpress::string_sink sink(text);
    json_writer writer(sink, lines);
    EXPECT_EQ(jsonpress::write_documents(writer, records).finish(), errc::non_finite_number);
    std::string expected;
    for (std::size_t i = 0; i != bad; ++i) expected += "[1,0.5]\n";
    EXPECT_EQ(text, expected);
    records[bad].second = 0.5;
  }
}

TEST(Tables, AsLinesEndEachRecordOnceWhateverItsLength) {
  const auto expect_lines = [](const auto& rows) {
    std::string expected;
    for (const auto& row : rows) expected += json(row) + '\n';
    EXPECT_EQ(written([&](json_writer& w) { write_documents(w, rows); }, lines), expected);
  };
  for (const std::size_t length : {0U, 24U, 25U, 300U}) {
    expect_lines(std::vector(1000, std::vector(length, 0.5F)));
    expect_lines(std::list(100, std::vector(length, 7)));
    expect_lines(std::vector(100, std::deque(length, 7)));
  }
}

TEST(Tables, FitASpanExactly) {
  const std::vector<tables::tree> rows(100);
  const std::string expected = json(rows);
  for (const std::size_t size : {expected.size(), expected.size() - 1}) {
    std::vector<char> memory(size);
    jsonpress::span_sink span(memory.data(), size);
    const bool fits = !json_writer(span).value(rows).finish();
    EXPECT_EQ(span.view(), size == expected.size() ? expected : "") << fits;
  }
}

TEST(Tables, HaveAProfileForEachIntegerField) {
  random_source random(1);
  std::vector<row> rows(5000);
  for (row& r : rows) {
    r.id = static_cast<std::int64_t>(random.with_digits(13));
    r.from.port = static_cast<std::uint16_t>(random.with_digits(1 + random.below(4)));
    r.tags = {-100, 101};
  }
  std::string found;
  for (const auto& [name, profile] : jsonpress::profile_integers(rows, jsonpress::by_field)) {
    const bool is_even = profile.variant == integer_variant::homogeneous;
    found += name + '=' + (is_even ? std::to_string(profile.dominant_length) : "mixed") + ' ';
  }
  EXPECT_EQ(found, "id=13 from.port=mixed tags=3 ");
}

}  // namespace
}  // namespace support
