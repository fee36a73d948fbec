#include "kernels/dispatch.hpp"

#if JSONPRESS_BUILDS_NEON

#include "kernels/neon/target.hpp"
// The rest is compiled for that target.
#include "kernels/neon/digits.hpp"
#include "kernels/vector/batch.hpp"
#include "kernels/vector/text.hpp"
#include "sources/tape/vector_scan.hpp"
#include "targets/define_kernel.hpp"

namespace jsonpress::detail::neon {

// With two lanes, the heterogeneous form takes more instructions than the scalar code.
using parts =
    cpu_parts<neon_digits, vector_strings<1>, tape_batch<vector_batch<neon_digits, false>>>;
JSONPRESS_DEFINE_KERNEL(neon, parts);

}  // namespace jsonpress::detail::neon

#endif
