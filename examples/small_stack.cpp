// Writes a recursive type on a thread with a small stack. Deep data is an error, not a crash.
#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>
#include <jsonpress/types.hpp>
#include <vector>

struct comment {
  int id = 0;
  std::vector<comment> replies;
};
JSONPRESS_FIELDS(comment, id, replies);

namespace {

constexpr std::size_t most_levels = 64;
constexpr std::size_t for_jsonpress = std::size_t{16} * 1024 + most_levels * 256;
constexpr std::size_t for_the_rest = std::size_t{32} * 1024;

void* print(void* discussion) {
  jsonpress::options chosen;
  chosen.max_depth = most_levels;
  std::error_code ec;
  const std::string text = jsonpress::to_json(*static_cast<comment*>(discussion), chosen, ec);
  std::cout << (ec ? ec.message() : text) << '\n';
  return nullptr;
}

bool print_on_small_stack(comment& discussion) {
  const auto least = static_cast<std::size_t>(sysconf(_SC_THREAD_STACK_MIN));
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::max(for_jsonpress + for_the_rest, least));
  pthread_t thread;
  const bool has_started = pthread_create(&thread, &attributes, print, &discussion) == 0;
  pthread_attr_destroy(&attributes);
  return has_started && pthread_join(thread, nullptr) == 0;
}

}  // namespace

int main() {
  comment shallow;
  shallow.replies.resize(1);
  comment deep;
  comment* last = &deep;
  for (int level = 0; level != 2000; ++level) last = &last->replies.emplace_back();
  return print_on_small_stack(shallow) && print_on_small_stack(deep) ? 0 : 1;
}
