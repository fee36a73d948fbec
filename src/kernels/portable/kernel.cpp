#include "kernels/dispatch.hpp"
#include "kernels/generic/make_kernel.hpp"
#include "kernels/portable/digits.hpp"
#include "kernels/portable/strings.hpp"

namespace jsonpress::detail {

constexpr kernel portable_kernel = baseline::make_kernel<
    baseline::cpu_parts<baseline::portable_digits, baseline::portable_strings>>("portable");

}  // namespace jsonpress::detail
