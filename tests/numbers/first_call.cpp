// The library's first use, from many threads at once, before main. Run under ThreadSanitizer.
#include <atomic>
#include <iostream>
#include <jsonpress/types.hpp>
#include <thread>
#include <vector>

namespace {

constexpr int thread_count = 32;

/// Each thread may be the first to note its offsets.
struct point {
  int x = 1;
  double y = 2.5;
};
JSONPRESS_FIELDS(point, x, y);

bool writes_a_table() {
  std::string expected;
  for (int i = 0; i != 100; ++i) expected += R"(,{"x":1,"y":2.5})";
  expected[0] = '[';
  jsonpress::options by_layout;
  by_layout.quote_large_integers = true;
  std::error_code error;
  return jsonpress::to_json(std::vector<point>(100), by_layout, error) == expected + ']';
}

int count_right_answers() {
  std::atomic<int> waiting{thread_count};
  std::atomic<int> right{0};
  std::vector<std::thread> threads(thread_count);
  for (std::thread& thread : threads) {
    thread = std::thread([&] {
      for (--waiting; waiting != 0;) std::this_thread::yield();
      char digits[8] = {};
      jsonpress::to_chars(digits, digits + 7, 1234567);
      std::error_code error;
      right += static_cast<int>(writes_a_table() && std::string_view(digits) == "1234567" &&
                                jsonpress::to_json(std::vector<double>{0.5}, error) == "[0.5]" &&
                                jsonpress::to_json("\xFF", error).empty() &&
                                error == jsonpress::errc::invalid_utf8);
    });
  }
  for (std::thread& thread : threads) thread.join();
  return right;
}

const int right_before_main = count_right_answers();

}  // namespace

int main() {
  std::cout << right_before_main << " of " << thread_count << " threads were right\n";
  return right_before_main == thread_count ? 0 : 1;
}
