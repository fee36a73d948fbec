#include "kernels/styled_numbers.hpp"

#include <algorithm>
#include <string_view>

#include "decimal/shortest.hpp"

namespace jsonpress::detail {
namespace {

constexpr std::string_view max_safe_digits = "9007199254740991";

template <class Integer>
char* styled_integer(const formatting& output, char* out, Integer value) noexcept {
  const options& chosen = output.settings();
  const bool quoted = chosen.quote_large_integers && magnitude(value) > max_safe_integer;
  *out = '"';
  out = write_integer(out + quoted, value, output.routines().writer_for(chosen.variant));
  *out = '"';
  return out + quoted;
}

char* write_non_finite(char* out, non_finite_policy policy, bool is_nan, bool negative) noexcept {
  if (policy == non_finite_policy::error) return nullptr;
  const std::string_view quoted = is_nan     ? R"("NaN")"
                                  : negative ? R"("-Infinity")"
                                             : R"("Infinity")";
  const std::string_view text = policy == non_finite_policy::null ? "null"
                                : policy == non_finite_policy::string
                                    ? quoted
                                    : quoted.substr(1, quoted.size() - 2);
  return std::copy(text.begin(), text.end(), out);
}

template <class Float>
char* styled_float(const formatting& output, char* out, Float value, int places) noexcept {
  const options& chosen = output.settings();
  const auto number = binary_float<Float>::of(value);
  if (!number.finite()) {
    return write_non_finite(out, chosen.non_finite, number.fraction() != 0, number.negative());
  }
  return write_shortest(output.routines(), out, value, chosen.style, places);
}

}  // namespace

char* write_styled_integer(const formatting& output, char* out, std::int64_t value) noexcept {
  return styled_integer(output, out, value);
}

char* write_styled_integer(const formatting& output, char* out, std::uint64_t value) noexcept {
  return styled_integer(output, out, value);
}

char* write_styled_float(const formatting& output, char* out, double value, int places) noexcept {
  return styled_float(output, out, value, places);
}

char* write_styled_float(const formatting& output, char* out, float value, int places) noexcept {
  return styled_float(output, out, value, places);
}

bool is_large_integer(std::string_view number) noexcept {
  if (number.front() == '-') number.remove_prefix(1);
  const bool large = number.size() == max_safe_digits.size()
                         ? number > max_safe_digits
                         : number.size() > max_safe_digits.size();
  return large && number.find_first_of(".eE") == std::string_view::npos;
}

bool write_number_text(context& output, std::string_view number) {
  const bool quoted = output.settings().quote_large_integers && is_large_integer(number);
  const std::string_view quote = quoted ? "\"" : "";
  return output.append(quote) && output.append(number) && output.append(quote);
}

}  // namespace jsonpress::detail
