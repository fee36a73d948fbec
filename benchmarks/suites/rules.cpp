// Rules, against the nearest form without them; and OTLP, against RapidJSON's calls.
#include <array>
#include <jsonpress/types.hpp>

#include "data/traces.hpp"
#include "peers/peers.hpp"
#include "suites/native_job.hpp"

namespace bench {
namespace {

struct position {
  double x;
  double y;
};
JSONPRESS_FIELDS(position, x, y);
JSONPRESS_RULES(position, jsonpress::as_array, jsonpress::places<6>);

template <class T>
struct without_rule {
  T items;
  JSONPRESS_FIELDS_INSIDE(without_rule, items);
};

template <class T>
struct rounded {
  T items;
  JSONPRESS_FIELDS_INSIDE(rounded, (items, jsonpress::places<6>));
};

struct quoted {
  std::vector<std::int64_t> items;
};
JSONPRESS_FIELDS(quoted, (items, jsonpress::int64_as_string));

struct reply {
  std::string error;
  int code;
  std::int64_t request;
  bool retry;
};
JSONPRESS_FIELDS(reply, error, code, request, retry);

template <class T, class... Options>
job job_for(T item, const Options&... chosen) {
  return value_job(std::make_shared<const T>(std::move(item)), chosen...);
}

/// So many rings of up to so many points.
void add_coordinates(const std::string& name, std::size_t count, std::int64_t longest) {
  support::random_source random(7946);
  const auto degrees = [&] { return static_cast<double>(random.below(1ULL << 53)) * 0x1p-46 - 64; };
  std::vector<std::vector<std::array<double, 2>>> arrays(count);
  std::vector<std::vector<position>> structs(count);
  std::vector<double> flat;
  for (std::size_t i = 0; i != count; ++i) {
    for (std::int64_t left = random.between(1 + longest / 2, longest); left != 0; --left) {
      const position point = {degrees(), degrees()};
      arrays[i].push_back({point.x, point.y});
      structs[i].push_back(point);
      flat.insert(flat.end(), {point.x, point.y});
    }
  }
  jsonpress::options six;
  six.decimal_places = 6;
  const job by_option = job_for(without_rule<decltype(arrays)>{arrays}, six);
  const input subject = {"places", name, std::string(job(by_option)())};
  add(subject, "default", by_option);
  add(subject, "arrays", job_for(rounded<decltype(arrays)>{arrays}));
  add(subject, "as_array", job_for(without_rule<decltype(structs)>{structs}));

  const job flat_by_option = job_for(without_rule<decltype(flat)>{flat}, six);
  const input numbers = {"places", name + "-flat", std::string(job(flat_by_option)())};
  add(numbers, "default", flat_by_option);
  add(numbers, "arrays", job_for(rounded<decltype(flat)>{flat}));
}

void add_quoted(const std::string& name, std::size_t count, std::uint64_t fewest_digits,
                std::uint64_t most_digits) {
  support::random_source random(64);
  std::vector<std::int64_t> numbers(count);
  std::string plain;
  std::string in_quotes;
  for (std::int64_t& number : numbers) {
    number = static_cast<std::int64_t>(
        random.with_digits(fewest_digits + random.below(most_digits - fewest_digits + 1)));
    plain += ',' + std::to_string(number);
    in_quotes += ",\"" + std::to_string(number) + '"';
  }
  const auto subject = [&](const std::string& items) {
    return input{"quoted-integers", name, R"({"items":[)" + items.substr(1) + "]}", count};
  };
  add(subject(plain), "default", job_for(without_rule<decltype(numbers)>{numbers}));
  add(subject(in_quotes), "quoted", job_for(quoted{numbers}));
}

void add_replies() {
  const auto given =
      std::make_shared<const reply>(reply{"no such order", 404, 81985529216486895, false});
  const auto on_the_spot = [](const reply& r) {
    return jsonpress::object("error", r.error, "code", r.code, "request", r.request, "retry",
                             r.retry);
  };
  const input in_buffer = {"object", "writer", jsonpress::to_json(*given)};
  add(in_buffer, "default", value_job(given));
  add(in_buffer, "object",
      native_job([=](jsonpress::json_writer& w) { w.value(on_the_spot(*given)); }));
  const input in_string = {"object", "to_json", in_buffer.expected};
  add(in_string, "default",
      string_job(given, [](const reply& r) { return jsonpress::to_json(r); }));
  add(in_string, "object",
      string_job(given, [=](const reply& r) { return jsonpress::to_json(on_the_spot(r)); }));
}

}  // namespace

void add_rules() {
  add_coordinates("rings", 200, 500);
  add_coordinates("small-rings", 5000, 8);
  add_coordinates("one-ring", 1, 5);
  add_quoted("18-digits", 20000, 18, 18);
  add_quoted("mixed", 20000, 1, 18);
  add_quoted("5-digits", 20000, 5, 5);
  add_quoted("five", 5, 18, 18);
  add_replies();
  for (const std::size_t count : {1U, 2000U}) {
    const input subject = {"otlp", std::to_string(count),
                           std::string(rapidjson_plain.spans(count)()), count};
    for (const rapidjson_build* build : {&rapidjson_plain, &rapidjson_sse42})
      add(subject, build->name, build->spans(count));
    add(subject, "jsonpress", job_for(otlp_spans(count)));
  }
}

}  // namespace bench
