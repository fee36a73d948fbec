// The types of the fuzzer that have rules, and what plain calls write for each.
//
// The calls know the rules by heart, so `each` only serves to fill a value.
#pragma once

#include "fuzz/family.hpp"

namespace family {

enum class access : std::uint8_t { read = 1, write = 2, unnamed = 4 };
JSONPRESS_FLAGS(access, read, write);

struct stamp {
  std::optional<std::int64_t> by;
  float load = 0;

  template <class Self, class Visit>
  static void each(Self& s, Visit visit) {
    visit("", s.by), visit("", s.load);
  }
};
JSONPRESS_FIELDS(stamp, (by, "by", jsonpress::as_string, jsonpress::keep_null),
                 (load, jsonpress::as_string));

struct order : sample {
  std::vector<int> tags;
  std::optional<stamp> audit;
  std::string note;
  access mode = access::read;

  template <class Self, class Visit>
  static void each(Self& o, Visit visit) {
    sample::each(o, visit);
    visit("", o.tags), visit("", o.audit), visit("", o.note), visit("", o.mode);
  }
};
JSONPRESS_DERIVED_FIELDS(order, sample, (tags, "tags", jsonpress::omit_empty),
                         (audit, jsonpress::flatten), (note, jsonpress::omit_empty), mode);

/// A row of a table, with numbers of which some are rounded, quoted or omitted.
struct fix {
  double east = 0;
  std::optional<float> north;
  double exact = 0;
  std::int64_t serial = 0;

  template <class Self, class Visit>
  static void each(Self& f, Visit visit) {
    visit("", f.east), visit("", f.north), visit("", f.exact), visit("", f.serial);
  }
};
JSONPRESS_FIELDS(fix, (east, jsonpress::places<2>), (north, jsonpress::places<2>), exact, serial);
JSONPRESS_RULES(fix, jsonpress::as_array, jsonpress::int64_as_string);

struct gauge {
  std::int8_t step_count = 0;
  level last_rank = level::low;
  std::chrono::seconds wait_time{};
  std::array<double, 2> low_high = {};
  bool is_on = false;

  template <class Self, class Visit>
  static void each(Self& g, Visit visit) {
    visit("", g.step_count), visit("", g.last_rank), visit("", g.wait_time), visit("", g.low_high),
        visit("", g.is_on);
  }
};
JSONPRESS_FIELDS(gauge, step_count, (last_rank, jsonpress::as_number),
                 (wait_time, jsonpress::as_string),
                 (low_high, jsonpress::places<1>, jsonpress::as_string), is_on);
JSONPRESS_RULES(gauge, jsonpress::kebab_case, jsonpress::omit_zero, jsonpress::places<4>);

struct event {
  std::map<std::string, double> extra;
  std::vector<std::uint8_t> trace_id;
  std::string blob;
  std::variant<std::monostate, std::int64_t, fix, witness> any_value;
  std::vector<std::uint64_t> all_ids;
  std::vector<float> levels;
  std::map<int, std::pair<std::int64_t, std::list<level>>> ranks;

  template <class Self, class Visit>
  static void each(Self& e, Visit visit) {
    visit("", e.extra), visit("", e.trace_id), visit("", e.blob), visit("", e.any_value);
    visit("", e.all_ids), visit("", e.levels), visit("", e.ranks);
  }
};
// Short keys, which those of `extra` sometimes repeat
JSONPRESS_FIELDS(event, (extra, jsonpress::flatten), (trace_id, jsonpress::as_hex),
                 (blob, "b", jsonpress::as_base64),
                 (any_value, jsonpress::one_of("i", "<fix>", "seen")), all_ids,
                 (levels, jsonpress::places<0>), ranks);
JSONPRESS_RULES(event, jsonpress::camel_case, jsonpress::int64_as_string, jsonpress::as_number,
                jsonpress::places<3>);

/// Its serializer makes the object of these two from `members()` and `object()`.
struct joined {
  event first;
  sample second;

  template <class Self, class Visit>
  static void each(Self& j, Visit visit) {
    visit("", j.first), visit("", j.second);
  }
};

/// `Calls` writes whatever has no rules.
template <class Calls>
struct ruled_calls {
  jsonpress::json_writer& w;
  const Calls& plain;

  template <class Float>
  void quoted(Float number, int places) const {
    jsonpress::options spelling = w.settings();
    spelling.lines = false;
    spelling.decimal_places = places;
    std::error_code error;
    const std::string text = jsonpress::to_json(number, spelling, error);
    error || text == "null" || text[0] == '"' ? w.value(number) : w.value(text);
  }

  void write(const order& item) const {
    w.begin_object();
    plain.template write_members<sample>(item);
    if (!item.tags.empty()) w.key("tags"), plain.write(item.tags);
    if (item.audit) {
      w.key("by");
      item.audit->by ? w.value(std::to_string(*item.audit->by)) : w.value(nullptr);
      w.key("load"), quoted(item.audit->load, w.settings().decimal_places);
    }
    if (!item.note.empty()) w.key("note").value(item.note);
    const auto bits = static_cast<unsigned>(item.mode);
    w.key("mode");
    if (bits > 3) w.fail(jsonpress::errc::unnamed_enum);
    w.begin_array();
    if (bits % 2 != 0) w.value("read");
    if (bits > 1) w.value("write");
    w.end_array().end_object();
  }

  void write(const fix& item) const {
    w.begin_array().value(item.east, 2);
    item.north ? w.value(*item.north, 2) : w.value(nullptr);
    w.value(item.exact).value(std::to_string(item.serial)).end_array();
  }

  void write(const gauge& item) const {
    w.begin_object();
    if (item.step_count != 0) w.key("step-count").value(item.step_count);
    if (item.last_rank != level::low) w.key("last-rank").value(static_cast<int>(item.last_rank));
    if (item.wait_time.count() != 0)
      w.key("wait-time").value(std::to_string(item.wait_time.count()));
    w.key("low-high").begin_array(), quoted(item.low_high[0], 1), quoted(item.low_high[1], 1),
        w.end_array();
    if (item.is_on) w.key("is-on").value(true);
    w.end_object();
  }

  void write(const event& item) const { w.begin_object(), write_members(item), w.end_object(); }

  void write(const joined& item) const {
    w.begin_object(), write_members(item.first);
    w.key("<n>")
        .value(item.second.time)
        .key(item.first.blob)
        .begin_object()
        .key("value")
        .value(item.second.value);
    w.end_object(), plain.write_members(item.second), w.end_object();
  }

  void write_members(const event& item) const {
    for (const auto& [key, value] : item.extra) {
      for (const char* listed :
           {"traceId", "b", "i", "<fix>", "seen", "allIds", "levels", "ranks"}) {
        if (key == listed) w.fail(jsonpress::errc::duplicate_key);
      }
      w.key(key).value(value, 3);
    }
    std::string digits;
    for (const std::uint8_t byte : item.trace_id)
      digits += {"0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16]};
    w.key("traceId").value(digits).key("b").value(jsonpress::base64(item.blob));
    if (const auto* const number = std::get_if<1>(&item.any_value))
      w.key("i").value(std::to_string(*number));
    if (const auto* const place = std::get_if<2>(&item.any_value)) w.key("<fix>"), write(*place);
    if (const auto* const seen = std::get_if<3>(&item.any_value)) w.key("seen").value(*seen);
    w.key("allIds").begin_array();
    for (const std::uint64_t id : item.all_ids) w.value(std::to_string(id));
    w.end_array().key("levels").begin_array();
    for (const float each : item.levels) w.value(each, 0);
    w.end_array().key("ranks").begin_object();
    for (const auto& [key, pair] : item.ranks) {
      w.key(std::to_string(key)).begin_array().value(std::to_string(pair.first)).begin_array();
      for (const level rank : pair.second) w.value(static_cast<int>(rank));
      w.end_array().end_array();
    }
    w.end_object();
  }
};

template <class T>
inline constexpr bool has_rules =
    std::is_same_v<T, order> || std::is_same_v<T, fix> || std::is_same_v<T, gauge> ||
    std::is_same_v<T, event> || std::is_same_v<T, joined>;

}  // namespace family

template <>
struct jsonpress::serializer<family::joined> {
  static void write(json_writer& w, const family::joined& item) {
    w.begin_object().members(item.first);
    w.members(object("<n>", item.second.time, item.first.blob, object("value", item.second.value)));
    w.members(item.second).end_object();
  }
};
