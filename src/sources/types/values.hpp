// Finds values by their layouts.
#pragma once

#include <jsonpress/detail/text/finite.hpp>
#include <jsonpress/detail/typed/layout.hpp>

namespace jsonpress::detail {

JSONPRESS_INLINE const layout_routines& layout_walk_for(const context& output) noexcept {
  return pick(for_layouts, output.routines())[output.settings().indent != 0 ? 1 : 0];
}

/// What lies at a `form::widened_float`.
struct widened_float {
  float value;
};

constexpr double widened(widened_float number) noexcept { return number.value; }

/// Calls `action` with a zero of the type of a number.
template <class Action>
JSONPRESS_INLINE auto visit_number_form(form shape, Action action) {
  switch (shape) {
    case form::int8:
      return action(std::int8_t{});
    case form::int16:
      return action(std::int16_t{});
    case form::int32:
      return action(std::int32_t{});
    case form::int64:
      return action(std::int64_t{});
    case form::uint8:
      return action(std::uint8_t{});
    case form::uint16:
      return action(std::uint16_t{});
    case form::uint32:
      return action(std::uint32_t{});
    case form::uint64:
      return action(std::uint64_t{});
    case form::float32:
    case form::rounded32:
      return action(float{});
    case form::widened_float:
      return action(widened_float{});
    default:
      return action(double{});
  }
}

/// The batch of a table that takes each number.
inline constexpr std::uint8_t batches_by_form[] = {
    batch_of<std::int32_t>,  batch_of<std::int64_t>, batch_of<std::uint32_t>,
    batch_of<std::uint64_t>, batch_of<double>,       batch_of<float>,
    batch_of<std::int8_t>,   batch_of<std::int16_t>, batch_of<std::uint8_t>,
    batch_of<std::uint16_t>, batch_of<double>,       batch_of<double, true>,
    batch_of<float, true>};

JSONPRESS_INLINE std::uint8_t batch_for(form shape) noexcept {
  return batches_by_form[static_cast<std::size_t>(shape)];
}

/// Writes any number, and returns the end or null. `is_bare` asks for no quotes, whatever
/// `options::quote_large_integers` says.
char* write_number(json_writer& writer, char* out, const layout& type, const char* address,
                   bool is_bare);

/// Whether a number or a bool is neither NaN nor infinite.
inline bool is_finite_at(form shape, const char* address) noexcept {
  if (shape == form::float64 || shape == form::rounded64) return is_finite(load<double>(address));
  return (shape != form::float32 && shape != form::rounded32) || is_finite(load<float>(address));
}

/// Whether a key of a map is that of a member of an object, or of one that the object flattens.
bool repeats_key(const layout& object, const layout& key, const char* address) noexcept;

/// An unsigned number of so many bytes.
inline std::uint64_t bits_at(const char* address, std::size_t size) noexcept {
  return size == 1   ? load<std::uint8_t>(address)
         : size == 2 ? load<std::uint16_t>(address)
         : size == 4 ? load<std::uint32_t>(address)
                     : load<std::uint64_t>(address);
}

/// The text of a `form::string`.
JSONPRESS_INLINE std::string_view string_at(const char* address) noexcept {
  return {load<const char*>(address), load<std::size_t>(address + sizeof(void*))};
}

/// Items that lie side by side.
struct item_range {
  const char* first;
  const char* end;

  std::size_t bytes() const noexcept { return static_cast<std::size_t>(end - first); }
};

JSONPRESS_INLINE item_range vector_at(const char* address) noexcept {
  return {load<const char*>(address), load<const char*>(address + sizeof(void*))};
}

/// The first item of a range and their count, if they lie side by side.
inline found_value find_items(const layout& type, const char* address) noexcept {
  if (type.kind == form::vector)
    return {vector_at(address).first, vector_at(address).bytes() / type.item->size};
  if (type.kind == form::array) return {address, type.size / type.item->size};
  return type.find != nullptr ? type.find(address) : found_value{nullptr, found_value::nothing};
}

JSONPRESS_INLINE row_span rows_in(const layout& range, found_value items) noexcept {
  return {static_cast<const char*>(items.data), items.size, range.item->size, false};
}

JSONPRESS_INLINE row_span rows_from(const row_span& rows, std::size_t index) noexcept {
  return {rows.first + index * rows.stride, rows.count - index, rows.stride, rows.is_indirect};
}

constexpr bool stands_in(form shape) noexcept {
  return shape >= form::optional && shape <= form::holder;
}

/// The address of what an optional, a pointer or a variant holds, or null; and a variant's index.
inline found_value find_held(const layout& type, const char* address) noexcept {
  if (type.kind == form::pointer) return {load<const void*>(address), 0};
  if (type.kind != form::optional && type.kind != form::variant) return type.find(address);
  const auto tag = load<std::uint8_t>(address + type.count);
  return {tag != (type.kind == form::optional ? 0 : UINT8_MAX) ? address : nullptr, tag};
}

/// Passes what a layout's `visit` finds to `take`.
template <class Take>
bool visit_layout(const layout& type, const void* whole, Take take) {
  struct adapter : consumer {
    Take& take_items;

    static bool pass(consumer& self, const void* const* addresses, std::size_t count) {
      const auto* const first = reinterpret_cast<const char*>(addresses);
      return static_cast<adapter&>(self).take_items(row_span{first, count, sizeof(void*), true});
    }
  } to = {{adapter::pass}, take};
  return type.visit(whole, to);
}

/// Calls `use(type, address)` with what `find_held` has found.
template <class Use>
bool use_held(const layout& holder, found_value held, Use use) {
  const layout& type = holder.parts != nullptr ? *holder.parts[held.size] : *holder.item;
  if (holder.visit == nullptr) return use(type, static_cast<const char*>(held.data));
  return visit_layout(holder, held.data, [&](const row_span& only) { return use(type, only[0]); });
}

// The offsets of an object's members. Threads that note them at once store the same numbers.

JSONPRESS_INLINE bool has_quirk(const layout& object, unsigned quirks) noexcept {
  return (object.members->all_quirks.load(std::memory_order_acquire) & quirks) != 0;
}

JSONPRESS_INLINE bool knows_offsets(const layout& object) noexcept {
  return !has_quirk(object, member_key::lacks_offsets);
}

JSONPRESS_INLINE std::size_t offset_of(const member_layout& member) noexcept {
  return member.offset.load(std::memory_order_relaxed);
}

/// Takes them from the addresses that `visit` has given for one object.
inline void note_offsets(const layout& type, const char* object, const row_span& members) noexcept {
  if (!has_quirk(type, member_key::may_get_offsets)) return;
  const address_range bytes = address_range::of(object, type.size);
  bool are_inside = members[type.count] != nullptr;
  for (std::size_t i = 0;
       i != type.count && (are_inside = are_inside && bytes.contains(members[i])); ++i)
    type.members[i].offset.store(static_cast<std::uint32_t>(members[i] - object),
                                 std::memory_order_relaxed);
  const unsigned settled =
      member_key::may_get_offsets | (are_inside ? member_key::lacks_offsets : 0);
  std::atomic<std::uint8_t>& quirks = type.members->all_quirks;
  quirks.store(static_cast<std::uint8_t>(quirks.load(std::memory_order_relaxed) & ~settled),
               std::memory_order_release);
}

}  // namespace jsonpress::detail
