#include <absl/strings/numbers.h>
#include <fmt/compile.h>

#include <algorithm>
#include <charconv>

#include "suites/number_loop.hpp"

namespace bench {
namespace {

template <class Integer>
char* divide_by_ten_and_reverse(char* out, Integer value) {
  auto rest = static_cast<std::make_unsigned_t<Integer>>(value);
  if constexpr (std::is_signed_v<Integer>) {
    if (value < 0) *out++ = '-', rest = 0 - rest;
  }
  char* const first = out;
  do {
    *out++ = static_cast<char>('0' + rest % 10);
    rest /= 10;
  } while (rest != 0);
  std::reverse(first, out);
  return out;
}

}  // namespace

template <class Number>
job std_to_chars(const shared_vector<Number>& numbers) {
  return number_loop(numbers,
                     [](char* out, Number n) { return std::to_chars(out, out + 32, n).ptr; });
}

template <class Integer>
void add_integer_peers(const input& subject, const shared_vector<Integer>& integers) {
  add(subject, "naive", number_loop(integers, [](char* out, Integer n) {
        return divide_by_ten_and_reverse(out, n);
      }));
  add(subject, "fmt", number_loop(integers, [](char* out, Integer n) {
        return fmt::format_to(out, FMT_COMPILE("{}"), n);
      }));
  add(subject, "abseil", number_loop(integers, [](char* out, Integer n) {
        return absl::numbers_internal::FastIntToBuffer(n, out);
      }));
}

template job std_to_chars(const shared_vector<std::uint64_t>&);
template job std_to_chars(const shared_vector<std::int64_t>&);
template job std_to_chars(const shared_vector<std::uint32_t>&);
template job std_to_chars(const shared_vector<std::int32_t>&);
template job std_to_chars(const shared_vector<double>&);
template job std_to_chars(const shared_vector<float>&);
template void add_integer_peers(const input&, const shared_vector<std::uint64_t>&);
template void add_integer_peers(const input&, const shared_vector<std::int64_t>&);
template void add_integer_peers(const input&, const shared_vector<std::uint32_t>&);
template void add_integer_peers(const input&, const shared_vector<std::int32_t>&);

}  // namespace bench
