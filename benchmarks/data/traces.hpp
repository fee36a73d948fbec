// Spans of OTLP, as the example describes them.
#pragma once

#include "../../examples/otlp.hpp"
#include "support/random.hpp"

namespace bench {

/// Four in five have a parent. Each has two to six attributes.
inline std::vector<otlp::span> otlp_spans(std::size_t count) {
  const char* const keys[] = {"http.request.method", "url.path",  "http.response.status_code",
                              "server.address",      "db.system", "retry"};
  support::random_source random(4317);
  const auto fill = [&](auto& bytes) {
    for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random.bits());
  };
  std::vector<otlp::span> spans(count);
  for (otlp::span& each : spans) {
    fill(each.trace_id), fill(each.span_id);
    if (!random.one_in(5)) fill(each.parent_span_id.emplace());
    each.name = random.letters(8, 30);
    each.start_time_unix_nano = 1700000000000000000 + random.with_digits(15);
    each.end_time_unix_nano = each.start_time_unix_nano + random.with_digits(7);
    each.kind = static_cast<otlp::span_kind>(random.below(6));
    each.attributes.resize(2 + random.index(5));
    for (std::size_t i = 0; i != each.attributes.size(); ++i) {
      auto& [key, any] = each.attributes[i];
      key = keys[i];
      if (i == 2) {
        any.value = random.between(200, 599);
      } else if (i == 5) {
        any.value = random.one_in(2);
      } else {
        any.value = random.letters(3, 30);
      }
    }
  }
  return spans;
}

}  // namespace bench
