// The examples of docs/reference.md. A test holds each printed line against its comment.
#include <cmath>
#include <iostream>
#include <jsonpress/canonical.hpp>
#include <jsonpress/format.hpp>
#include <jsonpress/parallel.hpp>
#include <thread>

namespace {

void to_a_string() {
  std::cout << jsonpress::to_json(std::vector{1, 2}) << '\n';  // [1,2]

  jsonpress::failure why;
  jsonpress::to_json(std::vector{1.5, std::nan("")}, why);
  std::cout << why.path << '\n';  // /1

  jsonpress::options chosen;
  chosen.decimal_places = 2;
  std::cout << jsonpress::to_json(3.14159, chosen) << '\n';  // 3.14

  std::cout << jsonpress::as_json(std::pair("a", true)) << '\n';  // ["a",true]
}

void structure(jsonpress::json_writer& w, const jsonpress::buffer& out) {
  w.begin_object().key("ids").begin_array().value(7).end_array().end_object();
  std::cout << out.view() << '\n';  // {"ids":[7]}
}

void values(jsonpress::json_writer& w, const jsonpress::buffer& out) {
  const int pair[] = {1, 2};
  w.begin_array().value(0.125, 1).array(pair, 2).items(pair).end_array();
  std::cout << out.view() << '\n';  // [0.1,[1,2],1,2]
}

void raw_text(jsonpress::json_writer& w, const jsonpress::buffer& out) {
  w.begin_array().checked_raw(R"({"a":1})").raw_number("1e400").end_array();
  std::cout << out.view() << '\n';  // [{"a":1},1e400]
}

void errors(jsonpress::json_writer& w, const jsonpress::buffer& /*out*/) {
  w.begin_object().value(1);
  std::cout << (w.finish() == jsonpress::errc::expected_key) << '\n';  // 1
}

void starting_anew(jsonpress::json_writer& w, const jsonpress::buffer& out) {
  w.begin_array().reset();
  w.value("again");
  std::cout << out.view() << '\n';  // "again"
}

void sinks() {
  char memory[16];
  jsonpress::span_sink span(memory, sizeof memory);
  if (!jsonpress::json_writer(span).value(42).finish()) std::cout << span.view() << '\n';  // 42
}

void wrappers() {
  const auto point = jsonpress::object("y", 2.0, "x", jsonpress::raw_json{"[1]"});
  std::cout << jsonpress::to_json(point) << '\n';                        // {"y":2.0,"x":[1]}
  std::cout << jsonpress::to_json(jsonpress::sorted(point)) << '\n';     // {"x":[1],"y":2.0}
  std::cout << jsonpress::to_json(jsonpress::canonical(point)) << '\n';  // {"x":[1],"y":2}

  std::cout << jsonpress::to_json(jsonpress::base64(std::string("hi"))) << '\n';  // "aGk="
}

/// It stands for a thread pool of the user's.
struct thread_pool {
  std::vector<std::thread> threads;

  void post(std::function<void()> task) { threads.emplace_back(std::move(task)); }
  ~thread_pool() {
    for (std::thread& each : threads) each.join();
  }
};

void rows() {
  jsonpress::columns table;
  table.add("id", std::vector{1, 2});
  std::cout << jsonpress::to_json(table) << '\n';  // [{"id":1},{"id":2}]

  std::cout << jsonpress::to_json(jsonpress::parallel(table, 4)) << '\n';  // [{"id":1},{"id":2}]

  thread_pool pool;
  const std::vector<int> rows(1000000, 7);
  const auto submit = [&pool](std::function<void()> task) { pool.post(std::move(task)); };
  const std::string text = jsonpress::to_json(jsonpress::parallel(rows, 8, submit));
  std::cout << text.size() << '\n';  // 2000001
}

void integers() {
  char digits[20];
  const char* const end = jsonpress::to_chars(digits, digits + sizeof digits, -42).ptr;
  std::cout.write(digits, end - digits) << '\n';  // -42

  const std::vector<int> years(1000, 2026);
  std::cout << jsonpress::profile_integers(years).dominant_length << '\n';  // 4
}

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape)
int main() {
  to_a_string();
  for (const auto show : {structure, values, raw_text, errors, starting_anew}) {
    jsonpress::buffer out;
    jsonpress::json_writer w(out);
    show(w, out);
  }
  sinks();
  wrappers();
  rows();
  integers();
}
