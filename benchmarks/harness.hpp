// Registers a benchmark for each input, under the name workload/input. One repetition is a round,
// in which each contender runs for a moment, since the machine's speed drifts within seconds.
#pragma once

#include <cstddef>
#include <cstdio>
#include <functional>
#include <string>
#include <string_view>

namespace bench {

/// Does the work once, and returns the text, which stays valid until the next call.
using job = std::function<std::string_view()>;

/// How a job's text must match the expected one.
enum class match {
  bytes,   ///< Exactly.
  values,  ///< As JSON: numbers may be spelled differently, but read back the same.
  floats,  ///< The same, with numbers read back as `float`.
};

struct input {
  std::string workload;
  std::string name;
  std::string expected;
  std::size_t items = 1;  ///< For the time per item.
};

/// The job's output is checked before it is timed; a mismatch ends the program.
void add(const input& subject, const std::string& contender, job work, match rule = match::bytes);

/// A job that runs `parts` jobs, of which the first call returns all their texts as one array.
job each_of(std::size_t parts, std::function<std::string_view(std::size_t)> work);

/// A job that frees its last text, and has `print` make the next of what `root` points to.
template <class Root, class Print>
job string_job(const Root& root, Print print) {
  return [root, print, text = std::string()]() mutable -> std::string_view {
    text = std::string();
    return text = print(*root);
  };
}

/// A job that writes to /dev/null, except that its first call returns what a real file received.
job null_device_job(std::function<void(std::FILE*)> write);

/// The mean time of a job that runs for a moment.
double nanoseconds_for(const job& work);

/// The job of workload/input/contender, which must exist.
const job& job_named(const std::string& name);

void add_cliffs();
void add_columns();
void add_documents();
void add_features();
void add_messages();
void add_models();
void add_orders();
void add_other_trees();
void add_overlays();
void add_records();
void add_rules();
void add_integers();
void add_floats();
void add_strings();

}  // namespace bench
