#include "dispatch.hpp"
#include "generic/make_kernel.hpp"
#include "portable/digits.hpp"
#include "portable/strings.hpp"

namespace jsonpress::detail {

constexpr kernel portable_kernel = baseline::make_kernel<
    baseline::scalar_cpu<baseline::portable_digits, baseline::portable_strings>>("portable");

}  // namespace jsonpress::detail
