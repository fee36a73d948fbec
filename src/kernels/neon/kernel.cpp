#include "kernels/dispatch.hpp"

#if JSONPRESS_HAS_NEON_KERNEL

#include "kernels/generic/make_kernel.hpp"
#include "kernels/neon/digits.hpp"
#include "kernels/vector/batch.hpp"
#include "kernels/vector/text.hpp"

namespace jsonpress::detail {
namespace baseline {

// With two lanes, the heterogeneous form takes more instructions than the scalar code.
using neon_parts = cpu_parts<neon_digits, vector_strings<1>, vector_batch<neon_digits, false>>;

}  // namespace baseline

constexpr kernel neon_kernel = baseline::make_kernel<baseline::neon_parts>("neon");

}  // namespace jsonpress::detail

#endif
