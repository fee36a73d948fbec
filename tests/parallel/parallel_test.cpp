// Whatever parallel() writes or fails with is held against the same rows on one thread.
#include <atomic>
#include <cmath>
#include <cstdio>
#include <deque>
#include <jsonpress/canonical.hpp>
#include <jsonpress/parallel.hpp>
#include <list>
#include <stdexcept>
#include <thread>

#include "support/arrow_data.hpp"
#include "support/testing.hpp"

namespace parallel_test {

struct order {
  std::int64_t id;
  std::string name;
  std::vector<double> prices;
  std::optional<int> rank;
};
JSONPRESS_FIELDS(order, id, name, prices, rank);

/// Its serializer runs a test's own code.
struct probe {
  int index;
  const std::function<void(jsonpress::json_writer&, int)>* write;
};

}  // namespace parallel_test

template <>
struct jsonpress::serializer<parallel_test::probe> {
  static void write(json_writer& writer, const parallel_test::probe& row) {
    (*row.write)(writer, row.index);
  }
};

namespace support {
namespace {

using jsonpress::parallel;
using parallel_test::order;
using parallel_test::probe;
using row_writer = std::function<void(json_writer&, int)>;

/// About a megabyte, which is several slices.
constexpr std::size_t many = 4000;
const std::string filler(200, 'x');

std::vector<order> orders(std::size_t count = many) {
  std::vector<order> rows(count);
  for (std::size_t i = 0; i != count; ++i) {
    const auto number = static_cast<int>(i);
    rows[i] = {std::int64_t{number} << (i % 48), "<\xC3\xA9>" + filler,
               std::vector<double>(i % 3, number / 7.0),
               i % 2 == 0 ? std::optional(number) : std::nullopt};
  }
  return rows;
}

std::vector<probe> probes(const row_writer& write) {
  std::vector<probe> rows(many);
  for (std::size_t i = 0; i != many; ++i) rows[i] = {static_cast<int>(i), &write};
  return rows;
}

enum class way { array, nested, items, documents };

template <class Rows>
void write_by(way how, json_writer& writer, const Rows& rows) {
  if (how == way::array) writer.value(rows);
  if (how == way::nested)
    writer.value(jsonpress::object("a/b", std::tie(filler, rows), "after", 1));
  if (how == way::items) writer.begin_array().value(0).items(rows).value(1).end_array();
  if (how == way::documents) write_documents(writer, rows);
}

/// The text that stays, the error and its path.
template <class Write>
std::string outcome(const options& chosen, bool flushes, Write write) {
  std::string text;
  jsonpress::buffer memory;
  jsonpress::callback_sink pieces([&](std::string_view piece) { text += piece; }, 4096);
  json_writer writer(flushes ? static_cast<jsonpress::sink&>(pieces) : memory, chosen);
  write(writer);
  const std::error_code error = writer.finish();
  if (!flushes) text = memory.view();
  if (error && flushes && !chosen.lines)
    text = "";  // How much had left depends on the sizes of the pieces.
  return text + (error ? failure(error) + " at " + writer.error_path() : "");
}

void expect_same(const std::string& actual, const std::string& expected) {
  const auto end_of = [](const std::string& text) {
    return text.substr(text.size() - std::min<std::size_t>(text.size(), 90));
  };
  EXPECT_TRUE(actual == expected) << actual.size() << " bytes: " << end_of(actual) << "\nare not "
                                  << expected.size() << ": " << end_of(expected);
}

template <class Rows>
void expect_as_on_one_thread(const Rows& rows, options chosen = {}, unsigned threads = 3) {
  for (const way how : {way::array, way::nested, way::items, way::documents}) {
    chosen.lines = how == way::documents && chosen.indent == 0;
    for (const bool flushes : {false, true}) {
      SCOPED_TRACE(std::to_string(static_cast<int>(how)) + (flushes ? ", flushing" : ""));
      expect_same(outcome(chosen, flushes,
                          [&](json_writer& w) { write_by(how, w, parallel(rows, threads)); }),
                  outcome(chosen, flushes, [&](json_writer& w) { write_by(how, w, rows); }));
    }
  }
}

TEST(Parallel, WritesTheBytesOfOneThreadForAnyNumberOfRowsAndThreads) {
  for (const std::size_t count : {0U, 1U, 8U, 9U, 900U}) expect_as_on_one_thread(orders(count));
  const std::vector<order> rows = orders();
  for (const unsigned threads : {0U, 1U, 64U}) expect_as_on_one_thread(rows, {}, threads);
}

TEST(Parallel, FollowsEveryOption) {
  options chosen = with(&options::html_safe, true, with(&options::ascii_only, true));
  chosen.quote_large_integers = chosen.omit_empty_optionals = true;
  chosen.decimal_places = 2;
  chosen.style = jsonpress::text_style::simdjson;
  const std::vector<order> rows = orders();
  expect_as_on_one_thread(rows, chosen);
  expect_as_on_one_thread(rows, with(&options::max_depth, 2));
  const options pretty = with(&options::indent, 2);
  expect_as_on_one_thread(rows, pretty);
  expect_as_on_one_thread(std::deque<std::string>(many, filler),
                          with(&options::inline_arrays, true, pretty));
  expect_same(jsonpress::to_json(jsonpress::sorted(parallel(rows, 3))),
              jsonpress::to_json(jsonpress::sorted(rows)));
}

TEST(Parallel, TakesNumbersAndTemporaries) {
  std::vector<double> numbers(40000);
  for (std::size_t i = 0; i != numbers.size(); ++i) numbers[i] = 1 / static_cast<double>(i + 3);
  expect_same(jsonpress::to_json(parallel(std::vector(numbers), 4)), jsonpress::to_json(numbers));
  numbers[31234] = NAN;
  expect_as_on_one_thread(numbers);
  EXPECT_EQ(jsonpress::to_json(parallel(std::vector<bool>{true, false})), "[true,false]");
}

TEST(Parallel, FailsAtTheFirstBadRowWithItsPath) {
  for (const std::size_t bad : {0U, 5U, 8U, 2501U}) {
    std::vector<order> rows = orders();
    rows[bad].prices = {1, NAN};
    rows[many - 1].name = "\xFF";
    expect_as_on_one_thread(rows);
  }
}

TEST(Parallel, ReportsTheFaultsOfASerializer) {
  const row_writer faults[] = {
      [](json_writer& w, int) { w.begin_object().key("open"); },
      [](json_writer& w, int) { w.value(1).value(2); },
      [](json_writer& w, int) { w.fail(std::make_error_code(std::errc::timed_out)); }};
  for (const row_writer& fault : faults) {
    const row_writer write = [&](json_writer& w, int index) {
      index == 3000 ? fault(w, index) : void(w.value(filler));
    };
    const std::vector<probe> rows = probes(write);
    for (const way how : {way::array, way::items}) {
      expect_same(outcome({}, false, [&](json_writer& w) { write_by(how, w, parallel(rows, 3)); }),
                  outcome({}, false, [&](json_writer& w) { write_by(how, w, rows); }));
    }
  }
}

TEST(Parallel, KeepsTheLinesThatFitInAFullSink) {
  const std::vector<order> rows = orders();
  const auto fill = [](const auto& source) {
    std::string memory(700001, ' ');
    jsonpress::span_sink out(memory.data(), memory.size());
    json_writer writer(out, lines);
    EXPECT_EQ(write_documents(writer, source).finish(), errc::no_space);
    return std::string(out.view());
  };
  expect_same(fill(parallel(rows, 3)), fill(rows));
}

TEST(Parallel, GivesAFlushingSinkWholeLinesOfAtMostItsBuffer) {
  std::size_t pieces = 0;
  jsonpress::callback_sink out(
      [&](std::string_view piece) {
        pieces += 1;
        EXPECT_TRUE(piece.size() <= 5000 && piece.back() == '\n');
      },
      5000);
  json_writer writer(out, lines);
  EXPECT_FALSE(write_documents(writer, parallel(orders(), 3)).finish());
  EXPECT_GT(pieces, 100U);
}

TEST(Parallel, WritesToAFile) {
  const std::vector<order> rows = orders();
  const std::string expected = written([&](json_writer& w) { write_documents(w, rows); }, lines);
  std::FILE* const file = std::tmpfile();
  ASSERT_NE(file, nullptr);
  {
    jsonpress::file_sink out(file);
    json_writer writer(out, lines);
    EXPECT_FALSE(write_documents(writer, parallel(rows, 3)).finish());
  }
  ASSERT_EQ(std::fseek(file, 0, SEEK_SET), 0);
  std::string text(expected.size() + 1, ' ');
  text.resize(std::fread(text.data(), 1, text.size(), file));
  std::fclose(file);
  expect_same(text, expected);
}

TEST(Parallel, WritesColumnsOfAnyRange) {
  std::vector<int> ids(many + 3);
  std::list<std::string> names;
  std::vector<bool> flags;
  for (std::size_t i = 0; i != ids.size(); ++i) {
    ids[i] = static_cast<int>(i);
    names.push_back(std::to_string(i) + filler);
    flags.push_back(i % 3 == 0);
  }
  jsonpress::columns table;
  table.add("id", ids, std::vector<std::uint8_t>(ids.size() / 8 + 1, 0xB7))
      .add("name", names)
      .add("flag", flags);
  expect_as_on_one_thread(table);
  *std::next(names.begin(), 3333) = "\xFF";
  expect_as_on_one_thread(table);
  expect_as_on_one_thread(table.add("short", std::vector<int>(2)));
}

arrow_data batch(std::size_t count, std::int32_t first_id = 0, std::size_t falling_run = 0) {
  std::vector<std::int32_t> ids(count);
  std::vector<std::int32_t> ends(count);
  for (std::size_t i = 0; i != count; ++i) {
    ids[i] = first_id + static_cast<std::int32_t>(i);
    ends[i] = i == falling_run && i != 0 ? 1 : static_cast<std::int32_t>(i + 1);
  }
  const arrow_data runs = {"+r",
                           static_cast<std::int64_t>(count),
                           {},
                           {arrow_values("i", ends), arrow_values("i", ids)}};
  return arrow_struct({arrow_values("i", ids).named("id"),
                       arrow_texts(std::vector(count, filler)).named("text"), runs.named("run")});
}

TEST(Parallel, WritesAnArrowArray) {
  expect_as_on_one_thread(exported_arrow(batch(many).sliced(3, many - 5)).view());
  expect_as_on_one_thread(exported_arrow(batch(many, 0, many / 2)).view());
  expect_as_on_one_thread(exported_arrow({"?", 1}).view());
}

/// It counts the batches that are out, and ends with `code`.
struct test_stream : ArrowArrayStream {
  std::deque<exported_arrow> batches;
  std::size_t next = 0;
  int code = 0;
  static inline int out = 0;
  static inline int most_out = 0;

  explicit test_stream(const std::vector<std::size_t>& sizes) : ArrowArrayStream() {
    for (const std::size_t size : sizes)
      batches.emplace_back(batch(size, static_cast<std::int32_t>(batches.size())));
    release = [](ArrowArrayStream* /*stream*/) {};
    get_schema = [](ArrowArrayStream* stream, ArrowSchema* schema) {
      return *schema = static_cast<test_stream*>(stream)->batches[0].schema(), 0;
    };
    get_next = [](ArrowArrayStream* stream, ArrowArray* array) {
      auto& self = *static_cast<test_stream*>(stream);
      if (self.next == self.batches.size()) return self.code;
      *array = self.batches[self.next++].array();
      array->release = [](ArrowArray* given) { --out, given->release = nullptr; };
      most_out = std::max(most_out, ++out);
      return 0;
    };
  }

  ArrowArrayStream& rewound() { return next = 0, *this; }
};

void expect_stream_as_on_one_thread(test_stream& stream) {
  expect_same(outcome(lines, true,
                      [&](json_writer& w) { write_documents(w, parallel(stream.rewound(), 3)); }),
              outcome(lines, true, [&](json_writer& w) { write_documents(w, stream.rewound()); }));
  expect_same(outcome({}, false, [&](json_writer& w) { w.value(parallel(stream.rewound(), 3)); }),
              outcome({}, false, [&](json_writer& w) {
                write_documents(w.begin_array(), stream.rewound()).end_array();
              }));
  EXPECT_EQ(test_stream::out, 0);
}

TEST(Parallel, WritesAnArrowStreamAndReleasesEachBatch) {
  test_stream stream({0, 3, 2500, 0, 1, 700, 700, 2});
  expect_stream_as_on_one_thread(stream);
  stream.code = EIO;
  expect_stream_as_on_one_thread(stream);
  stream.batches[6].array().n_children = 1;
  expect_stream_as_on_one_thread(stream);
}

TEST(Parallel, HoldsAFewBatchesForEachThread) {
  test_stream stream(std::vector<std::size_t>(60, 150));
  test_stream::most_out = 0;
  expect_stream_as_on_one_thread(stream);
  EXPECT_LE(test_stream::most_out, 4 * 3);
}

/// Counts the threads other than its maker's that are inside a serializer, or ever were.
struct thread_watch {
  std::thread::id caller = std::this_thread::get_id();
  std::atomic<int> calls_elsewhere = 0;

  /// Late in the input, the calling thread waits until another has been seen.
  bool is_elsewhere(int index) {
    if (std::this_thread::get_id() != caller) return ++calls_elsewhere, true;
    while (index > 3000 && calls_elsewhere == 0) std::this_thread::yield();
    return false;
  }
};

TEST(Parallel, StartsNoThreadForASmallInput) {
  int tasks = 0;
  const auto count = [&](const std::function<void()>& /*task*/) { ++tasks; };
  jsonpress::to_json(parallel(orders(500), 8, count));
  EXPECT_EQ(tasks, 0);
  jsonpress::to_json(parallel(orders(), 2, count));
  EXPECT_EQ(tasks, 1);
}

TEST(Parallel, TakesAPoolThatRunsItsTasksAtOnceOrLateOrElsewhere) {
  const std::vector<order> rows = orders();
  const std::string expected = jsonpress::to_json(rows);
  std::vector<std::function<void()>> late;
  std::vector<std::thread> pool;
  expect_same(jsonpress::to_json(parallel(rows, 3, [](const auto& task) { task(); })), expected);
  expect_same(
      jsonpress::to_json(parallel(rows, 3, [&](auto task) { late.push_back(std::move(task)); })),
      expected);
  expect_same(
      jsonpress::to_json(parallel(rows, 3, [&](auto task) { pool.emplace_back(std::move(task)); })),
      expected);
  for (const auto& task : late) pool.emplace_back(task);
  for (std::thread& thread : pool) thread.join();
}

TEST(Parallel, EndsItsThreadsWhenTheSinkFails) {
  static std::atomic<int> alive;
  struct thread_life {
    thread_life() noexcept { ++alive; }
    ~thread_life() { --alive; }
  };
  thread_watch watch;
  const row_writer write = [&](json_writer& w, int index) {
    if (watch.is_elsewhere(index)) [[maybe_unused]]
      static thread_local const thread_life life;
    w.value(filler + filler + filler);
  };
  const std::error_code full = std::make_error_code(std::errc::no_space_on_device);
  jsonpress::callback_sink out(
      [&](std::string_view) { return watch.calls_elsewhere != 0 ? full : std::error_code(); });
  json_writer writer(out, lines);
  EXPECT_EQ(write_documents(writer, parallel(probes(write), 8)).finish(), full);
  EXPECT_EQ(alive, 0);
}

#if JSONPRESS_HAS_EXCEPTIONS
TEST(Parallel, PassesOnAnExceptionOfAnotherThreadAfterTheLinesBeforeIt) {
  thread_watch watch;
  const row_writer write = [&](json_writer& w, int index) {
    if (watch.is_elsewhere(index) && index % 8 == 5)
      throw std::runtime_error(std::to_string(index));
    w.begin_array().value(filler).end_array();
  };
  jsonpress::buffer out;
  json_writer writer(out, lines);
  try {
    write_documents(writer, parallel(probes(write), 4));
    ADD_FAILURE() << "nothing was thrown";
  } catch (const std::runtime_error& error) {
    EXPECT_EQ(out.size(), std::stoul(error.what()) * (filler.size() + 5));
  }
  EXPECT_EQ(writer.finish(), errc::unclosed_container);
}
#endif

}  // namespace
}  // namespace support
