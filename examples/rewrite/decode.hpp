#pragma once

#include <string>

/// Turns UTF-8 with or without a byte-order mark, or UTF-16 with one, into plain UTF-8.
/// Returns what is wrong with the text, or null.
const char* decode_to_utf8(std::string& text);
