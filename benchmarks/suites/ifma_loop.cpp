// The paper's measurement: its single-integer routines, inlined into a loop.
#include "kernels/avx512/digits.hpp"
#include "suites/number_loop.hpp"

JSONPRESS_BEGIN_KERNEL

template <bool Homogeneous>
char* write_in_a_loop(char* out, const std::vector<std::uint64_t>& integers) {
  for (const std::uint64_t integer : integers) {
    *out = ',';
    out = write_signed<ifma_digits, Homogeneous>(out + 1, integer);
  }
  return out;
}

JSONPRESS_END_KERNEL

bench::job bench::ifma_one_at_a_time(const shared_vector<std::uint64_t>& integers,
                                     bool homogeneous) {
  using jsonpress::detail::avx512::write_in_a_loop;
  return unchecked_array_job(integers,
                             homogeneous ? write_in_a_loop<true> : write_in_a_loop<false>);
}
