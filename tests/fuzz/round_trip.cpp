#include <jsonpress/simdjson.hpp>

#include "fuzz/properties.hpp"
#include "support/generators.hpp"
#include "support/model_writer.hpp"

namespace properties {

std::string round_trip(std::string_view input) {
  // An input that is not JSON itself steers the generator.
  support::random_source random(input);
  const jsonpress::options chosen = support::random_options(random);
  simdjson::dom::parser parser;
  simdjson::dom::element root;
  if (parser.parse(std::string(input)).get(root) != simdjson::SUCCESS) {
    root = parser.parse(support::random_json(random)).value_unsafe();
  }

  std::string failure;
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
