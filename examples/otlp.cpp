// Prints the example trace of the OpenTelemetry authors (opentelemetry-proto, Apache 2.0).
#include "otlp.hpp"

#include <cstdio>

int main() {
  using namespace std::string_literals;
  const otlp::span server_span = {{0x5B, 0x8E, 0xFF, 0xF7, 0x98, 0x03, 0x81, 0x03, 0xD2, 0x69, 0xB6,
                                   0x33, 0x81, 0x3F, 0xC6, 0x0C},
                                  {0xEE, 0xE1, 0x9B, 0x7E, 0xC3, 0xC1, 0xB1, 0x74},
                                  {{0xEE, 0xE1, 0x9B, 0x7E, 0xC3, 0xC1, 0xB1, 0x73}},
                                  "I'm a server span",
                                  1544712660000000000,
                                  1544712661000000000,
                                  otlp::span_kind::server,
                                  {{"my.span.attr", {"some value"s}}},
                                  0};
  const otlp::instrumentation_scope library = {
      "my.library", "1.0.0", {{"my.scope.attribute", {"some scope attribute"s}}}};
  const otlp::resource_info service = {{{"service.name", {"my.service"s}}}};
  const otlp::traces_data trace = {{{service, {{library, {server_span}}}}}};

  jsonpress::options protobuf;
  protobuf.non_finite = jsonpress::non_finite_policy::string;
  jsonpress::file_sink out(stdout);
  return jsonpress::json_writer(out, protobuf).value(trace).finish() ? 1 : 0;
}
