// Programs of RapidJSON and of simdjson, after the switch.
#include <iostream>
#include <jsonpress/compat/rapidjson.hpp>
#include <jsonpress/compat/simdjson.hpp>

int main() try {
  rapidjson::StringBuffer out;
  jsonpress::compat::Writer<rapidjson::StringBuffer> writer(out);
  writer.StartObject();
  writer.Key("pi");
  writer.Double(3.14);
  writer.EndObject();
  std::cout << out.GetString() << '\n';

  simdjson::dom::parser parser;
  const simdjson::dom::element doc = parser.parse("[ 1e15 ]"_padded);
  std::cout << jsonpress::compat::minify(doc) << '\n';  // simdjson's spelling: [1e+15]
  std::cout << jsonpress::to_json(doc) << '\n';         // The native API's, which is RapidJSON's

  const simdjson::dom::element parsed = parser.parse(R"({ "a": [1, 2] })"_padded);
  std::cout << jsonpress::to_json(parsed) << '\n';  // {"a":[1,2]}
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
