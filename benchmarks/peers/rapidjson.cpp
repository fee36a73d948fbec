// Compiled three times: as it is, with RAPIDJSON_SSE42, and with the overlay.
#include <rapidjson/filewritestream.h>
#include <rapidjson/prettywriter.h>

#include <cstdio>

#include "peers/model_calls.hpp"
#include "peers/peers.hpp"
#include "peers/rapidjson_calls.hpp"
#include "peers/trace_calls.hpp"

namespace bench {
namespace {

namespace rj = ::RAPIDJSON_NAMESPACE;
using writer = rj::Writer<rj::StringBuffer>;

job document_to_null(const std::string& json) {
  const auto parsed = parse_with_rapidjson<rj::Document>(json);
  return null_device_job([parsed](std::FILE* file) {
    static char buffer[64 * 1024];
    rj::FileWriteStream stream(file, buffer, sizeof buffer);
    rj::Writer<rj::FileWriteStream> to_file(stream);
    parsed->Accept(to_file);
    std::fflush(file);
  });
}

job model_by_calls(std::string_view wanted) {
  job found;
  model::models().for_each(
      [&](const char* /*workload*/, std::string_view name, const auto& documents) {
        if (name != wanted) return;
        found = each_of(documents.size(),
                        [&documents, out = std::make_shared<rj::StringBuffer>()](std::size_t i) {
                          out->Clear();
                          writer to(*out);
                          model::by_calls<writer>{to}.write(documents[i]);
                          return text_of(*out);
                        });
      });
  return found;
}

job table(std::string_view wanted) {
  job found;
  tables().for_each([&](std::string_view name, const auto& rows) {
    if (name == wanted) found = records_job<writer>(rows);
  });
  return found;
}

job spans(std::size_t count) {
  return writer_job<writer>(
      [all = share(otlp_spans(count))](writer& out) { trace_calls<writer>{out}.write(*all); });
}

job message(const log_record& record) {
  return writer_job<writer>([record](writer& out) { write_record_calls(out, record); });
}

job strings(const shared_vector<std::string>& items) {
  return array_job<writer>(items, [](writer& out, const std::string& s) { write_text(out, s); });
}

job integers(const shared_vector<std::uint64_t>& items) {
  return array_job<writer>(items, [](writer& out, std::uint64_t n) { out.Uint64(n); });
}

job doubles(const shared_vector<double>& items) {
  return array_job<writer>(items, [](writer& out, double x) { out.Double(x); });
}

}  // namespace

const rapidjson_build JSONPRESS_BENCH_BUILD = {JSONPRESS_BENCH_PEER,
                                               accept_job<writer>,
                                               accept_job<rj::PrettyWriter<rj::StringBuffer>>,
                                               document_to_null,
                                               model_by_calls,
                                               table,
                                               spans,
                                               records_job<rj::PrettyWriter<rj::StringBuffer>>,
                                               message,
                                               strings,
                                               integers,
                                               doubles};

}  // namespace bench
