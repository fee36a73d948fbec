// Holds one way to write some rows against plain calls, on any sink and at any place.
#pragma once

#include <algorithm>
#include <functional>
#include <jsonpress/jsonpress.hpp>
#include <memory>
#include <stdexcept>
#include <string>

#include "fuzz/properties.hpp"
#include "support/random.hpp"

namespace properties {

using jsonpress::json_writer;

using writing = std::function<void(json_writer&)>;

struct outcome {
  std::string events;  ///< The serializers' log, any exception with its depth, and the error.
  std::error_code error;
  std::string text;
  std::string path = {};
};

/// After a failed record, one more shows that the writer is still usable.
inline outcome run(jsonpress::sink& sink, const jsonpress::options& chosen, std::string& log,
                   const writing& write) {
  log.clear();
  json_writer w(sink, chosen);
#if JSONPRESS_HAS_EXCEPTIONS
  try {
    write(w);
  } catch (const std::runtime_error&) {
    log += "thrown@" + std::to_string(w.depth()) + ' ';
  }
#else
  write(w);
#endif
  const std::error_code error = w.finish();
  const std::string path = log.find("thrown") == std::string::npos ? w.error_path() : "";
  if (chosen.lines && w.discard_record()) log += w.value(0).finish().message();
  return {log + error.message(), error, {}, path};
}

inline std::string compare(const char* sink, const outcome& actual, const outcome& expected) {
  return difference(sink, actual.events, expected.events) +
         difference(sink, actual.text, expected.text);
}

/// The first steps, which are made by calls, may have left the sink.
inline std::string compare_paths(std::string actual, const std::string& expected,
                                 std::size_t by_calls) {
  for (std::size_t at = 0; by_calls-- != 0 && at < std::min(actual.size(), expected.size());) {
    const std::size_t end = std::min(expected.find('/', at + 1), expected.size());
    if (actual.compare(at, 2, "/?") == 0) actual.replace(at, 2, expected, at, end - at);
    at = end;
  }
  return difference("path", actual, expected);
}

/// Each record has one line, whatever the plain calls give.
inline std::string count_lines(const jsonpress::options& chosen, std::string& log,
                               const writing& write, std::size_t records) {
  jsonpress::buffer sink;
  if (run(sink, chosen, log, write).error || log.find("thrown") != std::string::npos) return {};
  const auto lines = std::count(sink.view().begin(), sink.view().end(), '\n');
  return difference("lines", std::to_string(lines), std::to_string(records));
}

inline std::string check_sinks(support::random_source& random, const jsonpress::options& chosen,
                               std::string& log, const writing& typed, const writing& plain,
                               outcome& actual, outcome& expected) {
  const auto in_buffer = [&](const writing& write) {
    jsonpress::buffer sink;
    outcome result = run(sink, chosen, log, write);
    result.text = sink.view();
    return result;
  };
  expected = in_buffer(plain);
  std::string text;
  switch (random.below(5)) {
    case 0:
      actual = in_buffer(typed);
      return compare("buffer", actual, expected);
    case 1: {
      jsonpress::string_sink sink(text);
      actual = run(sink, chosen, log, typed);
      return compare("string", {actual.events, {}, text}, expected);
    }
    case 2: {
      jsonpress::counting_sink sink;
      actual = run(sink, chosen, log, typed);
      return compare("count", {actual.events, {}, std::to_string(sink.size())},
                     {expected.events, {}, std::to_string(expected.text.size())});
    }
    case 3: {
      jsonpress::callback_sink sink([&](std::string_view piece) { text += piece; },
                                    1024 + 16 * random.index(256));
      actual = run(sink, chosen, log, typed);
      if (!expected.error) return compare("callback", {actual.events, {}, text}, expected);
      // Part of the document that failed may have left, after the records before it.
      const std::string kept = expected.text.substr(0, chosen.lines ? expected.text.size() - 2 : 0);
      return compare("callback", {actual.events, {}, text.substr(0, kept.size())},
                     {expected.events, {}, kept});
    }
    default: {
      const std::size_t lack = expected.error || expected.text.empty() ? 0 : random.index(2);
      const std::size_t size = expected.error ? 8 << 20 : expected.text.size() - lack;
      const std::unique_ptr<char[]> memory(new char[size]);
      jsonpress::span_sink sink(memory.get(), size);
      actual = run(sink, chosen, log, typed);
      if (lack != 0) return actual.error == jsonpress::errc::no_space ? "" : "too small a span";
      return compare("span", {actual.events, {}, std::string(sink.view())}, expected);
    }
  }
}

/// `each_by_calls` writes the `count` rows one after another.
template <class Rows>
std::string check_rows(support::random_source& random, const jsonpress::options& chosen,
                       std::string& log, const Rows& items, std::size_t count,
                       const writing& each_by_calls) {
  // As records; or as one value, at the root or inside an object.
  const bool is_nested = random.one_in(2);
  const auto place = [&](json_writer& w, const auto& write) {
    if (is_nested) w.begin_array().value(1).begin_object().key("k");
    write();
    if (is_nested) w.end_object().end_array();
  };
  const bool as_records = chosen.lines && !is_nested;
  const bool as_items = !as_records && random.one_in(3);
  const writing typed = [&](json_writer& w) {
    place(w, [&] {
      as_records ? write_documents(w, items)
      : as_items ? w.begin_array().items(items).end_array()
                 : w.value(items);
    });
  };
  const writing plain = [&](json_writer& w) {
    place(w, [&] {
      if (!as_records) w.begin_array();
      each_by_calls(w);
      if (!as_records) w.end_array();
    });
  };
  outcome actual;
  outcome expected;
  const std::string failure = check_sinks(random, chosen, log, typed, plain, actual, expected);
  return failure + (as_records ? count_lines(chosen, log, typed, count) : "") +
         compare_paths(actual.path, expected.path, (is_nested ? 2U : 0U) + (as_items ? 1U : 0U));
}

}  // namespace properties
