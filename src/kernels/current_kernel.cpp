// In a file of its own, so that a test program can link another kernel in its place.
#include <cstdlib>

#include "kernels/dispatch.hpp"

namespace jsonpress::detail {

namespace {

const kernel& select_by_environment() noexcept {
#if defined(_WIN32)  // MSVC's /sdl makes getenv an error.
  char wanted[16] = "";
  std::size_t size = 0;
  getenv_s(&size, wanted, sizeof wanted, "JSONPRESS_KERNEL");  // A longer name leaves it empty.
#else
  const char* const wanted = std::getenv("JSONPRESS_KERNEL");
#endif
  return select_kernel(detect_cpu(), wanted);
}

}  // namespace

JSONPRESS_DEFINE_LOOPS(avx512);

const kernel& current_kernel() noexcept {
  // The kernels are constant-initialized, so this works from any static constructor.
  static const kernel& selected = select_by_environment();
  return selected;
}

}  // namespace jsonpress::detail
