#include "dispatch.hpp"

#if JSONPRESS_HAS_X86_KERNELS

#include "avx2/digits.hpp"
#include "avx2/strings.hpp"
#include "generic/make_kernel.hpp"

namespace jsonpress::detail {

constexpr kernel avx2_kernel =
    avx2::make_kernel<avx2::scalar_cpu<avx2::avx2_digits, avx2::avx2_strings>>("avx2");

}  // namespace jsonpress::detail

#endif
