// The trees of Boost.JSON and of JsonCpp, against the walk of simdjson's tape.
#include <boost/json/src.hpp>
#include <jsonpress/boost_json.hpp>
#include <jsonpress/jsoncpp.hpp>
#include <jsonpress/simdjson.hpp>
#include <jsonpress/types.hpp>
#include <limits>
#include <map>
#include <set>

#include "support/generators.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

struct reply {
  boost::json::object meta;
  Json::Value body;
  std::vector<boost::json::value> more;
};
JSONPRESS_FIELDS(reply, meta, body, more);

void start(boost::json::value& tree, bool is_object) {
  is_object ? static_cast<void>(tree.emplace_object()) : static_cast<void>(tree.emplace_array());
}
boost::json::value& add(boost::json::value& tree) { return tree.as_array().emplace_back(nullptr); }
boost::json::value& add(boost::json::value& tree, std::string_view key) {
  return tree.as_object()[boost::json::string_view(key.data(), key.size())];
}

void start(Json::Value& tree, bool is_object) {
  tree = is_object ? Json::objectValue : Json::arrayValue;
}
Json::Value& add(Json::Value& tree) { return tree.append(Json::Value()); }
Json::Value& add(Json::Value& tree, std::string_view key) { return tree[std::string(key)]; }

/// Not by the library's own parser, which may round doubles wrongly. False if a key is repeated.
template <class Tree>
bool copy(simdjson::dom::element from, Tree& to) {
  bool is_whole = true;
  if (from.is_object()) {
    start(to, true);
    std::set<std::string_view> keys;
    const simdjson::dom::object members = from.get_object().value_unsafe();
    for (const auto member : members)
      is_whole =
          is_whole && keys.insert(member.key).second && copy(member.value, add(to, member.key));
  } else if (from.is_array()) {
    start(to, false);
    const simdjson::dom::array items = from.get_array().value_unsafe();
    for (const auto item : items) is_whole = is_whole && copy(item, add(to));
  } else if (from.is_string()) {
    to = std::string(from.get_string().value_unsafe());
  } else if (from.is_bool()) {
    to = from.get_bool().value_unsafe();
  } else if (from.is_int64()) {
    to = from.get_int64().value_unsafe();
  } else if (from.is_uint64()) {
    to = from.get_uint64().value_unsafe();
  } else if (from.is_double()) {
    to = from.get_double().value_unsafe();
  }
  return is_whole;
}

/// Writes the members of a tape in the order of their keys' bytes, which is JsonCpp's.
void write_by_bytes(json_writer& w, simdjson::dom::element from) {
  if (from.is_object()) {
    std::map<std::string_view, simdjson::dom::element> members;
    const simdjson::dom::object given = from.get_object().value_unsafe();
    for (const auto member : given) members[member.key] = member.value;
    w.begin_object();
    for (const auto& [key, value] : members) write_by_bytes(w.key(key), value);
    w.end_object();
  } else if (from.is_array()) {
    w.begin_array();
    const simdjson::dom::array items = from.get_array().value_unsafe();
    for (const auto item : items) write_by_bytes(w, item);
    w.end_array();
  } else {
    w.value(from);
  }
}

TEST(OtherTrees, GiveTheBytesOfTheTapeUnderAnyOptions) {
  random_source random(23);
  simdjson::dom::parser parser;
  int compared = 0;
  for (int i = 0; i < 500; ++i) {
    const std::string text = random_json(random);
    const options chosen = i % 4 == 0 ? options{} : random_options(random);
    const simdjson::dom::element tape = parser.parse(text).value_unsafe();
    boost::json::value boost_tree;
    Json::Value jsoncpp_tree;
    if (!copy(tape, boost_tree) || !copy(tape, jsoncpp_tree)) continue;
    ++compared;
    const auto of = [&](const auto& tree) {
      return written([&](json_writer& w) { w.value(tree); }, chosen);
    };
    ASSERT_EQ(of(boost_tree), of(tape)) << text;
    ASSERT_EQ(of(jsoncpp_tree), written([&](json_writer& w) { write_by_bytes(w, tape); }, chosen))
        << text;
  }
  EXPECT_GT(compared, 250);
}

TEST(OtherTrees, AreRootsAndMembers) {
  EXPECT_EQ(json(boost::json::array{1, "two", boost::json::object{}}), R"([1,"two",{}])");
  reply whole = {{{"z", 1}, {"a", nullptr}}, {}, {true, 18446744073709551615U}};
  whole.body["text"] = Json::StaticString("a\"b");
  whole.body["text"].setComment(std::string("// dropped"), Json::commentAfter);
  whole.body["empty"] = Json::stringValue;
  EXPECT_EQ(json(whole), R"({"meta":{"z":1,"a":null},"body":{"empty":"","text":"a\"b"},)"
                         R"("more":[true,18446744073709551615]})");
}

TEST(OtherTrees, TheGapsInAnArrayOfJsonCppAreNull) {
  Json::Value sparse;
  sparse[1] = 7;
  sparse[4][2] = 0.5;
  EXPECT_EQ(json(sparse), "[null,7,null,null,[null,null,0.5]]");
  EXPECT_EQ(
      jsonpress::to_json(sparse[4], with(&options::inline_arrays, true, with(&options::indent, 1))),
      "[null, null, 0.5]");

  Json::Value run;
  std::vector<std::optional<int>> expected(400);
  for (int i = 0; i != 400; ++i) {
    if (i != 200) run[i] = expected[static_cast<std::size_t>(i)].emplace(i);
  }
  EXPECT_EQ(json(run), json(expected));
}

TEST(OtherTrees, AFailureHasItsPath) {
  reply whole;
  jsonpress::failure why;
  whole.body["list"][1] = std::numeric_limits<double>::infinity();
  EXPECT_EQ(jsonpress::to_json(whole, why), "");
  EXPECT_EQ(why.path, "/body/list/1");
  whole.meta["list"] = {0, "\xFF"};
  EXPECT_EQ(jsonpress::to_json(whole, why), "");
  EXPECT_EQ(why.code, errc::invalid_utf8);
  EXPECT_EQ(why.path, "/meta/list/1");
}

TEST(OtherTrees, DeepOnesMeetTheLimit) {
  Json::Value root;
  Json::Value* inner = &root;
  for (int level = 0; level != 200; ++level) inner = &(*inner)[0];
  EXPECT_EQ(json(root), std::string(200, '[') + "null" + std::string(200, ']'));
  EXPECT_EQ(json(root, with(&options::max_depth, 199)), failure(errc::too_deep));
}

}  // namespace
}  // namespace support
