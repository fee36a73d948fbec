// The tables of structs again, as Arrow's record batches and as ranges. All write JSON Lines.
#include <cstdlib>
#include <jsonpress/columns.hpp>
#include <jsonpress/types.hpp>

#include "data/models.hpp"
#include "data/table_fields.hpp"
#include "peers/peers.hpp"
#include "suites/native_job.hpp"
#include "support/arrow_data.hpp"

namespace bench {
namespace {

using support::arrow_data;

template <class Number>
arrow_data arrow_column(const std::vector<Number>& numbers) {
  const char* const format = std::is_same_v<Number, bool>     ? "b"
                             : std::is_same_v<Number, double> ? "g"
                             : sizeof(Number) == 8 ? (std::is_signed_v<Number> ? "l" : "L")
                                                   : (std::is_signed_v<Number> ? "i" : "I");
  return support::arrow_values(format, numbers);
}

arrow_data arrow_column(const std::vector<std::string>& texts) {
  return support::arrow_texts(texts);
}

arrow_data arrow_column(const std::vector<std::vector<int>>& lists) {
  std::vector<std::int32_t> offsets = {0};
  std::vector<int> items;
  for (const std::vector<int>& list : lists) {
    items.insert(items.end(), list.begin(), list.end());
    offsets.push_back(static_cast<std::int32_t>(items.size()));
  }
  return support::arrow_list(offsets, arrow_column(items));
}

template <class Holder>
job lines_job(Holder holder) {
  jsonpress::options chosen;
  chosen.lines = true;
  return native_job([holder](jsonpress::json_writer& writer) { write_documents(writer, holder()); },
                    chosen);
}

template <class Row>
class transposed {
 public:
  transposed(const char* name, const std::vector<Row>& rows, std::size_t count)
      : name_(name), rows_(rows.data(), rows.data() + count) {}

  template <class Member>
  transposed& with(const char* key, Member Row::*member) {
    std::vector<Member> values;
    values.reserve(rows_.size());
    for (const Row& row : rows_) values.push_back(row.*member);
    members_.push_back(arrow_column(values).named(key));
    if constexpr (std::is_same_v<Member, std::vector<int>>) {
      is_flat_ = false;
    } else {
      ranges_.add(key, std::move(values));
    }
    return *this;
  }

  void add_jobs(const char* workload = "columns") const {
    const job structs = lines_job([rows = rows_]() -> const std::vector<Row>& { return rows; });
    const input subject = {workload, name_, std::string(structs()), rows_.size()};
    const auto batch =
        std::make_shared<const support::exported_arrow>(support::arrow_struct(members_));
    add(subject, "structs", structs);
    add(subject, "arrow", lines_job([batch] { return batch->view(); }));
    if (is_flat_)
      add(subject, "ranges",
          lines_job([ranges = ranges_]() -> const jsonpress::columns& { return ranges; }));
  }

 private:
  std::string name_;
  std::vector<Row> rows_;
  std::vector<arrow_data> members_;
  jsonpress::columns ranges_;
  bool is_flat_ = true;
};

void add_logs(const char* workload, const char* name, std::size_t count) {
  transposed(name, *tables().logs, count)
      .with("id", &log_record::id)
      .with("time", &log_record::time)
      .with("status", &log_record::status)
      .with("bytes", &log_record::bytes)
      .with("host", &log_record::host)
      .with("path", &log_record::path)
      .with("cached", &log_record::cached)
      .add_jobs(workload);
}

/// So few rows that the cost of each call shows. `add_models` has their other contenders.
void add_few_rows(const char* name, const std::vector<model::product>& rows) {
  std::vector<std::int64_t> ids;
  std::vector<std::string> names;
  std::vector<double> prices;
  for (const model::product& row : rows) {
    ids.push_back(row.id);
    names.push_back(row.name);
    prices.push_back(row.price);
  }
  const auto batch = std::make_shared<const support::exported_arrow>(
      support::arrow_struct({arrow_column(ids).named("id"), arrow_column(names).named("name"),
                             arrow_column(prices).named("price")}));
  const auto table = std::make_shared<jsonpress::columns>();
  table->add("id", std::move(ids)).add("name", std::move(names)).add("price", std::move(prices));
  const input subject = {"columns-few", name, std::string(rapidjson_plain.model(name)())};
  const auto as_document = [](const job& work) {
    return each_of(1, [work](std::size_t /*index*/) { return work(); });
  };
  add(subject, "ranges", as_document(value_job(table)));
  add(subject, "arrow", as_document(native_job([batch](jsonpress::json_writer& writer) {
        writer.value(batch->view());
      })));
}

/// The same batch over and over would stay in the caches, so the rows are all there.
void add_growth() {
  if (std::getenv("JSONPRESS_BENCH_GROWTH") == nullptr) return;
  for (const std::size_t count : {std::size_t{1000000}, std::size_t{10000000}}) {
    std::vector<std::int64_t> times(count);
    std::vector<double> bids(count);
    std::vector<std::string> hosts(count);
    for (std::size_t i = 0; i != count; ++i) {
      const std::size_t row = i % tables().ticks->size();
      times[i] = (*tables().ticks)[row].time;
      bids[i] = (*tables().ticks)[row].bid;
      hosts[i] = (*tables().logs)[row].host;
    }
    const auto batch = std::make_shared<const support::exported_arrow>(
        support::arrow_struct({arrow_column(times).named("time"), arrow_column(bids).named("bid"),
                               arrow_column(hosts).named("host")}));
    const auto write = [batch](std::FILE* file) {
      jsonpress::fd_sink out(fileno(file));
      if (jsonpress::json_writer(out).value(batch->view()).finish()) std::abort();
    };
    add({"growth-columns", "rows", jsonpress::to_json(batch->view())}, std::to_string(count),
        null_device_job(write));
  }
}

}  // namespace

void add_columns() {
  const std::size_t count = tables().logs->size();
  add_logs("columns", "logs", count);
  transposed("ticks", *tables().ticks, count)
      .with("time", &tick::time)
      .with("bid", &tick::bid)
      .with("ask", &tick::ask)
      .with("size", &tick::size)
      .add_jobs();
  transposed("points", *tables().points, count)
      .with("x", &point::x)
      .with("y", &point::y)
      .with("z", &point::z)
      .add_jobs();
  transposed("small", *tables().small, count)
      .with("id", &counters::id)
      .with("delta", &counters::delta)
      .with("count", &counters::count)
      .with("code", &counters::code)
      .add_jobs();
  transposed("posts", *tables().posts, count)
      .with("id", &post::id)
      .with("name", &post::name)
      .with("text", &post::text)
      .with("likes", &post::likes)
      .with("tags", &post::tags)
      .add_jobs();
  add_logs("columns-tiny", "logs-1", 1);
  add_logs("columns-tiny", "logs-20", 20);
  add_few_rows("1-row", model::models().one_row[0]);
  add_few_rows("10-rows", model::models().ten_rows[0]);
  add_growth();
}

}  // namespace bench
