#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <jsonpress/detail/config/compiler.hpp>

namespace jsonpress::detail {

template <class T, std::size_t Count>
struct inline_items {
  T* first_items() noexcept { return reinterpret_cast<T*>(bytes); }
  alignas(T) char bytes[Count * sizeof(T)];
};

template <class T>
struct inline_items<T, 0> {
  static T* first_items() noexcept { return nullptr; }
};

/// A vector of plain data that reports a failed allocation instead of throwing. Its first `Inline`
/// items need none.
template <class T, std::size_t Inline = 0>
class plain_vector : inline_items<T, Inline> {
 public:
  plain_vector() noexcept : items_(this->first_items()) {}
  plain_vector(const plain_vector&) = delete;
  plain_vector& operator=(const plain_vector&) = delete;
  ~plain_vector() {
    if (!is_inline()) std::free(items_);
  }

  std::size_t size() const noexcept { return size_; }
  T* data() const noexcept { return items_; }
  T* begin() const noexcept { return items_; }
  T* end() const noexcept { return items_ + size_; }
  T& operator[](std::size_t index) const noexcept { return items_[index]; }
  T& back() const noexcept { return items_[size_ - 1]; }

  /// Makes room for `more` items.
  [[nodiscard]] JSONPRESS_INLINE bool reserve(std::size_t more) noexcept {
    return JSONPRESS_LIKELY(capacity_ - size_ >= more) || grow(more);
  }

  // These need the room.
  JSONPRESS_INLINE void push(const T& item) noexcept { items_[size_++] = item; }
  void resize(std::size_t size) noexcept { size_ = size; }

 private:
  bool is_inline() const noexcept { return Inline != 0 && capacity_ == Inline; }

  JSONPRESS_NOINLINE bool grow(std::size_t more) noexcept {
    const std::size_t wanted = 2 * size_ + more + 32;
    void* const grown = wanted < SIZE_MAX / 4 / sizeof(T)
                            ? std::realloc(is_inline() ? nullptr : items_, wanted * sizeof(T))
                            : nullptr;
    if (grown == nullptr) return false;
    if (is_inline()) std::memcpy(grown, items_, size_ * sizeof(T));
    items_ = static_cast<T*>(grown);
    capacity_ = wanted;
    return true;
  }

  T* items_;
  std::size_t size_ = 0;
  std::size_t capacity_ = Inline;
};

}  // namespace jsonpress::detail
