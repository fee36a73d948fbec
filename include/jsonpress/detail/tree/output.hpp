// Lets the tree walk write to a `json_writer`.
#pragma once

#include <jsonpress/detail/core/writer_access.hpp>
#include <jsonpress/detail/tree/walk.hpp>
#include <string_view>

namespace jsonpress::detail {

/// A number that the tree keeps as text.
struct number_text {
  std::string_view digits;
};

// How the writer takes what the walk leaves to it. A tree may add overloads beside its own types.

template <class Value>
void write_tree_value(json_writer& writer, const Value& value) {
  writer.value(value);
}
inline void write_tree_value(json_writer& writer, tree_text text) {
  writer.value(std::string_view(text.data, text.size));
}
inline void write_tree_value(json_writer& writer, number_text number) {
  writer.raw_number(number.digits);
}
inline void write_tree_value(json_writer& writer, std::error_code error) { writer.fail(error); }

/// Whether a value that the writer takes may open containers, for which it needs the true depth.
template <class Value>
inline constexpr bool is_nested_tree_value = false;

class tree_output {
 public:
  JSONPRESS_INLINE explicit tree_output(json_writer& writer) noexcept
      : layout(layout_of(writer)), writer_(writer) {}

  const tree_layout layout;

  const line_break& line() const noexcept { return output().line(); }

  JSONPRESS_INLINE free_bytes open(std::size_t size) {
    if (JSONPRESS_UNLIKELY(!output().reserve(size))) return {nullptr, nullptr};
    return {output().cursor(), output().end()};
  }
  JSONPRESS_INLINE void commit(char* end) noexcept { output().commit(end); }

  template <class Number>
  JSONPRESS_INLINE char* write_number(char* out, Number number) const noexcept {
    return writer_access::try_number(writer_, out, number);
  }

  bool batches_integers() const noexcept {
    return layout.may_batch && !writer_.settings().quote_large_integers;
  }

  char* write_run(char* out, const std::int64_t* values, std::size_t count) const noexcept {
    return pick(for_trees, output().routines())
        .write_integers(out, values, count, writer_.settings().variant);
  }

  char* write_run(char* out, const double* values, std::size_t count) const noexcept {
    return pick(for_trees, output().routines())
        .write_doubles(output(), out, values, count, nullptr);
  }

  char* fill(const placeholders& waiting, const char* end) const noexcept {
    return pick(for_trees, output().routines()).fill_placeholders(output(), waiting, end, nullptr);
  }

  JSONPRESS_INLINE bool may_hold(const char* text) const noexcept {
    return output().may_alias(text);
  }

  JSONPRESS_INLINE char* escape(char* out, const char* text, std::size_t size) const noexcept {
    return writer_access::escaper_of(writer_)(out, text, size, writer_.settings().style);
  }

  template <class Value>
  bool write_slowly(const Value& value, std::size_t depth) {
    const value_writer write = [](json_writer& writer, const void* erased) {
      write_tree_value(writer, *static_cast<const Value*>(erased));
    };
    const std::size_t unpushed = is_nested_tree_value<Value> ? depth : 0;
    return writer_access::put_value(writer_, output().cursor(), unpushed, write, &value) != nullptr;
  }

  bool write_slowly(tree_text text, std::size_t /*depth*/) {
    return writer_access::put_any_text(writer_, output().cursor(), {text.data, text.size}) !=
           nullptr;
  }

  bool fail(tree_fault fault) noexcept {
    writer_.fail(fault == tree_fault::too_deep ? errc::too_deep : errc::out_of_memory);
    return false;
  }

 private:
  static JSONPRESS_INLINE tree_layout layout_of(json_writer& writer) noexcept {
    const options& chosen = writer.settings();
    return {chosen.indent != 0,   chosen.indent,
            chosen.inline_arrays, std::uint64_t{chosen.indent} * writer.depth(),
            UINT64_MAX,           chosen.max_depth - writer.depth(),
            chosen.html_safe,     !writer_access::output(writer).holds_numbers()};
  }

  JSONPRESS_INLINE context& output() const noexcept { return writer_access::output(writer_); }

  json_writer& writer_;
};

/// Stands in for the walker, where the root is a scalar.
struct scalar_output {
  json_writer& writer;

  template <class Value>
  tree_step other(const Value& value) {
    write_tree_value(writer, value);
    return tree_step::scalar;
  }
  tree_step null() { return other(nullptr); }
  tree_step boolean(bool value) { return other(value); }
  tree_step text(tree_text text) { return other(text); }
  tree_step any_text(tree_text text) { return other(text); }
  tree_step embedded_text(tree_text text) { return other(text); }
  template <class Number>
  tree_step number(Number value) {
    return other(value);
  }
};

template <class Tree>
void write_tree(json_writer& writer, typename Tree::node root) {
  if (!Tree::is_container(root)) {
    scalar_output scalar = {writer};
    typename Tree::frame unused{};
    Tree::visit(root, scalar, unused);
    return;
  }
  tree_output output(writer);
  if (writer_access::start_value(writer, false) &&
      (output.layout.is_pretty ? walk_tree<spacing::pretty, Tree>(output, root)
                               : walk_tree<spacing::compact, Tree>(output, root))) {
    writer_access::end_walk(writer, writer_access::output(writer).cursor());
  }
}

}  // namespace jsonpress::detail
