#include "canonical/ecmascript.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <jsonpress/detail/core/kernel.hpp>

#include "decimal/reading.hpp"

namespace jsonpress::detail {
namespace {

/// Halves an even number in place. Returns false for an odd one.
bool halve(char* first, char* last) noexcept {
  if (last[-1] % 2 != 0) return false;
  for (int carry = 0; first != last; ++first) {
    const int value = 10 * carry + (*first - '0');
    *first = static_cast<char>('0' + value / 2);
    carry = value % 2;
  }
  return true;
}

bool is_exact_as_double(std::string_view integer) noexcept {
  if (integer[0] == '-') integer.remove_prefix(1);
  char digits[309];
  if (integer.size() > sizeof digits) return false;
  char* const end = std::copy(integer.begin(), integer.end(), digits);
  unsigned halvings = 0;
  std::uint64_t rest = 0;
  for (; std::from_chars(digits, end, rest).ec != std::errc(); ++halvings) {
    if (!halve(digits, end)) return false;
  }
  return rest == 0 || (rest >> trailing_zeros(rest) >> 53 == 0 && halvings + 64 <= 1024);
}

}  // namespace

char* write_ecmascript(char* out, std::string_view shortest) noexcept {
  const decimal_text<number_room> text(shortest);
  const char* const digits = text.digits;
  const std::ptrdiff_t count = text.count;
  const auto point = static_cast<std::ptrdiff_t>(text.point);
  if (count == 0) return std::fill_n(out, 1, '0');
  if (text.is_negative) *out++ = '-';
  if (point <= 0 && point > -6)
    return std::copy_n(digits, count, std::copy_n("0.00000", 2 - point, out));
  if (point >= count && point <= 21)
    return std::fill_n(std::copy_n(digits, count, out), point - count, '0');

  const bool is_plain = point > 0 && point <= 21;
  const std::ptrdiff_t whole = is_plain ? point : 1;
  out = std::copy_n(digits, whole, out);
  if (count > whole) *out++ = '.';
  out = std::copy(digits + whole, digits + count, out);
  if (is_plain) return out;
  out = std::copy_n(point > 0 ? "e+" : "e-", 2, out);
  return std::to_chars(out, out + 3, std::abs(point - 1)).ptr;
}

char* write_as_double(char* out, std::string_view integer) noexcept {
  char shortest[number_room];
  const char* const last = current_kernel().write_double(shortest, read_double(integer),
                                                         text_style::simdjson, all_decimal_places);
  if (last == nullptr) return nullptr;
  char* const end = write_ecmascript(out, {shortest, static_cast<std::size_t>(last - shortest)});
  const bool stays = integer == std::string_view(out, static_cast<std::size_t>(end - out));
  return stays || is_exact_as_double(integer) ? end : nullptr;
}

}  // namespace jsonpress::detail
