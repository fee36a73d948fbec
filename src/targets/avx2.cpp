#include "kernels/dispatch.hpp"

#if JSONPRESS_BUILDS_AVX2

#include "kernels/avx2/digits.hpp"
#include "kernels/avx2/lanes.hpp"
#include "kernels/vector/batch.hpp"
#include "kernels/vector/text.hpp"
#include "sources/tape/vector_scan.hpp"
#include "targets/define_kernel.hpp"

namespace jsonpress::detail::avx2 {

using parts =
    cpu_parts<avx2_digits, vector_strings<2>, tape_batch<vector_batch<avx2_digits, true>>>;
JSONPRESS_DEFINE_KERNEL(avx2, parts);

}  // namespace jsonpress::detail::avx2

#endif
