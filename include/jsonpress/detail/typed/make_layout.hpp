// The layout of each type, and the small functions in it that read the user's objects.
#pragma once

#include <cstddef>
#include <jsonpress/detail/typed/type_traits.hpp>
#include <jsonpress/to_chars.hpp>
#include <memory>

namespace jsonpress::detail {

/// A scalar may be packed.
template <class T>
JSONPRESS_INLINE decltype(auto) item_at(const void* address) noexcept {
  if constexpr (std::is_scalar_v<T>) {
    return load<T>(address);
  } else {
    return *static_cast<const T*>(address);
  }
}

/// Null for a member that its rules omit.
template <rule_set Rules, class Member>
JSONPRESS_INLINE const void* address_of(const Member& member) {
  if constexpr ((Rules & omitting_rules) != 0) {
    if (detail::is_omitted<Rules>(detail::unwrapped(member))) return nullptr;
  }
  return std::addressof(detail::unwrapped(member));
}

/// Those of an object that has not been visited.
template <class T>
constexpr std::uint8_t first_quirks(const member_key* keys, std::size_t count,
                                    bool has_offsets) noexcept {
  constexpr bool is_small = sizeof(T) < UINT32_MAX;  // NOLINT(*-sizeof-expression)
  std::uint8_t all =
      member_key::lacks_offsets | (keys[count].text[0] == ']' ? member_key::is_tuple : 0);
  for (std::size_t i = 0; i != count; ++i) all |= keys[i].quirks;
  const bool may_get =
      has_offsets && is_small && count != 0 && (all & member_key::omitted_if_empty) == 0;
  return may_get ? all | member_key::may_get_offsets : all;
}

// The layouts are initialized as constants, but are not `constexpr`: a type that contains itself
// needs their addresses before their values.

template <class T, rule_set Rules = 0, std::uint64_t View = view_hash<T>>
struct layout_of {
  static const layout value;
};

template <class T, rule_set Rules>
using layout_under = layout_of<T, effective_rules<T, Rules>>;

/// The layout of the variant at `Index` in a `T`, which has the rule `one_of`.
template <class T, std::size_t Index, class Variant, std::uint64_t View = view_hash<Variant>>
struct choice_layout {
  static const layout value;
};

template <class Member, rule_set Rules, bool IsChoice = has_rule(Rules, rule::one_of)>
struct member_type {
  template <class T, std::size_t Index>
  using layout = layout_of<Member, Rules>;
};

template <class Variant, rule_set Rules>
struct member_type<Variant, Rules, true> {
  template <class T, std::size_t Index>
  using layout = choice_layout<T, Index, Variant>;
};

/// The layouts of some `layout_of`s, and then null.
template <class... Each>
struct layouts_of {
  static const layout* const all[sizeof...(Each) + 1];
};

template <class T, rule_set Rules, std::uint64_t View = view_hash<T>, class Fields = parts_of<T>,
          class Indices = typename Fields::indices,
          class EachRules = typename member_list<T, Rules>::all,
          class ValueRules = typename member_list<T, Rules>::of_values>
struct member_layouts;

template <class T, rule_set Rules, std::uint64_t View, bool MayThrow, class... Members,
          std::size_t... Indices, rule_set... Each, rule_set... OfValues>
struct member_layouts<T, Rules, View, field_list<MayThrow, Members...>,
                      std::index_sequence<Indices...>, rule_pack<Each...>, rule_pack<OfValues...>> {
  using list = member_list<T, Rules>;

  static constexpr std::uint8_t quirks =
      first_quirks<T>(list::keys, list::count, list::has_offsets);

  static member_layout all[sizeof...(Members) + 1];

  struct visitor : takes_addresses {
    consumer& to;

    template <class... Parts>
    JSONPRESS_INLINE bool operator()(bool /*may_throw*/, const Parts&... parts) const {
      constexpr bool has_reference = (... || is_instance<Parts, referred>);
      const void* const addresses[] = {address_of<Each>(parts)..., has_reference ? nullptr : this};
      return to.take(to, addresses, sizeof...(Parts));
    }
  };

  /// After the addresses of the members comes null if one of those is a reference.
  static bool visit(const void* whole, consumer& to) {
    return visit_parts(*static_cast<const T*>(whole), visitor{{}, to});
  }
};

template <class... Each>
const layout* const layouts_of<Each...>::all[sizeof...(Each) + 1] = {&Each::value..., nullptr};

template <class T, rule_set Rules, std::uint64_t View, bool MayThrow, class... Members,
          std::size_t... Indices, rule_set... Each, rule_set... OfValues>
member_layout member_layouts<T, Rules, View, field_list<MayThrow, Members...>,
                             std::index_sequence<Indices...>, rule_pack<Each...>,
                             rule_pack<OfValues...>>::all[sizeof...(Members) + 1] = {
    {list::keys[Indices],
     &member_type<Members, OfValues>::template layout<T, Indices>::value,
     {0},
     {quirks}}...,
    {list::keys[sizeof...(Members)], nullptr, {0}, {quirks}}};

template <class T, kind What = kind_of<T>>
constexpr bool holds_temporary() noexcept {
  if constexpr (What == kind::nullable) {
    return !std::is_lvalue_reference_v<typename holder<T>::type>;
  } else {
    return false;
  }
}

template <class T, kind What = kind_of<T>>
found_value find_value(const void* address) noexcept {
  const auto& item = item_at<T>(address);
  found_value found = {nullptr, found_value::nothing};
  if constexpr (What == kind::text) {
    if (is_null_text(item)) return found;
    const std::string_view text = view_of(item);
    found = {text.data(), text.size()};
  } else if constexpr (What == kind::bytes) {
    found = {std::data(item), static_cast<std::size_t>(std::size(item))};
  } else if constexpr (What == kind::foreign || holds_temporary<T, What>()) {
    if (item) found.data = address;
  } else if constexpr (What == kind::nullable) {
    if (item) found.data = std::addressof(*item);
  } else if constexpr (What == kind::reference) {
    found.data = std::addressof(item.get());
  } else if constexpr (What == kind::variant) {
    visit_held(item, [&](const auto& held) {
      return found = {std::addressof(held), item.index()}, true;
    });
  } else if constexpr (is_contiguous<T>()) {
    found = {first_of(item), count_of(item)};
  } else if (const auto block = find_side_by_side(item); block.found) {
    found = {block.first, block.count};
  }
  return found;
}

template <class Holder>
bool visit_temporary(const void* address, consumer& to) {
  const auto& held = *item_at<Holder>(address);
  const void* const only = std::addressof(held);
  return to.take(to, &only, 1);
}

/// Items that stay where they are go to the consumer `Most` at a time.
template <class T, bool AsMap, std::size_t Most>
bool visit_items(const void* whole, consumer& to) {
  const void* addresses[Most];
  std::size_t count = 0;
  const auto add = [&](const auto&... parts) {
    ((addresses[count++] = std::addressof(parts)), ...);
    return count != Most || (count = 0, to.take(to, addresses, Most));
  };
  return for_each_in<AsMap>(*static_cast<const T*>(whole), add) &&
         (count == 0 || to.take(to, addresses, count));
}

template <class Number, rule_set Rules = 0>
char* put_numbers(json_writer& writer, char* out, std::size_t unpushed, found_value items) {
  const number_range numbers =
      make_number_range(static_cast<const Number*>(items.data), items.size);
  if constexpr (Rules != 0 && is_quoted<Number, Rules>()) {
    return writer_access::put_quoted_array(writer, out, unpushed, numbers);
  } else if constexpr (places_for<Number, Rules> >= 0) {
    return writer_access::put_rounded_array(writer, out, unpushed, numbers, for_float_arrays,
                                            places_in(Rules));
  } else {
    return writer_access::put_array(writer, out, unpushed, numbers, for_arrays_of<Number>());
  }
}

template <int Places = -1>
bool convert_numbers(const formatting& output, table_block& block) noexcept {
  return convert_block(output, block, Places);
}

template <class T>
char* try_token_at(const json_writer& writer, char* out, const void* address) noexcept {
  return default_serializer<T>::try_token(writer, out, item_at<T>(address));
}

/// For what the walks leave to the writer.
template <class T, rule_set Rules, std::uint64_t = view_hash<T>>
void write_by_calls(json_writer& writer, const void* address) {
  const auto& item = item_at<T>(address);
  if constexpr (has_rule(Rules, rule::as_string) && has<detect_quoted, T>) {
    default_serializer<T>::write_quoted(writer, item);
  } else if constexpr (!has_rule(Rules, rule::as_key)) {
    writer.value(item);
  } else if constexpr (is_integer<T>) {
    if (writer_access::try_serialized_key(writer, item)) return;
    char text[max_integer_digits];
    const char* const end = jsonpress::to_chars(std::begin(text), std::end(text), item).ptr;
    writer.key({text, static_cast<std::size_t>(end - text)});
  } else {
    writer.key(item);
  }
}

template <class Flags, std::size_t... Indices>
inline constexpr named_flag flags_in[sizeof...(Indices) + 1] = {
    {named_enum<Flags>::bits_of(named_enum<Flags>::values[Indices]) &
         UINT64_MAX >> (64 - 8 * sizeof(Flags)) % 64,
     named_enum<Flags>::names[Indices]}...,
    {}};

template <class Flags, std::size_t... Indices>
constexpr const named_flag* flags_of(std::index_sequence<Indices...> /*indices*/) noexcept {
  static_assert(sizeof(Flags) <= 8, "JSONPRESS_FLAGS describes an enum of up to 64 bits");
  return flags_in<Flags, Indices...>;
}

template <class Key>
constexpr bool has_serialized_key() noexcept {
  if constexpr (kind_of<Key> == kind::reference) {
    return has_own_serializer<held_by<Key>>;
  } else {
    return has_own_serializer<Key>;
  }
}

template <rule_set Rules, class... Choices>
constexpr const layout* const* layouts_of_choices(
    const std::variant<Choices...>* /*type*/) noexcept {
  return layouts_of<layout_under<plain<Choices>, Rules>...>::all;
}

/// Notes from how many items on a range goes to a batch, and what bounds their text.
constexpr void plan_batches(layout& range, std::size_t fewest, std::size_t item_size,
                            const type_traits& item) noexcept {
  range.fewest = static_cast<std::uint8_t>(fewest);
  range.count = fewest != 0 ? fewest * item_size : SIZE_MAX;
  range.least_item_size = static_cast<std::uint16_t>(std::min(item.least_size, large_document));
}

template <class Range, rule_set Rules>
constexpr void lay_out_range(layout& type) noexcept {
  using item = row_of<Range>;
  constexpr const type_traits& row = traits_of<item, row_rules<Range, Rules>>;
  constexpr std::size_t fewest = fewest_in_batch<Range, Rules>();
  constexpr bool may_be_contiguous =
      is_contiguous<Range>() || (is_number_range<Range> && is_stable_range<Range>());
  type.item = &layout_under<item, Rules>::value;
  type.pauses = !is_stable_range<Range>();
  plan_batches(type, fewest, sizeof(item), row);  // NOLINT(*-sizeof-expression)
  if constexpr (form_of<Range> == form::range && may_be_contiguous) type.find = find_value<Range>;
  if constexpr (!is_contiguous<Range>()) {
    constexpr std::size_t at_once = is_table<Range, Rules> ? 96 : is_stable_range<Range>() ? 16 : 1;
    type.visit = visit_items<Range, false, at_once>;
  }
  if constexpr (fewest != 0 && has_direct_batch<Range, Rules> && may_be_contiguous)
    type.put_array = put_numbers<item, Rules>;
  if constexpr (is_table<Range, Rules> || (fewest != 0 && form_of<item, Rules> == form::quoted))
    type.convert = convert_numbers<row.places>;
}

template <class Map, rule_set Rules>
constexpr void lay_out_map(layout& type) noexcept {
  constexpr std::size_t at_once = is_stable_container<Map>() ? 16 : 2;
  type.pauses = !is_stable_container<Map>();
  type.visit = visit_items<Map, true, at_once>;
  type.parts = layouts_of<layout_of<key_in<Map>, any_of(rule::as_key)>,
                          layout_under<value_in<Map>, Rules>>::all;
}

template <class T, rule_set Rules>
constexpr void lay_out_members(layout& type) noexcept {
  using list = member_list<T, Rules>;
  type.rest = list::is_array ? array_rest : object_rest;
  type.count = list::count;
  type.pauses = list::pauses;
  type.members = member_layouts<T, Rules>::all;
  type.visit = member_layouts<T, Rules>::visit;
  if constexpr (!list::is_array) type.names = keys_of<T>.text_;
}

/// derived_layouts.hpp defines this, and a `choice_layout`.
template <class Pairs, std::uint64_t View = view_hash<Pairs>,
          class Indices = typename Pairs::indices>
struct pair_layouts;

template <class T, rule_set Rules>
constexpr void lay_out_scalar(layout& type) noexcept {
  constexpr form shape = form_of<T, Rules>;
  if constexpr (shape == form::text || kind_under<T, Rules> == kind::bytes ||
                (shape == form::foreign && is_nullable<T>))
    type.find = find_value<T, kind_under<T, Rules>>;
  if constexpr (shape == form::quoted) {
    type.item = &layout_of<T, Rules | any_of(rule::bare)>::value;
  } else if constexpr (shape == form::rounded64 || shape == form::rounded32) {
    type.count = places_in(Rules);
  } else if constexpr (shape == form::token || shape == form::foreign) {
    type.write = write_by_calls<T, Rules>;
    if constexpr (shape == form::token) type.try_token = try_token_at<T>;
    if constexpr (has_rule(Rules, rule::as_key)) type.pauses = has_serialized_key<T>();
  }
}

template <class T, rule_set Rules>
constexpr layout make_layout() noexcept {
  constexpr form shape = form_of<T, Rules>;
  constexpr kind what = kind_of<T>;
  layout type = {};
  type.kind = shape;
  type.size = sizeof(T);  // NOLINT(*-sizeof-expression)
  if constexpr (shape >= form::vector) type.runs_user_code = traits_of<T, Rules>.runs_user_code;
  if constexpr (shape == form::holder) type.find = find_value<T>;

  if constexpr (shape <= form::foreign) {
    lay_out_scalar<T, Rules>(type);
  } else if constexpr (what == kind::nullable || what == kind::reference) {
    type.item = &layout_under<held_by<T>, Rules>::value;
    type.count = std_layout_of<T>.tag_offset;
    if constexpr (holds_temporary<T>()) type.visit = visit_temporary<T>;
  } else if constexpr (what == kind::variant) {
    type.parts = layouts_of_choices<Rules>(static_cast<const T*>(nullptr));
    type.count = std_layout_of<T>.tag_offset;
  } else if constexpr (what == kind::flags) {
    type.count = named_enum<T>::count;
    type.flags = flags_of<T>(std::make_index_sequence<named_enum<T>::count>{});
  } else if constexpr (what == kind::range) {
    lay_out_range<T, Rules>(type);
  } else if constexpr (what == kind::map) {
    lay_out_map<T, Rules>(type);
  } else if constexpr (what == kind::pairs) {
    type.visit = pair_layouts<T>::visit;
    type.parts = pair_layouts<T>::parts;
  } else {
    lay_out_members<T, Rules>(type);
  }
  return type;
}

template <class T, rule_set Rules, std::uint64_t View>
// NOLINTNEXTLINE(*-c-style-cast): has none
const layout layout_of<T, Rules, View>::value = make_layout<T, Rules>();

}  // namespace jsonpress::detail
