#include <rapidjson/document.h>

#include <cmath>

#include "data/models.hpp"
#include "support/random.hpp"
#include "support/test_data.hpp"

namespace bench::model {
namespace {

using rapidjson::Value;
using support::random_source;

/// Fills a model from a parsed document. A missing member stays empty.
struct reader {
  template <class T>
  static void read(const Value& from, T& to) {
    if constexpr (std::is_class_v<T>) {
      for_each_member(to, [&](const std::string& name, auto& member) {
        if (from.HasMember(name.c_str())) read(from[name.c_str()], member);
      });
    } else {
      to = from.Get<T>();
    }
  }
  static void read(const Value& from, text& to) { to = from.GetString(); }
  static void read(const Value& from, std::array<double, 2>& to) {
    to = {from[0].GetDouble(), from[1].GetDouble()};
  }
  template <class T>
  static void read(const Value& from, std::optional<T>& to) {
    if (!from.IsNull()) read(from, to.emplace());
  }
  template <class T>
  static void read(const Value& from, std::shared_ptr<T>& to) {
    read(from, *(to = std::make_shared<T>()));
  }
  template <class T>
  static void read(const Value& from, std::vector<T>& to) {
    for (const Value& item : from.GetArray()) read(item, to.emplace_back());
  }
  template <class T>
  static void read(const Value& from, std::map<text, T>& to) {
    for (const auto& member : from.GetObject()) read(member.value, to[member.name.GetString()]);
  }
};

template <class Model>
std::vector<Model> from_corpus(const char* name) {
  rapidjson::Document parsed;
  parsed.Parse<rapidjson::kParseFullPrecisionFlag>(
      support::read_file(support::data_folder() / "corpus" / name).c_str());
  std::vector<Model> found(parsed.HasParseError() ? 0 : 1);
  for (Model& model : found) reader::read(parsed, model);
  return found;
}

template <class Make>
auto several(random_source& random, std::int64_t fewest, std::int64_t most, Make make) {
  std::vector<decltype(make(random))> items(static_cast<std::size_t>(random.between(fewest, most)));
  for (auto& item : items) item = make(random);
  return items;
}

double with_cents(random_source& random) {
  return static_cast<double>(random.between(100, 999999)) / 100;
}

std::int64_t milliseconds(random_source& random) {
  return random.between(1700000000000, 1800000000000);
}

text hexadecimal(random_source& random, std::size_t size) {
  text digits(size, '0');
  for (char& digit : digits) digit = "0123456789abcdef"[random.below(16)];
  return digits;
}

chunk make_chunk(random_source& random) {
  const maybe_text role = random.one_in(10) ? maybe_text("assistant") : std::nullopt;
  return {random.letters(29, 29),
          random.between(1700000000, 1800000000),
          "large-2026-03-01",
          {{0, {role, random.letters(1, 12)}, {}}}};
}

book make_book(random_source& random) {
  const auto make_level = [](random_source& r) {
    return level{with_cents(r), static_cast<std::uint32_t>(r.with_digits(1 + r.below(4)))};
  };
  return {random.letters(3, 7), milliseconds(random), several(random, 1, 10, make_level),
          several(random, 1, 10, make_level)};
}

/// Within 100 metres, and turned by a unit quaternion.
body make_body(random_source& random) {
  const auto up_to = [&](double most) {
    return most * static_cast<double>(random.between(-(1 << 30), 1 << 30)) / (1 << 30);
  };
  body made = {random.letters(4, 12), {}, {}};
  for (float& each : made.position) each = static_cast<float>(up_to(100));
  const double turn[] = {up_to(1), up_to(1), up_to(1), up_to(1)};
  const double norm = std::hypot(std::hypot(turn[0], turn[1]), std::hypot(turn[2], turn[3]));
  for (std::size_t i = 0; i != 4; ++i) made.rotation[i] = static_cast<float>(turn[i] / norm);
  return made;
}

pose make_pose(random_source& random) {
  return {milliseconds(random), several(random, 2, 8, make_body)};
}

product make_product(random_source& random) {
  return {random.between(1, 999999), random.letters(4, 14), with_cents(random)};
}

attribute make_attribute(random_source& random) {
  attribute made = {random.letters(6, 22), random.letters(3, 30)};
  const std::uint64_t kind = random.below(8);
  if (kind < 2) made.value = random.signed_up_to(6);
  if (kind == 2) made.value = with_cents(random);
  if (kind == 3) made.value = random.one_in(2);
  return made;
}

span make_span(random_source& random) {
  const auto make_event = [](random_source& r) {
    return event{r.with_digits(19), r.letters(5, 16), several(r, 0, 2, make_attribute)};
  };
  const std::uint64_t start = random.with_digits(19);
  return {hexadecimal(random, 32),
          hexadecimal(random, 16),
          random.one_in(5) ? maybe_text() : hexadecimal(random, 16),
          random.letters(8, 30),
          static_cast<int>(random.below(6)),
          start,
          start + random.with_digits(7),
          several(random, 2, 8, make_attribute),
          several(random, 0, 3, make_event)};
}

metric make_metric(random_source& random) {
  const auto make_sample = [](random_source& r) { return sample{milliseconds(r), with_cents(r)}; };
  metric made = {random.letters(10, 30), {}, several(random, 1, 5, make_sample)};
  for (std::int64_t left = random.between(2, 5); left != 0; --left) {
    made.labels.insert({random.letters(3, 10), random.letters(3, 18)});
  }
  return made;
}

node make_node(random_source& random, int levels) {
  const auto make_child = [levels](random_source& r) { return make_node(r, levels - 1); };
  return {random.letters(3, 14), static_cast<int>(random.signed_up_to(6)),
          several(random, levels > 14 ? 2 : 0, levels == 0 ? 0 : 3, make_child)};
}

}  // namespace

const all_models& models() {
  static const all_models all = [] {
    random_source random(1);
    return all_models{several(random, 4000, 4000, make_chunk),
                      several(random, 2000, 2000, make_book),
                      {several(random, 2000, 2000, make_span)},
                      {several(random, 4000, 4000, make_metric)},
                      {make_node(random, 18)},
                      from_corpus<search>("twitter.json"),
                      from_corpus<catalog>("citm_catalog.json"),
                      from_corpus<atlas>("canada.json"),
                      several(random, 2000, 2000, make_pose),
                      {several(random, 1, 1, make_product)},
                      {several(random, 10, 10, make_product)}};
  }();
  return all;
}

}  // namespace bench::model
