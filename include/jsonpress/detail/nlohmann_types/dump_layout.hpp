// The layouts from which the compiled walk writes what `dump()` would make of a type's tree.
//
// The user's code never sees the writer of a dump, and an exception ends it. So no layout here
// needs `runs_user_code` or `pauses`.
#pragma once

#include <cstddef>
#include <functional>
#include <jsonpress/detail/nlohmann/tree.hpp>
#include <jsonpress/detail/nlohmann_types/dump_kinds.hpp>
#include <jsonpress/detail/nlohmann_types/enum_tokens.hpp>
#include <jsonpress/detail/tree/output.hpp>
#include <jsonpress/detail/typed/dump.hpp>
#include <jsonpress/detail/typed/make_layout.hpp>
#include <map>
#include <vector>

namespace jsonpress::detail {

// Trees

/// A binary or a discarded value, whose text is nlohmann/json's own.
template <class Json>
struct dumped_as_is {
  const Json* value;
};

template <class Json>
inline constexpr bool is_nested_tree_value<dumped_as_is<Json>> = true;

template <class Json>
void write_tree_value(json_writer& writer, dumped_as_is<Json> odd) {
  const options& chosen = writer.settings();
  const int indent = chosen.indent != 0 ? static_cast<int>(chosen.indent) : -1;
  write_verbatim(writer, odd.value->dump(indent, chosen.indent_char));
}

template <class Json>
void dump_tree(json_writer& writer, const Json& root) {
  tree_output output(writer);
  if (writer_access::start_value(writer, false) &&
      walk_tree<spacing::either, nlohmann_tree<Json, dumped_as_is<Json>>>(output, &root)) {
    writer_access::end_walk(writer, writer_access::output(writer).cursor());
  }
}

template <class Json, class Enum>
void dump_name(json_writer& writer, const void* address) {
  const Json& name = enum_tokens<Enum>::template name_of<Json>(load<Enum>(address));
  if (const auto* const text = name.template get_ptr<const std::string*>()) {
    writer.value(std::string_view(*text));
  } else {
    dump_tree(writer, name);
  }
}

template <class Json, class T>
void dump_by_tree(json_writer& writer, const void* address) {
  if constexpr (std::is_same_v<T, Json>) {
    dump_tree(writer, item_at<T>(address));
  } else {
    dump_tree(writer, detail::tree_of<Json>(item_at<T>(address)));
  }
}

template <class Enum>
char* try_enum_token(const json_writer& /*writer*/, char* out, const void* address) noexcept {
  return enum_tokens<Enum>::try_token(out, load<Enum>(address));
}

// Layouts

/// A type that one file has a list for may be foreign to another. The kind keeps their symbols
/// apart, and the layouts of the two can then be mixed.
template <class Json, class T, kind What = dump_kind<T>>
struct dump_layout {
  static const layout value;
};

template <class Json>
inline constexpr bool sorts_keys = std::is_same_v<Json, nlohmann::json>;

/// The keys of a struct in the order in which they are written, and the index of each in its list.
template <class Keys, std::size_t Count>
struct ordered_keys {
  constexpr ordered_keys(const Keys& listed, bool sorts) noexcept {
    for (std::size_t i = 0; i != Count; ++i) {
      std::size_t place = i;
      for (; sorts && place != 0 && listed.is_before(i, indices[place - 1]); --place)
        indices[place] = indices[place - 1];
      indices[place] = i;
    }
    for (const std::size_t i : indices)
      keys.add_key(listed.text_ + listed.starts_[i], listed.starts_[i + 1] - listed.starts_[i]);
  }

  Keys keys{""};
  std::size_t indices[Count] = {};
};

template <class Json, class T>
inline constexpr ordered_keys<plain<decltype(macro_keys<T>)>, macro_keys<T>.size()> dump_keys = {
    macro_keys<T>, sorts_keys<Json>};

template <class Json, class T, class Parts = dump_parts<T>, class Places = typename Parts::indices>
struct dump_members;

template <class Json, class T, class... Parts, std::size_t... Places>
struct dump_members<Json, T, field_list<false, Parts...>, std::index_sequence<Places...>> {
  static constexpr std::size_t count = sizeof...(Parts);
  static constexpr form forms[count] = {dump_form<Parts>...};
  static constexpr const layout* types[count] = {&dump_layout<Json, Parts>::value...};

  static constexpr std::size_t index_at(std::size_t place) noexcept {
    if constexpr (is_tuple<T>) {
      return place;
    } else {
      return dump_keys<Json, T>.indices[place];
    }
  }

  /// That at `count` is the closer.
  static constexpr member_key key_at(std::size_t place) noexcept {
    const form shape = place == count ? form{} : forms[index_at(place)];
    if constexpr (is_tuple<T>) {
      return tuple_key(shape, place, count);
    } else {
      const auto& names = dump_keys<Json, T>.keys;
      return place == count
                 ? closing_key(names.starts_[count])
                 : with_name({{}, 0, shape, 0, false, 0}, names.text_, names.starts_, place, count);
    }
  }

  static constexpr member_key keys[count + 1] = {key_at(Places)..., key_at(count)};
  static constexpr std::uint8_t quirks = first_quirks<T>(keys, count, has_fixed_parts<T>);

  static member_layout all[count + 1];

  struct visitor : takes_addresses {
    consumer& to;

    template <class... Given>
    JSONPRESS_INLINE bool operator()(bool /*may_throw*/, const Given&... parts) const {
      const void* const listed[] = {address_of<0>(parts)...};
      const void* const addresses[] = {listed[index_constant<index_at(Places)>::value]...,
                                       (... || is_instance<Given, referred>) ? nullptr : this};
      return to.take(to, addresses, count);
    }
  };

  static bool visit(const void* whole, consumer& to) {
    return visit_dump_parts(*static_cast<const T*>(whole), visitor{{}, to});
  }
};

template <class Json, class T, class... Parts, std::size_t... Places>
member_layout dump_members<Json, T, field_list<false, Parts...>,
                           std::index_sequence<Places...>>::all[count + 1] = {
    {keys[Places], types[index_at(Places)], {0}, {quirks}}...,
    {keys[count], nullptr, {0}, {quirks}}};

template <class Map>
inline constexpr bool is_sorted_by_bytes = false;

template <class Value, class Order, class Allocator>
inline constexpr bool is_sorted_by_bytes<std::map<std::string, Value, Order, Allocator>> =
    is_one_of<Order, std::less<std::string>, std::less<>>;

template <class Map>
bool visit_sorted(const void* whole, consumer& to) {
  const Map& map = *static_cast<const Map*>(whole);
  std::vector<map_entry> entries;
  entries.reserve(static_cast<std::size_t>(std::distance(std::begin(map), std::end(map))));
  for (const auto& [key, value] : map)
    entries.push_back({&key, std::addressof(value), entries.size()});
  return take_sorted(entries.data(), entries.size(), to);
}

template <class Json, class Range>
constexpr void lay_out_dumped_range(layout& type) noexcept {
  using item = plain<item_of<Range>>;
  constexpr bool is_one_number = dump_kind<item> == kind::number;
  constexpr std::size_t fewest = fewest_rows(dump_traits<item>, is_one_number, fixed_count<Range>);
  type.item = &dump_layout<Json, item>::value;
  plan_batches(type, fewest, sizeof(item), dump_traits<item>);  // NOLINT(*-sizeof-expression)
  if constexpr (!is_contiguous<Range>()) {
    type.visit = visit_items < Range, false, fewest != 0 ? 96 : 16 > ;
  } else if constexpr (dump_form<Range> == form::range) {
    type.find = find_value<Range, kind::range>;
  }
  if constexpr (fewest != 0 && is_one_number && is_contiguous<Range>() &&
                (is_integer<item> || std::is_same_v<item, double>)) {
    type.put_array = put_numbers<item>;
  } else if constexpr (fewest != 0) {
    type.convert = convert_numbers<>;
  }
}

template <class Json, class T, kind What>
constexpr layout make_dump_layout() noexcept {
  constexpr form shape = dump_form<T, What>;
  layout type = {};
  type.kind = shape;
  type.size = sizeof(T);  // NOLINT(*-sizeof-expression)
  if constexpr (shape == form::text || shape == form::holder) type.find = find_value<T, What>;

  if constexpr (What == kind::foreign) {
    type.write = dump_by_tree<Json, T>;
  } else if constexpr (What == kind::token) {
    type.write = dump_name<Json, T>;
    type.try_token = try_enum_token<T>;
  } else if constexpr (What == kind::nullable) {
    type.item = &dump_layout<Json, held_by<T>>::value;
    type.count = std_layout_of<T>.tag_offset;
  } else if constexpr (What == kind::range) {
    lay_out_dumped_range<Json, T>(type);
  } else if constexpr (What == kind::map) {
    type.parts =
        layouts_of<dump_layout<Json, std::string, kind::text>, dump_layout<Json, value_in<T>>>::all;
    if constexpr (sorts_keys<Json> && !is_sorted_by_bytes<T>) {
      type.visit = visit_sorted<T>;
    } else {
      type.visit = visit_items<T, true, 16>;
    }
  } else if constexpr (What == kind::object || What == kind::tuple) {
    using members = dump_members<Json, T>;
    type.rest = What == kind::object ? object_rest : array_rest;
    type.count = members::count;
    type.members = members::all;
    type.visit = members::visit;
    if constexpr (What == kind::object) type.names = dump_keys<Json, T>.keys.text_;
  }
  return type;
}

template <class Json, class T, kind What>
// NOLINTNEXTLINE(*-c-style-cast): has none
const layout dump_layout<Json, T, What>::value = make_dump_layout<Json, T, What>();

}  // namespace jsonpress::detail
