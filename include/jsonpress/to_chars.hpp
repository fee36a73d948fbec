#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <charconv>
#include <cstddef>
#include <jsonpress/detail/core/kernel.hpp>
#include <jsonpress/detail/core/traits.hpp>
#include <jsonpress/detail/text/digits.hpp>
#include <system_error>
#include <type_traits>

namespace jsonpress {

/// Writes an integer in base 10, as `std::to_chars` does. Touches nothing but the text itself.
template <class Integer,
          std::enable_if_t<detail::is_integer<Integer> || std::is_same_v<Integer, char>, int> = 0>
JSONPRESS_INLINE std::to_chars_result to_chars(char* first, char* last, Integer value) noexcept {
  const std::uint64_t digits = detail::magnitude(value);
  if (JSONPRESS_UNLIKELY(first == last)) return {last, std::errc::value_too_large};
  if constexpr (std::is_signed_v<Integer>) {
    *first = '-';
    first += detail::is_negative(value);
  }
  if (JSONPRESS_LIKELY(digits < 100)) {
    const int length = digits < 10 ? 1 : 2;
    if (JSONPRESS_UNLIKELY(last - first < length)) return {last, std::errc::value_too_large};
    if (length == 1) {
      *first = static_cast<char>('0' + digits);
    } else {
      detail::write_digit_pair(first, digits);
    }
    return {first + length, std::errc{}};
  }
  char* end = nullptr;
  if (digits < detail::powers_of_ten[6]) {
    end = digits < 10000 ? detail::try_pairs<2>(first, last, digits)
                         : detail::try_pairs<3>(first, last, digits);
  } else if (digits < detail::powers_of_ten[10]) {
    end = digits < detail::powers_of_ten[8] ? detail::try_pairs<4>(first, last, digits)
                                            : detail::try_pairs<5>(first, last, digits);
  } else if (digits < detail::powers_of_ten[12]) {
    end = detail::try_pairs<6>(first, last, digits);
  } else {  // From here on, a call to the kernel pays.
    static const auto write_exactly = detail::current_kernel().write_exactly;
    end = write_exactly(first, last, digits);
  }
  if (JSONPRESS_UNLIKELY(end == nullptr)) return {last, std::errc::value_too_large};
  return {end, std::errc{}};
}

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
