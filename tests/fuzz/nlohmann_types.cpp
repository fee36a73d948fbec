// Models that only nlohmann/json has been told of.
#include <array>
#include <cstdint>
#include <deque>
#include <list>
#include <map>
#include <set>
#include <unordered_map>
#include <vector>

#include "support/dump_check.hpp"

#if JSONPRESS_NLOHMANN_VERSION < 31200
template <class T>
struct nlohmann::adl_serializer<std::optional<T>> {
  template <class Json>
  static void to_json(Json& tree, const std::optional<T>& item) {
    tree = item ? Json(*item) : Json("none");
  }
  static void from_json(const nlohmann::json& /*tree*/, std::optional<T>& /*item*/) {}
};
#endif

namespace described {

enum class state : std::int8_t { unknown = -1, open, closed, odd, nested, twice };
NLOHMANN_JSON_SERIALIZE_ENUM(state, {{state::unknown, nullptr},
                                     {state::open, "open"},
                                     {state::closed, "cl\u00F6sed\x7F"},
                                     {state::odd, 2.5},
                                     {state::nested, {"a", 1}},
                                     {state::twice, "first\n"},
                                     {state::twice, "second"}})

enum class unnamed : std::uint16_t {};

/// A range that says otherwise.
struct secret : std::vector<int> {};
template <class Json>
void to_json(Json& tree, const secret& hidden) {
  tree["size"] = hidden.size();
  tree["kind"] = "secret";
}
void from_json(const nlohmann::json& /*tree*/, secret& /*hidden*/) {}

struct point {
  float y;
  float x;
  std::int16_t z;
  double w;
};
DESCRIBE_MODEL(point, y, x, z, w)

struct row {
  std::uint64_t id;
  std::string name;
  state now;
  char letter;
  std::array<float, 3> axes;
  std::vector<std::int32_t> tags;
  std::pair<int, double> range;
  bool a_flag_with_a_name_that_is_too_long_for_a_key;
  unnamed Code;
  secret hidden;
};
DESCRIBE_MODEL(row, id, name, now, letter, axes, tags, range,
               a_flag_with_a_name_that_is_too_long_for_a_key, Code, hidden)

struct report {
  std::vector<row> rows;
  std::map<std::string, point> places;
  std::unordered_map<std::string, int> counts;
  std::map<state, std::string> labels;
  std::map<int, std::vector<double>> series;
  std::optional<point> origin;
  std::deque<point> track;
  std::list<float> weights;
  std::set<std::string> names;
  std::vector<bool> bits;
  nlohmann::json extra;
  std::vector<report> parts;
};
DESCRIBE_MODEL(report, rows, places, counts, labels, series, origin, track, weights, names, bits,
               extra, parts)

using words = std::vector<std::string>;
using odd_ones =
    std::tuple<std::multimap<std::string, int>, std::map<std::string, long double, std::greater<>>,
               std::pair<words, words>, std::tuple<int>, std::vector<std::vector<float>>,
               std::vector<std::optional<double>>, std::vector<char16_t>, std::vector<state>>;

/// The native API writes the same values, where none is a `float`, a NaN or bad text.
std::string check_native(support::random_source& random) {
  std::vector<row> rows;
  support::filler{random}(rows);
  for (row& each : rows) {
    each.axes = {0.5F, -2, 0};
    each.range.second = support::random_double(random);
    each.name = support::random_text(random);
  }
  jsonpress::options chosen;
  chosen.indent = static_cast<unsigned>(random.below(2));
  const nlohmann::json written = nlohmann::json::parse(jsonpress::to_json(rows, chosen));
  return properties::difference("The value", written.dump(), nlohmann::json(rows).dump());
}

}  // namespace described

std::string properties::nlohmann_types(std::string_view input) {
  using support::check_dump;
  using ordered = std::conditional_t<JSONPRESS_NLOHMANN_VERSION >= 31200, described::report,
                                     std::multimap<std::string, std::vector<described::secret>>>;
  support::random_source random(input);
  switch (random.below(8)) {
    case 0:
      return check_dump<std::vector<described::point>>(random);
    case 1:
      return check_dump<std::vector<described::row>>(random);
    case 2:
      return check_dump<described::odd_ones>(random);
    case 3:
      return check_dump<ordered, nlohmann::ordered_json>(random);
    case 4:
      return described::check_native(random);
    default:
      return check_dump<described::report>(random);
  }
}
