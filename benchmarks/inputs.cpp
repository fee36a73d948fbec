#include "inputs.hpp"

#include <rapidjson/reader.h>

#include <functional>
#include <iostream>
#include <jsonpress/jsonpress.hpp>

#include "support/random.hpp"
#include "support/test_data.hpp"

namespace bench {
namespace {

using jsonpress::json_writer;
using support::random_source;

/// An array of `count` items.
document generate(std::string name, int count,
                  const std::function<void(json_writer&, random_source&)>& write_item) {
  random_source random(name.size());
  jsonpress::buffer out;
  json_writer writer(out);
  writer.begin_array();
  for (int i = 0; i < count; ++i) write_item(writer, random);
  if (const std::error_code error = writer.end_array().finish()) throw std::system_error(error);
  return {std::move(name), std::string(out.view())};
}

double scaled(std::int64_t number, double unit) { return static_cast<double>(number) / unit; }

std::vector<document> generated_corpus() {
  return {
      generate("canada-like", 50000,
               [](json_writer& w, random_source& r) {
                 w.begin_array().value(scaled(r.between(-140000000, -50000000), 999983));
                 w.value(scaled(r.between(40000000, 80000000), 999983)).end_array();
               }),
      generate(
          "citm_catalog-like", 7000,
          [](json_writer& w, random_source& r) {
            w.begin_object().key("areaId").value(r.with_digits(9));
            w.key("amount").value(r.with_digits(r.one_in(6) ? 5 : 9)).key("name").value(nullptr);
            w.key("blockIds").begin_array().end_array().end_object();
          }),
      generate("mesh-like", 30000,
               [](json_writer& w, random_source& r) { w.value(scaled(r.signed_up_to(12), 1e11)); }),
      generate("twitter-like", 1000,
               [](json_writer& w, random_source& r) {
                 w.begin_object().key("id").value(r.with_digits(18));
                 w.key("text").value(r.letters(10, 80) + "\n\u540D\u524D" + r.letters(0, 60));
                 w.key("screen_name").value(r.letters(4, 15)).key("verified").value(r.one_in(9));
                 w.key("followers_count").value(r.with_digits(1 + r.below(4))).end_object();
               }),
  };
}

struct number_collector : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, number_collector> {
  std::vector<std::uint64_t> integers;
  std::vector<double> doubles;

  bool Uint64(std::uint64_t value) { return integers.push_back(value), true; }
  bool Uint(unsigned value) { return Uint64(value); }
  bool Int(int value) { return Uint64(static_cast<std::uint64_t>(value)); }
  bool Double(double value) { return doubles.push_back(value), true; }
};

number_collector numbers_of(const std::string& name) {
  number_collector numbers;
  for (const document& each : corpus()) {
    if (each.name.rfind(name, 0) != 0) continue;
    rapidjson::StringStream text(each.json.c_str());
    rapidjson::Reader().Parse<rapidjson::kParseFullPrecisionFlag>(text, numbers);
  }
  return numbers;
}

}  // namespace

const std::vector<document>& corpus() {
  static const std::vector<document> documents = [] {
    std::vector<document> files;
    for (const auto& path : support::json_files("corpus")) {
      files.push_back({path.stem().string(), support::read_file(path)});
    }
    if (!files.empty()) return files;
    std::cerr << "Using generated documents: " << support::no_test_data << '\n';
    return generated_corpus();
  }();
  return documents;
}

std::vector<document> integer_documents() {
  return {
      generate(
          "small-records", 20000,
          [](json_writer& w, random_source& r) {
            w.begin_object().key("id").value(r.below(100000)).key("x").value(r.signed_up_to(3));
            w.key("y").value(r.signed_up_to(3)).key("n").value(r.below(200)).end_object();
          }),
      generate("arcs", 3000,
               [](json_writer& w, random_source& r) {
                 w.begin_array();
                 w.begin_array().value(r.below(10000)).value(r.signed_up_to(4)).end_array();
                 for (std::int64_t left = r.between(1, 30); left > 0; --left) {
                   w.begin_array().value(r.signed_up_to(2)).value(r.signed_up_to(2)).end_array();
                 }
                 w.end_array();
               }),
      generate("grid", 100000,
               [](json_writer& w, random_source& r) { w.value(r.with_digits(2 + r.below(3))); }),
      generate(
          "timestamps", 100000,
          [](json_writer& w, random_source& r) { w.value(r.between(1200000000, 1800000000)); }),
      generate("identifiers", 100000,
               [](json_writer& w, random_source& r) { w.value(r.with_digits(18)); }),
  };
}

std::vector<std::uint64_t> integers_of(const std::string& name) {
  return numbers_of(name).integers;
}
std::vector<double> doubles_of(const std::string& name) { return numbers_of(name).doubles; }

std::vector<log_record> log_records(std::size_t count) {
  constexpr int statuses[] = {200, 200, 200, 200, 204, 301, 404, 500};
  random_source random(1);
  std::vector<log_record> records(count);
  for (log_record& record : records) {
    record = {random.bits() >> 4,        random.between(1700000000000, 1800000000000),
              statuses[random.below(8)], random.with_digits(1 + random.below(7)),
              random.letters(8, 20),     '/' + random.letters(9, 49),
              random.one_in(2)};
  }
  return records;
}

}  // namespace bench
