#include "peers/other_trees.hpp"

#include <json/writer.h>

#include <boost/json/src.hpp>

#include "peers/peers.hpp"

namespace bench {

job boost_json_document(const std::string& json) {
  return string_job(parse_with_boost(json),
                    [](const auto& root) { return boost::json::serialize(root); });
}

job jsoncpp_document(const std::string& json) {
  const auto settings = std::make_shared<Json::StreamWriterBuilder>();
  (*settings)["indentation"] = "";
  (*settings)["commentStyle"] = "None";
  (*settings)["emitUTF8"] = true;
  return string_job(parse_with_jsoncpp(json),
                    [settings](const auto& root) { return Json::writeString(*settings, root); });
}

}  // namespace bench
