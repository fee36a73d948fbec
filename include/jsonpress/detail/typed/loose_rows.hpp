// The items of a range without its brackets: as records of JSON Lines, or in an array of the
// caller's.
#pragma once

#include <cstddef>
#include <jsonpress/detail/typed/table.hpp>

namespace jsonpress::detail {

template <class Range>
constexpr bool is_table() noexcept {
  if constexpr (is_stable_range<Range>()) {
    return fewest_in_batch<Range>() != 0;
  } else {
    return false;
  }
}

/// Writes each item with `value()`, except for those that `write_block(table&)` takes.
template <bool IsTable, class Range, class WriteBlock>
void write_loose_rows(json_writer& writer, const Range& rows,
                      [[maybe_unused]] WriteBlock write_block) {
  const context& output = writer_access::output(writer);
  if (output.has_failed()) return;
  if constexpr (IsTable) {
    for (table<Range> rest(writer, rows); !rest.is_done() && !output.has_failed();) {
      const std::size_t left = rest.left();
      if (rest.is_worth_a_block(output)) write_block(rest);
      if (rest.left() == left && !output.has_failed()) writer.value(rest.take_row());
    }
  } else {
    for_each_item(rows, [&](const auto& item) { return writer.value(item), !output.has_failed(); });
  }
}

template <class Range>
void write_records(json_writer& writer, const Range& records) {
  constexpr bool has_blocks =
      is_table<Range>() && kind_of<typename items_of<Range>::item> >= kind::tuple;
  write_loose_rows<has_blocks>(writer, records, [&writer](auto& rest) {
    context& output = writer_access::output(writer);
    if (!writer.settings().lines || output.levels().top() != after_root ||
        output.position() != before_root)
      return;
    const std::size_t left = rest.left();
    const std::size_t levels = writer.settings().max_depth;
    output.set_needs_no_callback(false);
    char* out = writer_access::start_walk(writer);
    if (out != nullptr) out = rest.template write_block<false, true>(writer, out, levels, false);
    if (out != nullptr && rest.left() == left)
      out = write_out_of_line<false>(writer, out, levels, rest.take_row());
    out != nullptr ? writer_access::end_walk(writer, out) : error_path::walk(writer, 0);
  });
}

template <class Range>
struct item_writer<Range, std::enable_if_t<kind_of<Range> == kind::range>> {
  static void write(json_writer& writer, const Range& rows) {
    write_loose_rows<is_table<Range>()>(writer, rows, [&writer](auto& rest) {
      if (writer.settings().indent == 0) {
        write_block<false>(writer, rest);
      } else if constexpr (may_be_batched<typename std::decay_t<decltype(rest)>::range, true>()) {
        write_block<true>(writer, rest);
      }
    });
  }

 private:
  /// The first item of an array decides its layout, and a serializer may write only one.
  template <bool Pretty, class Table>
  static void write_block(json_writer& writer, Table& rest) {
    context& output = writer_access::output(writer);
    const grammar_state position = output.position();
    if (position == array_start || is_sealed(output.levels().top())) return;
    const std::size_t depth = writer.depth();
    char* out = writer_access::resume(writer);
    if (out != nullptr) {
      out = rest.template write_block<Pretty, false>(
          writer, out, writer.settings().max_depth - depth, position == inline_array_rest);
    }
    out != nullptr ? writer_access::pause(writer, out, position) : error_path::walk(writer, depth);
  }
};

}  // namespace jsonpress::detail
