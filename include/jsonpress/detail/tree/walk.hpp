// The one walk over another library's tree of values, without recursion.
//
// It writes straight to the destination. A comma follows each value, and a closer takes the place
// of the last. Where doubles come close together it leaves placeholders for them, to be filled by a
// batch.
//
// A `Tree` has a `node`, a `frame` that holds the rest of a container, and:
//   visit(node, walker&, frame&)         passes a scalar to the walker, or fills the frame
//   is_done(frame&, is_object), take_item(frame&)
//   take_member(frame&, node&, walker&)  which passes the key to the walker as text
//   is_container(node), starts_with_container(frame&)
//   has_items(frame&, count), take_number(frame&, number&), for an int64 or a finite double alone
//   saved, save(frame&, is_object), restore(saved&, is_object, frame&): a frame on the stack
// An `Output` has a `layout`, a `line()` break if that is pretty, and:
//   open(size), commit(end)              a window of at least `size` <= 1024 bytes, and its text
//   write_number(out, number), escape(out, text, size), which may return null
//   write_run(out, values, count), batches_integers(), fill(placeholders, end)
//   may_hold(text)                       whether the text may lie in the destination
//   write_slowly(value, depth)           for the rest, after a `commit`
//   fail(tree_fault)
// Whatever returns false or `tree_step::failure` ends the walk.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/text/line_break.hpp>
#include <jsonpress/detail/text/short_integer.hpp>
#include <jsonpress/detail/text/short_text.hpp>
#include <jsonpress/detail/tree/bridge.hpp>
#include <jsonpress/detail/tree/frame_stack.hpp>
#include <jsonpress/detail/tree/vocabulary.hpp>
#include <jsonpress/detail/tree/window.hpp>
#include <type_traits>

namespace jsonpress {  // NOLINT(modernize-concat-nested-namespaces): C++11
namespace detail {

/// What a copy of the walk can write. One for either is a little slower, and half the code.
enum class spacing { compact, pretty, either };

template <class Tree, class Output, spacing Spacing>
class tree_walker {
 public:
  using frame = typename Tree::frame;
  using node = typename Tree::node;

  /// What the walk keeps in memory.
  struct storage {
    JSONPRESS_INLINE explicit storage(Output& output) noexcept
        : window(output), outer(output.layout.most_levels) {}

    tree_window<Output> window;
    frame_stack<typename Tree::saved> outer;
  };

  JSONPRESS_INLINE tree_walker(Output& output, storage& kept) noexcept
      : output_(output), kept_(kept) {}

  JSONPRESS_INLINE bool walk(node root) {
    frame inner = {};
    out_ = kept_.window.open();
    tree_step step = out_ == nullptr ? tree_step::failure : Tree::visit(root, *this, inner);
    if (step == tree_step::scalar) return kept_.window.close(out_), true;
    while (step != tree_step::failure) {
      if (!(step == tree_step::end ? close() : open(step, inner))) return false;
      if (kind_ == tree_step::end) return kept_.window.close(out_ - 1), true;
      step = kind_ == tree_step::object ? members(inner) : items(inner);
    }
    return false;
  }

  // What a tree passes its scalars to.

  JSONPRESS_INLINE tree_step null() noexcept { return literal("null   ", 4); }
  JSONPRESS_INLINE tree_step boolean(bool value) noexcept {
    return literal(&"false   true   "[value ? 8 : 0], value ? 4 : 5);
  }

  template <class Integer>
  JSONPRESS_INLINE tree_step number(Integer value) {
    const auto bits = static_cast<std::uint64_t>(value);
    const std::uint64_t sign = std::is_signed<Integer>::value ? bits >> 63 : 0;
    const std::uint64_t size = (bits ^ (0 - sign)) + sign;
    if (JSONPRESS_CHANCE(size < 100000000, 0.7)) {
      *out_ = '-';
      out_ = write_short_integer(out_ + sign, size);
      return tree_step::scalar;
    }
    return advance(output_.write_number(out_, value), value);
  }

  JSONPRESS_INLINE tree_step number(double value) {
    if (JSONPRESS_UNLIKELY(!is_finite(value))) return other(value);
    out_ = kept_.window.put_double(out_, value);
    return tree_step::scalar;
  }

  JSONPRESS_INLINE tree_step text(tree_text text) {
    if (JSONPRESS_UNLIKELY(output_.may_hold(text.data))) return other(text);
    if (JSONPRESS_LIKELY(!has_extra_escapes_) && copy_short_text(out_ + 1, text.data, text.size)) {
      return quote(out_ + 1 + text.size);
    }
    return escaped(text);
  }

  /// For a tree that embeds no text, and so has much that is under 8 bytes.
  JSONPRESS_INLINE tree_step any_text(tree_text given) {
    if (given.size - 1 < 7 &&
        JSONPRESS_LIKELY(!has_extra_escapes_ && !output_.may_hold(given.data)) &&
        JSONPRESS_LIKELY(copy_few_bytes(out_ + 1, given.data, given.size))) {
      return quote(out_ + 1 + given.size);
    }
    return text(given);
  }

  /// For text in a block of 16 bytes, where a zero follows it.
  JSONPRESS_INLINE tree_step embedded_text(tree_text text) {
    if (JSONPRESS_LIKELY(!has_extra_escapes_) &&
        JSONPRESS_LIKELY(copy_embedded_text(out_ + 1, text.data, text.size))) {
      return quote(out_ + 1 + text.size);
    }
    return escaped(text);
  }

  template <class Value>
  JSONPRESS_INLINE tree_step other(Value value) {
    out_ = kept_.window.write_slowly(out_, value, kept_.outer.size());
    return out_ != nullptr ? tree_step::scalar : tree_step::failure;
  }

 private:
  /// So many items make a document large, and are worth a batch.
  enum : std::size_t { shortest_run = 128 };
  enum : std::size_t { longest_point = 4 };

  const tree_layout& layout() const noexcept { return output_.layout; }
  JSONPRESS_INLINE bool is_pretty() const noexcept {
    return Spacing == spacing::either ? layout().is_pretty : Spacing == spacing::pretty;
  }

  // These two write the rest of a container, or stop at one inside it.

  JSONPRESS_INLINE tree_step items(frame& inner) {
    while (!Tree::is_done(rest_, false)) {
      const node value = Tree::take_item(rest_);
      if (!start_item()) return tree_step::failure;
      const tree_step step = Tree::visit(value, *this, inner);
      if (step != tree_step::scalar) return step;
      *out_++ = ',';
    }
    return tree_step::end;
  }

  JSONPRESS_INLINE tree_step members(frame& inner) {
    while (!Tree::is_done(rest_, true)) {
      node value;
      if (!make_room() || (is_pretty() && !new_line())) return tree_step::failure;
      if (Tree::take_member(rest_, value, *this) == tree_step::failure) return tree_step::failure;
      std::memcpy(out_, ":  ", Spacing == spacing::compact ? 1 : 4);
      out_ += is_pretty() ? 2 : 1;
      const tree_step step = Tree::visit(value, *this, inner);
      if (step != tree_step::scalar) return step;
      *out_++ = ',';
    }
    return tree_step::end;
  }

  JSONPRESS_INLINE bool start_item() {
    if (!is_pretty()) return make_room();
    if (!one_line_) return make_room() && new_line();
    if (out_[-1] == ',') *out_++ = ' ';
    return make_room();
  }

  /// Points and pixels are closed before they take a frame. Returns whether this array is.
  JSONPRESS_INLINE bool write_point(frame& inner) {
    if (Tree::has_items(inner, longest_point + 1)) return false;
    for (frame next = inner;; inner = next) {
      std::int64_t integer = 0;
      double fraction = 0;
      if (Tree::take_number(next, integer)) {
        const std::uint64_t sign = static_cast<std::uint64_t>(integer) >> 63;
        const std::uint64_t size = (static_cast<std::uint64_t>(integer) ^ (0 - sign)) + sign;
        if (JSONPRESS_UNLIKELY(size >= 1000000)) return false;
        *out_ = '-';
        out_ = bridge::write_coordinate(out_ + sign, size);
      } else if (kept_.window.has_room(out_) && Tree::take_number(next, fraction)) {
        out_ = kept_.window.put_double(out_, fraction);
        *out_++ = ',';
      } else {
        return false;
      }
      if (Tree::is_done(next, false)) break;
    }
    std::memcpy(out_ - 1, "],", 2);
    return ++out_, true;
  }

  JSONPRESS_INLINE bool open(tree_step kind, frame& inner) {
    if (JSONPRESS_UNLIKELY(!kept_.outer.make_room())) {
      kept_.window.close(out_);
      return output_.fail(kept_.outer.is_at_limit() ? tree_fault::too_deep
                                                    : tree_fault::out_of_memory);
    }
    const bool is_object = kind == tree_step::object;
    std::memcpy(out_, is_object ? "{}," : "[],", 4);
    if (Tree::is_done(inner, is_object)) return out_ += 3, true;
    ++out_;
    if (!is_pretty() && !is_object && write_point(inner)) return true;
    kept_.outer.push(
        Tree::save(rest_, kind_ == tree_step::object),
        static_cast<unsigned char>(static_cast<unsigned>(kind_) | (one_line_ ? 8U : 0U)));
    rest_ = inner;
    kind_ = kind;
    if (is_pretty()) {
      one_line_ = !is_object && layout().inline_arrays && !Tree::starts_with_container(inner);
      width_ += layout().indent;
    } else if (JSONPRESS_UNLIKELY(!is_object && Tree::has_items(inner, shortest_run))) {
      frame rest = inner;  // Only this has to be in memory.
      out_ = kept_.window.template write_runs<Tree>(out_, rest);
      rest_ = rest;
      return out_ != nullptr;
    }
    return true;
  }

  JSONPRESS_INLINE bool close() {
    --out_;
    if (is_pretty()) width_ -= layout().indent;
    if (!make_room() || (is_pretty() && !one_line_ && !new_line())) return false;
    std::memcpy(out_, kind_ == tree_step::object ? "}, " : "], ", 4);
    out_ += 2;
    const unsigned state = kept_.outer.pop();
    kind_ = static_cast<tree_step>(is_pretty() ? state & 7 : state);
    one_line_ = is_pretty() && state >= 8;
    Tree::restore(kept_.outer.popped(), kind_ == tree_step::object, rest_);
    return true;
  }

  JSONPRESS_INLINE bool new_line() {
    std::memcpy(out_, output_.line().text, 32);
    if (JSONPRESS_LIKELY(width_ < 32)) return out_ += width_ + 1, true;
    out_ = kept_.window.indent_further(out_ + 32, 31, width_);
    return out_ != nullptr;
  }

  /// Eight bytes can be read from `word`.
  JSONPRESS_INLINE tree_step literal(const char* word, std::size_t size) noexcept {
    std::memcpy(out_, word, 8);
    out_ += size;
    return tree_step::scalar;
  }

  template <class Value>
  JSONPRESS_INLINE tree_step advance(char* end, Value value) {
    if (JSONPRESS_UNLIKELY(end == nullptr)) return other(value);
    out_ = end;
    return tree_step::scalar;
  }

  JSONPRESS_INLINE tree_step quote(char* end) noexcept {
    *out_ = '"';
    *end = '"';
    out_ = end + 1;
    return tree_step::scalar;
  }

  JSONPRESS_INLINE tree_step escaped(tree_text text) {
    if (text.size >= 128) prefetch_beyond(text.data, text.size);
    char* const end = JSONPRESS_LIKELY(kept_.window.has_room_for_text(out_, text.size))
                          ? output_.escape(out_ + 1, text.data, text.size)
                          : nullptr;
    return JSONPRESS_LIKELY(end != nullptr) ? quote(end) : other(text);
  }

  JSONPRESS_INLINE bool make_room() {
    if (JSONPRESS_LIKELY(kept_.window.has_room(out_))) return true;
    out_ = kept_.window.make_room(out_);
    return out_ != nullptr;
  }

  Output& output_;
  storage& kept_;
  char* out_ = nullptr;
  frame rest_ = {};
  tree_step kind_ = tree_step::end;
  bool one_line_ = false;
  std::uint64_t width_ = layout().outer_width;
  const bool has_extra_escapes_ = layout().has_extra_escapes;
};

template <spacing Spacing, class Tree, class Output>
JSONPRESS_NOINLINE bool walk_tree(Output& output, typename Tree::node root) {
  using walker = tree_walker<Tree, Output, Spacing>;
  typename walker::storage kept(output);
  return walker(output, kept).walk(root);
}

}  // namespace detail
}  // namespace jsonpress
