// The nested types of the fuzzer for types, each with its members in a form that plain code reads.
#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <deque>
#include <jsonpress/types.hpp>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

namespace family {

inline void interrupt() {
#if JSONPRESS_HAS_EXCEPTIONS
  throw std::runtime_error("interrupted");
#endif
}

/// Its serializer notes when it ran and how deep, and then behaves or misbehaves.
struct witness {
  enum class deed { number, text, array, table, flush, nothing, two, fail, raise, raise_inside };

  deed does = deed::number;
  std::string* log = nullptr;
};

/// A range whose size is wrong, and whose iterator may throw at one place.
template <class Item, bool MayThrow>
struct odd_range {
  struct iterator {
    using iterator_category = std::forward_iterator_tag;
    using value_type = Item;
    using difference_type = std::ptrdiff_t;
    using pointer = const Item*;
    using reference = const Item&;

    // NOLINTNEXTLINE(bugprone-exception-escape): only where it is allowed to
    const Item& operator*() const noexcept(!MayThrow) {
      if constexpr (MayThrow) {
        if (at == range->throws_at) interrupt();
      }
      return range->items[at];
    }
    iterator& operator++() noexcept { return ++at, *this; }
    bool operator==(iterator other) const noexcept { return at == other.at; }
    bool operator!=(iterator other) const noexcept { return at != other.at; }

    const odd_range* range;
    std::size_t at;
  };

  iterator begin() const noexcept { return {this, 0}; }
  iterator end() const noexcept { return {this, items.size()}; }
  static std::size_t size() noexcept { return 9; }

  std::vector<Item> items;
  std::size_t throws_at = SIZE_MAX;
};

enum class level { low, high, unnamed };
JSONPRESS_ENUM(level, low, (high, "h\u00EFgh"));

// `each(self, visit)` calls visit(name, member) for the members that the list has.

struct sample {
  std::int64_t time = 0;
  double value = 0;
  std::optional<float> weight;
  std::uint8_t flags = 0;

  template <class Self, class Visit>
  static void each(Self& s, Visit visit) {
    visit("time", s.time), visit("value", s.value), visit("w", s.weight), visit("flags", s.flags);
  }
};
JSONPRESS_FIELDS(sample, time, value, (weight, "w"), flags);

struct row {
  std::optional<std::uint64_t> id;
  std::string name;
  sample last;
  std::vector<int> tags;
  std::vector<std::array<double, 2>> points;
  level rank = level::low;
  witness seen;
  bool flag = false;

  template <class Self, class Visit>
  static void each(Self& r, Visit visit) {
    visit("id", r.id), visit("<name>", r.name), visit("last", r.last), visit("tags", r.tags);
    visit("points", r.points), visit("rank", r.rank), visit("seen", r.seen), visit("\1", r.flag);
  }
};
JSONPRESS_FIELDS(row, id, (name, "<name>"), last, tags, points, rank, seen, (flag, "\1"));

/// A serializer runs among numbers that are read ahead.
struct reading {
  std::pair<double, std::uint64_t> place;
  witness seen;
  std::array<short, 3> axes = {};

  template <class Self, class Visit>
  static void each(Self& r, Visit visit) {
    visit("place", r.place), visit("seen", r.seen), visit("axes", r.axes);
  }
};

/// Its numbers are columns with a stride.
struct frame {
  std::string name;
  std::array<sample, 2> corners;
  std::uint64_t id = 0;
  std::array<std::array<float, 2>, 2> matrix = {};
  std::tuple<std::int8_t, std::optional<double>> extra;

  template <class Self, class Visit>
  static void each(Self& f, Visit visit) {
    visit("name", f.name), visit("corners", f.corners), visit("id", f.id);
    visit("a_matrix_of_two_rows_and_columns", f.matrix), visit("extra", f.extra);
  }
};
JSONPRESS_FIELDS(frame, name, corners, id, (matrix, "a_matrix_of_two_rows_and_columns"), extra);

/// Its numbers vary in count, and lie among others that are not read ahead.
struct track {
  std::vector<sample> samples;
  std::variant<double, std::string> note;
  std::map<std::uint64_t, float> weights;
  std::optional<std::vector<std::optional<int>>> gaps;

  template <class Self, class Visit>
  static void each(Self& t, Visit visit) {
    visit("samples", t.samples), visit("note", t.note), visit("weights", t.weights);
    visit("gaps", t.gaps);
  }
};
JSONPRESS_FIELDS(track, samples, note, weights, gaps);

struct node {
  std::unique_ptr<node> next;
  std::variant<std::monostate, std::int32_t, std::string, sample, witness> payload;
  std::map<std::string, std::vector<double>> series;
  std::map<int, std::shared_ptr<row>> rows;
  std::tuple<std::chrono::seconds, std::pair<level, std::list<std::string>>> stamp;
  odd_range<std::int16_t, true> risky;
  odd_range<sample, false> samples;
  std::vector<node> children;

  template <class Self, class Visit>
  static void each(Self& n, Visit visit) {
    visit("next", n.next), visit("payload", n.payload), visit("series", n.series);
    visit("rows", n.rows), visit("stamp", n.stamp), visit("risky", n.risky);
    visit("samples", n.samples), visit("children", n.children);
  }
};
JSONPRESS_FIELDS(node, next, payload, series, rows, stamp, risky, samples, children);

}  // namespace family

// A list may stand outside of its type's namespace.
JSONPRESS_FIELDS(family::reading, place, seen, axes);

template <>
struct jsonpress::serializer<family::witness> {
  static void write(json_writer& w, const family::witness& item) {
    using deed = family::witness::deed;
    *item.log +=
        std::to_string(static_cast<int>(item.does)) + '@' + std::to_string(w.depth()) + ' ';
    if (item.does == deed::flush) w.flush();
    if (item.does == deed::raise_inside) w.begin_object();
    if (item.does == deed::raise || item.does == deed::raise_inside) return family::interrupt();
    if (item.does == deed::two) w.value(0);
    if (item.does == deed::fail) {
      w.fail(std::make_error_code(std::errc::bad_message));
    } else if (item.does == deed::text) {
      w.value("text");
    } else if (item.does == deed::array) {
      w.begin_array().value(1).end_array();
    } else if (item.does == deed::table) {
      w.value(std::vector<family::sample>(40));
    } else if (item.does != deed::nothing) {
      w.value(item.log->size());
    }
  }
};
