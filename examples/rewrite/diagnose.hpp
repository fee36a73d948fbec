// simdjson says that a text is not JSON. This says where, and why.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

struct fault {
  std::size_t offset;
  std::string cause;
};

inline constexpr const char* second_document = "more text follows the document";

/// The first place at which `json` leaves the grammar of RFC 8259, or the range of the parser.
std::optional<fault> find_fault(std::string_view json);

/// "line 2, column 7". A line ends in LF, CR LF or CR, and a column is a character.
std::string describe_place(std::string_view text, std::size_t offset);
