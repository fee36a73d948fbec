#include "threads/threads.hpp"

#include <algorithm>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <jsonpress/detail/config/attributes.hpp>

#if defined(__linux__)
#include <sched.h>
#endif

namespace jsonpress::detail {

#if JSONPRESS_HAS_THREADS && defined(__linux__)
namespace {

constexpr std::size_t longest_line = 512;

/// Finds the first line of a file that starts with `prefix`, and drops its newline.
bool find_line(const char* path, const char* prefix, char (&line)[longest_line]) noexcept {
  std::FILE* const file = std::fopen(path, "re");
  if (file == nullptr) return false;
  bool is_found = false;
  while (!is_found && std::fgets(line, sizeof line, file) != nullptr)
    is_found = std::strncmp(line, prefix, std::strlen(prefix)) == 0;
  std::fclose(file);
  if (is_found) line[std::strcspn(line, "\n")] = 0;
  return is_found;
}

/// A control group may have `quota` of CPU time in each `period`. "max" and -1 are no limit.
long cpus_by_quota(const char* quota, const char* period) noexcept {
  const long time = std::strtol(quota, nullptr, 10);
  const long length = std::strtol(period, nullptr, 10);
  return time > 0 && length > 0 ? (time - 1) / length + 1 : LONG_MAX;
}

long cpus_of_control_group() noexcept {
  char group[longest_line];
  char first[longest_line];
  char second[longest_line];
  if (find_line("/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "", first) &&
      find_line("/sys/fs/cgroup/cpu/cpu.cfs_period_us", "", second)) {
    return cpus_by_quota(first, second);  // Version 1, as a container sees it
  }
  long least = LONG_MAX;
  if (!find_line("/proc/self/cgroup", "0::", group)) return least;
  for (char* end = std::strchr(group, 0); end != nullptr; end = std::strrchr(group, '/')) {
    *end = 0;
    char path[longest_line + 32];
    std::snprintf(path, sizeof path, "/sys/fs/cgroup%s/cpu.max", group + 3);
    if (find_line(path, "", first))
      least = std::min(least, cpus_by_quota(first, first + std::strcspn(first, " ")));
  }
  return least;
}

}  // namespace
#endif

unsigned usable_cpus() noexcept {
#if !JSONPRESS_HAS_THREADS
  return 1;
#elif defined(__linux__)
  cpu_set_t allowed;
  const long count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                         ? CPU_COUNT(&allowed)
                         : static_cast<long>(std::thread::hardware_concurrency());
  return static_cast<unsigned>(std::clamp(count, 1L, cpus_of_control_group()));
#else
  return std::max(std::thread::hardware_concurrency(), 1U);
#endif
}

bool joining_thread::start([[maybe_unused]] void* (*run)(void*),
                           [[maybe_unused]] void* argument) noexcept {
#if JSONPRESS_HAS_THREADS && !defined(_WIN32)
  is_running_ = pthread_create(&thread_, nullptr, run, argument) == 0;
#elif JSONPRESS_HAS_THREADS && JSONPRESS_HAS_EXCEPTIONS
  try {
    thread_ = std::thread(run, argument);
    is_running_ = true;
  } catch (const std::exception&) {
    is_running_ = false;
  }
#elif JSONPRESS_HAS_THREADS
  thread_ = std::thread(run, argument);
  is_running_ = true;
#endif
  return is_running_;
}

joining_thread::~joining_thread() {
#if JSONPRESS_HAS_THREADS && !defined(_WIN32)
  if (is_running_) pthread_join(thread_, nullptr);
#elif JSONPRESS_HAS_THREADS
  if (is_running_) thread_.join();
#endif
}

}  // namespace jsonpress::detail
