// Reads a simdjson DOM through its public API alone: slower than the tape, and stable.
#pragma once

#include <simdjson.h>

#include <jsonpress/detail/sources/tree_walk.hpp>
#include <jsonpress/json_writer.hpp>
#include <jsonpress/profile.hpp>
#include <vector>

namespace jsonpress::detail {

struct simdjson_tree {
  using node = simdjson::dom::element;
  using type = simdjson::dom::element_type;

  struct frame {
    bool is_object;
    simdjson::dom::array::iterator item, items_end;
    simdjson::dom::object::iterator member, members_end;
  };

  static bool open(json_writer& writer, node value, frame& rest) {
    switch (value.type()) {
      case type::ARRAY: {
        const simdjson::dom::array items = value.get_array().value_unsafe();
        rest = {false, items.begin(), items.end(), {}, {}};
        writer.begin_array();
        return true;
      }
      case type::OBJECT: {
        const simdjson::dom::object members = value.get_object().value_unsafe();
        rest = {true, {}, {}, members.begin(), members.end()};
        writer.begin_object();
        return true;
      }
      default:
        write_scalar(writer, value);
        return false;
    }
  }

  static void write_scalar(json_writer& writer, node value) {
    const type kind = value.type();
    if (kind == type::STRING) {
      writer.value(value.get_string().value_unsafe());
    } else if (kind == type::INT64) {
      writer.value(value.get_int64().value_unsafe());
    } else if (kind == type::UINT64) {
      writer.value(value.get_uint64().value_unsafe());
    } else if (kind == type::DOUBLE) {
      writer.value(value.get_double().value_unsafe());
    } else if (kind == type::BOOL) {
      writer.value(value.get_bool().value_unsafe());
    } else if (kind == type::NULL_VALUE) {
      writer.value(nullptr);
    } else {  // A big integer, which only simdjson 4 has a name for.
      writer.raw_number(simdjson::minify(value));
    }
  }

  static bool next(json_writer& writer, frame& rest, node& value) {
    if (rest.is_object && rest.member != rest.members_end) {
      writer.key(rest.member.key());
      value = rest.member.value();
      ++rest.member;
      return true;
    }
    if (!rest.is_object && rest.item != rest.items_end) {
      value = *rest.item;
      ++rest.item;
      return true;
    }
    rest.is_object ? writer.end_object() : writer.end_array();
    return false;
  }
};

inline void write_dom(json_writer& writer, simdjson::dom::element value) {
  write_tree<simdjson_tree>(writer, value);
}

// In simdjson 3, an array or an object does not convert to an element.
inline void write_dom(json_writer& writer, simdjson::dom::array items) {
  writer.begin_array();
  for (const simdjson::dom::element item : items) write_dom(writer, item);
  writer.end_array();
}

inline void write_dom(json_writer& writer, simdjson::dom::object members) {
  writer.begin_object();
  for (const simdjson::dom::key_value_pair member : members) {
    write_dom(writer.key(member.key), member.value);
  }
  writer.end_object();
}

/// Iterators cannot jump, so this counts every integer.
struct integer_census {
  std::vector<simdjson::dom::element> pending;

  void add(simdjson::dom::element value) { pending.push_back(value); }
  void add(simdjson::dom::array items) {
    for (const simdjson::dom::element item : items) add(item);
  }
  void add(simdjson::dom::object members) {
    for (const simdjson::dom::key_value_pair member : members) add(member.value);
  }

  void count_into(integer_profile& profile) {
    while (!pending.empty()) {
      const simdjson::dom::element value = pending.back();
      pending.pop_back();
      if (value.is_array()) {
        add(value.get_array().value_unsafe());
      } else if (value.is_object()) {
        add(value.get_object().value_unsafe());
      } else if (value.is_int64()) {
        count_integer(value.get_int64().value_unsafe(), profile);
      } else if (value.is_uint64()) {
        count_integer(value.get_uint64().value_unsafe(), profile);
      }
    }
  }
};

template <class Handle>
integer_profile profile_dom(const Handle& handle, const options& chosen) {
  const population::probe count_all = [](const void* source, std::size_t /*index*/,
                                         integer_profile& profile) {
    integer_census census;
    census.add(*static_cast<const Handle*>(source));
    census.count_into(profile);
  };
  return profile_population({&handle, 1, count_all}, chosen);
}

}  // namespace jsonpress::detail
