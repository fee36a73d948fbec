#include "sources/types/tables.hpp"

#include <algorithm>
#include <cstring>

#include "kernels/elements.hpp"
#include "sources/types/values.hpp"

namespace jsonpress::detail {
namespace {

/// While this lives, nothing starts another table, which bounds the stack.
class numbers_held {
 public:
  explicit numbers_held(context& output) noexcept : output_(output) {
    output.set_holds_numbers(true);
  }
  numbers_held(const numbers_held&) = delete;
  numbers_held& operator=(const numbers_held&) = delete;
  ~numbers_held() { output_.set_holds_numbers(false); }

 private:
  context& output_;
};

bool is_long(const layout& range, const char* address) noexcept {
  return range.kind == form::vector ? vector_at(address).bytes() >= range.count
                                    : find_items(range, address).size >= range.fewest;
}

/// The numbers at the same offset in each row, in the order in which the walk meets them.
struct row_columns {
  struct column {
    std::uint32_t offset;
    form shape;
  };

  struct inner_range {
    std::size_t offset;
    const layout* type;
  };

  /// Returns false for an object whose offsets are not known.
  bool add(const layout& type, std::size_t offset) noexcept {
    if (type.kind == form::quoted) return add(*type.item, offset);
    if (is_number_form(type.kind)) {
      if (count == std::size(columns) || offset > UINT32_MAX) return false;
      columns[count++] = {static_cast<std::uint32_t>(offset), type.kind};
      ++per_row[batch_for(type.kind)];
    } else if (type.kind == form::object || type.kind == form::tuple) {
      if (!knows_offsets(type)) return false;
      for (const member_layout* member = type.members; member != type.members + type.count;
           ++member) {
        if (!add(*member->type, offset + offset_of(*member))) return false;
      }
    } else if (type.kind == form::array) {
      const std::size_t earlier = count;
      for (std::size_t at = 0; at != type.size && (at == 0 || count != earlier);
           at += type.item->size) {
        if (!add(*type.item, offset + at)) return false;
      }
    } else if (type.fewest != 0 && range_count != std::size(ranges)) {
      ranges[range_count++] = {offset, &type};
    }
    return true;
  }

  /// Counts the first rows that have no range which is worth a batch of its own.
  std::size_t count_short_rows(row_span rows) const noexcept {
    for (const inner_range* range = ranges; range != ranges + range_count; ++range) {
      std::size_t row = 0;
      while (row != rows.count && !is_long(*range->type, rows[row] + range->offset)) ++row;
      rows.count = row;
    }
    return rows.count;
  }

  std::size_t count = 0;
  std::size_t per_row[table_batches] = {};
  column columns[table_block::capacity / 2];
  std::size_t range_count = 0;
  inner_range ranges[8];
};

/// Widens one number of each row, and stores those `step` numbers apart.
template <class Number>
void gather(const row_span rows, std::size_t offset, char* batch, std::size_t index,
            std::size_t step) noexcept {
  for (std::size_t row = 0; row != rows.count; ++row, index += step) {
    const auto wide = widened(load<Number>(rows[row] + offset));
    std::memcpy(batch + sizeof wide * index, &wide, sizeof wide);
  }
}

/// For rows that are short vectors of numbers.
template <class Number>
std::size_t read_vectors(table_block& block) noexcept {
  const layout& type = *block.range->item;
  std::size_t count = 0;
  std::size_t row = 0;
  for (; row != block.rows.count; ++row) {
    const item_range items = vector_at(block.rows[row]);
    const std::size_t size = items.bytes() / sizeof(Number);
    if (items.bytes() >= type.count || size > table_block::capacity - count) break;
    gather<Number>({items.first, size, sizeof(Number), false}, 0, block.values, count, 1);
    count += size;
  }
  std::fill_n(block.starts, table_batches, 0);
  block.batches[0] = batch_for(type.item->kind);
  block.counts[block.batches[0]] = count;
  block.per_row = 0;
  return row;
}

bool convert_batches(const formatting& output, table_block& block, std::size_t first,
                     std::size_t end) noexcept {
  staged_batch batches[table_batches];
  std::size_t used = 0;
  for (std::size_t i = first; i != end; ++i) {
    if (block.counts[i] == 0) continue;
    const std::size_t start = block.starts[i];
    batches[used++] = {block.values + 8 * start,
                       block.counts[i],
                       static_cast<staged_batch::type>(i < 2                     ? i
                                                       : i < first_rounded_batch ? i - 2
                                                                                 : i - 4),
                       output.settings().variant,
                       {block.texts.text + max_item_size * start, block.texts.before + start,
                        block.texts.after + start}};
  }
  return pick(for_batches, output.routines())(output, batches, used);
}

/// The block lies in no frame under which a small document is written.
JSONPRESS_NOINLINE char* write_in_block(json_writer& writer, char* out, std::size_t levels_left,
                                        const layout& range, row_span& rows, gap between,
                                        const table_code& code) {
  context& output = writer_access::output(writer);
  table_block block;
  block.range = &range;
  block.rows = rows;
  block.between = between;
  block.next_row = 0;
  for (std::size_t& count : block.counts) count = 0;
  rows.count = block.rows.count = code.read_ahead(block);
  // A NaN leaves its block to the single numbers, where the error comes in its turn.
  if (rows.count == 0 || !range.convert(output, block)) return rows.count = 0, out;
  const numbers_held held(output);
  out = code.write_rows(writer, out, levels_left, block);
  if (out == nullptr) rows.count = block.next_row;
  return out;
}

}  // namespace

std::size_t read_columns(table_block& block) noexcept {
  const layout& row = *block.range->item;
  if (row.kind == form::vector && is_number_form(row.item->kind))
    return visit_number_form(row.item->kind,
                             [&](auto zero) { return read_vectors<decltype(zero)>(block); });

  row_columns list;
  if (!list.add(row, 0) || list.count == 0) return 0;
  row_span rows = block.rows;
  rows.count = std::min(rows.count, table_block::rows_for(list.count));
  rows.count = list.count_short_rows(rows);
  for (std::size_t i = 0, start = 0; i != table_batches; start += block.counts[i++]) {
    block.starts[i] = start;
    block.counts[i] = rows.count * list.per_row[i];
  }
  std::size_t turns[table_batches] = {};
  for (std::size_t i = 0; i != list.count; ++i) {
    const std::size_t batch = block.batches[i] = batch_for(list.columns[i].shape);
    visit_number_form(list.columns[i].shape, [&](auto zero) {
      gather<decltype(zero)>(rows, list.columns[i].offset, block.values + 8 * block.starts[batch],
                             turns[batch]++, list.per_row[batch]);
    });
  }
  block.per_row = list.count;
  return rows.count;
}

bool convert_block(const formatting& output, table_block& block, int places) noexcept {
  if (!convert_batches(output, block, 0, first_rounded_batch)) return false;
  if (places < 0) return true;
  formatting rounding = output;
  rounding.set_decimal_places(places);
  return convert_batches(rounding, block, first_rounded_batch, table_batches);
}

void order_texts(table_block& block) noexcept {
  std::size_t turns[table_batches] = {};
  const std::size_t step = std::max<std::size_t>(block.per_row, 1);
  for (std::size_t column = 0; column != step; ++column) {
    const std::size_t batch = block.batches[column];
    const std::size_t start = block.starts[batch];
    const std::size_t end = start + block.counts[batch];
    const std::size_t stride = block.per_row == 0 ? 1 : block.counts[batch] / block.rows.count;
    const char* const text = block.texts.text + max_item_size * start + 1;
    staged_text* next = block.order + column;
    for (std::size_t i = start + turns[batch]++; i < end; i += stride, next += step) {
      *next = {
          static_cast<std::uint16_t>(text + block.texts.before[i] - reinterpret_cast<char*>(next)),
          static_cast<std::uint16_t>(block.texts.after[i] - block.texts.before[i] - 1)};
    }
  }
}

char* write_block(json_writer& writer, char* out, std::size_t levels_left, const layout& range,
                  row_span& rows, gap between, const table_code& code) {
  context& output = writer_access::output(writer);
  output.commit(out);  // To be measured.
  if (rows.count < range.fewest / 4U || output.holds_numbers() ||
      !output.will_be_large(rows.count * (range.least_item_size + 1U))) {
    return rows.count = 0, out;
  }
  return write_in_block(writer, out, levels_left, range, rows, between, code);
}

}  // namespace jsonpress::detail
