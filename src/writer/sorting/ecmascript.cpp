#include "writer/sorting/ecmascript.hpp"

#include <algorithm>
#include <cerrno>
#include <cfenv>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <iterator>
#include <jsonpress/detail/words.hpp>

namespace jsonpress::detail {
namespace {

/// The number 0.digits * 10^point, without zeros at either end of the digits.
struct decimal_text {
  /// A point halfway between two doubles has at most 767 digits. One more stands for all the rest.
  static constexpr std::ptrdiff_t most_digits = 769;

  explicit decimal_text(std::string_view number) noexcept : is_negative(number[0] == '-') {
    std::size_t at = is_negative ? 1 : 0;
    for (bool is_fraction = false; at < number.size() && (number[at] | 0x20) != 'e'; ++at) {
      is_fraction = is_fraction || number[at] == '.';
      if (number[at] != '.') add_digit(number[at], is_fraction);
    }
    while (count != 0 && digits[count - 1] == '0') --count;

    const bool is_small = at + 1 < number.size() && number[at + 1] == '-';
    std::int64_t exponent = 0;
    for (const char digit : number.substr(at)) {
      if (digit >= '0' && digit <= '9')
        exponent = std::min(10 * exponent + (digit - '0'), INT64_MAX / 16);
    }
    point += is_small ? -exponent : exponent;
  }

  void add_digit(char digit, bool is_fraction) noexcept {
    if (count == 0 && digit == '0') {
      point -= is_fraction ? 1 : 0;
      return;
    }
    point += is_fraction ? 0 : 1;
    if (count < most_digits) {
      digits[count++] = digit;
    } else if (digit != '0') {
      digits[count - 1] = '1';
    }
  }

  bool is_negative;
  std::int64_t point = 0;
  std::ptrdiff_t count = 0;
  char digits[most_digits + 24];
};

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

}  // namespace

double read_double(std::string_view number) noexcept {
  decimal_text text(number);
  if (text.count == 0) return 0;
  // Without a decimal point, the text means the same in every locale.
  text.digits[text.count] = 'e';
  const std::int64_t exponent = std::clamp<std::int64_t>(text.point, -9999, 9999) - text.count;
  *std::to_chars(text.digits + text.count + 1, std::end(text.digits) - 1, exponent).ptr = 0;

  const int earlier_error = errno;
  std::fenv_t environment;
  std::feholdexcept(&environment);
  std::fesetround(FE_TONEAREST);
  const double size = std::strtod(text.digits, nullptr);
  std::fesetenv(&environment);
  errno = earlier_error;
  return text.is_negative ? -size : size;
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

char* write_ecmascript(char* out, std::string_view shortest) noexcept {
  const decimal_text text(shortest);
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

}  // namespace jsonpress::detail
