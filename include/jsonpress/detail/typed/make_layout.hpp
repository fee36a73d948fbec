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
  if constexpr (has_rule(Rules, rule::omit_empty) && !has_rule(Rules, rule::flatten)) {
    if (detail::is_empty(detail::unwrapped(member))) return nullptr;
  }
  return std::addressof(detail::unwrapped(member));
}

/// Those of an object that has not been visited.
template <class T>
constexpr std::uint8_t first_quirks(const member_key* keys, std::size_t count,
                                    bool has_offsets) noexcept {
  constexpr bool is_small = sizeof(T) < UINT32_MAX;  // NOLINT(*-sizeof-expression)
  std::uint8_t all = member_key::lacks_offsets | (is_tuple<T> ? member_key::is_tuple : 0);
  for (std::size_t i = 0; i != count; ++i) all |= keys[i].quirks;
  const bool may_get =
      has_offsets && is_small && count != 0 && (all & member_key::omitted_if_empty) == 0;
  return may_get ? all | member_key::may_get_offsets : all;
}

// These three are initialized as constants, but are not `constexpr`: a type that contains itself
// needs their addresses before their values.

template <class T, role Role = role::value, std::uint64_t View = view_hash<T>>
struct layout_of {
  static const layout value;
};

/// The layouts of some `layout_of`s.
template <class... Each>
struct layouts_of {
  static const layout* const all[sizeof...(Each)];
};

template <class T, std::uint64_t View = view_hash<T>, class Fields = parts_of<T>,
          class Indices = typename Fields::indices>
struct member_layouts;

template <class T, std::uint64_t View, bool MayThrow, class... Members, std::size_t... Indices>
struct member_layouts<T, View, field_list<MayThrow, Members...>, std::index_sequence<Indices...>> {
  using list = member_list<T>;

  static constexpr std::uint8_t quirks =
      first_quirks<T>(list::keys, list::count, list::has_offsets);

  static member_layout all[sizeof...(Members) + 1];

  struct visitor : takes_addresses {
    consumer& to;

    template <class... Parts>
    JSONPRESS_INLINE bool operator()(bool /*may_throw*/, const Parts&... parts) const {
      constexpr bool has_reference = (... || is_instance<Parts, referred>);
      const void* const addresses[] = {address_of<list::rules[Indices]>(parts)...,
                                       has_reference ? nullptr : this};
      return to.take(to, addresses, sizeof...(Parts));
    }
  };

  /// After the addresses of the members comes null if one of those is a reference.
  static bool visit(const void* whole, consumer& to) {
    return visit_parts(*static_cast<const T*>(whole), visitor{{}, to});
  }
};

template <class... Each>
const layout* const layouts_of<Each...>::all[sizeof...(Each)] = {&Each::value...};

template <class T, std::uint64_t View, bool MayThrow, class... Members, std::size_t... Indices>
member_layout member_layouts<T, View, field_list<MayThrow, Members...>,
                             std::index_sequence<Indices...>>::all[sizeof...(Members) + 1] = {
    {list::keys[Indices],
     &layout_of<Members, role_under(list::rules[Indices])>::value,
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

template <class Number>
char* put_numbers(json_writer& writer, char* out, std::size_t unpushed, found_value items) {
  const number_range numbers =
      make_number_range(static_cast<const Number*>(items.data), items.size);
  return writer_access::put_array(writer, out, unpushed, numbers, for_arrays_of<Number>());
}

/// The address of a function in a DLL is no constant.
inline bool convert_numbers(const formatting& output, table_block& block) noexcept {
  return convert_block(output, block);
}

template <class T>
char* try_token_at(const json_writer& writer, char* out, const void* address) noexcept {
  return default_serializer<T>::try_token(writer, out, item_at<T>(address));
}

/// For what the walks leave to the writer.
template <class T, role Role, std::uint64_t = view_hash<T>>
void write_by_calls(json_writer& writer, const void* address) {
  const auto& item = item_at<T>(address);
  if constexpr (Role == role::value) {
    writer.value(item);
  } else if constexpr (Role == role::quoted) {
    default_serializer<T>::write_quoted(writer, item);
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

template <class... Choices>
constexpr const layout* const* layouts_of_choices(
    const std::variant<Choices...>* /*type*/) noexcept {
  return layouts_of<layout_of<plain<Choices>>...>::all;
}

/// Notes from how many items on a range goes to a batch, and what bounds their text.
constexpr void plan_batches(layout& range, std::size_t fewest, std::size_t item_size,
                            const type_traits& item) noexcept {
  range.fewest = static_cast<std::uint8_t>(fewest);
  range.count = fewest != 0 ? fewest * item_size : SIZE_MAX;
  range.least_item_size = static_cast<std::uint16_t>(std::min(item.least_size, large_document));
}

template <class Range>
constexpr void lay_out_range(layout& type) noexcept {
  using item = plain<typename items_of<Range>::item>;
  constexpr std::size_t fewest = fewest_in_batch<Range>();
  constexpr bool may_be_contiguous =
      is_contiguous<Range>() || (is_number_range<Range> && is_stable_range<Range>());
  type.item = &layout_of<item>::value;
  type.pauses = !is_stable_range<Range>();
  plan_batches(type, fewest, sizeof(item), traits_of<item>);  // NOLINT(*-sizeof-expression)
  if constexpr (form_of<Range> == form::range && may_be_contiguous) type.find = find_value<Range>;
  if constexpr (!is_contiguous<Range>()) {
    constexpr std::size_t at_once = is_table<Range> ? 96 : is_stable_range<Range>() ? 16 : 1;
    type.visit = visit_items<Range, false, at_once>;
  }
  if constexpr (fewest != 0 && kind_of<item> == kind::number && may_be_contiguous)
    type.put_array = put_numbers<item>;
  if constexpr (is_table<Range>) type.convert = convert_numbers;
}

template <class Map>
constexpr void lay_out_map(layout& type) noexcept {
  constexpr std::size_t at_once = is_stable_container<Map>() ? 16 : 2;
  type.pauses = !is_stable_container<Map>();
  type.visit = visit_items<Map, true, at_once>;
  type.parts = layouts_of<layout_of<key_in<Map>, role::key>, layout_of<value_in<Map>>>::all;
}

template <class T, role Role>
constexpr layout make_layout() noexcept {
  constexpr form shape = form_of<T, Role>;
  constexpr kind what = kind_of<T>;
  layout type = {};
  type.kind = shape;
  type.size = sizeof(T);  // NOLINT(*-sizeof-expression)
  if constexpr (shape >= form::vector) type.runs_user_code = traits_of<T>.runs_user_code;
  if constexpr (shape == form::text || shape == form::holder ||
                (shape == form::foreign && is_nullable<T>))
    type.find = find_value<T>;

  if constexpr (shape == form::quoted) {
    type.item = &layout_of<T>::value;
  } else if constexpr (shape == form::token || shape == form::foreign) {
    type.write = write_by_calls<T, Role>;
    if constexpr (shape == form::token) type.try_token = try_token_at<T>;
    if constexpr (Role == role::key) type.pauses = has_serialized_key<T>();
  } else if constexpr (what == kind::nullable || what == kind::reference) {
    type.item = &layout_of<held_by<T>, Role>::value;
    type.count = std_layout_of<T>.tag_offset;
    if constexpr (holds_temporary<T>()) type.visit = visit_temporary<T>;
  } else if constexpr (what == kind::variant) {
    type.parts = layouts_of_choices(static_cast<const T*>(nullptr));
    type.count = std_layout_of<T>.tag_offset;
  } else if constexpr (what == kind::flags) {
    type.count = named_enum<T>::count;
    type.flags = flags_of<T>(std::make_index_sequence<named_enum<T>::count>{});
  } else if constexpr (what == kind::range) {
    lay_out_range<T>(type);
  } else if constexpr (what == kind::map) {
    lay_out_map<T>(type);
  } else if constexpr (what == kind::object || what == kind::tuple) {
    using list = member_list<T>;
    type.rest = what == kind::object ? object_rest : array_rest;
    type.count = list::count;
    type.pauses = list::pauses;
    type.members = member_layouts<T>::all;
    type.visit = member_layouts<T>::visit;
    if constexpr (what == kind::object) type.names = keys_of<T>.text_;
  }
  return type;
}

template <class T, role Role, std::uint64_t View>
// NOLINTNEXTLINE(*-c-style-cast): has none
const layout layout_of<T, Role, View>::value = make_layout<T, Role>();

}  // namespace jsonpress::detail
