#include <benchmark/benchmark.h>

#include <jsonpress/jsonpress.hpp>
#include <string>

#include "harness.hpp"
#include "rival.hpp"

namespace {

void add_jobs() {
  bench::add_documents();
  bench::add_messages();
  bench::add_models();
  bench::add_features();
  bench::add_rules();
  bench::add_overlays();
  bench::add_orders();
  bench::add_other_trees();
  bench::add_records();
  bench::add_columns();
  bench::add_integers();
  bench::add_floats();
  bench::add_strings();
  bench::add_cliffs();
}

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 1;
  bench::rival::start(add_jobs);
  benchmark::AddCustomContext("kernel", std::string(jsonpress::active_kernel()));
  benchmark::AddCustomContext("rival", bench::rival::kernel());
  benchmark::AddCustomContext("compiler", JSONPRESS_BENCH_COMPILER);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
