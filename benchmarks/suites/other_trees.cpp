// The trees of Boost.JSON and of JsonCpp, to a new string.
#include "peers/other_trees.hpp"

#include <jsonpress/boost_json.hpp>
#include <jsonpress/jsoncpp.hpp>

#include "peers/peers.hpp"

namespace bench {
namespace {

template <class Root>
void add_tree(const std::string& workload, const std::string& name, const job& peer,
              const Root& root) {
  const input subject = {workload, name, std::string(job(peer)())};
  add(subject, "peer", peer);
  add(subject, "jsonpress",
      string_job(root, [](const auto& tree) { return jsonpress::to_json(tree); }), match::values);
}

void add_both(const std::string& kind, const std::string& name, const std::string& json) {
  add_tree("boost-json-" + kind, name, boost_json_document(json), parse_with_boost(json));
  add_tree("jsoncpp-" + kind, name, jsoncpp_document(json), parse_with_jsoncpp(json));
}

}  // namespace

void add_other_trees() {
  for (const document& each : corpus()) add_both("documents", each.name, each.json);
  for (const message_set& each : messages()) add_both("message", each.name, each.texts.front());
}

}  // namespace bench
