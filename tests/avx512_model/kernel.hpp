#pragma once

#include "kernels/dispatch.hpp"

namespace jsonpress::detail {  // NOLINT(modernize-concat-nested-namespaces): a macro opens it

/// The AVX-512 kernel, with each instruction done in software.
JSONPRESS_DECLARE_KERNEL(avx512_model, 3)

namespace avx512_model {

/// It borrows some routines from the real AVX2 kernel.
inline bool can_run() noexcept { return &select_kernel(detect_cpu(), "avx2") == &avx2::basics; }

}  // namespace avx512_model

}  // namespace jsonpress::detail
