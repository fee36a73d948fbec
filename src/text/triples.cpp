#include <jsonpress/detail/text/short_integer.hpp>

namespace jsonpress::detail {

constexpr digit_triples triples = [] {
  digit_triples all = {};
  for (std::uint32_t n = 0; n != 1000; ++n) all.of[n] = n / 100 | n / 10 % 10 << 8 | n % 10 << 16;
  return all;
}();

}  // namespace jsonpress::detail
