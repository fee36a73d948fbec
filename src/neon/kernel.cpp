#include "dispatch.hpp"

#if JSONPRESS_HAS_NEON_KERNEL

#include "generic/make_kernel.hpp"
#include "neon/digits.hpp"
#include "neon/strings.hpp"

namespace jsonpress::detail {

constexpr kernel neon_kernel =
    baseline::make_kernel<baseline::scalar_cpu<baseline::neon_digits, baseline::neon_strings>>(
        "neon");

}  // namespace jsonpress::detail

#endif
