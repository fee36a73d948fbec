#include <string>
#include <vector>

#include "support/testing.hpp"

#if defined(__x86_64__) && defined(__GNUC__)

#include <cpuid.h>

namespace {

/// Whether the upper halves of the vector registers are in use, by XGETBV with 1.
bool upper_halves_in_use() {
  unsigned low = 0;
  unsigned high = 0;
  __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(1) : "memory");
  return (low & 0x44) != 0;
}

bool can_see_upper_halves() {
  unsigned eax = 0;
  unsigned unused = 0;
  if (!__builtin_cpu_supports("avx") ||
      __get_cpuid_count(0xD, 1, &eax, &unused, &unused, &unused) == 0 || (eax & 4) == 0) {
    return false;
  }
  __asm__ volatile("vzeroupper");
  return !upper_halves_in_use();
}

template <class T>
bool leaves_upper_halves_in_use(const T& item) {
  std::vector<char> memory(1 << 16);  // The C library's copying would end with vzeroupper itself.
  jsonpress::span_sink out(memory.data(), memory.size());
  jsonpress::json_writer writer(out);
  writer.begin_array().value(item);
  __asm__ volatile("vzeroupper");
  writer.value(item);
  return upper_halves_in_use();
}

TEST(Registers, KernelsEndWithVzeroupper) {
  if (!can_see_upper_halves()) GTEST_SKIP() << "this CPU does not say which registers are in use";
  EXPECT_FALSE(leaves_upper_halves_in_use(std::string(40, 'a')));
  EXPECT_FALSE(leaves_upper_halves_in_use(std::string(300, '"')));
  EXPECT_FALSE(leaves_upper_halves_in_use(std::vector<double>(64, 0.123456789)));
  EXPECT_FALSE(leaves_upper_halves_in_use(std::vector<long long>(64, 123456789)));
}

}  // namespace

#endif
