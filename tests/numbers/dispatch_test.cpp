#include "kernels/dispatch.hpp"

#include <gtest/gtest.h>

#include <string>

namespace jsonpress::detail {
namespace {

std::string chosen(const cpu_features& cpu, const char* wanted = nullptr) {
  return select_kernel(cpu, wanted).name;
}

constexpr cpu_features everything = {~0U, ~0U, ~0U, ~0U, ~0U};

TEST(Dispatch, NeverRunsAnUnknownKernel) {
  EXPECT_EQ(chosen(everything, "portable"), "portable");
  EXPECT_EQ(chosen(everything, "avx1024"), chosen(everything));
  EXPECT_EQ(chosen(everything, ""), chosen(everything));
}

#if JSONPRESS_BUILDS_AVX2 && JSONPRESS_BUILDS_AVX512
/// The choice of a CPU that lacks one bit, even when asked for the best kernel.
std::string without(std::uint32_t cpu_features::*word, int bit) {
  cpu_features cpu = everything;
  cpu.*word &= ~(1U << bit);
  return chosen(cpu, "avx512");
}

TEST(Dispatch, NeedsEveryExtensionThatAKernelUses) {
  EXPECT_EQ(chosen(everything), "avx512");
  EXPECT_EQ(chosen({}), "portable");
  for (const int bit : {16, 17, 21, 28, 30, 31})
    EXPECT_EQ(without(&cpu_features::leaf7_ebx, bit), "avx2");
  for (const int bit : {1, 6}) EXPECT_EQ(without(&cpu_features::leaf7_ecx, bit), "avx2");
  for (const int bit : {3, 5, 8}) EXPECT_EQ(without(&cpu_features::leaf7_ebx, bit), "portable");
  for (const int bit : {23, 27, 28}) EXPECT_EQ(without(&cpu_features::leaf1_ecx, bit), "portable");
  EXPECT_EQ(without(&cpu_features::extended_ecx, 5), "portable");
}

TEST(Dispatch, NeedsTheSystemToEnableTheRegisters) {
  for (const int bit : {5, 6, 7}) EXPECT_EQ(without(&cpu_features::xcr0, bit), "avx2");
  for (const int bit : {1, 2}) EXPECT_EQ(without(&cpu_features::xcr0, bit), "portable");
}

TEST(Dispatch, AgreesWithTheCompilersOwnDetection) {
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
  const bool avx512 = __builtin_cpu_supports("avx512ifma") && __builtin_cpu_supports("avx512vbmi2");
  EXPECT_EQ(chosen(detect_cpu()), avx512 ? "avx512" : avx2 ? "avx2" : "portable");
}
#endif

}  // namespace
}  // namespace jsonpress::detail
