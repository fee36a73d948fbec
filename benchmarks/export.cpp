// Times an export to JSON Lines on one thread and on two, by the wall clock. It is a program of its
// own, since the harness keeps its contenders on one CPU. Usage: export_bench [ROWS [FILE]]
#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <jsonpress/parallel.hpp>

#include "data/table_fields.hpp"
#include "support/arrow_data.hpp"

namespace {

using bench::log_record;
using bench::tick;
using export_job = std::function<void(jsonpress::json_writer&)>;

constexpr int rounds = 21;
const char* path = "/dev/null";

template <class Work>
double seconds_for(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double run(const export_job& job) {
  const int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0600);
  jsonpress::options chosen;
  chosen.lines = true;
  jsonpress::fd_sink out(fd);
  jsonpress::json_writer writer(out, chosen);
  const double time = seconds_for([&] { job(writer), writer.flush(); });
  if (writer.finish()) std::abort();
  close(fd);
  return time;
}

template <class Measure>
double median_of(Measure measure) {
  std::vector<double> figures(rounds);
  std::generate(figures.begin(), figures.end(), measure);
  std::sort(figures.begin(), figures.end());
  return figures[rounds / 2];
}

long peak_kib() {
  rusage usage = {};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss;
}

template <class Rows>
void compare(const std::string& name, const Rows& rows) {
  if (jsonpress::to_json(jsonpress::parallel(rows, 2)) != jsonpress::to_json(rows)) std::abort();
  const export_job alone = [&](auto& writer) { write_documents(writer, rows); };
  const export_job paired = [&](auto& writer) {
    write_documents(writer, jsonpress::parallel(rows, 2));
  };
  std::printf("| %s | %.3f | %.2f |\n", name.c_str(), 1e3 * median_of([&] { return run(alone); }),
              median_of([&] { return run(alone) / run(paired); }));
}

/// With a pool that runs nothing, the calling thread does all. What it does outside the rows, no
/// other could.
template <class Row>
double serial_share(const std::vector<Row>& rows) {
  namespace detail = jsonpress::detail;
  static double in_rows;
  const auto write = [](jsonpress::json_writer& writer, const void* range, std::size_t first,
                        std::size_t end) {
    in_rows +=
        seconds_for([&] { detail::write_part<std::vector<Row>>(writer, range, first, end); });
  };
  return median_of([&] {
    in_rows = 0;
    const double whole = run([&](auto& writer) {
      detail::write_in_parallel(writer, {&rows, rows.size(), write}, detail::row_form::one_by_one,
                                {2, [](const auto& /*task*/) {}});
    });
    return 1 - in_rows / whole;
  });
}

template <class Row>
std::vector<Row> repeated(const std::vector<Row>& some, std::size_t count) {
  std::vector<Row> rows(count);
  for (std::size_t i = 0; i != count; ++i) rows[i] = some[i % some.size()];
  return rows;
}

template <class Row, class Member>
support::arrow_data column(const std::vector<Row>& rows, const char* name, const char* format,
                           Member Row::*member) {
  std::vector<Member> values(rows.size());
  std::transform(rows.begin(), rows.end(), values.begin(), std::mem_fn(member));
  if constexpr (std::is_same_v<Member, std::string>) {
    return support::arrow_texts(values, format).named(name);
  } else {
    return support::arrow_values(format, values).named(name);
  }
}

/// It gives the same batch a number of times.
struct repeating_stream : ArrowArrayStream {
  support::exported_arrow* batch;
  std::size_t left;

  repeating_stream(support::exported_arrow& given, std::size_t times)
      : ArrowArrayStream(), batch(&given), left(times) {
    release = [](ArrowArrayStream* /*stream*/) {};
    get_schema = [](ArrowArrayStream* stream, ArrowSchema* schema) {
      return *schema = static_cast<repeating_stream*>(stream)->batch->schema(), 0;
    };
    get_next = [](ArrowArrayStream* stream, ArrowArray* array) {
      auto& self = *static_cast<repeating_stream*>(stream);
      if (self.left != 0) --self.left, *array = self.batch->array();
      return 0;
    };
  }
};

support::arrow_data as_batch(const std::vector<log_record>& rows) {
  return support::arrow_struct(
      {column(rows, "id", "L", &log_record::id), column(rows, "time", "l", &log_record::time),
       column(rows, "status", "i", &log_record::status),
       column(rows, "bytes", "L", &log_record::bytes), column(rows, "host", "u", &log_record::host),
       column(rows, "path", "u", &log_record::path),
       column(rows, "cached", "b", &log_record::cached)});
}

support::arrow_data as_batch(const std::vector<tick>& rows) {
  return support::arrow_struct(
      {column(rows, "time", "l", &tick::time), column(rows, "bid", "g", &tick::bid),
       column(rows, "ask", "g", &tick::ask), column(rows, "size", "I", &tick::size)});
}

void print_peak_memory(std::size_t count) {
  const std::vector<log_record>& rows = *bench::tables().logs;
  support::exported_arrow batch(as_batch(rows));
  for (const std::size_t total : {count, 10 * count}) {
    repeating_stream stream(batch, total / rows.size());
    run([&](auto& writer) {
      write_documents(writer, jsonpress::parallel<ArrowArrayStream&>(stream, 2));
    });
    std::printf("Peak memory after a stream of %zu rows: %ld KiB\n", total, peak_kib());
  }
}

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape)
int main(int argument_count, char** arguments) {
  const std::size_t count = argument_count > 1 ? std::strtoul(arguments[1], nullptr, 10) : 2000000;
  print_peak_memory(count);
  if (argument_count > 2) path = arguments[2];

  const std::vector<log_record> logs = repeated(*bench::tables().logs, count);
  const std::vector<tick> ticks = repeated(*bench::tables().ticks, count);
  std::printf("Serial share: %.4f of logs, %.4f of ticks\n\n", serial_share(logs),
              serial_share(ticks));
  std::printf("| input | one thread, ms | two threads against one |\n|---|---|---|\n");
  compare("logs, as structs", logs);
  compare("ticks, as structs", ticks);
  compare("logs, as Arrow", support::exported_arrow(as_batch(logs)).view());
  compare("ticks, as Arrow", support::exported_arrow(as_batch(ticks)).view());
  compare("posts, which nest", repeated(*bench::tables().posts, count));
  for (const std::size_t few : {10U, 1000U, 10000U})
    compare(std::to_string(few) + " logs", repeated(logs, few));
}
