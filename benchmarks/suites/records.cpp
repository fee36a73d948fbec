#include <jsonpress/compat/rapidjson.hpp>
#include <jsonpress/types.hpp>

#include "data/table_fields.hpp"
#include "peers/peers.hpp"
#include "peers/rapidjson_calls.hpp"
#include "suites/native_job.hpp"

namespace bench {

namespace {

void write_record(jsonpress::json_writer& writer, const log_record& record) {
  writer.begin_object();
  writer.key("id").value(record.id);
  writer.key("time").value(record.time);
  writer.key("status").value(record.status);
  writer.key("bytes").value(record.bytes);
  writer.key("host").value(record.host);
  writer.key("path").value(record.path);
  writer.key("cached").value(record.cached);
  writer.end_object();
}

template <class... Options>
job calls_job(const Options&... chosen) {
  const auto write = [](jsonpress::json_writer& writer) {
    writer.begin_array();
    for (const log_record& record : *tables().logs) write_record(writer, record);
    writer.end_array();
  };
  return native_job(write, chosen...);
}

void add_tables() {
  tables().for_each([](const char* name, const auto& rows) {
    const input table = {"tables", name, std::string(rapidjson_plain.table(name)()), rows->size()};
    for (const rapidjson_build* build : {&rapidjson_plain, &rapidjson_sse42, &rapidjson_overlay}) {
      add(table, build->name, build->table(name));
    }
    add(table, "jsonpress", value_job(rows), match::values);
    add(table, "heterogeneous", value_job(rows, forcing(jsonpress::integer_variant::heterogeneous)),
        match::values);
    add(table, "homogeneous", value_job(rows, forcing(jsonpress::integer_variant::homogeneous)),
        match::values);
  });
  add_options("logs", tables().logs);
  add_options("posts", tables().posts);
  add_options("points", tables().points);
}

}  // namespace

void add_records() {
  const auto records = tables().logs;
  const log_record one = records->front();
  const input all = {"records", "log", std::string(rapidjson_plain.table("logs")()),
                     records->size()};
  const input pretty = {"pretty-records", "log",
                        std::string(rapidjson_plain.pretty_records(records)()), records->size()};
  const input message = {"message", "log", std::string(rapidjson_plain.message(one)())};

  for (const rapidjson_build* build : {&rapidjson_plain, &rapidjson_sse42, &rapidjson_overlay}) {
    add(all, build->name, build->table("logs"));
    add(pretty, build->name, build->pretty_records(records));
    add(message, build->name, build->message(one));
  }
  add(all, "jsonpress", calls_job());
  add(all, "compat", records_job<jsonpress::compat::Writer<rapidjson::StringBuffer>>(records));
  jsonpress::options indented;
  indented.indent = 4;
  add(pretty, "jsonpress", calls_job(indented));
  add(pretty, "structs", value_job(records, indented));
  add(message, "jsonpress",
      native_job([one](jsonpress::json_writer& writer) { write_record(writer, one); }));
  add_tables();
}

}  // namespace bench
