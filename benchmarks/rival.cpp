#include "rival.hpp"

#include <sched.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <jsonpress/active_kernel.hpp>

#include "harness.hpp"

namespace bench::rival {
namespace {

int channel = -1;
std::string rival_kernel;

[[noreturn]] void give_up() {
  std::cerr << "The process for the second kernel has failed\n";
  std::exit(EXIT_FAILURE);
}

void tell(std::string line) {
  line += '\n';
  if (write(channel, line.data(), line.size()) != static_cast<ssize_t>(line.size())) give_up();
}

/// Empty once the other process has ended.
std::string hear() {
  std::string line;
  for (char byte = 0; read(channel, &byte, 1) == 1 && byte != '\n';) line += byte;
  return line;
}

/// Two CPUs of a shared host drift apart.
void share_one_cpu([[maybe_unused]] pid_t child) {
#if defined(__linux__)
  cpu_set_t only;
  CPU_ZERO(&only);
  CPU_SET(static_cast<std::size_t>(sched_getcpu()), &only);
  for (const pid_t each : {child, getpid()}) sched_setaffinity(each, sizeof only, &only);
#endif
}

[[noreturn]] void serve(void (*add_jobs)()) {
  if (const std::string wanted = hear(); !wanted.empty()) {
    setenv("JSONPRESS_KERNEL", wanted.c_str(), 1);
    add_jobs();
    tell(std::string(jsonpress::active_kernel()));
    for (std::string name = hear(); !name.empty(); name = hear()) {
      tell(std::to_string(bench::nanoseconds_for(job_named(name))));
    }
  }
  std::_Exit(EXIT_SUCCESS);
}

}  // namespace

void start(void (*add_jobs)()) {
  int ends[2] = {};
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) give_up();
  const pid_t child = fork();
  if (child < 0) give_up();
  channel = ends[child == 0 ? 0 : 1];
  close(ends[child == 0 ? 1 : 0]);
  if (child == 0) serve(add_jobs);

  const std::string_view own = jsonpress::active_kernel();
  tell(own == "portable" ? "" : own == "avx512" ? "avx2" : "portable");
  add_jobs();
  rival_kernel = hear();
  if (rival_kernel.empty() && own != "portable") give_up();
  share_one_cpu(child);
}

const std::string& kernel() { return rival_kernel; }

double nanoseconds_for(const std::string& job_name) {
  tell(job_name);
  const std::string answer = hear();
  if (answer.empty()) give_up();
  return std::stod(answer);
}

}  // namespace bench::rival
