// How a walk that has failed the writer says where, as it returns. Part of the document may have
// left the sink, and with it the keys and the commas that would tell. Success pays for none of
// this.
#pragma once

#include <cstddef>
#include <jsonpress/detail/config/attributes.hpp>
#include <jsonpress/detail/core/serializer.hpp>
#include <string_view>

namespace jsonpress::detail::error_path {

// Each of these names the next step outwards.

JSONPRESS_COLD JSONPRESS_API void member(json_writer& writer, std::string_view key) noexcept;
JSONPRESS_COLD JSONPRESS_API void item(json_writer& writer, std::size_t index) noexcept;
/// For a key that `write` gives to a writer; or null, for one that must not be written twice.
JSONPRESS_COLD JSONPRESS_API void member(json_writer& writer, value_writer write, const void* key);

// Each of these ends a value that started at `depth`.

JSONPRESS_COLD JSONPRESS_API void calls(json_writer& writer, std::size_t depth) noexcept;
JSONPRESS_COLD JSONPRESS_API void walk(json_writer& writer, std::size_t depth) noexcept;
/// For an array that the library wrote by calls.
JSONPRESS_COLD JSONPRESS_API void array(json_writer& writer, std::size_t depth,
                                        std::size_t index) noexcept;
/// For a parsed value. None of the user's code runs in it, so it can be written again, to a
/// sink that follows its path.
JSONPRESS_COLD JSONPRESS_API void parsed(json_writer& writer, std::size_t depth, value_writer write,
                                         const void* value);

}  // namespace jsonpress::detail::error_path
