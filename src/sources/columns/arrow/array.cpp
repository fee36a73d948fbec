#include <algorithm>
#include <cstdint>

#include "sources/columns/arrow/reading.hpp"
#include "sources/columns/number_blocks.hpp"
#include "sources/columns/slots.hpp"

namespace jsonpress::detail {
namespace {

bool has_bytes(const field& type) noexcept {
  return type.kind >= field_kind::text && type.kind <= field_kind::json;
}

bool has_validity(const field& type) noexcept {
  return type.kind != field_kind::null && type.kind <= field_kind::dictionary;
}

/// Whether it has a buffer with something for each slot, besides the validity.
bool has_values(const field& type) noexcept {
  return type.width != 0 || type.kind == field_kind::boolean || has_bytes(type);
}

/// Whether it has a buffer after that.
bool has_data(const field& type) noexcept {
  return type.kind == field_kind::dense_union || type.form == extent_form::offsets_and_sizes ||
         (has_bytes(type) && type.form != extent_form::fixed);
}

bool has_right_shape(const field& type, const ArrowArray& array) noexcept {
  const int buffers = int{has_validity(type)} + int{has_values(type)} + int{has_data(type)};
  // Polars gives an array of nulls a validity buffer, and Arrow C++ takes that.
  const bool may_have_more =
      type.form == extent_form::views || (type.kind == field_kind::null && array.n_buffers == 1);
  const bool is_dictionary = type.kind == field_kind::dictionary;
  const std::size_t children = is_dictionary || type.is_interval() ? 0 : type.child_count;
  return (may_have_more ? array.n_buffers >= buffers : array.n_buffers == buffers) &&
         (buffers == 0 || array.buffers != nullptr) &&
         array.n_children == static_cast<std::int64_t>(children) &&
         (children == 0 || array.children != nullptr) &&
         is_dictionary == (array.dictionary != nullptr);
}

/// No position in its buffers, or in its child, may overflow.
bool has_sound_length(const field& type, const ArrowArray& array) noexcept {
  const std::int64_t most =
      PTRDIFF_MAX / static_cast<std::int64_t>(std::max<std::size_t>(type.stride, 4)) - 1;
  return array.offset >= 0 && array.length >= 0 && array.length <= most &&
         array.offset <= most - array.length;
}

const char* buffer_at(const ArrowArray& array, std::int64_t index) noexcept {
  return static_cast<const char*>(array.buffers[index]);
}

/// A buffer may be missing only where it would be empty.
bool find_data(field& column, const ArrowArray& array) noexcept {
  column.data = buffer_at(array, array.n_buffers - 1);
  if (column.form == extent_form::views) {
    column.buffers = array.buffers + 2;
    column.reach = static_cast<std::uint64_t>(array.n_buffers - 3);
  } else if (has_bytes(column)) {
    // Only the last offset tells the size of the buffer.
    const auto last = static_cast<std::size_t>(array.offset + array.length);
    const std::int64_t size = signed_at(buffer_at(array, 1), column.width, last);
    column.reach = static_cast<std::uint64_t>(std::clamp<std::int64_t>(size, 0, PTRDIFF_MAX));
  } else if (column.data != nullptr) {
    column.data += column.start * std::max<std::size_t>(column.width, 4);
  } else {
    return false;
  }
  if (column.data != nullptr) return true;
  column.data = "";
  return column.reach == 0;
}

bool find_buffers(field& column, const ArrowArray& array) noexcept {
  column.validity = nullptr;
  if (column.length == 0) return true;
  if (has_validity(column) && array.null_count != 0) {
    column.validity = static_cast<const std::uint8_t*>(array.buffers[0]);
    if (column.validity == nullptr && array.null_count > 0) return false;
  }
  if (!has_values(column)) return true;
  const char* const values =
      column.stride == 0 ? "" : buffer_at(array, has_validity(column) ? 1 : 0);
  if (values == nullptr) return false;
  column.values = values + (column.kind == field_kind::boolean ? 0 : column.start * column.stride);
  column.data = column.values;
  return !has_data(column) || find_data(column, array);
}

class array_reader {
 public:
  explicit array_reader(const field_tree& tree) noexcept : tree_(tree) {}

  /// A `part` is what the parent's slice takes of it. Without one, the parent may point anywhere.
  bool read(field& column, const ArrowArray* array, const extent* part = nullptr) const {
    if (array == nullptr || !has_right_shape(column, *array) || !has_sound_length(column, *array))
      return tree_.refuse(errc::malformed_array);
    const auto length = static_cast<std::size_t>(array->length);
    const extent taken = part != nullptr ? *part : extent{0, length};
    if (taken.end > length) return tree_.refuse(errc::unequal_columns);
    column.start = static_cast<std::size_t>(array->offset) + taken.first;
    column.length = taken.end - taken.first;
    column.run = {};
    if (!find_buffers(column, *array)) return tree_.refuse(errc::malformed_array);
    if (column.kind == field_kind::number) prepare_numbers(column);
    if (column.is_interval()) return read_parts(column), true;
    if (column.kind == field_kind::dictionary) return read(column.children[0], array->dictionary);
    return read_children(column, *array);
  }

 private:
  bool read_children(field& column, const ArrowArray& array) const {
    const bool is_list = column.kind == field_kind::list || column.kind == field_kind::map;
    const bool keeps_step = column.kind == field_kind::object ||
                            column.kind == field_kind::sparse_union ||
                            (is_list && column.form == extent_form::fixed);
    const std::size_t each = is_list ? column.stride : 1;
    const extent part = {column.start * each, (column.start + column.length) * each};
    for (std::size_t i = 0; i != column.child_count; ++i) {
      field& child = column.children[i];
      if (!read(child, array.children[i], keeps_step ? &part : nullptr)) {
        return column.kind == field_kind::object ? tree_.in_member(child.name)
                                                 : is_list && tree_.in_item();
      }
      if (is_list) column.reach = child.length;
    }
    return true;
  }

  void read_parts(const field& interval) const {
    std::size_t offset = 0;
    for (field& part : interval) {
      part.length = interval.length;
      part.values = interval.length != 0 ? interval.values + offset : nullptr;
      offset += part.width;
      prepare_numbers(part);
    }
  }

  void prepare_numbers(field& column) const {
    restart(column.block);
    if (column.has_integers())
      column.block.variant = choose_variant(column, tree_.writer().settings());
  }

  const field_tree& tree_;
};

}  // namespace

bool read_array(field_tree& tree, const ArrowArray& array) {
  if (array.release == nullptr) return tree.refuse(errc::malformed_array);
  return array_reader(tree).read(tree.root(), &array) &&
         (tree.expect_rows(tree.root().length), true);
}

}  // namespace jsonpress::detail
