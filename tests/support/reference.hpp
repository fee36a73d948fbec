// Plain versions of what the kernels do, built on the standard library and sharing no code with
// them.
#pragma once

#include <jsonpress/options.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace support {

/// Writes the digits of `std::to_chars` in jsonpress's layout, and returns the end.
char* reference_shortest(char* out, double value, jsonpress::text_style style = {});
char* reference_shortest(char* out, float value, jsonpress::text_style style = {});

/// Nothing where the options make the value an error.
std::optional<std::string> reference_float(double value, const jsonpress::options& chosen = {});
std::optional<std::string> reference_float(float value, const jsonpress::options& chosen = {});
std::optional<std::string> reference_string(std::string_view text,
                                            const jsonpress::options& chosen = {});

/// The text of an integer, with quotes if the options call for them.
std::string reference_integer(const std::string& digits, const jsonpress::options& chosen);

}  // namespace support
