// What services send: nested structs, and small parsed documents. Each has a writer of its own.
#include <jsonpress/simdjson.hpp>
#include <jsonpress/types.hpp>
#include <list>

#define BENCH_DESCRIBE JSONPRESS_FIELDS_INSIDE
#include "data/models.hpp"
#include "peers/peers.hpp"

namespace bench {
namespace {

template <class Document>
job documents_job(const std::vector<Document>& documents) {
  return each_of(
      documents.size(), [&documents, out = std::make_shared<jsonpress::buffer>()](std::size_t i) {
        out->clear();
        return jsonpress::json_writer(*out).value(documents[i]).finish() ? std::string_view()
                                                                         : out->view();
      });
}

struct parsed_set {
  std::vector<simdjson::dom::document> documents;
  std::vector<simdjson::dom::element> roots;
};

}  // namespace

void add_messages() {
  static std::list<parsed_set> sets;
  simdjson::dom::parser parser;
  for (const auto& [name, texts] : messages()) {
    parsed_set& parsed = sets.emplace_back();
    parsed.documents.resize(texts.size());
    for (std::size_t i = 0; i != texts.size(); ++i) {
      parsed.roots.push_back(parser.parse_into_document(parsed.documents[i], texts[i]));
    }
    const job plain = rapidjson_plain_forms("compact", texts);
    const input subject = {"messages", name, std::string(job(plain)()), texts.size()};
    add(subject, "rapidjson-plain", plain);
    add(subject, "rapidjson-sse42", rapidjson_sse42_forms("compact", texts));
#if defined(JSONPRESS_BENCH_YYJSON)
    add(subject, "yyjson", yyjson_messages(texts), match::values);
#endif
    add(subject, "jsonpress", documents_job(parsed.roots), match::values);
  }
}

void add_models() {
  model::models().for_each(
      [](const std::string& workload, const char* name, const auto& documents) {
        if (documents.empty()) return;
        const input subject = {workload, name, std::string(rapidjson_plain.model(name)()),
                               documents.size()};
        for (const rapidjson_build* build : {&rapidjson_plain, &rapidjson_sse42}) {
          add(subject, build->name, build->model(name));
        }
        add(subject, "jsonpress", documents_job(documents),
            workload == "poses" ? match::floats : match::values);
      });
}

}  // namespace bench
