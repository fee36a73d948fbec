// Durations, the time points of the system clock, and dates.
#pragma once

#include <chrono>
#include <cstdint>
#include <jsonpress/detail/core/writer_access.hpp>
#include <type_traits>

namespace jsonpress::detail {

template <class Count, class Period>
struct default_serializer<std::chrono::duration<Count, Period>> {
  using duration = std::chrono::duration<Count, Period>;

  static void write(json_writer& writer, duration span) { writer.value(span.count()); }

  static constexpr std::size_t token_room =
      is_number<Count> && !has_serializer<Count> ? number_room : 0;

  static JSONPRESS_INLINE char* try_token(const json_writer& writer, char* out,
                                          duration span) noexcept {
    return writer_access::try_number(writer, out, span.count());
  }
};

/// The bytes that `write_time` may touch.
inline constexpr std::size_t time_room = 48;

/// Writes RFC 3339 in quotes, with `digits` <= 18 of a fraction, and returns the end. Null for a
/// year before 0 or after 9999.
JSONPRESS_API char* write_time(char* out, std::int64_t seconds, std::uint64_t fraction,
                               unsigned digits) noexcept;

inline json_writer& write_invalid_time(json_writer& writer) {
  return writer.settings().invalid_time == time_policy::null ? writer.value(nullptr)
                                                             : writer.fail(errc::time_out_of_range);
}

/// As many as show each multiple of 1 / `divisor` exactly, or else six.
constexpr unsigned fraction_digits(std::uint64_t divisor) noexcept {
  for (unsigned digits = 0; digits <= 18; ++digits) {
    if (powers_of_ten[digits] % divisor == 0) return digits;
  }
  return 6;
}

template <class Count, class Period>
struct default_serializer<
    std::chrono::time_point<std::chrono::system_clock, std::chrono::duration<Count, Period>>,
    std::enable_if_t<std::is_integral_v<Count>>> {
  using time_point =
      std::chrono::time_point<std::chrono::system_clock, std::chrono::duration<Count, Period>>;

  static void write(json_writer& writer, time_point time) {
    char text[time_room];
    const char* const end = try_token(writer, text, time);
    end == nullptr
        ? write_invalid_time(writer)
        : writer.value(std::string_view(text + 1, static_cast<std::size_t>(end - text - 2)));
  }

  static constexpr std::size_t token_room = time_room;

  static JSONPRESS_INLINE char* try_token(const json_writer& /*writer*/, char* out,
                                          time_point time) noexcept {
    using wide = std::common_type_t<Count, std::int64_t>;
    constexpr std::int64_t factor = Period::num;
    constexpr std::int64_t divisor = Period::den;
    constexpr unsigned digits = fraction_digits(divisor);
    constexpr auto scale = static_cast<std::int64_t>(powers_of_ten[digits]);
    static_assert(
        factor <= INT64_MAX / divisor && (scale % divisor == 0 || divisor <= INT64_MAX / scale),
        "jsonpress cannot write this type: use time_point_cast for a plainer period");

    // A `unit` is `factor` seconds. The bound lies beyond the year 9999, and prevents an overflow.
    const wide count = time.time_since_epoch().count();
    const wide units = count / wide{divisor};
    constexpr auto bound = static_cast<wide>((std::int64_t{1} << 40) / factor);
    if (units > bound || (is_negative(units) && units < wide{0} - bound)) return nullptr;
    const std::int64_t ticks = static_cast<std::int64_t>(count % wide{divisor}) * factor;
    const std::int64_t borrow = ticks % divisor < 0 ? 1 : 0;
    const std::int64_t rest = ticks % divisor + borrow * divisor;
    const std::int64_t fraction =
        scale % divisor == 0 ? rest * (scale / divisor) : rest * scale / divisor;
    return write_time(out, static_cast<std::int64_t>(units) * factor + ticks / divisor - borrow,
                      static_cast<std::uint64_t>(fraction), digits);
  }
};

// Libraries had the calendar of C++20 years before they said so in `__cpp_lib_chrono`.
#if (defined(__cpp_lib_chrono) && __cpp_lib_chrono >= 201907L) || \
    (__cplusplus >= 202002L && (!defined(_GLIBCXX_RELEASE) || _GLIBCXX_RELEASE >= 11))

template <>
struct default_serializer<std::chrono::year_month_day> {
  static void write(json_writer& writer, std::chrono::year_month_day date) {
    write_as(false, writer, date);
  }
  static void write_key(json_writer& writer, std::chrono::year_month_day date) {
    write_as(true, writer, date);
  }

  static void write_as(bool as_key, json_writer& writer, std::chrono::year_month_day date) {
    char text[time_room];
    if (try_token(writer, text, date) == nullptr)
      return static_cast<void>(as_key ? writer.fail(errc::time_out_of_range)
                                      : write_invalid_time(writer));
    as_key ? writer.key({text + 1, date_size}) : writer.value({text + 1, date_size});
  }

  static constexpr std::size_t date_size = sizeof "YYYY-MM-DD" - 1;
  static constexpr std::size_t token_room = time_room;

  static JSONPRESS_INLINE char* try_token(const json_writer& /*writer*/, char* out,
                                          std::chrono::year_month_day date) noexcept {
    if (!date.ok()) return nullptr;
    const std::chrono::sys_seconds midnight = std::chrono::sys_days(date);
    if (write_time(out, midnight.time_since_epoch().count(), 0, 0) == nullptr) return nullptr;
    out[1 + date_size] = '"';
    return out + date_size + 2;
  }
};

#endif

}  // namespace jsonpress::detail
