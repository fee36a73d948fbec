// A trace in the JSON of the OpenTelemetry protocol (OTLP), which follows that of Protocol Buffers.
#pragma once

#include <array>
#include <cstdint>
#include <jsonpress/types.hpp>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace otlp {

/// Protocol Buffers name members in camelCase, quote integers of 64 bits, and leave out defaults.
#define PROTOBUF_RULES(Type)                                                                     \
  JSONPRESS_RULES(Type, jsonpress::camel_case, jsonpress::int64_as_string, jsonpress::omit_zero, \
                  jsonpress::omit_empty)

struct any_value {
  std::variant<std::monostate, std::string, bool, std::int64_t, double> value;
};
JSONPRESS_FIELDS(any_value,
                 (value, jsonpress::one_of("stringValue", "boolValue", "intValue", "doubleValue")));
PROTOBUF_RULES(any_value);

struct key_value {
  std::string key;
  any_value value;
};
JSONPRESS_FIELDS(key_value, key, value);

enum class span_kind { unspecified, internal, server, client, producer, consumer };

struct span {
  std::array<std::uint8_t, 16> trace_id;
  std::array<std::uint8_t, 8> span_id;
  std::optional<std::array<std::uint8_t, 8>> parent_span_id;
  std::string name;
  std::uint64_t start_time_unix_nano;
  std::uint64_t end_time_unix_nano;
  span_kind kind;
  std::vector<key_value> attributes;
  std::uint32_t dropped_attributes_count;
};
JSONPRESS_FIELDS(span, (trace_id, jsonpress::as_hex), (span_id, jsonpress::as_hex),
                 (parent_span_id, jsonpress::as_hex), name, start_time_unix_nano,
                 end_time_unix_nano, (kind, jsonpress::as_number), attributes,
                 dropped_attributes_count);
PROTOBUF_RULES(span);

struct instrumentation_scope {
  std::string name;
  std::string version;
  std::vector<key_value> attributes;
};
JSONPRESS_FIELDS(instrumentation_scope, name, version, attributes);
PROTOBUF_RULES(instrumentation_scope);

struct scope_span_list {
  instrumentation_scope scope;
  std::vector<span> spans;
};
JSONPRESS_FIELDS(scope_span_list, scope, spans);

struct resource_info {
  std::vector<key_value> attributes;
};
JSONPRESS_FIELDS(resource_info, attributes);

struct resource_span_list {
  resource_info resource;
  std::vector<scope_span_list> scope_spans;
};
JSONPRESS_FIELDS(resource_span_list, resource, scope_spans);
PROTOBUF_RULES(resource_span_list);

struct traces_data {
  std::vector<resource_span_list> resource_spans;
};
JSONPRESS_FIELDS(traces_data, resource_spans);
PROTOBUF_RULES(traces_data);

}  // namespace otlp
