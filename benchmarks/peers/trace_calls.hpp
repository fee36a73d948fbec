// Spans of OTLP by RapidJSON's calls, as a careful user would write them.
#pragma once

#include <rapidjson/internal/itoa.h>

#include "data/traces.hpp"

namespace bench {

template <class Writer>
struct trace_calls {
  Writer& w;

  template <std::size_t Size>
  void key(const char (&name)[Size]) const {
    w.Key(name, Size - 1);
  }

  void text(const char* first, const char* end) const {
    w.String(first, static_cast<unsigned>(end - first));
  }
  void text(const std::string& whole) const { text(whole.data(), whole.data() + whole.size()); }

  template <std::size_t Size>
  void hex(const std::array<std::uint8_t, Size>& bytes) const {
    char digits[2 * Size];
    for (std::size_t i = 0; i != Size; ++i) {
      digits[2 * i] = "0123456789abcdef"[bytes[i] / 16];
      digits[2 * i + 1] = "0123456789abcdef"[bytes[i] % 16];
    }
    text(digits, digits + sizeof digits);
  }

  void quoted(std::int64_t number) const {
    char digits[24];
    text(digits, RAPIDJSON_NAMESPACE::internal::i64toa(number, digits));
  }

  void write(const otlp::key_value& attribute) const {
    const auto& any = attribute.value.value;
    w.StartObject(), key("key"), text(attribute.key), key("value"), w.StartObject();
    if (const auto* const held = std::get_if<std::string>(&any)) key("stringValue"), text(*held);
    if (const auto* const held = std::get_if<bool>(&any)) key("boolValue"), w.Bool(*held);
    if (const auto* const held = std::get_if<std::int64_t>(&any)) key("intValue"), quoted(*held);
    if (const auto* const held = std::get_if<double>(&any)) key("doubleValue"), w.Double(*held);
    w.EndObject(), w.EndObject();
  }

  void write(const otlp::span& span) const {
    w.StartObject(), key("traceId"), hex(span.trace_id), key("spanId"), hex(span.span_id);
    if (span.parent_span_id) key("parentSpanId"), hex(*span.parent_span_id);
    if (!span.name.empty()) key("name"), text(span.name);
    key("startTimeUnixNano"), quoted(static_cast<std::int64_t>(span.start_time_unix_nano));
    key("endTimeUnixNano"), quoted(static_cast<std::int64_t>(span.end_time_unix_nano));
    if (span.kind != otlp::span_kind::unspecified) key("kind"), w.Int(static_cast<int>(span.kind));
    if (!span.attributes.empty()) key("attributes"), write(span.attributes);
    if (span.dropped_attributes_count != 0)
      key("droppedAttributesCount"), w.Uint(span.dropped_attributes_count);
    w.EndObject();
  }

  template <class T>
  void write(const std::vector<T>& items) const {
    w.StartArray();
    for (const T& item : items) write(item);
    w.EndArray();
  }
};

}  // namespace bench
