// The two kinds of sink that a user can write.
#include <algorithm>
#include <iostream>
#include <jsonpress/jsonpress.hpp>
#include <memory_resource>
#include <vector>

class pmr_sink final : public jsonpress::sink {
 public:
  explicit pmr_sink(std::pmr::memory_resource* memory) : bytes_(memory) {}
  std::string_view view() const { return written(); }

 private:
  std::error_code make_room(std::size_t needed, std::size_t /*expected*/) override {
    const std::size_t used = written().size();
    bytes_.resize(2 * (used + needed));
    set_window(bytes_.data(), used, bytes_.size());
    return {};
  }

  std::pmr::vector<char> bytes_;
};

struct comma_counter final : jsonpress::flushing_sink {
  std::ptrdiff_t commas = 0;

  std::error_code write(std::string_view text) override {
    commas += std::count(text.begin(), text.end(), ',');
    return {};
  }
};

int main() {
  const std::vector<int> numbers = {1, 2, 3};
  std::pmr::monotonic_buffer_resource arena;
  pmr_sink text(&arena);
  comma_counter counter;
  if (jsonpress::json_writer(text).value(numbers).finish() ||
      jsonpress::json_writer(counter).value(numbers).finish()) {
    return 1;
  }
  std::cout << text.view() << " has " << counter.commas << " commas\n";
}
