// The build compiles this one file as C++23 where it can, for resize_and_overwrite.
#include "sinks/grow_string.hpp"

#include <algorithm>
#include <exception>
#include <jsonpress/detail/config/compiler.hpp>
#include <new>

namespace jsonpress::detail {
namespace {

bool try_reserve(std::string& text, std::size_t capacity) noexcept {
#if JSONPRESS_HAS_EXCEPTIONS
  try {
    text.reserve(capacity);
  } catch (const std::exception&) {
    return false;
  }
#else
  // Without exceptions a failed reserve ends the program, so ask the allocator first.
  void* trial = capacity < text.max_size() ? ::operator new(capacity + 1, std::nothrow) : nullptr;
  if (trial == nullptr) return false;
  ::operator delete(trial);
  text.reserve(capacity);
#endif
  return true;
}

}  // namespace

bool grow_string(std::string& text, std::size_t used, std::size_t size,
                 std::size_t capacity) noexcept {
  if (size > text.capacity()) {
    text.resize(used);  // Spare bytes are not worth copying.
    if (!try_reserve(text, capacity) && !try_reserve(text, size)) return false;
  }
#if defined(__cpp_lib_string_resize_and_overwrite)
  const std::size_t all = text.capacity();
  text.resize_and_overwrite(all, [all](char*, std::size_t) { return all; });
#else
  // Zeros that are written just ahead of the text are still in the cache when it arrives.
  constexpr std::size_t step = 4096;
  text.resize(std::min(text.capacity(), size + step));
#endif
  return true;
}

}  // namespace jsonpress::detail
