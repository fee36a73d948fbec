#include "sources/columns/arrow/formats.hpp"

#include <algorithm>
#include <bitset>
#include <charconv>
#include <cstdint>
#include <functional>

namespace jsonpress::detail {
namespace {

/// A format that ends in a colon has parameters.
struct known_format {
  std::string_view text;
  field_kind kind;
  std::uint8_t width = 0;
  extent_form form = extent_form::fixed;
};

constexpr known_format known_formats[] = {
    {"l", field_kind::number, 8},
    {"g", field_kind::number, 8},
    {"u", field_kind::text, 4, extent_form::offsets},
    {"+s", field_kind::object},
    {"n", field_kind::null},
    {"b", field_kind::boolean},
    {"c", field_kind::number, 1},
    {"C", field_kind::number, 1},
    {"s", field_kind::number, 2},
    {"S", field_kind::number, 2},
    {"i", field_kind::number, 4},
    {"I", field_kind::number, 4},
    {"L", field_kind::number, 8},
    {"e", field_kind::half_float, 2},
    {"f", field_kind::number, 4},
    {"U", field_kind::text, 8, extent_form::offsets},
    {"vu", field_kind::text, 16, extent_form::views},
    {"z", field_kind::binary, 4, extent_form::offsets},
    {"Z", field_kind::binary, 8, extent_form::offsets},
    {"vz", field_kind::binary, 16, extent_form::views},
    {"w:", field_kind::binary},
    {"d:", field_kind::decimal, 16},
    {"_pli128", field_kind::decimal, 16},  // Polars' own, for integers of 128 bits
    {"_plu128", field_kind::decimal, 16},
    {"tdD", field_kind::date, 4},
    {"tdm", field_kind::date, 8},
    {"tts", field_kind::time, 4},
    {"ttm", field_kind::time, 4},
    {"ttu", field_kind::time, 8},
    {"ttn", field_kind::time, 8},
    {"tss:", field_kind::timestamp, 8},
    {"tsm:", field_kind::timestamp, 8},
    {"tsu:", field_kind::timestamp, 8},
    {"tsn:", field_kind::timestamp, 8},
    {"tDs", field_kind::number, 8},
    {"tDm", field_kind::number, 8},
    {"tDu", field_kind::number, 8},
    {"tDn", field_kind::number, 8},
    {"tiM", field_kind::object, 4},
    {"tiD", field_kind::object, 8},
    {"tin", field_kind::object, 16},
    {"+l", field_kind::list, 4, extent_form::offsets},
    {"+L", field_kind::list, 8, extent_form::offsets},
    {"+vl", field_kind::list, 4, extent_form::offsets_and_sizes},
    {"+vL", field_kind::list, 8, extent_form::offsets_and_sizes},
    {"+w:", field_kind::list},
    {"+m", field_kind::map, 4, extent_form::offsets},
    {"+ud:", field_kind::dense_union, 1},
    {"+us:", field_kind::sparse_union, 1},
    {"+r", field_kind::runs},
};

/// Takes a number off a list, with the comma after it.
bool take_number(std::string_view& list, std::int32_t& number) noexcept {
  const auto [end, error] = std::from_chars(list.data(), list.data() + list.size(), number);
  list.remove_prefix(static_cast<std::size_t>(end - list.data()));
  if (error != std::errc() || list.empty()) return error == std::errc();
  const bool goes_on = list.size() > 1 && list.front() == ',';
  list.remove_prefix(1);
  return goes_on;
}

/// The precision, the scale, and maybe the bits.
bool read_decimal(std::string_view list, field& type) noexcept {
  std::int32_t precision = 0;
  std::int32_t bits = 128;
  if (!take_number(list, precision) || !take_number(list, type.scale) ||
      (!list.empty() && !take_number(list, bits))) {
    return false;
  }
  type.width = static_cast<std::uint8_t>(bits / 8);
  type.stride = type.width;
  return list.empty() && precision > 0 && (bits == 32 || bits == 64 || bits == 128 || bits == 256);
}

bool read_size(std::string_view list, field& type) noexcept {
  std::int32_t size = 0;
  if (!take_number(list, size) || !list.empty() || size < 0) return false;
  type.stride = static_cast<std::size_t>(size);
  return true;
}

bool read_details(std::string_view name, std::string_view parameters, field& type) noexcept {
  switch (type.kind) {
    case field_kind::boolean:
      type.stride = 1;
      return true;
    case field_kind::number:
      if (name == "f" || name == "g") type.number_kind = number_range::kind::floating_point;
      type.is_duration = name[0] == 't';
      if (name[0] < 'a') type.number_kind = number_range::kind::unsigned_integer;
      return true;
    case field_kind::time:
    case field_kind::timestamp:
      type.scale = 3 * static_cast<int>(std::string_view("smun").find(name[2]));
      type.has_zone = !parameters.empty();
      return true;
    case field_kind::decimal:
      if (name == "_plu128") type.number_kind = number_range::kind::unsigned_integer;
      return name != "d:" || read_decimal(parameters, type);
    case field_kind::binary:
    case field_kind::list:
      return type.form != extent_form::fixed || read_size(parameters, type);
    default:
      return true;
  }
}

}  // namespace

bool read_format(const char* format, field& type) noexcept {
  // Most have one or two letters, which take less time than a call of the C library.
  std::size_t size = 0;
  while (format[size] != 0 && format[size] != ':') ++size;
  if (format[size] == ':') ++size;
  const std::string_view name(format, size);
  for (const known_format& each : known_formats) {
    if (each.text[0] != format[0] || each.text.size() != size ||
        !std::equal(format + 1, format + size, each.text.begin() + 1, std::equal_to<>()))
      continue;
    type.kind = each.kind;
    type.form = each.form;
    type.stride = type.width = each.width;
    return read_details(name, format[size] == 0 ? std::string_view("") : format + size, type);
  }
  return false;
}

bool read_tags(std::string_view format, field* children, std::size_t count) noexcept {
  std::string_view list = format.substr(format.find(':') + 1);
  std::bitset<128> seen;
  for (std::size_t i = 0; i != count; ++i) {
    std::int32_t number = 0;
    if (!take_number(list, number) || number < 0 || number > INT8_MAX) return false;
    children[i].tag = static_cast<std::uint8_t>(number);
    seen[children[i].tag] = true;
  }
  return list.empty() && seen.count() == count;
}

}  // namespace jsonpress::detail
