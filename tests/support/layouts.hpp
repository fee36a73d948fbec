#pragma once

#include <jsonpress/types.hpp>

namespace support {

/// Whether the compiled walk, once it has written this object, takes its quickest way for the type.
template <class T>
bool has_noted_offsets(const T& object) {
  jsonpress::options pretty;
  pretty.indent = 1;
  return !jsonpress::to_json(object, pretty).empty() &&
         (jsonpress::detail::layout_of<T>::value.members->all_quirks.load() &
          jsonpress::detail::member_key::lacks_offsets) == 0;
}

}  // namespace support
