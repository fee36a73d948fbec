// Structs that nest, as services send them. This header needs no JSON library.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

/// Lists the members, for reading a model and for writing it with a peer's calls.
#define BENCH_MEMBERS(Type, ...)                            \
  static constexpr const char* member_names = #__VA_ARGS__; \
  auto members() { return std::tie(__VA_ARGS__); }          \
  auto members() const { return std::tie(__VA_ARGS__); }    \
  BENCH_DESCRIBE(Type, __VA_ARGS__)

// The file that times jsonpress has them listed for that too, by friends that change no layout.
#if !defined(BENCH_DESCRIBE)
#define BENCH_DESCRIBE(...) static_assert(true)
#endif

namespace bench::model {

using text = std::string;
using maybe_text = std::optional<std::string>;
using maybe_id = std::optional<std::uint64_t>;

// clang-format off

// A streamed chat reply
struct change { maybe_text role; text content; BENCH_MEMBERS(change, role, content); };
struct choice { int index; change delta; maybe_text finish_reason;
                BENCH_MEMBERS(choice, index, delta, finish_reason); };
struct chunk { text id; std::int64_t created; text model; std::vector<choice> choices;
               BENCH_MEMBERS(chunk, id, created, model, choices); };

// An order book
struct level { double price; std::uint32_t size; BENCH_MEMBERS(level, price, size); };
struct book { text symbol; std::int64_t time; std::vector<level> bids, asks;
              BENCH_MEMBERS(book, symbol, time, bids, asks); };

// Rigid bodies in motion
struct body { text name; std::array<float, 3> position; std::array<float, 4> rotation;
              BENCH_MEMBERS(body, name, position, rotation); };
struct pose { std::int64_t time; std::vector<body> bodies; BENCH_MEMBERS(pose, time, bodies); };

// A row of a small table
struct product { std::int64_t id; text name; double price; BENCH_MEMBERS(product, id, name, price); };

// Traces and metrics
struct attribute { text key; std::variant<text, std::int64_t, double, bool> value;
                   BENCH_MEMBERS(attribute, key, value); };
struct event { std::uint64_t time; text name; std::vector<attribute> attributes;
               BENCH_MEMBERS(event, time, name, attributes); };
struct span { text trace_id, span_id; maybe_text parent_id; text name; int kind;
              std::uint64_t start, end; std::vector<attribute> attributes; std::vector<event> events;
              BENCH_MEMBERS(span, trace_id, span_id, parent_id, name, kind, start, end, attributes,
                            events); };
struct sample { std::int64_t time; double value; BENCH_MEMBERS(sample, time, value); };
struct metric { text name; std::map<text, text> labels; std::vector<sample> points;
                BENCH_MEMBERS(metric, name, labels, points); };

struct node { text name; int number; std::vector<node> children;
              BENCH_MEMBERS(node, name, number, children); };

// twitter.json
struct link { text url, expanded_url, display_url; std::vector<int> indices;
              BENCH_MEMBERS(link, url, expanded_url, display_url, indices); };
struct links { std::vector<link> urls; BENCH_MEMBERS(links, urls); };
struct user_links { std::optional<links> url; links description;
                    BENCH_MEMBERS(user_links, url, description); };
struct account { std::uint64_t id; text id_str, name, screen_name, location, description;
                 maybe_text url; user_links entities; int followers_count, friends_count, listed_count;
                 text created_at; int favourites_count; std::optional<int> utc_offset;
                 maybe_text time_zone; bool geo_enabled, verified; int statuses_count;
                 text lang, profile_background_color, profile_background_image_url, profile_image_url;
                 maybe_text profile_banner_url; text profile_link_color, profile_text_color;
                 bool default_profile, following, notifications;
                 BENCH_MEMBERS(account, id, id_str, name, screen_name, location, description, url,
                               entities, followers_count, friends_count, listed_count, created_at,
                               favourites_count, utc_offset, time_zone, geo_enabled, verified,
                               statuses_count, lang, profile_background_color,
                               profile_background_image_url, profile_image_url, profile_banner_url,
                               profile_link_color, profile_text_color, default_profile, following,
                               notifications); };
struct hashtag { std::string text; std::vector<int> indices; BENCH_MEMBERS(hashtag, text, indices); };
struct mention { text screen_name, name; std::uint64_t id; text id_str; std::vector<int> indices;
                 BENCH_MEMBERS(mention, screen_name, name, id, id_str, indices); };
struct references { std::vector<hashtag> hashtags; std::vector<link> urls;
                    std::vector<mention> user_mentions;
                    BENCH_MEMBERS(references, hashtags, urls, user_mentions); };
struct result { text result_type, iso_language_code;
                BENCH_MEMBERS(result, result_type, iso_language_code); };
struct status { result metadata; std::string created_at; std::uint64_t id;
                std::string id_str, text, source; bool truncated;
                maybe_id in_reply_to_status_id, in_reply_to_user_id; maybe_text in_reply_to_screen_name;
                account user; std::shared_ptr<status> retweeted_status; int retweet_count, favorite_count;
                references entities; bool favorited, retweeted; std::string lang;
                BENCH_MEMBERS(status, metadata, created_at, id, id_str, text, source, truncated,
                              in_reply_to_status_id, in_reply_to_user_id, in_reply_to_screen_name, user,
                              retweeted_status, retweet_count, favorite_count, entities, favorited,
                              retweeted, lang); };
struct search { std::vector<status> statuses; BENCH_MEMBERS(search, statuses); };

// citm_catalog.json
struct show { maybe_text description; std::int64_t id; maybe_text logo; text name;
              std::vector<int> subTopicIds; maybe_text subjectCode, subtitle; std::vector<int> topicIds;
              BENCH_MEMBERS(show, description, id, logo, name, subTopicIds, subjectCode, subtitle,
                            topicIds); };
struct fare { int amount, audienceSubCategoryId, seatCategoryId;
              BENCH_MEMBERS(fare, amount, audienceSubCategoryId, seatCategoryId); };
struct area { int areaId; std::vector<int> blockIds; BENCH_MEMBERS(area, areaId, blockIds); };
struct seats { std::vector<area> areas; int seatCategoryId; BENCH_MEMBERS(seats, areas, seatCategoryId); };
struct performance { std::int64_t eventId, id; maybe_text logo, name; std::vector<fare> prices;
                     std::vector<seats> seatCategories; maybe_text seatMapImage; std::int64_t start;
                     text venueCode;
                     BENCH_MEMBERS(performance, eventId, id, logo, name, prices, seatCategories,
                                   seatMapImage, start, venueCode); };
struct catalog { std::map<text, text> areaNames; std::map<text, show> events;
                 std::vector<performance> performances;
                 std::map<text, text> seatCategoryNames, subTopicNames, topicNames;
                 std::map<text, std::vector<int>> topicSubTopics;
                 BENCH_MEMBERS(catalog, areaNames, events, performances, seatCategoryNames,
                               subTopicNames, topicNames, topicSubTopics); };

// canada.json
struct shape { text type; std::vector<std::vector<std::array<double, 2>>> coordinates;
               BENCH_MEMBERS(shape, type, coordinates); };
struct feature { text type; std::map<text, text> properties; shape geometry;
                 BENCH_MEMBERS(feature, type, properties, geometry); };
struct atlas { text type; std::vector<feature> features; BENCH_MEMBERS(atlas, type, features); };

// clang-format on

/// All seeded. Without the corpus, its three are empty.
struct all_models {
  std::vector<chunk> chunks;
  std::vector<book> books;
  std::vector<std::vector<span>> spans;
  std::vector<std::vector<metric>> metrics;
  std::vector<node> tree;
  std::vector<search> twitter;
  std::vector<catalog> citm_catalog;
  std::vector<atlas> canada;
  std::vector<pose> poses;
  std::vector<std::vector<product>> one_row, ten_rows;

  /// Calls `visit(workload, name, documents)` for each.
  template <class Visit>
  void for_each(Visit visit) const {
    visit("models", "chunks", chunks), visit("models", "books", books);
    visit("models", "spans", spans), visit("models", "metrics", metrics);
    visit("models", "tree", tree), visit("models", "twitter", twitter);
    visit("models", "citm_catalog", citm_catalog), visit("models", "canada", canada);
    visit("poses", "poses", poses);
    visit("columns-few", "1-row", one_row), visit("columns-few", "10-rows", ten_rows);
  }
};

const all_models& models();

/// Calls `visit(name, member)` for each member of a model.
template <class Model, class Visit>
void for_each_member(Model& model, Visit visit) {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> found(1);
    for (const char* at = Model::member_names; *at != 0; ++at) {
      if (*at == ',') found.emplace_back();
      if (*at != ',' && *at != ' ') found.back() += *at;
    }
    return found;
  }();
  const std::string* name = names.data();
  std::apply([&](auto&... members) { (visit(*name++, members), ...); }, model.members());
}

}  // namespace bench::model
