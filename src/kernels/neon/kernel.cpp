#include "kernels/dispatch.hpp"

#if JSONPRESS_HAS_NEON_KERNEL

#include "kernels/generic/make_kernel.hpp"
#include "kernels/neon/digits.hpp"
#include "kernels/neon/strings.hpp"

namespace jsonpress::detail {

constexpr kernel neon_kernel =
    baseline::make_kernel<baseline::scalar_cpu<baseline::neon_digits, baseline::neon_strings>>(
        "neon");

}  // namespace jsonpress::detail

#endif
