#include "kernels/dispatch.hpp"

#if JSONPRESS_HAS_X86_KERNELS

#include "kernels/avx512/digits.hpp"
#include "kernels/avx512/float_batch.hpp"
#include "kernels/avx512/integer_batch.hpp"
#include "kernels/avx512/strings.hpp"
#include "kernels/avx512/tape_nest.hpp"
#include "kernels/avx512/tape_scan.hpp"
#include "kernels/generic/make_kernel.hpp"

JSONPRESS_BEGIN_KERNEL

struct avx512_batch : tape_scan, tape_nest {
  template <class Integer>
  static char* write_integers(char* out, const void* values, std::size_t count,
                              integer_variant variant) noexcept {
    constexpr bool is_signed = std::is_signed_v<Integer>;
    if constexpr (sizeof(Integer) == 8) {
      return write_wide_integers<is_signed>(out, static_cast<const char*>(values), count, variant);
    } else {
      constexpr std::size_t most = 512;
      alignas(64) std::int64_t wide[most];
      for (std::size_t done = 0; done < count; done += most) {
        const std::size_t taken = std::min(count - done, most);
        for (std::size_t i = 0; i < taken; ++i) wide[i] = +element_at<Integer>(values, done + i);
        out = write_wide_integers<is_signed>(out, reinterpret_cast<char*>(wide), taken, variant);
      }
      return out;
    }
  }

  template <class Float>
  static char* write_floats(const context& output, char* out, const void* values,
                            std::size_t count) noexcept {
    return write_float_groups<Float>(output, out, static_cast<const char*>(values), count);
  }
};

struct avx512_cpu {
  using digits = ifma_digits;
  using strings = avx512_strings;
  using batch = avx512_batch;
  static constexpr bool queues_numbers = true;
};

JSONPRESS_END_KERNEL

namespace jsonpress::detail {

constexpr kernel avx512_kernel = avx512::make_kernel<avx512::avx512_cpu>("avx512");

}  // namespace jsonpress::detail

#endif
