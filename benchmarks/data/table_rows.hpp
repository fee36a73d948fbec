// The rows of the tables. All are seeded.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "data/inputs.hpp"

namespace bench {

struct tick {
  std::int64_t time;
  double bid;
  double ask;
  std::uint32_t size;
};

struct point {
  double x;
  double y;
  double z;
};

struct counters {
  int id;
  int delta;
  unsigned count;
  unsigned code;
};

struct post {
  std::uint64_t id;
  std::string name;
  std::string text;
  int likes;
  std::vector<int> tags;
};

struct all_tables {
  template <class Row>
  using rows = std::shared_ptr<const std::vector<Row>>;

  rows<log_record> logs;
  rows<tick> ticks;
  rows<point> points;
  rows<counters> small;
  rows<post> posts;
  rows<std::vector<double>> pairs;

  /// Calls `visit(name, rows)` for each.
  template <class Visit>
  void for_each(Visit visit) const {
    visit("logs", logs), visit("ticks", ticks), visit("points", points);
    visit("small", small), visit("posts", posts), visit("pairs", pairs);
  }
};

/// 20,000 rows each.
const all_tables& tables();

}  // namespace bench
