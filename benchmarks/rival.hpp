// Kernel against kernel. A process keeps to one, so a second process runs the same jobs on the
// kernel that this one would fall back to, and the two take turns on one CPU.
#pragma once

#include <string>

namespace bench::rival {

/// Calls `add_jobs` in both processes. It must come before any other use of jsonpress.
void start(void (*add_jobs)());

/// Empty if this process has the portable kernel, which has no fallback.
const std::string& kernel();

double nanoseconds_for(const std::string& job_name);

}  // namespace bench::rival
