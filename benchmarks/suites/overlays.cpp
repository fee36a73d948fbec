// Unchanged programs, with an overlay and without it. The bytes must be the same.
#include <algorithm>

#include "peers/peers.hpp"

namespace bench {
namespace {

using sets = std::vector<message_set>;

sets one_each(const std::vector<document>& documents) {
  sets found;
  for (const document& each : documents) found.push_back({each.name, {each.json}});
  return found;
}

/// Text, doubles, deep nesting, and the two smallest kinds of message.
sets sample_of(const sets& documents, const sets& small) {
  sets found;
  for (const sets* all : {&documents, &small}) {
    std::copy_if(all->begin(), all->end(), std::back_inserter(found), [](const message_set& set) {
      const std::string& name = set.name;
      return name == "twitter" || name == "canada" || name == "citm_catalog" ||
             name == "readings" || name == "jobs";
    });
  }
  return found;
}

void add_rapidjson(const std::string& workload, const char* form, const sets& inputs) {
  for (const auto& [name, texts] : inputs) {
    const job plain = rapidjson_plain_forms(form, texts);
    const input subject = {workload, name, std::string(job(plain)()), texts.size()};
    add(subject, "rapidjson-plain", plain);
    add(subject, "rapidjson-sse42", rapidjson_sse42_forms(form, texts));
    add(subject, "overlay", rapidjson_overlay_forms(form, texts));
  }
}

void add_nlohmann(const std::string& workload, const char* form, const sets& inputs) {
  for (const auto& [name, texts] : inputs) {
    const job plain = nlohmann_plain_forms(form, texts);
    const input subject = {workload, name, std::string(job(plain)()), texts.size()};
    add(subject, "nlohmann", plain);
    add(subject, "overlay", nlohmann_overlay_forms(form, texts));
  }
}

}  // namespace

void add_overlays() {
  const sets documents = one_each(corpus());
  const sets small = messages();
  const sets containers = one_each(small_containers());
  const sets sample = sample_of(documents, small);

  add_rapidjson("accept-small-containers", "compact", containers);
  add_rapidjson("accept-messages", "compact", small);
  add_rapidjson("accept-ascii-documents", "ascii", documents);
  add_rapidjson("accept-ascii-messages", "ascii", small);
  for (const char* form :
       {"validating", "pretty", "single-line", "three-places", "file", "pretty-file", "ostream",
        "own-stream", "to-utf16", "from-utf16", "utf16"}) {
    add_rapidjson(std::string("accept-") + form, form, sample);
  }

  const sets cliffs = one_each(cliff_documents());
  for (const char* form : {"file", "own-stream", "three-places"}) {
    add_rapidjson(std::string("cliffs-accept-") + form, form, cliffs);
    add_rapidjson(std::string("cliffs-calls-") + form, (std::string("calls-") + form).c_str(),
                  cliffs);
  }
  add_nlohmann("cliffs-dump-binary", "binary", {cliffs.begin() + 1, cliffs.end()});

  add_rapidjson("parse-and-accept", "round-trip", sample);
  add_nlohmann("parse-and-dump", "round-trip", sample);

  add_nlohmann("dump-documents", "compact", documents);
  add_nlohmann("dump-small-containers", "compact", containers);
  add_nlohmann("dump-messages", "compact", small);
  for (const char* form : {"ordered", "pretty", "ascii", "stream"}) {
    add_nlohmann(std::string("dump-") + form, form, sample);
  }
}

}  // namespace bench
