#include "kernels/dispatch.hpp"

#if JSONPRESS_BUILDS_AVX512

#include "kernels/avx512/batch.hpp"
#include "kernels/avx512/digits.hpp"
#include "kernels/avx512/strings.hpp"
#include "sources/tape/avx512_bracketed_batch.hpp"
#include "sources/tape/avx512_scan.hpp"
#include "targets/define_kernel.hpp"

JSONPRESS_BEGIN_KERNEL

struct tape_batch : avx512_batch, tape_scan, avx512_bracketed_batch {};

struct parts : cpu_parts<ifma_digits, avx512_strings, tape_batch> {
#if JSONPRESS_BUILDS_AVX2
  /// Without queues, a tape is a chain of short steps that wide vectors only slow down: on a Zen 5,
  /// this kernel's own loop had as little as 0.83 of the speed of AVX2's.
  static JSONPRESS_INLINE char* write_unqueued(context& output, tape_word begin, tape_word end,
                                               const char* text) {
    return avx2::unqueued_tapes(output, begin, end, text);
  }

  /// A few `float`s get through AVX2's narrower lanes sooner, by about 5% of a small document.
  static bool stage(const formatting& output, const staged_batch* list,
                    std::size_t count) noexcept {
    const bool are_few_floats = count == 1 && list->number_type == staged_batch::type::float32 &&
                                list->count <= float_group::size;
    return (are_few_floats ? avx2::batches : stage_batches<tape_batch>)(output, list, count);
  }
#endif
};

JSONPRESS_END_KERNEL

namespace jsonpress::detail::avx512 {

JSONPRESS_DEFINE_KERNEL(avx512, parts);

}  // namespace jsonpress::detail::avx512

#endif
