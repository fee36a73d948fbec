#include "kernels/dispatch.hpp"

#if JSONPRESS_HAS_X86_KERNELS

#include "kernels/avx2/digits.hpp"
#include "kernels/avx2/strings.hpp"
#include "kernels/generic/make_kernel.hpp"

namespace jsonpress::detail {

constexpr kernel avx2_kernel =
    avx2::make_kernel<avx2::scalar_cpu<avx2::avx2_digits, avx2::avx2_strings>>("avx2");

}  // namespace jsonpress::detail

#endif
