#include "kernels/dispatch.hpp"

#if JSONPRESS_HAS_X86_KERNELS

#include "kernels/avx2/digits.hpp"
#include "kernels/avx2/lanes.hpp"
#include "kernels/generic/make_kernel.hpp"
#include "kernels/vector/batch.hpp"
#include "kernels/vector/text.hpp"

namespace jsonpress::detail {
namespace avx2 {

using parts = cpu_parts<avx2_digits, vector_strings<2>, vector_batch<avx2_digits, true>>;

}  // namespace avx2

constexpr kernel avx2_kernel = avx2::make_kernel<avx2::parts>("avx2");

}  // namespace jsonpress::detail

#endif
