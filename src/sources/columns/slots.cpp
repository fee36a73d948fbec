#include "sources/columns/slots.hpp"

#include <algorithm>

#include "reader/tokens.hpp"

namespace jsonpress::detail {
namespace {

constexpr slot nowhere = {nullptr, 0};

slot slot_in(field& child, std::uint64_t index) noexcept {
  return index < child.length ? slot{&child, static_cast<std::size_t>(index)} : nowhere;
}

/// A negative one is beyond any length.
std::uint64_t index_at(const field& column, std::size_t index) noexcept {
  return visit_integer(column, index,
                       [](auto number) { return static_cast<std::uint64_t>(number); });
}

/// The first run that ends after `position`.
std::size_t search_runs(const field& ends, std::uint64_t position) noexcept {
  std::size_t first = 0;
  for (std::size_t count = ends.length; count != 0;) {
    const std::size_t half = count / 2;
    const bool is_later = index_at(ends, first + half) <= position;
    first += is_later ? half + 1 : 0;
    count = is_later ? count - half - 1 : half;
  }
  return first;
}

/// Values are mostly asked for in order. Then each run is seen, and held to ending after the last.
slot find_run(field& column, std::size_t index) noexcept {
  const field& ends = column.children[0];
  const std::uint64_t position = column.start + index;
  run_position& run = column.run;
  if (position < run.start || position >= run.end) {
    const std::size_t found = position == run.end ? run.next : search_runs(ends, position);
    if (found >= ends.length || !is_valid(ends, found)) return nowhere;
    const std::uint64_t end = index_at(ends, found);
    if (end <= position || end > INT64_MAX) return nowhere;
    run = {found + 1, found == 0 ? 0 : index_at(ends, found - 1), end};
  }
  return slot_in(column.children[1], run.next - 1);
}

slot find_alternative(const field& column, std::size_t index) noexcept {
  const auto tag = element_at<std::uint8_t>(column.values, index);
  field* const child = std::find_if(column.begin(), column.end(),
                                    [tag](const field& each) { return each.tag == tag; });
  if (child == column.end()) return nowhere;
  if (column.kind == field_kind::sparse_union) return {child, index};
  return slot_in(*child, static_cast<std::uint64_t>(signed_at(column.data, 4, index)));
}

}  // namespace

slot resolve(field& column, std::size_t index) noexcept {
  slot at = {&column, index};
  while (at.column != nullptr && at.column->is_stand_in() && is_valid(*at.column, at.index)) {
    if (at.column->kind == field_kind::dictionary) {
      at = slot_in(at.column->children[0], index_at(*at.column, at.index));
    } else if (at.column->kind == field_kind::runs) {
      at = find_run(*at.column, at.index);
    } else {
      at = find_alternative(*at.column, at.index);
    }
  }
  return at;
}

void drop_unsound_runs(field& column) noexcept {
  for (field& child : column) drop_unsound_runs(child);
  if (column.kind != field_kind::runs) return;
  field& ends = column.children[0];
  std::size_t count = 0;
  for (std::uint64_t last = 0; count != ends.length && is_valid(ends, count); ++count) {
    const std::uint64_t end = index_at(ends, count);
    if (end <= last || end > INT64_MAX) break;
    last = end;
  }
  ends.length = count;
}

bool is_null(field& column, std::size_t index) noexcept {
  const slot at = resolve(column, index);
  if (at.column == nullptr) return false;
  return at.column->kind == field_kind::null ||
         (!is_valid(*at.column, at.index) && is_sound_null(*at.column, at.index));
}

bool is_scalar(field& column, std::size_t index) noexcept {
  const slot at = resolve(column, index);
  if (at.column == nullptr || !is_valid(*at.column, at.index)) return true;
  if (at.column->is_tensor && at.column->rank == 0)
    return is_scalar(*at.column->children, at.index);
  if (at.column->kind != field_kind::json) return at.column->kind < field_kind::object;
  const std::string_view text = trimmed(bytes_at(*at.column, at.index));
  return text.empty() || !is_any(text.front(), is_bracket);
}

}  // namespace jsonpress::detail
