#pragma once

#if defined(_WIN32)
#include <windows.h>
#else
#include <sys/mman.h>
#endif

#include <cstddef>
#include <cstdlib>
#include <cstring>

namespace support {

enum class edge { start, end };
inline constexpr edge both_edges[] = {edge::start, edge::end};

/// Memory between two pages that fault on any access.
class guarded_memory {
 public:
  guarded_memory(const guarded_memory&) = delete;
  guarded_memory& operator=(const guarded_memory&) = delete;

#if defined(_WIN32)
  guarded_memory() {
    void* mapped = VirtualAlloc(nullptr, usable + 2 * guard, MEM_RESERVE, PAGE_NOACCESS);
    first_ = static_cast<char*>(mapped) + guard;
    if (mapped == nullptr || !VirtualAlloc(first_, usable, MEM_COMMIT, PAGE_READWRITE))
      std::abort();
  }
  ~guarded_memory() { VirtualFree(first_ - guard, 0, MEM_RELEASE); }
#else
  guarded_memory() {
    void* mapped = mmap(nullptr, usable + 2 * guard, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    first_ = static_cast<char*>(mapped) + guard;
    if (mapped == MAP_FAILED || mprotect(first_, usable, PROT_READ | PROT_WRITE) != 0) std::abort();
  }
  ~guarded_memory() { munmap(first_ - guard, usable + 2 * guard); }
#endif

  /// `size` bytes that touch one of the guards.
  char* at(edge side, std::size_t size) {
    return side == edge::start ? first_ : first_ + usable - size;
  }

  template <class T>
  const T* place(edge side, const T* items, std::size_t count) {
    void* copy = at(side, count * sizeof(T));
    if (count != 0) std::memcpy(copy, items, count * sizeof(T));
    return static_cast<const T*>(copy);
  }

 private:
  static constexpr std::size_t guard = 65536;  // A multiple of every page size.
  static constexpr std::size_t usable = 65536;
  char* first_;
};

}  // namespace support
