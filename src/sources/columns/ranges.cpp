#include "sources/columns/ranges.hpp"

#include <algorithm>

#include "sources/columns/number_blocks.hpp"
#include "sources/columns/rows.hpp"

namespace jsonpress::detail {
namespace {

constexpr std::size_t block_rows = 256;

void read_block(column_reader& reader, field& column, std::size_t first, std::size_t count,
                std::string_view* block) {
  static_assert(block_rows % 8 == 0);
  if (const auto* const in_place = static_cast<const char*>(reader.numbers.data)) {
    column.values = in_place + first * column.stride;
  } else {
    reader.read(reinterpret_cast<char*>(block), count);
    column.values = reinterpret_cast<const char*>(block);
  }
  column.validity = reader.validity != nullptr ? reader.validity + first / 8 : nullptr;
  column.length = count;
  restart(column.block);
}

}  // namespace

range_table::~range_table() {
  for (const column_reader* const reader : readers_) delete reader;
}

bool range_table::start(const column_list& sources) {
  const json_writer& writer = tree_.writer();
  if (writer.depth() == writer.settings().max_depth && !sources.empty())
    return tree_.refuse(errc::too_deep);
  if (!tree_.add_root() || !tree_.add_children(0, sources.size())) return false;
  if (!readers_.reserve(sources.size())) return tree_.refuse(errc::out_of_memory);
  tree_.root().kind = field_kind::object;
  for (const auto& source : sources) {
    if (!add(*source)) return tree_.in_member(source->name);
  }
  if (!blocks_.reserve(block_size_)) return tree_.refuse(errc::out_of_memory);
  tree_.complete();
  tree_.expect_rows(rows_);
  return true;
}

std::size_t range_table::write(std::size_t first, std::size_t end) {
  if (first != next_row_) {
    for (column_reader* const reader : readers_) reader->skip(first - next_row_);
  }
  for (next_row_ = first; next_row_ != end && !writer_access::has_failed(tree_.writer());) {
    tree_.root().length = std::min(end - next_row_, block_rows);
    std::string_view* block = blocks_.data();
    for (std::size_t i = 0; i != readers_.size(); ++i) {
      read_block(*readers_[i], tree_.root().children[i], next_row_, tree_.root().length, block);
      block += block_size_for(*readers_[i]);
    }
    next_row_ += write_rows(tree_);
  }
  return next_row_ - first;
}

bool range_table::add(const column_source& source) {
  const std::size_t index = readers_.size();
  if (!tree_.name_member(0, index, source.name)) return false;
  readers_.push(source.start().release());
  if (readers_.back() == nullptr) return tree_.refuse(errc::out_of_memory);
  const column_reader& reader = *readers_.back();
  if (index == 0) rows_ = reader.numbers.size;
  if (reader.numbers.size != rows_ || reader.validity_size < (rows_ + 7) / 8)
    return tree_.refuse(errc::unequal_columns);
  set_type(reader, tree_[1 + index]);
  block_size_ += block_size_for(reader);
  return true;
}

std::size_t range_table::block_size_for(const column_reader& reader) const noexcept {
  return reader.numbers.data != nullptr ? 0 : std::min(rows_, block_rows);
}

void range_table::set_type(const column_reader& reader, field& column) const {
  if (reader.item_type == column_reader::type::text) {
    column.kind = field_kind::text;
    column.form = extent_form::string_views;
    column.fills_a_block = reader.fills_a_block;
  } else if (reader.item_type == column_reader::type::boolean) {
    static_assert(sizeof(bool) == 1);
    column.kind = field_kind::boolean;
    column.stride = 8;
  } else {
    column.kind = field_kind::number;
    column.number_kind = reader.numbers.element_kind;
    column.stride = column.width = reader.numbers.element_size;
    column.values = static_cast<const char*>(reader.numbers.data);
    column.validity = reader.validity;
    column.length = rows_;
  }
  if (!column.has_integers()) return;
  const options& chosen = tree_.writer().settings();
  column.block.variant = column.values != nullptr ? choose_variant(column, chosen)
                                                  : choose_variant(reader.integers, chosen);
}

std::size_t write_rows_of(json_writer& writer, const column_list& sources) {
  range_table table(writer);
  return !writer_access::has_failed(writer) && table.start(sources) ? table.write(0, table.size())
                                                                    : 0;
}

void write_array_of(json_writer& writer, const column_list& sources) {
  write_as_array(writer, [&] { return write_rows_of(writer, sources); });
}

}  // namespace jsonpress::detail
