#include <algorithm>
#include <cstdint>
#include <string_view>

#include "sources/columns/arrow/extensions.hpp"
#include "sources/columns/arrow/formats.hpp"
#include "sources/columns/arrow/reading.hpp"

namespace jsonpress::detail {
namespace {

/// Dictionaries, runs and unions open no container. To end a cycle of them, they are counted apart,
/// up to `max_depth` or this, whichever is more.
constexpr std::size_t least_stand_ins = 64;

/// What a type may still take of each.
struct allowance {
  std::size_t containers;
  std::size_t stand_ins;
};

/// Any other extension, or one of these over another storage, is written as its storage.
void apply_extension(std::string_view name, field& type) noexcept {
  if (type.kind == field_kind::text && name == "arrow.json") {
    type.kind = field_kind::json;
  } else if (type.kind == field_kind::binary && name == "arrow.uuid") {
    type.kind = field_kind::uuid;
  } else if (type.has_integers() && type.width == 1 && name == "arrow.bool8") {
    type.kind = field_kind::byte_boolean;
  } else if (type.kind == field_kind::list && type.form == extent_form::fixed) {
    type.is_tensor = name == "arrow.fixed_shape_tensor";
  }
}

bool is_integer_type(const field& type) noexcept {
  return type.has_integers() && !type.is_duration;
}

bool has_right_children(const field& type, std::int64_t count) noexcept {
  switch (type.kind) {
    case field_kind::object:
      return type.is_interval() ? count == 0 : count >= 0;
    case field_kind::sparse_union:
    case field_kind::dense_union:
      return count >= 0 && count <= 128;
    case field_kind::list:
    case field_kind::map:
      return count == 1;
    default:
      return count == (type.kind == field_kind::runs ? 2 : 0);
  }
}

class schema_reader {
 public:
  explicit schema_reader(field_tree& tree) noexcept : tree_(tree) {}

  bool read(std::size_t index, const ArrowSchema* schema, allowance left, bool is_entry = false) {
    if (schema == nullptr || schema->format == nullptr) return tree_.refuse(errc::malformed_array);
    field& type = tree_[index];
    if (!read_format(schema->format, type)) return tree_.refuse(errc::unknown_format);
    if (!has_right_children(type, schema->n_children) ||
        (schema->n_children != 0 && schema->children == nullptr) ||
        (schema->dictionary != nullptr && !is_integer_type(type)) ||
        (is_entry && (type.kind != field_kind::object || schema->n_children != 2))) {
      return tree_.refuse(errc::malformed_array);
    }
    if (schema->dictionary != nullptr) type.kind = field_kind::dictionary;
    const extension named = find_extension(schema->metadata);
    if (!named.name.empty()) apply_extension(named.name, type);
    if (type.kind < field_kind::object) return true;
    if (type.is_tensor) return read_tensor(index, *schema, named.parameters, left);

    // The entries of a map count in its place.
    if (type.kind != field_kind::map &&
        (type.is_stand_in() ? left.stand_ins : left.containers)-- == 0)
      return tree_.refuse(errc::too_deep);
    if (type.is_interval()) return add_parts(index);
    if (type.kind == field_kind::dictionary)
      return tree_.add_children(index, 1) &&
             read(tree_[index].first_child, schema->dictionary, left);
    return read_children(index, *schema, left, is_entry) && conclude(index, *schema);
  }

 private:
  bool read_children(std::size_t index, const ArrowSchema& schema, allowance left, bool is_entry) {
    const auto count =
        static_cast<std::size_t>(std::min<std::int64_t>(schema.n_children, PTRDIFF_MAX));
    const field_kind kind = tree_[index].kind;
    if (!tree_.add_children(index, count)) return false;
    for (std::size_t i = 0; i != count; ++i) {
      const ArrowSchema* const child = schema.children[i];
      const std::size_t position = tree_[index].first_child + i;
      if (kind == field_kind::object) {
        const char* const own = child != nullptr && child->name != nullptr ? child->name : "";
        const std::string_view name = !is_entry ? own : i == 0 ? "key" : "value";
        if (!tree_.name_member(index, i, name) || !read(position, child, left))
          return tree_.in_member(name);
      } else if (!read(position, child, left, kind == field_kind::map)) {
        return kind < field_kind::dictionary && tree_.in_item();
      }
    }
    return true;
  }

  JSONPRESS_NOINLINE bool read_tensor(std::size_t index, const ArrowSchema& schema,
                                      std::string_view parameters, allowance left) {
    tensor_shape shape;
    if (!shape.read(parameters, tree_[index].stride)) return tree_.refuse(errc::malformed_array);
    const std::size_t rank = shape.sizes.size();
    // A tensor without axes stands for its one item.
    if (left.containers < rank || (rank == 0 && left.stand_ins-- == 0))
      return tree_.refuse(errc::too_deep);
    left.containers -= rank;
    if (!tree_.add_children(index, 1 + rank)) return false;
    field& tensor = tree_[index];
    tensor.child_count = 1;
    tensor.rank = static_cast<std::uint16_t>(rank);
    for (std::size_t i = 0; i != rank; ++i) {
      field& axis = tree_[tensor.first_child + 1 + i];
      axis.length = shape.sizes[shape.permutation[i]];
      axis.stride = shape.stride_of(shape.permutation[i]);
    }
    if (read(tensor.first_child, schema.children[0], left)) return true;
    for (std::size_t i = 0; i != rank; ++i) tree_.in_item();
    return false;
  }

  /// What depends on the types of the children.
  bool conclude(std::size_t index, const ArrowSchema& schema) noexcept {
    field& type = tree_[index];
    field* const children = &tree_.root() + type.first_child;
    bool is_sound = true;
    if (type.kind == field_kind::map && !is_key(tree_[children->first_child])) {
      type.kind = field_kind::list;
    } else if (type.kind == field_kind::runs) {
      is_sound = is_integer_type(*children) && children->width > 1 &&
                 children->number_kind == number_range::kind::signed_integer;
    } else if (type.is_stand_in()) {
      is_sound = read_tags(schema.format, children, type.child_count);
    }
    return is_sound || tree_.refuse(errc::malformed_array);
  }

  bool is_key(const field& type) const noexcept {
    if (type.kind == field_kind::dictionary || type.kind == field_kind::runs)
      return is_key(tree_[type.first_child + type.child_count - 1]);
    return type.kind == field_kind::text || is_integer_type(type);
  }

  /// An interval is an object whose members lie side by side.
  bool add_parts(std::size_t index) {
    const std::size_t size = tree_[index].width;
    const std::size_t count = size == 16 ? 3 : size / 4;
    const char* const names[] = {size == 8 ? "days" : "months", size == 8 ? "milliseconds" : "days",
                                 "nanoseconds"};
    if (!tree_.add_children(index, count)) return false;
    for (std::size_t i = 0; i != count; ++i) {
      field& part = tree_[tree_[index].first_child + i];
      part.kind = field_kind::number;
      part.width = i == 2 ? 8 : 4;
      part.stride = size;
      if (!tree_.name_member(index, i, names[i])) return false;
    }
    return true;
  }

  field_tree& tree_;
};

}  // namespace

bool read_schema(field_tree& tree, const ArrowSchema& schema) {
  if (schema.release == nullptr) return tree.refuse(errc::malformed_array);
  const std::size_t max_depth = tree.writer().settings().max_depth;
  const allowance all = {max_depth - tree.writer().depth(), std::max(max_depth, least_stand_ins)};
  return tree.add_root() && schema_reader(tree).read(0, &schema, all) && (tree.complete(), true);
}

}  // namespace jsonpress::detail
