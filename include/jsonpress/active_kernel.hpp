#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <jsonpress/detail/config/compiler.hpp>
#include <string_view>

namespace jsonpress {

/// "avx512", "avx2", "neon" or "portable": the best that this CPU can run, unless the environment
/// variable `JSONPRESS_KERNEL` names another that it can run. Settled at the library's first use.
JSONPRESS_API std::string_view active_kernel() noexcept;

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
