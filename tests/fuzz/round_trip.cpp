#include <jsonpress/canonical.hpp>
#include <jsonpress/simdjson.hpp>

#include "fuzz/properties.hpp"
#include "support/generators.hpp"
#include "support/model_writer.hpp"
#include "support/sorting_reference.hpp"

namespace properties {
namespace {

struct raw_input {
  std::string_view bytes;
};

}  // namespace
}  // namespace properties

template <>
struct jsonpress::serializer<properties::raw_input> {
  static void write(json_writer& writer, properties::raw_input input) { writer.raw(input.bytes); }
};

namespace properties {

std::string round_trip(std::string_view input) {
  // An input that is not JSON itself steers the generator.
  support::random_source random(input);
  const jsonpress::options chosen = support::random_options(random);
  simdjson::dom::parser parser;
  simdjson::dom::element root;
  if (parser.parse(std::string(input)).get(root) != simdjson::SUCCESS) {
    const auto generate = random.one_in(3) ? support::random_objects : support::random_json;
    root = parser.parse(generate(random)).value_unsafe();
  }

  std::string failure = support::check_sorting(root, chosen);
  // Any bytes at all give an error or JSON, whose keys are then in order.
  std::error_code refusal;
  const std::string in_order = jsonpress::to_json(jsonpress::sorted(raw_input{input}), refusal);
  failure +=
      difference("sorted twice",
                 jsonpress::to_json(jsonpress::sorted(raw_input{in_order}), refusal), in_order);
  failure += difference("canonical of sorted",
                        jsonpress::to_json(jsonpress::canonical(raw_input{in_order}), refusal),
                        jsonpress::to_json(jsonpress::canonical(raw_input{input}), refusal));

  for (const jsonpress::options& each : {jsonpress::options{}, chosen}) {
    support::model_writer model(each);
    model.dom(root);
    std::error_code error;
    failure += difference("text", jsonpress::to_json(root, each, error), model.output());
    failure += difference("error", error.message(), model.finish().message());
  }

  simdjson::dom::parser second_parser;
  simdjson::dom::element again;
  if (second_parser.parse(jsonpress::to_json(root)).get(again) != simdjson::SUCCESS) {
    return failure + "the output does not parse";
  }
  return failure + difference("reparsed", simdjson::minify(again), simdjson::minify(root));
}

}  // namespace properties
