// Parses a document into the tree of Boost.JSON or of JsonCpp.
#pragma once

#include <json/reader.h>

#include <boost/json/parse.hpp>
#include <memory>
#include <stdexcept>
#include <string>

namespace bench {

inline std::shared_ptr<const boost::json::value> parse_with_boost(const std::string& json) {
  return std::make_shared<const boost::json::value>(boost::json::parse(json));
}

inline std::shared_ptr<const Json::Value> parse_with_jsoncpp(const std::string& json) {
  const auto root = std::make_shared<Json::Value>();
  const std::unique_ptr<Json::CharReader> reader(Json::CharReaderBuilder().newCharReader());
  std::string error;
  if (!reader->parse(json.data(), json.data() + json.size(), root.get(), &error))
    throw std::runtime_error(error);
  return root;
}

}  // namespace bench
