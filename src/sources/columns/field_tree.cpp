#include "sources/columns/field_tree.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "core/strings.hpp"
#include "errors/failure_path.hpp"

namespace jsonpress::detail {
namespace {

/// The blocks of all fields should stay in the first cache together.
std::size_t block_capacity(std::size_t number_fields) noexcept {
  constexpr std::size_t most_in_all = 1024;
  std::size_t capacity = max_staged_size;
  while (capacity > 32 && capacity * number_fields > most_in_all) capacity /= 2;
  return capacity;
}

}  // namespace

field_tree::~field_tree() {
  for (const field& each : fields_) std::free(each.block.texts);
}

bool field_tree::add(std::size_t count) noexcept {
  if (count > SIZE_MAX / 4 || !fields_.reserve(count)) return refuse(errc::out_of_memory);
  for (std::size_t i = 0; i != count; ++i) fields_.push({});
  return true;
}

bool field_tree::add_children(std::size_t parent, std::size_t count) noexcept {
  fields_[parent].first_child = fields_.size();
  fields_[parent].child_count = count;
  return add(count);
}

bool field_tree::name_member(std::size_t parent, std::size_t member, std::string_view name) {
  static_assert(escape_room(0U) >= key_padding);
  if (name.size() > SIZE_MAX / 32 || !keys_.reserve(escape_room(name.size()) + 4))
    return refuse(errc::out_of_memory);
  char* const start = keys_.end();
  start[0] = member == 0 ? '{' : ',';
  start[1] = '"';
  char* const end =
      escape_piece(writer_access::output(writer_), start + 2, name, text_kind::unchecked);
  if (end == nullptr) return refuse(errc::invalid_utf8);
  std::memcpy(end, "\":", 2);

  field& named = fields_[fields_[parent].first_child + member];
  named.name = name;
  named.key_start = keys_.size();
  named.key_size = static_cast<std::size_t>(end + 2 - start);
  keys_.resize(keys_.size() + named.key_size);
  return true;
}

void field_tree::complete() noexcept {
  const auto is_number_field = [](const field& each) { return each.kind == field_kind::number; };
  const std::size_t capacity = block_capacity(
      static_cast<std::size_t>(std::count_if(fields_.begin(), fields_.end(), is_number_field)));
  for (field& each : fields_) {
    each.children = &fields_[each.first_child];
    each.key = keys_.data() + each.key_start;
    each.block.capacity = capacity;
    if (each.kind == field_kind::decimal) writer_access::sorting(writer_).has_foreign_text = true;
  }
}

void field_tree::expect_rows(std::size_t count) noexcept {
  std::size_t least_size = 2;
  if (root().kind == field_kind::object && root().validity == nullptr &&
      !writer_.settings().omit_empty_optionals) {
    for (const field& member : root()) least_size += member.key_size + 1;
  }
  const bool is_large =
      writer_access::output(writer_).will_be_large(std::min(count, large_document) * least_size);
  for (field& each : fields_) each.block.is_in_large_text = is_large;
}

bool field_tree::in_member(std::string_view name) const noexcept {
  if (failure_path* const path = writer_access::output(writer_).path()) path->add_member(name);
  return false;
}

bool field_tree::in_item() const noexcept {
  if (failure_path* const path = writer_access::output(writer_).path()) path->add_item(0);
  return false;
}

}  // namespace jsonpress::detail
