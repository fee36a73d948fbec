// Takes the place of the library's file of this name, so that the whole program runs on the model.
#include "avx512_model/kernel.hpp"

namespace jsonpress::detail {

JSONPRESS_DEFINE_LOOPS(avx512_model);

const kernel& current_kernel() noexcept {
  static const kernel& selected = avx512_model::can_run() ? avx512_model::basics : portable::basics;
  return selected;
}

}  // namespace jsonpress::detail
