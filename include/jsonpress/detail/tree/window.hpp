// The part of the destination that a tree walk is writing to, and the numbers that go there in
// batches. The walk holds the cursor: these take it, and return it or null.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/core/placeholders.hpp>
#include <jsonpress/detail/tree/bridge.hpp>
#include <jsonpress/detail/tree/vocabulary.hpp>

namespace jsonpress {  // NOLINT(modernize-concat-nested-namespaces): C++11
namespace detail {

template <class Output>
class tree_window {
 public:
  JSONPRESS_INLINE explicit tree_window(Output& output) noexcept : output_(output) {}

  /// Whether an item can follow: a line break, a short key, and a value that is no long text.
  JSONPRESS_INLINE bool has_room(const char* out) const noexcept { return out < limit_; }

  /// Whether it can still go on after this text, which may take `text_room(size)` bytes.
  JSONPRESS_INLINE bool has_room_for_text(const char* out, std::size_t size) const noexcept {
    return size + 24 < static_cast<std::size_t>(limit_ + item_room - out) / 8;
  }

  JSONPRESS_INLINE char* open(std::size_t size = item_room + 1) {
    const free_bytes room = output_.open(size);
    end_ = room.end;
    limit_ = room.begin != nullptr ? room.end - item_room : nullptr;
    return room.begin;
  }

  JSONPRESS_INLINE void close(char* out) {
    output_.commit(JSONPRESS_UNLIKELY(waiting_.count != 0) ? fill(out) : out);
  }

  JSONPRESS_NOINLINE char* make_room(char* out) { return close(out), open(); }

  template <class Value>
  JSONPRESS_NOINLINE char* write_slowly(char* out, Value value, std::size_t depth) {
    close(out);
    return output_.write_slowly(value, depth) ? open() : nullptr;
  }

  /// Goes on from column `done` to `width`.
  JSONPRESS_NOINLINE char* indent_further(char* out, std::uint64_t done, std::uint64_t width) {
    while (done != width) {
      if (!has_room(out)) out = make_room(out);
      if (out == nullptr) break;
      const bool is_filled = done < output_.layout.filled_width;
      const std::uint64_t stop =
          is_filled && output_.layout.filled_width < width ? output_.layout.filled_width : width;
      const std::uint64_t step = stop - done < 32 ? stop - done : 32;
      std::memset(out, is_filled ? output_.line().text[1] : ' ', 32);
      out += step;
      done += step;
    }
    return out;
  }

  /// For a finite one. It never returns null.
  JSONPRESS_INLINE char* put_double(char* out, double value) {
    if (waiting_.count == 0) {
      if (singles_left_ != 0 || limit_ - out < std::ptrdiff_t{2 * placeholders::margin}) {
        singles_left_ -= singles_left_ != 0 && output_.layout.may_batch ? 1 : 0;
        return output_.write_number(out, value);
      }
      waiting_.start = out;
      if (limit_ - out > std::ptrdiff_t{placeholders::span}) limit_ = out + placeholders::span;
      out += placeholders::margin;
    }
    if (JSONPRESS_UNLIKELY(waiting_.count == placeholders::most - 1)) limit_ = out;
    return waiting_.add(out, value);
  }

  /// Writes the numbers with which a long array starts, each with its comma.
  template <class Tree>
  JSONPRESS_NOINLINE char* write_runs(char* out, typename Tree::frame& rest) {
    if (output_.batches_integers()) out = write_run<Tree, std::int64_t>(out, rest);
    return out != nullptr && output_.layout.may_batch ? write_run<Tree, double>(out, rest) : out;
  }

 private:
  enum : std::size_t { item_room = 256 };
  /// So many doubles make a document large, even if each is "0.0,".
  enum : unsigned { first_singles = 64 };
  /// A batch of fewer costs more than it saves.
  enum : std::size_t { fewest_placeholders = 16 };

  template <class Tree, class Number>
  JSONPRESS_INLINE char* write_run(char* out, typename Tree::frame& rest) {
    const std::size_t fewest = 32;
    const std::size_t most = 128;
    Number values[most];
    std::size_t wanted = 0;
    for (std::size_t count = 0; count == wanted && Tree::take_number(rest, values[0]);) {
      const char lead =
          out[-1];  // A batch puts a comma first, where this one or the opener stands.
      close(out - 1);
      char* const start = open(bridge::batch_room(fewest) + 1);
      if (start == nullptr) return nullptr;
      wanted = static_cast<std::size_t>(end_ - start) > bridge::batch_room(most) ? most : fewest;
      typename Tree::frame next = rest;  // In registers
      for (count = 1; count != wanted && Tree::take_number(next, values[count]);) ++count;
      rest = next;
      out = output_.write_run(start, values, count);
      *start = lead;
      *out++ = ',';
    }
    return out;
  }

  JSONPRESS_NOINLINE char* fill(char* end) {
    end = output_.fill(waiting_, end);
    if (waiting_.count < fewest_placeholders) singles_left_ = first_singles;
    waiting_.count = 0;
    return end;
  }

  Output& output_;
  char* limit_ = nullptr;
  char* end_ = nullptr;
  unsigned singles_left_ = first_singles;
  placeholders waiting_ = {nullptr, 0};
};

}  // namespace detail
}  // namespace jsonpress
