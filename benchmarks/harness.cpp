#include "harness.hpp"

#include <benchmark/benchmark.h>

#include <cstdlib>
#include <iostream>
#include <memory>

#include "support/same_json.hpp"

namespace bench {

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
  const auto items = static_cast<double>(subject.items);
  const auto bytes = static_cast<double>(text.size());
  benchmark::RegisterBenchmark(name.c_str(), [=, work = std::move(work)](benchmark::State& state) {
    work();  // Another benchmark has had the caches since.
    for ([[maybe_unused]] auto iteration : state) {
      benchmark::DoNotOptimize(work().data());
      benchmark::ClobberMemory();
    }
    state.counters["items"] = items;
    state.counters["bytes"] = bytes;
  });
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
    std::rewind(file.get());
    for (int byte = 0; (byte = std::fgetc(file.get())) != EOF;) sample += static_cast<char>(byte);
    return sample;
  };
}

}  // namespace bench
