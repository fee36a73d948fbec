#pragma once

#include <jsonpress/json_writer.hpp>
#include <string_view>

namespace jsonpress::detail {

/// Checks text in which a caller had a hand, and writes it again without white space. For
/// `key_order::canonical`, its strings and doubles get the writer's own spelling too.
void rewrite_foreign_text(json_writer& writer, std::string_view json, key_order order);

}  // namespace jsonpress::detail
