#include <cstring>
#include <jsonpress/detail/typed/chrono.hpp>

#include "text/calendar.hpp"

namespace jsonpress::detail {

char* write_time(char* out, std::int64_t seconds, std::uint64_t fraction,
                 unsigned digits) noexcept {
  constexpr auto day = std::uint64_t{seconds_per_day};
  // An earlier time wraps around to a day far too late.
  const std::uint64_t since_year_0 =
      static_cast<std::uint64_t>(seconds) + magnitude(first_day_of_year_0) * day;
  const std::int64_t days = first_day_of_year_0 + static_cast<std::int64_t>(since_year_0 / day);
  if (!has_date(days)) return nullptr;
  *out = '"';
  out = write_date(out + 1, days);
  *out = 'T';
  out =
      write_time_of_day(out + 1, static_cast<std::uint32_t>(since_year_0 % day), fraction, digits);
  std::memcpy(out, "Z\"", 2);
  return out + 2;
}

}  // namespace jsonpress::detail
