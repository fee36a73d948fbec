// Which kernels exist, and which of them a CPU can run.
#pragma once

#include <cstdint>
#include <jsonpress/detail/core/kernel.hpp>

// GCC cannot align the stack of 64-bit Windows beyond 16 bytes, yet spills vectors as if it could.
// There the x86 kernels need -Wa,-muse-unaligned-vector-move, and this macro says that they have
// it.
#if defined(__MINGW64__) && !defined(__clang__) && !defined(JSONPRESS_UNALIGNED_MOVES)
#define JSONPRESS_CAN_BUILD_X86 0
#else
#define JSONPRESS_CAN_BUILD_X86 JSONPRESS_HAS_X86_KERNELS
#endif

#if JSONPRESS_CAN_BUILD_X86 && !defined(JSONPRESS_WITHOUT_AVX512)
#define JSONPRESS_BUILDS_AVX512 1
#else
#define JSONPRESS_BUILDS_AVX512 0
#endif

#if JSONPRESS_CAN_BUILD_X86 && !defined(JSONPRESS_WITHOUT_AVX2)
#define JSONPRESS_BUILDS_AVX2 1
#else
#define JSONPRESS_BUILDS_AVX2 0
#endif

#if JSONPRESS_HAS_NEON_KERNEL && !defined(JSONPRESS_WITHOUT_NEON)
#define JSONPRESS_BUILDS_NEON 1
#else
#define JSONPRESS_BUILDS_NEON 0
#endif

/// `index` is its place in each `by_kernel`.
#define JSONPRESS_DECLARE_KERNEL(name, index)                            \
  namespace name {                                                       \
  inline constexpr std::size_t kernel_index = index;                     \
  extern const kernel basics;                                            \
  extern const array_writer integer_arrays, quoted_arrays, float_arrays; \
  extern const tape_writer tapes, unqueued_tapes;                        \
  extern const batch_writer batches;                                     \
  extern const layout_walks types;                                       \
  extern const tree_routines trees;                                      \
  }

/// Defines each `by_kernel`. The tests name a model for the last kernel.
#define JSONPRESS_DEFINE_LOOPS(last)                                                               \
  const by_kernel<array_writer> for_integer_arrays =                                               \
      JSONPRESS_OF_EACH_KERNEL(integer_arrays, last);                                              \
  const by_kernel<array_writer> for_quoted_arrays = JSONPRESS_OF_EACH_KERNEL(quoted_arrays, last); \
  const by_kernel<array_writer> for_float_arrays = JSONPRESS_OF_EACH_KERNEL(float_arrays, last);   \
  const by_kernel<tape_writer> for_tapes = JSONPRESS_OF_EACH_KERNEL(tapes, last);                  \
  const by_kernel<batch_writer> for_batches = JSONPRESS_OF_EACH_KERNEL(batches, last);             \
  const by_kernel<layout_walks> for_layouts = JSONPRESS_OF_EACH_KERNEL(types, last);               \
  const by_kernel<tree_routines> for_trees = JSONPRESS_OF_EACH_KERNEL(trees, last)
#define JSONPRESS_OF_EACH_KERNEL(loop, last) \
  { &portable::loop, &neon::loop, &avx2::loop, &last::loop }

namespace jsonpress::detail {

// The name of a kernel that is not built stands for the portable one.
JSONPRESS_DECLARE_KERNEL(portable, 0)

#if JSONPRESS_BUILDS_NEON
JSONPRESS_DECLARE_KERNEL(neon, 1)
#else
namespace neon = portable;
#endif

#if JSONPRESS_BUILDS_AVX2
JSONPRESS_DECLARE_KERNEL(avx2, 2)
#else
namespace avx2 = portable;
#endif

#if JSONPRESS_BUILDS_AVX512
JSONPRESS_DECLARE_KERNEL(avx512, 3)
#else
namespace avx512 = portable;
#endif

// What each x86 kernel is compiled for. dispatch.cpp asks the CPU for every name in these lists.
#define JSONPRESS_AVX2_FEATURES "avx2,bmi,bmi2,lzcnt,popcnt"
#define JSONPRESS_AVX512_FEATURES                                                      \
  "avx2,bmi,bmi2,lzcnt,popcnt,avx512f,avx512dq,avx512cd,avx512bw,avx512vl,avx512ifma," \
  "avx512vbmi,avx512vbmi2" JSONPRESS_EVEX512_FEATURE

// LLVM 18 to 21 have a feature of their own for 512-bit vectors, which a given CPU may have turned
// off. Apple's Clang 17 is one of them.
#if defined(__clang__) && __clang_major__ <= 21 && \
    (__clang_major__ >= 18 || (defined(__apple_build_version__) && __clang_major__ == 17))
#define JSONPRESS_EVEX512_FEATURE ",evex512"
#else
#define JSONPRESS_EVEX512_FEATURE ""
#endif

/// The registers in which an x86 CPU lists its extensions, and the OS those that it enables.
/// All zero on any other CPU.
struct cpu_features {
  std::uint32_t leaf1_ecx = 0;
  std::uint32_t leaf7_ebx = 0;
  std::uint32_t leaf7_ecx = 0;
  std::uint32_t extended_ecx = 0;
  std::uint32_t xcr0 = 0;
};

cpu_features detect_cpu() noexcept;

/// The kernel named `wanted` (which may be null) if `cpu` can run it; otherwise the best that it
/// can run.
const kernel& select_kernel(cpu_features cpu, const char* wanted) noexcept;

}  // namespace jsonpress::detail
