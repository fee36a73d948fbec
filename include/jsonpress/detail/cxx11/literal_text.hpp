// String literals that need no escape, as far as the compiler can tell.
#pragma once

#include <cstddef>
#include <jsonpress/detail/attributes.hpp>

namespace jsonpress {  // NOLINT(modernize-concat-nested-namespaces): C++11
namespace detail {

/// The bytes that need no escape under any options.
constexpr char plain_bytes[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 !#$%'()*+,-./:;=?@[]^_`{|}~";

/// Whether the compiler knows that these are the plain bytes of a string literal.
JSONPRESS_INLINE bool is_known_plain(const char* text, std::size_t size) noexcept {
  static_cast<void>(text);
  return JSONPRESS_IS_CONSTANT(size) && size != 0 && JSONPRESS_IS_CONSTANT(*text) &&
         JSONPRESS_IS_CONSTANT(JSONPRESS_SPAN_OF(text, plain_bytes)) &&
         JSONPRESS_SPAN_OF(text, plain_bytes) >= size;
}

}  // namespace detail
}  // namespace jsonpress
