#include "harness.hpp"

#include <benchmark/benchmark.h>

#include <chrono>
#include <cstdlib>
#include <iostream>
#include <map>
#include <memory>
#include <vector>

#include "rival.hpp"
#include "support/same_json.hpp"

namespace bench {
namespace {

struct contender_job {
  std::string name;
  std::size_t bytes;

  bool has_rival() const {
    return name == "jsonpress" || name == "overlay" || name == "structs" || name == "arrow" ||
           name == "ranges";
  }
};

std::map<std::string, job>& jobs_by_name() {
  static std::map<std::string, job> all;
  return all;
}

/// The first call for an input registers it.
std::vector<contender_job>& contenders_for(const input& subject) {
  static std::map<std::string, std::vector<contender_job>> all;
  const std::string name = subject.workload + '/' + subject.name;
  std::vector<contender_job>& contenders = all[name];
  const auto run_round = [&contenders, name, items = subject.items](benchmark::State& state) {
    for ([[maybe_unused]] auto round : state) {
      for (const contender_job& each : contenders) {
        const std::string path = name + '/' + each.name;
        state.counters["ns " + each.name] = nanoseconds_for(job_named(path));
        if (each.has_rival() && !rival::kernel().empty()) {
          state.counters["rival " + each.name] = rival::nanoseconds_for(path);
        }
        state.counters["bytes " + each.name] = static_cast<double>(each.bytes);
      }
    }
    state.counters["items"] = static_cast<double>(items);
  };
  if (contenders.empty()) benchmark::RegisterBenchmark(name.c_str(), run_round)->Iterations(1);
  return contenders;
}

}  // namespace

double nanoseconds_for(const job& work) {
  using clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds turn(2);
  work();  // Another contender has had the caches since.
  const clock::time_point start = clock::now();
  std::size_t runs = 0;
  for (std::size_t step = 1; runs == 0 || clock::now() - start < turn; step = 1 + runs / 2) {
    for (const std::size_t stop = runs + step; runs != stop; ++runs) {
      benchmark::DoNotOptimize(work().data());
      benchmark::ClobberMemory();
    }
  }
  return std::chrono::duration<double, std::nano>(clock::now() - start).count() /
         static_cast<double>(runs);
}

const job& job_named(const std::string& name) { return jobs_by_name().at(name); }

void add(const input& subject, const std::string& contender, job work, match rule) {
  const std::string name = subject.workload + '/' + subject.name + '/' + contender;
  const std::string_view text = work();
  const bool right = rule == match::bytes    ? text == subject.expected
                     : rule == match::values ? support::same_json<double>(text, subject.expected)
                                             : support::same_json<float>(text, subject.expected);
  if (!right) {
    std::cerr << name << ": the output is wrong\n";
    std::exit(EXIT_FAILURE);
  }
  contenders_for(subject).push_back({contender, text.size()});
  jobs_by_name()[name] = std::move(work);
}

job each_of(std::size_t parts, std::function<std::string_view(std::size_t)> work) {
  return [parts, work = std::move(work), all = std::string()]() mutable -> std::string_view {
    if (!all.empty()) {
      for (std::size_t i = 0; i != parts; ++i) benchmark::DoNotOptimize(work(i).data());
      return all;
    }
    for (std::size_t i = 0; i != parts; ++i) (all += i == 0 ? '[' : ',') += work(i);
    return all += ']';
  };
}

job null_device_job(std::function<void(std::FILE*)> write) {
  const std::shared_ptr<std::FILE> null(std::fopen("/dev/null", "wb"), std::fclose);
  return [null, write = std::move(write), sample = std::string()]() mutable -> std::string_view {
    if (!sample.empty()) {
      write(null.get());
      return sample;
    }
    const std::shared_ptr<std::FILE> file(std::tmpfile(), std::fclose);
    write(file.get());
    std::fseek(file.get(), 0, SEEK_SET);
    for (int byte = 0; (byte = std::fgetc(file.get())) != EOF;) sample += static_cast<char>(byte);
    return sample;
  };
}

}  // namespace bench
