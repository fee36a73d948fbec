// Stands in for the kernel's own target.hpp, by coming first on the include path. The kernel's
// sources then compile for any x86-64 CPU, under names of their own.
#pragma once

#define SIMDE_ENABLE_NATIVE_ALIASES
#include "avx512_model/intrinsics.hpp"
#include "avx512_model/kernel.hpp"

// SIMDe's names also serve the headers that would include <emmintrin.h>. These are its guards.
#define _EMMINTRIN_H_INCLUDED  // NOLINT(bugprone-reserved-identifier)
#define __EMMINTRIN_H          // NOLINT(bugprone-reserved-identifier)

namespace jsonpress::detail::avx512_model {
using namespace software;
}

#define avx512 avx512_model

#define JSONPRESS_BEGIN_KERNEL namespace jsonpress::detail::avx512 {
#define JSONPRESS_END_KERNEL }

// With every instruction a loop, forced inlining would take minutes to compile.
#undef JSONPRESS_INLINE
#define JSONPRESS_INLINE inline

#undef JSONPRESS_BROADCAST_CONSTANT
#define JSONPRESS_BROADCAST_CONSTANT(vector, constant, set) \
  (vector) = set(static_cast<long long>(constant))
