#include <jsonpress/canonical.hpp>
#include <jsonpress/compat/nlohmann.hpp>
#include <jsonpress/compat/rapidjson.hpp>
#include <jsonpress/compat/simdjson.hpp>

#include "peers/peers.hpp"
#include "peers/rapidjson_calls.hpp"
#include "suites/native_job.hpp"

namespace bench {
namespace {

struct parsed_document {
  simdjson::dom::parser parser;
  simdjson::dom::element root;
  jsonpress::detail::tape_view tape;
};

using shared_root = std::shared_ptr<const simdjson::dom::element>;

std::shared_ptr<const parsed_document> parse(const std::string& json) {
  const auto parsed = std::make_shared<parsed_document>();
  parsed->root = parsed->parser.parse(json);
  parsed->tape = jsonpress::detail::tape_of(parsed->root);
  return parsed;
}

template <class Make>
void add_rapidjson(const input& subject, Make rapidjson_build::*make, const std::string& json) {
  for (const rapidjson_build* build : {&rapidjson_plain, &rapidjson_sse42}) {
    add(subject, build->name, (build->*make)(json));
  }
}

void add_compact(const input& subject, const std::string& json,
                 const std::shared_ptr<const parsed_document>& parsed) {
  add_rapidjson(subject, &rapidjson_build::document, json);
#if defined(JSONPRESS_BENCH_YYJSON)
  add(subject, "yyjson", yyjson_document(json), match::values);
#endif
  add(subject, "jsonpress", value_job(shared_root(parsed, &parsed->root)), match::values);
  add_prepass(subject, prepass_job(jsonpress::detail::population_of(parsed->tape)));
}

/// The other ways to write a DOM, which allocate their result or start from RapidJSON's.
void add_other_entries(const input& subject, const std::string& json, const shared_root& root) {
  using namespace rapidjson;
  using jsonpress::compat::Writer;
  using shortest_writer = Writer<StringBuffer, UTF8<>, UTF8<>, CrtAllocator,
                                 jsonpress::compat::kWriteShortestDoublesFlag>;
  add(subject, "simdjson", simdjson_minify(json), match::values);
  add(subject, "compat-minify",
      string_job(root, [](simdjson::dom::element e) { return jsonpress::compat::minify(e); }),
      match::values);
  add(subject, "to_json",
      string_job(root, [](simdjson::dom::element e) { return jsonpress::to_json(e); }),
      match::values);
  add(subject, "overlay", rapidjson_overlay.document(json));
  add(subject, "compat-accept", accept_job<Writer<StringBuffer>>(json));
  add(subject, "compat-shortest", accept_job<shortest_writer>(json), match::values);
  add(subject, "rapidjson-value", value_job(parse_with_rapidjson<Document>(json)), match::values);
}

/// No peer writes these, so the check is only that `to_json` agrees. A document with an integer
/// that no double holds has no canonical form.
void add_in_order(input subject, const shared_root& root) {
  const auto add_wrapped = [&](const char* name, auto wrap) {
    std::error_code refusal;
    subject.expected = jsonpress::to_json(wrap(*root), refusal);
    if (refusal) return;
    add(subject, name,
        native_job([=](jsonpress::json_writer& writer) { writer.value(wrap(*root)); }));
  };
  add_wrapped("canonical", [](const auto& item) { return jsonpress::canonical(item); });
  add_wrapped("sorted", [](const auto& item) { return jsonpress::sorted(item); });
}

void add_pretty(const document& each, const shared_root& root) {
  const input subject = {"pretty", each.name,
                         std::string(rapidjson_plain.pretty_document(each.json)())};
  jsonpress::options pretty;
  pretty.indent = 4;
  add_rapidjson(subject, &rapidjson_build::pretty_document, each.json);
  add(subject, "jsonpress", value_job(root, pretty), match::values);
  add(subject, "overlay", rapidjson_overlay.pretty_document(each.json));
}

void add_dump(const document& each) {
  const job original = nlohmann_plain_forms("compact", {each.json});
  const auto parsed = std::make_shared<const nlohmann::json>(nlohmann::json::parse(each.json));
  const input subject = {"compat-dump", each.name, std::string(job(original)())};
  add(subject, "nlohmann", original);
  add(subject, "jsonpress",
      each_of(1, [print = string_job(parsed,
                                     [](const nlohmann::json& json) {
                                       return jsonpress::compat::dump(json);
                                     })](std::size_t /*part*/) { return print(); }),
      match::values);
}

/// The whole job of a program that passes a document on.
void add_round_trip(input subject, const std::string& json) {
  subject.workload = "parse-and-minify";
  const auto text = std::make_shared<const simdjson::padded_string>(json);
  const auto parser = std::make_shared<simdjson::dom::parser>();
  const auto add_printer = [&](const char* name, std::string (*print)(simdjson::dom::element)) {
    add(subject, name, string_job(text, [=](const auto& in) { return print(parser->parse(in)); }),
        match::values);
  };
  add_printer("peer", [](simdjson::dom::element e) { return simdjson::minify(e); });
  add_printer("jsonpress", [](simdjson::dom::element e) { return jsonpress::to_json(e); });
}

void add_to_descriptor(input subject, const std::string& json, const shared_root& root) {
  subject.workload = "descriptor";
  add_rapidjson(subject, &rapidjson_build::document_to_null, json);
  add(subject, "jsonpress", null_device_job([root](std::FILE* file) {
        jsonpress::fd_sink sink(fileno(file));
        if (const std::error_code error = jsonpress::json_writer(sink).value(*root).finish()) {
          throw std::system_error(error);
        }
      }),
      match::values);
}

/// The corpus many times over, at two sizes that no cache holds.
void add_growth() {
  if (std::getenv("JSONPRESS_BENCH_GROWTH") == nullptr) return;
  std::string once;
  for (const document& each : corpus()) once += jsonpress::to_json(parse(each.json)->root) + ',';
  for (const std::size_t megabytes : {std::size_t{50}, std::size_t{500}}) {
    input subject = {"growth", std::to_string(megabytes) + "MB", "["};
    const std::size_t copies = megabytes / 50 * (50000000 / once.size() + 1);
    for (std::size_t i = 0; i < copies; ++i) subject.expected += once;
    subject.expected.back() = ']';
    const auto parsed = parse(subject.expected);
    const shared_root root(parsed, &parsed->root);
    add(subject, "jsonpress", value_job(root));
    add(subject, "to_json",
        string_job(root, [](simdjson::dom::element e) { return jsonpress::to_json(e); }));
  }
}

input subject_of(const char* workload, const document& each) {
  const job reference = rapidjson_plain.document(each.json);
  return {workload, each.name, std::string(reference())};
}

}  // namespace

void add_documents() {
  for (const document& each : corpus()) {
    const input subject = subject_of("documents", each);
    const auto parsed = parse(each.json);
    const shared_root root(parsed, &parsed->root);
    add_compact(subject, each.json, parsed);
    add_other_entries(subject, each.json, root);
    add_in_order(subject, root);
    add_pretty(each, root);
    add_dump(each);
    if (each.name == "twitter" || each.name == "canada") add_options(each.name, root);
    add_to_descriptor(subject, each.json, root);
    add_round_trip(subject, each.json);
  }
  for (const document& each : integer_documents()) {
    add_compact(subject_of("integer-documents", each), each.json, parse(each.json));
  }
  for (const document& each : small_containers()) {
    const input subject = subject_of("small-containers", each);
    add_compact(subject, each.json, parse(each.json));
    add(subject, "overlay", rapidjson_overlay.document(each.json));
  }
  add_growth();
}

}  // namespace bench
