// What RapidJSON's writers and their stand-ins are timed on. Only templates, since each build of
// RapidJSON lives in a namespace of its own.
#pragma once

#include <rapidjson/document.h>
#include <rapidjson/stringbuffer.h>

#include <memory>
#include <string>
#include <vector>

#include "data/table_rows.hpp"
#include "harness.hpp"

namespace bench {

template <class Buffer>
std::string_view text_of(const Buffer& out) {
  return {out.GetString(), out.GetSize()};
}

template <class Writer>
void write_text(Writer& writer, const std::string& text) {
  writer.String(text.data(), static_cast<unsigned>(text.size()));
}

template <class Writer>
void write_record_calls(Writer& writer, const log_record& record) {
  writer.StartObject();
  writer.Key("id", 2), writer.Uint64(record.id);
  writer.Key("time", 4), writer.Int64(record.time);
  writer.Key("status", 6), writer.Int(record.status);
  writer.Key("bytes", 5), writer.Uint64(record.bytes);
  writer.Key("host", 4), write_text(writer, record.host);
  writer.Key("path", 4), write_text(writer, record.path);
  writer.Key("cached", 6), writer.Bool(record.cached);
  writer.EndObject();
}

template <class Writer>
void write_record_calls(Writer& writer, const tick& row) {
  writer.StartObject();
  writer.Key("time", 4), writer.Int64(row.time);
  writer.Key("bid", 3), writer.Double(row.bid);
  writer.Key("ask", 3), writer.Double(row.ask);
  writer.Key("size", 4), writer.Uint(row.size);
  writer.EndObject();
}

template <class Writer>
void write_record_calls(Writer& writer, const point& row) {
  writer.StartObject();
  writer.Key("x", 1), writer.Double(row.x);
  writer.Key("y", 1), writer.Double(row.y);
  writer.Key("z", 1), writer.Double(row.z);
  writer.EndObject();
}

template <class Writer>
void write_record_calls(Writer& writer, const counters& row) {
  writer.StartObject();
  writer.Key("id", 2), writer.Int(row.id);
  writer.Key("delta", 5), writer.Int(row.delta);
  writer.Key("count", 5), writer.Uint(row.count);
  writer.Key("code", 4), writer.Uint(row.code);
  writer.EndObject();
}

template <class Writer>
void write_record_calls(Writer& writer, const post& row) {
  writer.StartObject();
  writer.Key("id", 2), writer.Uint64(row.id);
  writer.Key("name", 4), write_text(writer, row.name);
  writer.Key("text", 4), write_text(writer, row.text);
  writer.Key("likes", 5), writer.Int(row.likes);
  writer.Key("tags", 4), writer.StartArray();
  for (const int tag : row.tags) writer.Int(tag);
  writer.EndArray(), writer.EndObject();
}

template <class Writer>
void write_record_calls(Writer& writer, const std::vector<double>& row) {
  writer.StartArray();
  for (const double number : row) writer.Double(number);
  writer.EndArray();
}

/// A job that gives a new `Writer`, on a reused buffer, to `write`.
template <class Writer, class Write>
job writer_job(Write write) {
  return [write, out = std::make_shared<RAPIDJSON_NAMESPACE::StringBuffer>()] {
    out->Clear();
    Writer writer(*out);
    write(writer);
    return text_of(*out);
  };
}

template <class Writer, class Item, class Write>
job array_job(std::shared_ptr<const std::vector<Item>> items, Write write_item) {
  return writer_job<Writer>([items, write_item](Writer& writer) {
    writer.StartArray();
    for (const Item& item : *items) write_item(writer, item);
    writer.EndArray();
  });
}

template <class Writer, class Row>
job records_job(const all_tables::rows<Row>& records) {
  return array_job<Writer>(records,
                           [](Writer& writer, const Row& row) { write_record_calls(writer, row); });
}

template <class Document>
std::shared_ptr<const Document> parse_with_rapidjson(const std::string& json) {
  auto parsed = std::make_shared<Document>();
  parsed->template Parse<RAPIDJSON_NAMESPACE::kParseFullPrecisionFlag>(json.c_str());
  return parsed;
}

template <class Writer>
job accept_job(const std::string& json) {
  const auto parsed = parse_with_rapidjson<RAPIDJSON_NAMESPACE::Document>(json);
  return writer_job<Writer>([parsed](Writer& writer) { parsed->Accept(writer); });
}

}  // namespace bench
