// Holds each intrinsic that the model adds to SIMDe against the CPU's own.
#include "avx512_model/intrinsics.hpp"

#include <gtest/gtest.h>

#include "kernels/dispatch.hpp"
#include "support/random.hpp"

namespace {

using bytes = std::array<std::uint8_t, 64>;

/// Bytes that become any type of argument, for either side.
struct operand {
  bytes value;

  template <class T>
  T as() const {
    T result;
    std::memcpy(&result, value.data(), sizeof result);
    return result;
  }
};

struct operands {
  operand a, b, c;
  std::uint64_t mask;
};

/// Words of all lengths, with many lanes that are equal or zero.
operands random_operands(support::random_source& random) {
  operands given = {{}, {}, {}, random.bits()};
  for (std::size_t at = 0; at < 64; at += 8) {
    std::uint64_t word = 0;
    for (operand* each : {&given.a, &given.b, &given.c}) {
      if (!random.one_in(4)) word = random.bits() >> random.below(2) * random.below(64);
      std::memcpy(&each->value[at], &word, 8);
    }
  }
  return given;
}

using results = std::vector<std::pair<std::string, bytes>>;

void record(results& all, const char* call, const void* result, std::size_t size) {
  std::memcpy(all.emplace_back(call, bytes{}).second.data(), result, size);
}

#define RECORD(call)                            \
  {                                             \
    const auto result = call;                   \
    record(all, #call, &result, sizeof result); \
  }

// One list of calls, whose names each side looks up in its own scope.
#define RECORD_ALL(Vector512, Vector256)                                                       \
  results all;                                                                                 \
  Vector512 a, b, c;                                                                           \
  Vector256 half_a, half_b;                                                                    \
  std::memcpy(&a, &given.a, 64), std::memcpy(&b, &given.b, 64), std::memcpy(&c, &given.c, 64); \
  std::memcpy(&half_a, &a, 32), std::memcpy(&half_b, &b, 32);                                  \
  const std::uint64_t k64 = given.mask, word = given.a.as<std::uint64_t>();                    \
  const auto k32 = static_cast<std::uint32_t>(k64), narrow = given.a.as<std::uint32_t>();      \
  const auto k16 = static_cast<std::uint16_t>(k64), other16 = given.a.as<std::uint16_t>();     \
  const auto k8 = static_cast<std::uint8_t>(k64);                                              \
  bytes memory = given.b.value;                                                                \
  RECORD(_bzhi_u64(word, k32 % 300))                                                           \
  RECORD(_lzcnt_u32(narrow >> k8 % 32))                                                        \
  RECORD(_tzcnt_u32(narrow << k8 % 32))                                                        \
  RECORD(_tzcnt_u64(word << k8 % 64))                                                          \
  RECORD(_pdep_u64(word, k64))                                                                 \
  RECORD(_kor_mask8(k8, given.a.value[0]))                                                     \
  RECORD(_kor_mask16(k16, other16))                                                            \
  RECORD(_knot_mask16(k16))                                                                    \
  RECORD(_kandn_mask16(k16, other16))                                                          \
  RECORD(_kortestc_mask16_u8(k16, static_cast<std::uint16_t>(~k16 ^ (other16 & 1))))           \
  RECORD(_mm512_maskz_loadu_epi8(k64, memory.data()))                                          \
  RECORD((_mm256_mask_storeu_epi8(&memory[32], k32, half_a), memory))                          \
  RECORD(_mm256_cmple_epi8_mask(half_a, half_b))                                               \
  RECORD(_mm256_cmple_epu8_mask(half_a, half_b))                                               \
  RECORD(_mm512_cmpgt_epu64_mask(a, b))                                                        \
  RECORD(_mm512_cmpneq_epi32_mask(a, b))                                                       \
  RECORD(_mm512_mask_cmplt_epi32_mask(k16, a, b))                                              \
  RECORD(_mm512_mask_cmplt_epu32_mask(k16, a, b))                                              \
  RECORD(_mm512_mask_testn_epi64_mask(k8, a, _mm512_srai_epi64(b, 63)))                        \
  RECORD(_mm512_alignr_epi64(a, b, 6))                                                         \
  RECORD(_mm512_alignr_epi8(a, b, 13))                                                         \
  RECORD(_mm512_mask_compress_epi8(a, k64, b))                                                 \
  RECORD(_mm512_cvtepi32_epi64(half_a))                                                        \
  RECORD(_mm512_cvtepu8_epi16(half_a))                                                         \
  RECORD(_mm512_abs_epi32(a))                                                                  \
  RECORD(_mm512_abs_epi64(a))                                                                  \
  RECORD(_mm512_lzcnt_epi32(a))                                                                \
  RECORD(_mm512_lzcnt_epi64(a))                                                                \
  RECORD(_mm512_madd52lo_epu64(a, b, c))                                                       \
  RECORD(_mm512_madd52hi_epu64(a, b, c))                                                       \
  RECORD(_mm512_mulhi_epu16(a, b))                                                             \
  RECORD(_mm512_maskz_srli_epi32(k16, a, 9))                                                   \
  RECORD(_mm512_shldi_epi64(a, b, 40))                                                         \
  RECORD(_mm512_srai_epi32(a, 31))                                                             \
  RECORD(_mm512_srai_epi64(a, 20))                                                             \
  return all;

}  // namespace

// The model's side comes before the compiler's header, in which some intrinsics are macros.
namespace software {
namespace {

// NOLINTNEXTLINE(readability-isolate-declaration)
results by_the_model(const operands& given) { RECORD_ALL(simde__m512i, simde__m256i) }

}  // namespace
}  // namespace software

#include "kernels/x86/intrinsics.hpp"

namespace {

JSONPRESS_BEGIN_TARGET(JSONPRESS_AVX512_FEATURES)
// NOLINTNEXTLINE(readability-isolate-declaration)
results by_the_cpu(const operands& given){RECORD_ALL(__m512i, __m256i)} JSONPRESS_END_TARGET

TEST(Model, HasTheIntrinsicsOfTheCpu) {
  namespace detail = jsonpress::detail;
  if (&detail::select_kernel(detail::detect_cpu(), nullptr) != &detail::avx512::basics) {
    GTEST_SKIP() << "this CPU has no AVX-512 to compare the model's intrinsics with";
  }
  support::random_source random(1);
  for (int round = 0; round < 5000; ++round) {
    const operands given = random_operands(random);
    const results modelled = software::by_the_model(given);
    const results real = by_the_cpu(given);
    for (std::size_t i = 0; i < real.size(); ++i) ASSERT_EQ(modelled[i], real[i]);
  }
}

}  // namespace
