// Every float and a billion doubles against std::to_chars, and the doubles against RapidJSON's
// Grisu2, on the active kernel.
#include <atomic>
#include <cstdlib>
#include <iostream>
#include <thread>

#include "support/float_check.hpp"
#include "support/grisu_check.hpp"

namespace {

constexpr std::uint64_t block_size = 4096;

/// Checks the values of `blocks` blocks on all cores, and says how many there were.
template <class MakeBlock>
void verify(const char* what, std::uint64_t blocks, MakeBlock make_block) {
  std::atomic<std::uint64_t> next{0};
  std::atomic<std::uint64_t> checked{0};
  std::vector<std::thread> threads(std::max(1U, std::thread::hardware_concurrency()));
  for (std::thread& thread : threads) {
    thread = std::thread([&] {
      for (std::uint64_t block = next++; block < blocks; block = next++) {
        const auto values = make_block(block);
        std::string failure = support::check_floats(values);
        if constexpr (sizeof values[0] == sizeof(double)) failure += support::check_grisu(values);
        if (!failure.empty()) {
          std::cerr << what << ": " << failure << '\n';
          std::_Exit(EXIT_FAILURE);
        }
        checked += values.size();
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  std::cout << checked << ' ' << what << " agree" << '\n' << std::flush;
}

}  // namespace

int main() {
  std::cout << "Kernel: " << jsonpress::active_kernel() << '\n' << std::flush;
  verify("powers of two and ten with their neighbours", 1,
         [](std::uint64_t) { return support::powers_and_neighbours<double>(1000); });
  verify("thousandths with their neighbours", 140000000 / block_size, [](std::uint64_t block) {
    return support::thousandths_and_neighbours(block * block_size, (block + 1) * block_size);
  });
  verify("random doubles", 1000000000 / block_size + 1, [](std::uint64_t block) {
    support::random_source random(block);
    return support::random_doubles(random, block, block_size);
  });
  verify("floats", (std::uint64_t{1} << 32) / block_size, [](std::uint64_t block) {
    std::vector<float> values;
    values.reserve(block_size);
    for (std::uint64_t i = 0; i < block_size; ++i) {
      const auto bits = static_cast<std::uint32_t>(block * block_size + i);
      float value = 0;
      std::memcpy(&value, &bits, sizeof value);
      if (std::isfinite(value)) values.push_back(value);
    }
    return values;
  });
}
