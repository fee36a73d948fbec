// Writes another library's tree of values, without recursion.
#pragma once

#include <algorithm>
#include <cstddef>
#include <jsonpress/detail/writer_access.hpp>
#include <memory>
#include <new>

namespace jsonpress::detail {

/// A stack that allocates only when it is deep, and reports a failure instead of throwing.
template <class Frame>
class frame_stack {
 public:
  frame_stack() noexcept {}  // NOLINT(modernize-use-equals-default): that may zero the frames
  frame_stack(const frame_stack&) = delete;
  frame_stack& operator=(const frame_stack&) = delete;

  bool empty() const noexcept { return size_ == 0; }
  Frame pop() noexcept { return frames_[--size_]; }

  bool push(const Frame& frame) noexcept {
    if (size_ == capacity_) {
      std::unique_ptr<Frame[]> grown(new (std::nothrow) Frame[2 * capacity_]);
      if (grown == nullptr) return false;
      std::copy_n(frames_, size_, grown.get());
      heap_ = std::move(grown);
      frames_ = heap_.get();
      capacity_ *= 2;
    }
    frames_[size_++] = frame;
    return true;
  }

 private:
  static constexpr std::size_t inline_size = 64;

  Frame inline_[inline_size];
  std::unique_ptr<Frame[]> heap_;
  Frame* frames_ = inline_;
  std::size_t capacity_ = inline_size;
  std::size_t size_ = 0;
};

/// `Tree` has a `node`, a `frame` that holds the rest of a container, and these functions:
///   open(writer, node, frame&)   writes a scalar and returns false, or opens a container
///   next(writer, frame&, node&)  writes the next key, if any; or closes and returns false
template <class Tree>
void write_tree(json_writer& writer, typename Tree::node node) {
  typename Tree::frame current{};
  if (!Tree::open(writer, node, current)) return;
  frame_stack<typename Tree::frame> outer;
  while (!writer_access::has_failed(writer)) {
    typename Tree::frame inner{};
    if (!Tree::next(writer, current, node)) {
      if (outer.empty()) return;
      current = outer.pop();
    } else if (Tree::open(writer, node, inner)) {
      if (!outer.push(current)) writer.fail(errc::out_of_memory);
      current = inner;
    }
  }
}

}  // namespace jsonpress::detail
