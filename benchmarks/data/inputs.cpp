#include "data/inputs.hpp"

#include <rapidjson/reader.h>
#include <simdjson.h>

#include <algorithm>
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

std::vector<document> cliff_documents() {
  return {
      generate("zeros", 20000, [](json_writer& w, random_source& /*r*/) { w.value(0.0); }),
      generate("empty-strings", 20000, [](json_writer& w, random_source& /*r*/) { w.value(""); }),
      generate("short-escapes", 20000,
               [](json_writer& w, random_source& r) {
                 w.value(r.letters(0, 4) + "\"\\\n\t"[r.below(4)] + r.letters(0, 4));
               }),
      generate("short-strings", 2000,
               [](json_writer& w, random_source& r) { w.value(r.letters(0, 32)); }),
  };
}

std::vector<document> small_containers() {
  return {
      generate("arcs", 135000,
               [](json_writer& w, random_source& r) {
                 w.begin_array();
                 w.begin_array().value(r.below(10000)).value(r.below(10000)).end_array();
                 for (std::int64_t left = r.between(1, 5); left > 0; --left) {
                   w.begin_array().value(r.signed_up_to(3)).value(r.signed_up_to(3)).end_array();
                 }
                 w.end_array();
               }),
      generate("flat-records", 32000, [](json_writer& w, random_source& r) {
        constexpr const char* names[] = {"id",    "name",   "city",   "price",  "count",
                                         "state", "rating", "parent", "weight", "category",
                                         "code",  "owner",  "volume", "note",   "updated"};
        w.begin_object();
        for (std::size_t i = 0, count = 5 + r.index(11); i != count; ++i) {
          w.key(names[i]);
          const std::uint64_t kind = r.below(8);
          if (kind < 3) w.value(r.letters(2, 14));
          if (kind == 3) w.value(nullptr);
          if (kind == 4 || kind == 5) w.value(r.with_digits(1 + r.below(6)));
          if (kind > 5) w.value(scaled(r.between(1, 99999), 100));
        }
        w.end_object();
      })};
}

std::vector<message_set> messages() {
  constexpr std::size_t most = 400;
  std::vector<message_set> sets = {{"readings", {}}};
  for (random_source r(1); sets[0].texts.size() != most;) {
    sets[0].texts.push_back("{\"id\":" + std::to_string(r.below(100000)) +
                            ",\"level\":" + std::to_string(r.below(1000)) +
                            ",\"load\":" + jsonpress::to_json(scaled(r.between(1, 999), 10)) +
                            ",\"ok\":" + jsonpress::to_json(!r.one_in(8)) + '}');
  }
  const auto add = [&](const char* name, const char* file, const char* pointer) {
    std::string text = support::read_file(support::data_folder() / "corpus" / file);
    if (text.empty()) return;
    if (pointer == nullptr) {  // Each line is a record.
      std::replace(text.begin(), text.end(), '\n', ',');
      text = '[' + text.substr(0, text.rfind(']') + 1) + ']';
    }
    simdjson::dom::parser parser;
    sets.push_back({name, {}});
    for (const auto record : parser.parse(text).at_pointer(pointer != nullptr ? pointer : "")) {
      if (sets.back().texts.size() != most) sets.back().texts.push_back(simdjson::minify(record));
    }
  };
  add("jobs", "apache_builds.json", "/jobs");
  add("phones", "amazon_cellphones.ndjson", nullptr);
  add("performances", "citm_catalog.json", "/performances");
  add("events", "github_events.json", "");
  add("statuses", "twitter.json", "/statuses");
  return sets;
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
