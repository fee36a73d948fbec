#pragma once

#include "kernels/dispatch.hpp"

namespace jsonpress::detail {

/// The AVX-512 kernel, with each instruction done in software.
extern const kernel avx512_model_kernel;

}  // namespace jsonpress::detail
