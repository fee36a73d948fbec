#include "kernels/dispatch.hpp"
#include "kernels/portable/digits.hpp"
#include "kernels/portable/strings.hpp"
#include "targets/define_kernel.hpp"

namespace jsonpress::detail::portable {

using parts = cpu_parts<portable_digits, portable_strings>;
JSONPRESS_DEFINE_KERNEL(portable, parts);

}  // namespace jsonpress::detail::portable
