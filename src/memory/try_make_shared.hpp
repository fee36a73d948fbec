#pragma once

#include <jsonpress/detail/config/attributes.hpp>
#include <memory>
#include <new>

namespace jsonpress::detail {

/// Null if there is no memory. `std::make_shared` has no form that does without the exception.
template <class T, class... Arguments>
std::shared_ptr<T> try_make_shared(const Arguments&... arguments) noexcept {
#if JSONPRESS_HAS_EXCEPTIONS
  try {
    return std::make_shared<T>(arguments...);
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
#else
  return std::make_shared<T>(arguments...);
#endif
}

}  // namespace jsonpress::detail
