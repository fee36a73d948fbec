// Holds the closed forms of Grisu2 against the installed RapidJSON. The tests run a slice,
// `./dev verify` the whole.
#pragma once

#include <rapidjson/writer.h>

#include <algorithm>
#include <jsonpress/detail/rapidjson/numbers.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace support {

/// Checks finite values in scalar and in batch form. Returns the first failure, or nothing.
inline std::string check_grisu(const std::vector<double>& values) {
  namespace detail = jsonpress::detail;
  const detail::grisu& digits = detail::rapidjson_numbers<rapidjson::UTF8<>>::digits();
  const auto text_between = [](const char* begin, const char* end) {
    return std::string_view(begin, static_cast<std::size_t>(end - begin));
  };
  using detail::placeholders;
  char batch[placeholders::margin + placeholders::most * (placeholders::size + 1) + 64];
  placeholders waiting = {batch, 0};
  for (std::size_t first = 0; first < values.size(); first += waiting.count) {
    const std::size_t count = std::min<std::size_t>(values.size() - first, placeholders::most - 3);
    char* end = batch + placeholders::margin;
    for (waiting.count = 0; waiting.count != count; *end++ = ',') {
      end = waiting.add(end, values[first + waiting.count]);
    }
    std::string_view rest =
        text_between(batch, detail::bridge::fill_placeholders(waiting, end, &digits));
    for (std::size_t i = first; i < first + waiting.count; ++i) {
      char original[detail::bridge::number_room];
      char ours[detail::bridge::number_room];
      const auto expected = text_between(original, rapidjson::internal::dtoa(values[i], original));
      const auto scalar = text_between(ours, detail::bridge::write_grisu(ours, values[i], digits));
      const std::string_view in_batch = rest.substr(0, rest.find(','));
      if (scalar != expected || in_batch != expected) {
        return "expected " + std::string(expected) + ", batch " + std::string(in_batch) +
               ", scalar " + std::string(scalar);
      }
      rest.remove_prefix(in_batch.size() + 1);
    }
  }
  return {};
}

}  // namespace support
