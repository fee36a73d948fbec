// What an API's types add to plain structs: rules, Boost's lists, pages, and raw text.
#include <jsonpress/describe.hpp>
#include <jsonpress/simdjson.hpp>

#include "data/table_rows.hpp"
#include "peers/peers.hpp"
#include "suites/native_job.hpp"

namespace bench {
namespace {

using jsonpress::as_string;
using jsonpress::omit_empty;

struct plain_log : log_record {};
JSONPRESS_FIELDS(plain_log, id, time, status, bytes, host, path, cached);

struct ruled_log : log_record {};
JSONPRESS_FIELDS(ruled_log, (id, "id", as_string), (time, "time", as_string),
                 (status, "status", as_string), (bytes, "bytes", as_string),
                 (host, "host", omit_empty), (path, "path", omit_empty),
                 (cached, "cached", as_string));

}  // namespace

struct described_log : log_record {};
BOOST_DESCRIBE_STRUCT(described_log, (), (id, time, status, bytes, host, path, cached))

namespace {

template <class Log>
std::vector<Log> logs_as(std::size_t first, std::size_t count) {
  std::vector<Log> rows(count);
  for (Log& row : rows) static_cast<log_record&>(row) = (*tables().logs)[first++];
  return rows;
}

template <class Log>
job all_logs_as() {
  return value_job(
      std::make_shared<const std::vector<Log>>(logs_as<Log>(0, tables().logs->size())));
}

job logs_in_pages() {
  constexpr std::size_t page_size = 1000;
  std::vector<std::vector<plain_log>> pages;
  for (std::size_t first = 0; first != tables().logs->size(); first += page_size)
    pages.push_back(logs_as<plain_log>(first, page_size));
  return native_job([pages](jsonpress::json_writer& writer) {
    writer.begin_array();
    for (const std::vector<plain_log>& page : pages) writer.items(page);
    writer.end_array();
  });
}

void add_logs() {
  const std::string text(rapidjson_plain.table("logs")());
  add({"features", "logs", text}, "default", all_logs_as<plain_log>());
  add({"features", "logs", text}, "boost-describe", all_logs_as<described_log>());
  add({"features", "logs", text}, "pages", logs_in_pages());
  // No peer writes the quotes, so the check is only that `to_json` agrees.
  add({"features", "logs", jsonpress::to_json(logs_as<ruled_log>(0, tables().logs->size()))},
      "rules", all_logs_as<ruled_log>());
}

void add_raw_text(const document& each) {
  const auto parser = std::make_shared<simdjson::dom::parser>();
  const auto text =
      std::make_shared<const simdjson::padded_string>(jsonpress::to_json(parser->parse(each.json)));
  const input subject = {"checked-raw", each.name, std::string(*text), text->size()};
  add(subject, "simdjson-parse", [parser, text] {
    return parser->parse(*text).error() != simdjson::SUCCESS ? "" : std::string_view(*text);
  });
  add(subject, "jsonpress",
      native_job([text](jsonpress::json_writer& writer) { writer.checked_raw(*text); }));
}

}  // namespace

void add_features() {
  add_logs();
  for (const document& each : corpus()) add_raw_text(each);
}

}  // namespace bench
