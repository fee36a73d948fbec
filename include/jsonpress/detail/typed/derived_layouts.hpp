// Two things that the compiled walk has no form for, as layouts of those that it has.
#pragma once

#include <cstddef>
#include <jsonpress/detail/typed/make_layout.hpp>
#include <variant>

namespace jsonpress::detail {

// A variant under `one_of` is a flattened variant of structs, of which each has one member.

/// The struct around alternative `Choice` of the variant at `Index` in a `T`.
template <class T, std::size_t Index, class Variant, std::size_t Choice,
          std::uint64_t View = view_hash<Variant>>
struct alternative_layout {
  using type = plain<std::variant_alternative_t<Choice, Variant>>;

  static constexpr rule_set rules =
      (fitting_rules<T, Index, Variant>::value & value_rules) | any_of(rule::keep_null);
  static constexpr std::string_view name =
      choice_at(keys_of<T>[Index], count_named(static_cast<const Variant*>(nullptr), Choice));
  static constexpr std::size_t ends[2] = {0, name.size()};
  static constexpr member_key key = with_name(unnamed_key<type, rules>, name.data(), ends, 0, 1);

  static constexpr layout make() noexcept {
    layout object = {};
    object.kind = form::object;
    object.count = 1;
    object.members = members;
    object.names = name.data();
    return object;
  }

  static member_layout members[2];
  static const layout value;
};

template <class T, std::size_t Index, class Variant, std::size_t Choice, std::uint64_t View>
member_layout alternative_layout<T, Index, Variant, Choice, View>::members[2] = {
    {key, &layout_under<type, rules & value_rules>::value, {0}, {key.quirks}},
    {closing_key(name.size()), nullptr, {0}, {0}}};

template <class T, std::size_t Index, class Variant, std::size_t Choice, std::uint64_t View>
const layout alternative_layout<T, Index, Variant, Choice, View>::value = make();

template <class Variant, std::size_t Choice>
inline constexpr bool takes_name =
    !std::is_same_v<plain<std::variant_alternative_t<Choice, Variant>>, std::monostate>;

template <class T, std::size_t Index, class Variant, std::size_t... Choices>
constexpr layout make_choice_layout(std::index_sequence<Choices...> /*choices*/) noexcept {
  layout type = make_layout<Variant, fitting_rules<T, Index, Variant>::value & value_rules>();
  type.parts = layouts_of<std::conditional_t<takes_name<Variant, Choices>,
                                             alternative_layout<T, Index, Variant, Choices>,
                                             layout_of<std::monostate>>...>::all;
  return type;
}

template <class T, std::size_t Index, class Variant, std::uint64_t View>
const layout choice_layout<T, Index, Variant, View>::value =
    make_choice_layout<T, Index, Variant>(std::make_index_sequence<std::variant_size_v<Variant>>{});

// A `pair_list` is a map whose values are variants. Each key and each value is a `found_value`.

inline found_value read_found(const void* address) noexcept {
  return *static_cast<const found_value*>(address);
}

constexpr layout layout_of_found(form shape, const layout* const* choices) noexcept {
  layout type = {};
  type.kind = shape;
  type.find = read_found;
  type.parts = choices;
  return type;
}

inline constexpr layout found_text = layout_of_found(form::text, nullptr);

template <class Pairs, std::uint64_t View, std::size_t... Indices>
struct pair_layouts<Pairs, View, std::index_sequence<Indices...>> {
  static constexpr std::size_t count = sizeof...(Indices);
  static constexpr const layout* values[count + 1] = {
      &layout_of<typename Pairs::template value_at<Indices>>::value..., nullptr};
  static constexpr layout any_value = layout_of_found(form::holder, values);
  static constexpr const layout* parts[2] = {&found_text, &any_value};

  static bool visit(const void* whole, consumer& to) {
    [[maybe_unused]] const Pairs& pairs = *static_cast<const Pairs*>(whole);
    const found_value found[count + 1][2] = {
        {find_value<plain<decltype(pairs.template key<Indices>())>, kind::text>(
             std::addressof(pairs.template key<Indices>())),
         {std::addressof(pairs.template value<Indices>()), Indices}}...,
        {}};
    const void* addresses[2 * count + 1] = {};
    for (std::size_t i = 0; i != 2 * count; ++i) addresses[i] = &found[i / 2][i % 2];
    return count == 0 || to.take(to, addresses, 2 * count);
  }
};

}  // namespace jsonpress::detail
