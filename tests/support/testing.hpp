// Short ways to get a writer's result in a test.
#pragma once

#include <gtest/gtest.h>

#include <jsonpress/jsonpress.hpp>
#include <string>
#include <system_error>

namespace support {

using jsonpress::errc;
using jsonpress::integer_variant;
using jsonpress::json_writer;
using jsonpress::options;

inline constexpr integer_variant all_variants[] = {
    integer_variant::automatic, integer_variant::homogeneous, integer_variant::heterogeneous};

/// `chosen`, with one option changed.
template <class Field, class Value>
options with(Field options::*field, Value value, options chosen = {}) {
  chosen.*field = static_cast<Field>(value);
  return chosen;
}

inline const options lines = with(&options::lines, true);

/// The same form for text and for failure, so that one comparison checks either.
inline std::string failure(std::error_code error) { return "error: " + error.message(); }

/// What the calls of `write` come to.
template <class Write>
std::string written(Write write, const options& chosen = {}) {
  jsonpress::buffer out;
  json_writer writer(out, chosen);
  write(writer);
  const std::error_code error = writer.finish();
  return error ? failure(error) : std::string(out.view());
}

/// The JSON of a value, which must be the same as a root and in an array, where the inline paths
/// write it. For compact output.
template <class T>
std::string json(const T& item, const options& chosen = {}) {
  std::string root = written([&](json_writer& w) { w.value(item); }, chosen);
  const std::string nested =
      written([&](json_writer& w) { w.begin_array().value(item).end_array(); }, chosen);
  EXPECT_EQ(nested, root.rfind("error: ", 0) == 0 ? root : '[' + root + ']');
  return root;
}

/// An array of the texts of `items`.
template <class Range, class Text>
std::string joined(const Range& items, Text text_of) {
  std::string text;
  for (const auto& item : items) text += ',' + text_of(item);
  return '[' + text.erase(0, 1) + ']';
}

}  // namespace support
