// Whole files in and out. The path "-" is standard input or output.
#pragma once

#include <string>
#include <string_view>
#include <system_error>

std::error_code read_all(const std::string& path, std::string& text);

/// An existing file is replaced only once all of the text has been written.
std::error_code write_all(const std::string& path, std::string_view text);
