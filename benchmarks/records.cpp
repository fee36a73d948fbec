#include <jsonpress/compat/rapidjson.hpp>
#include <jsonpress/types.hpp>

#include "native_job.hpp"
#include "peers.hpp"
#include "rapidjson_calls.hpp"

namespace bench {

JSONPRESS_FIELDS(log_record, id, time, status, bytes, host, path, cached);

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

}  // namespace

void add_records() {
  const auto records = share(log_records(20000));
  const log_record one = records->front();
  const input all = {"records", "log", std::string(rapidjson_plain.records(records)()),
                     records->size()};
  const input message = {"message", "log", std::string(rapidjson_plain.message(one)())};

  for (const rapidjson_build* build : {&rapidjson_plain, &rapidjson_sse42}) {
    add(all, build->name, build->records(records));
    add(message, build->name, build->message(one));
  }
  add(all, "jsonpress", native_job([records](jsonpress::json_writer& writer) {
        writer.begin_array();
        for (const log_record& record : *records) write_record(writer, record);
        writer.end_array();
      }));
  add(all, "structs", value_job(records));
  add(all, "compat", records_job<jsonpress::compat::Writer<rapidjson::StringBuffer>>(records));
  add(message, "jsonpress",
      native_job([one](jsonpress::json_writer& writer) { write_record(writer, one); }));
}

}  // namespace bench
