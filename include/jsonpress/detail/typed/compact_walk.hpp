// A type's own code, for compact output under the usual options. It follows the type's layout with
// all that is known when compiling, and leaves whatever is long or rare to the compiled walk.
//
// A light type is written in line. A heavy one is a function, so that the code grows with the
// number of types and not with their nesting. GCC optimizes each function that is forced in line by
// itself first, so there are as few as can be between a type and its parts.
#pragma once

#include <cstddef>
#include <jsonpress/detail/text/finite.hpp>
#include <jsonpress/detail/typed/derived_layouts.hpp>
#include <jsonpress/detail/typed/table.hpp>

namespace jsonpress::detail {

/// containers.hpp defines the function. It takes the cursor and returns it, or null.
template <class T, rule_set Rules = 0, std::uint64_t View = view_hash<T>>
struct compact_code {
  static JSONPRESS_NOINLINE char* write(json_writer& writer, char* out, std::size_t levels_left,
                                        const void* whole);
};

template <class Row, rule_set Rules, std::uint64_t View>
char* write_compact_block(json_writer& writer, char* out, std::size_t levels_left,
                          table_block& block);

template <class Row, rule_set Rules = 0, std::uint64_t View = view_hash<Row>>
inline constexpr table_code compact_table = {read_block<Row, Rules, View>,
                                             write_compact_block<Row, Rules, View>};

using compact_cursor = cursor<false>;

/// Converts each number as it comes.
struct single_numbers {};

/// Takes the text of each number from a block.
template <class Row, rule_set Rules>
struct staged_numbers {
  const table_block& block;
  std::size_t counts[table_batches];
};

/// For each member, and last for the closing brace, whether the room must be checked before it.
template <class T, bool MayThrow, class... Members, rule_set... Rules>
constexpr auto plan_checks(field_list<MayThrow, Members...> /*members*/,
                           rule_pack<Rules...> /*rules*/) noexcept {
  const type_traits closer;
  const type_traits* const parts[] = {&traits_of<Members, Rules>..., &closer};
  std::array<bool, sizeof...(Members) + 1> checks = {};
  std::size_t left = 0;
  for (std::size_t i = 0; traits_of<T>.checks_room() && i != checks.size(); ++i) {
    const bool checks_itself = parts[i]->checks_room();
    const std::size_t needed =
        member_list<T>::keys[i].size + (checks_itself || parts[i]->room < 16 ? 16 : parts[i]->room);
    if (needed > left) checks[i] = true, left = step_room;
    left = checks_itself ? 0 : left - needed;
  }
  return checks;
}

template <class T>
inline constexpr auto checks_of = plan_checks<T>(fields_of<T>{},
                                                 typename member_list<T>::of_values{});

/// Where a member lies that has no key of its own: at `Index` in a `T`, whose members are those of
/// the object of a `Whole`.
template <class Whole, class T, std::size_t Index>
struct member_site {};

/// It is `void` for a member with a key, so that structs share the code for such members.
template <bool IsKeyless>
struct site_for {
  template <class Whole, class T, std::size_t Index>
  using type = member_site<Whole, T, Index>;
};

template <>
struct site_for<false> {
  template <class Whole, class T, std::size_t Index>
  using type = void;
};

// NOLINTBEGIN(*-cognitive-complexity): most branches are taken when compiling, and each further
// layer of functions would add to that time.

/// Whatever returns false has failed the writer, and ends the walk.
struct compact_walk {
  /// `Here` is for the type whose own function this is.
  template <rule_set Rules = 0, bool Here = false, class T, class Numbers>
  static JSONPRESS_INLINE bool write(compact_cursor& at, const T& item,
                                     [[maybe_unused]] Numbers& numbers) {
    constexpr kind what = kind_under<T, Rules>;
    constexpr bool are_staged = !std::is_same_v<Numbers, single_numbers>;
    if constexpr (Rules != 0 && what >= kind::pairs) {
      return write(at, item, numbers);
    } else if constexpr (form_of<T, Rules> == form::quoted) {
      bool has_quotes = true;  // Whatever is written as `null`, or is an error, has none.
      if constexpr (is_float<number_type<T>>)
        has_quotes =
            is_finite(number_in(item)) || at.settings().non_finite == non_finite_policy::literal;
      at.quote_if(has_quotes);
      return write<Rules | any_of(rule::bare)>(at, item, numbers) &&
             (at.quote_if(has_quotes), true);
    } else if constexpr (what == kind::null) {
      return at.literal(literal_of(nullptr)), true;
    } else if constexpr (what == kind::boolean) {
      return at.literal(literal_of(item)), true;
    } else if constexpr (what == kind::number) {
      if constexpr (are_staged) {
        return copy_number<batch_under<T, Rules>>(at, numbers), true;
      } else if constexpr (is_integer<number_type<T>>) {
        return at.bare_integer(number_in(item)), true;
      } else if constexpr (places_for<T, Rules> >= 0) {
        return at.rounded(item, places_for<T, Rules>);
      } else {
        return at.number(number_in(item));
      }
    } else if constexpr (what == kind::bytes) {
      const std::string_view bytes(reinterpret_cast<const char*>(std::data(item)),
                                   static_cast<std::size_t>(std::size(item)));
      return at.take(has_rule(Rules, rule::as_hex)
                         ? writer_access::put_hex(at.writer(), at.out(), bytes)
                         : writer_access::put_base64(at.writer(), at.out(), bytes));
    } else if constexpr (form_of<T, Rules> == form::string) {
      const char* const data = item.data();
      const std::size_t size = item.size();
      return at.try_short_text<copy_short_string<>>(data, size) || at.text({data, size});
    } else if constexpr (what == kind::text) {
      return is_null_text(item) ? at.fail(errc::null_text) : at.text(view_of(item));
    } else if constexpr (what == kind::token || what == kind::foreign) {
      if constexpr (what == kind::token) {
        char* const end = default_serializer<T>::try_token(at.writer(), at.out(), item);
        if (JSONPRESS_LIKELY(end != nullptr)) return at.take(end);
      }
      const std::conditional_t<std::is_scalar_v<T>, T, const T&> held = item;
      return at.take(writer_access::put_value(at.writer(), at.out(), 0, write_by_calls<T, Rules>,
                                              std::addressof(held)));
    } else if constexpr (what == kind::nullable) {
      return item ? write<Rules>(at, *item, numbers) : (at.literal(literal_of(nullptr)), true);
    } else if constexpr (what == kind::reference) {
      return write<Rules>(at, item.get(), numbers);
    } else if constexpr (what == kind::flags) {
      const T flags = item;
      return at.call(write_by_layout, layout_of<T>::value, &flags, nullptr);
    } else if constexpr (!Here && !is_in_line<T, Rules>(are_staged)) {
      if constexpr (form_of<T> == form::vector) {
        if (item.empty()) return at.open('[') && at.close(']', true);
      }
      return at.call(compact_code<T, Rules>::write, std::addressof(item));
    } else if constexpr (what == kind::variant) {
      single_numbers singly;
      if (JSONPRESS_UNLIKELY(item.valueless_by_exception())) return at.fail(errc::invalid_source);
      return visit_held(item, [&](const auto& held) JSONPRESS_INLINE_LAMBDA {
        return write<Rules>(at, held, singly);
      });
    } else if constexpr (what == kind::object) {
      using list = member_list<T>;
      constexpr bool pushes = traits_of<T>.runs_user_code;
      char lead = list::is_array ? '[' : '{';  // The opener shares a store with the first key.
      if (!at.enter(list::is_array ? array_rest : object_rest, pushes) ||
          (list::pauses && !at.pause_before_key(lead)) ||
          !description<T>::visit(item, member_writer<T, T, Numbers>{at, numbers, lead}) ||
          (checks_of<T>.back() && !at.reserve())) {
        return false;
      }
      if (lead != ',') at.put(lead);
      return at.close(list::is_array ? ']' : '}', true, pushes);
    } else if constexpr (what == kind::pairs) {
      return write_pairs(at, item, typename T::indices{});
    } else if constexpr (what == kind::tuple) {
      return write_parts<Rules>(at, item, numbers,
                                std::make_index_sequence<std::tuple_size_v<T>>{});
    } else if constexpr (what == kind::map || !is_contiguous<T>()) {
      single_numbers singly;
      return write_each<Rules>(at, item, singly);
    } else if constexpr (is_unrolled<T, Rules>) {
      return write_parts<Rules>(at, item, numbers, std::make_index_sequence<fixed_count<T>>{});
    } else if constexpr (is_table<T, Rules> && !are_staged) {
      return write_table<Rules>(at, item);
    } else {
      return write_each<Rules>(at, item, numbers);
    }
  }

 private:
  /// A loop over structs is small whatever they are; any other loop, such as that over a vector of
  /// strings, serves many structs. The numbers of a table's row are all written by the function
  /// that counts them.
  template <class T, rule_set Rules>
  static constexpr bool is_in_line(bool are_staged) noexcept {
    if constexpr (kind_of<T> == kind::range) {
      if (kind_of<typename items_of<T>::item> == kind::object) return true;
    }
    const type_traits& whole = traits_of<T, Rules>;
    if (are_staged && whole.all_numbers != 0) return true;
    const bool has_loop =
        (kind_of<T> == kind::range || kind_of<T> == kind::map) && whole.checks_room();
    return whole.weight <= 12 && !has_loop;
  }

  template <std::size_t Batch, class Row, rule_set RowRules>
  static JSONPRESS_INLINE void copy_number(compact_cursor& at,
                                           staged_numbers<Row, RowRules>& numbers) {
    constexpr std::size_t start = batch_start<Row, RowRules, Batch>;
    const auto& texts = numbers.block.texts;
    const std::size_t index = start + numbers.counts[Batch]++;
    const std::size_t before = texts.before[index];
    at.copy<(Batch < batch_of<std::int64_t> ? 16 : 32)>(
        texts.text + max_item_size * start + before + 1, texts.after[index] - before - 1);
  }

  /// Writes the members of a `T` into the object of a `Whole`. `lead` is what goes before the next
  /// key: the opener, and after that a comma.
  template <class Whole, class T, class Numbers, class Indices = typename fields_of<T>::indices,
            class EachRules = typename member_list<T>::all>
  struct member_writer;

  template <class Whole, class T, class Numbers, std::size_t... Indices, rule_set... Rules>
  struct member_writer<Whole, T, Numbers, std::index_sequence<Indices...>, rule_pack<Rules...>> {
    compact_cursor& at;
    Numbers& numbers;
    char& lead;

    template <class... Members>
    JSONPRESS_INLINE bool operator()(bool /*may_throw*/, const Members&... members) const {
      using list = member_list<T>;
      return (
          write_member<
              Rules, list::keys[Indices].size,
              (list::keys[Indices].quirks & member_key::has_extra_escapes) != 0,
              checks_of<T>[Indices],
              typename site_for<(Rules & keyless_rules) != 0>::template type<Whole, T, Indices>>(
              at, list::keys[Indices], layout_of<T>::value, Indices, detail::unwrapped(members),
              numbers, lead) &&
          ...);
    }
  };

  template <rule_set Rules, std::size_t KeySize, bool HasExtras, bool Checks, class Site,
            class Member, class Numbers>
  static JSONPRESS_INLINE bool write_member(compact_cursor& at,
                                            [[maybe_unused]] const member_key& key,
                                            [[maybe_unused]] const layout& object,
                                            [[maybe_unused]] std::size_t index, const Member& item,
                                            [[maybe_unused]] Numbers& numbers, char& lead) {
    if (Checks && !at.reserve()) return false;
    if constexpr (has_rule(Rules, rule::flatten)) {
      return write_flattened<Rules & value_rules>(Site{}, at, item, numbers, lead);
    } else if constexpr (has_rule(Rules, rule::one_of)) {
      if (JSONPRESS_UNLIKELY(item.valueless_by_exception())) return at.fail(errc::invalid_source);
      return write_choice(Site{}, at, item, lead,
                          std::make_index_sequence<std::variant_size_v<Member>>{});
    } else {
      if constexpr ((Rules & omitting_rules) != 0) {
        if (has_rule(Rules, rule::omit_empty) && asks_user_code<Member> &&
            !at.pause_before_key(lead))
          return false;
        if (detail::is_omitted<Rules>(item))
          return skip_number<Member, Rules & value_rules>(numbers), true;
      } else if constexpr (is_nullable<Member> && !has_rule(Rules, rule::keep_null)) {
        if (!item && at.settings().omit_empty_optionals) return true;
      }
      if (KeySize == 0 || (HasExtras && (at.settings().ascii_only || at.settings().html_safe))) {
        at.put(lead);
        if (!at.text(name_of(object, index))) return false;
        at.end_key();
      } else {
        char* const start = at.out();
        at.copy<(KeySize + 7) / 8 * 8>(key.text, KeySize);
        if (lead != key.text[0]) *start = lead;
      }
      lead = ',';
      return JSONPRESS_LIKELY(write<Rules & value_rules>(at, item, numbers)) ||
             (error_path::part(at.writer(), object, index), false);
    }
  }

  /// A table has converted even a number that is omitted.
  template <class T, rule_set Rules, class Numbers>
  static JSONPRESS_INLINE void skip_number([[maybe_unused]] Numbers& numbers) noexcept {
    if constexpr (kind_under<T, Rules> == kind::number && !std::is_same_v<Numbers, single_numbers>)
      ++numbers.counts[batch_under<T, Rules>];
  }

  template <class Whole, class T, std::size_t Index, class Variant, std::size_t... Choices>
  static JSONPRESS_INLINE bool write_choice(member_site<Whole, T, Index> /*site*/,
                                            compact_cursor& at, const Variant& variant, char& lead,
                                            std::index_sequence<Choices...> /*choices*/) {
    return (... && (variant.index() != Choices ||
                    write_alternative<T, Index, Choices>(at, variant, lead)));
  }

  template <class T, std::size_t Index, std::size_t Choice, class Variant>
  static JSONPRESS_INLINE bool write_alternative([[maybe_unused]] compact_cursor& at,
                                                 [[maybe_unused]] const Variant& variant,
                                                 [[maybe_unused]] char& lead) {
    if constexpr (takes_name<Variant, Choice>) {
      using held = alternative_layout<T, Index, Variant, Choice>;
      single_numbers singly;
      return write_member<held::rules, held::key.size,
                          (held::key.quirks & member_key::has_extra_escapes) != 0, true, void>(
          at, held::key, held::value, 0, *std::get_if<Choice>(&variant), singly, lead);
    } else {
      return true;
    }
  }

  /// What is null has no members.
  template <rule_set Rules, class Whole, class Owner, std::size_t Index, class T, class Numbers>
  static JSONPRESS_INLINE bool write_flattened(
      [[maybe_unused]] member_site<Whole, Owner, Index> site, [[maybe_unused]] compact_cursor& at,
      [[maybe_unused]] const T& item, [[maybe_unused]] Numbers& numbers,
      [[maybe_unused]] char& lead) {
    if constexpr (kind_of<T> == kind::object) {
      return (!member_list<T>::pauses || at.pause_before_key(lead)) &&
             description<T>::visit(item, member_writer<Whole, T, Numbers>{at, numbers, lead});
    } else if constexpr (kind_of<T> == kind::map || kind_of<T> == kind::pairs) {
      member_state state = {lead, false, &layout_of<Whole>::value};
      return at.call(detail::write_flattened, layout_under<T, Rules>::value, std::addressof(item),
                     state) &&
             (lead = state.lead, true);
    } else if constexpr (kind_of<T> == kind::nullable) {
      return !item || write_flattened<Rules>(site, at, *item, numbers, lead);
    } else if constexpr (kind_of<T> == kind::reference) {
      return write_flattened<Rules>(site, at, item.get(), numbers, lead);
    } else if constexpr (kind_of<T> == kind::variant) {
      single_numbers singly;
      if (JSONPRESS_UNLIKELY(item.valueless_by_exception())) return at.fail(errc::invalid_source);
      return visit_held(item, [&](const auto& held) JSONPRESS_INLINE_LAMBDA {
        return write_flattened<Rules>(site, at, held, singly, lead);
      });
    } else {
      return true;
    }
  }

  template <class Pairs, std::size_t... Indices>
  static JSONPRESS_INLINE bool write_pairs(compact_cursor& at, [[maybe_unused]] const Pairs& pairs,
                                           std::index_sequence<Indices...> /*indices*/) {
    constexpr bool pushes = traits_of<Pairs>.runs_user_code;
    constexpr bool checks = traits_of<Pairs>.checks_room();
    [[maybe_unused]] single_numbers singly;
    return at.open('{', pushes) &&
           (... &&
            ((!checks || at.reserve()) &&
             write_pair_key(at, std::get<2 * Indices>(pairs.all), Indices == 0) &&
             (JSONPRESS_LIKELY(write(at, pairs.template value<Indices>(), singly)) ||
              (error_path::member(at.writer(), view_of(pairs.template key<Indices>())), false)))) &&
           (!checks || at.reserve()) && at.close('}', true, pushes);
  }

  template <class Key>
  static JSONPRESS_INLINE bool write_pair_key(compact_cursor& at, const Key& key, bool is_first) {
    return write_key(at, key, is_first) && at.reserve();
  }

  template <std::size_t Size>
  static JSONPRESS_INLINE bool write_pair_key(compact_cursor& at, const literal_key<Size>& key,
                                              bool is_first) {
    if (JSONPRESS_UNLIKELY(key.words[0] == 0)) return write_key(at, key.text, is_first);
    if (!is_first) at.put(',');
    return at.copy<sizeof key.words>(reinterpret_cast<const char*>(key.words), Size + 2), true;
  }

  /// Writes a tuple, or coordinates.
  template <rule_set Rules, class T, class Numbers, std::size_t... Indices>
  static JSONPRESS_INLINE bool write_parts(compact_cursor& at, [[maybe_unused]] const T& whole,
                                           [[maybe_unused]] Numbers& numbers,
                                           std::index_sequence<Indices...> /*indices*/) {
    constexpr bool checks = traits_of<T, Rules>.checks_room();
    constexpr bool pushes = traits_of<T, Rules>.runs_user_code;
    return at.open('[', pushes) &&
           (((!checks || at.reserve()) && (Indices == 0 || (at.put(','), true)) &&
             (JSONPRESS_LIKELY(write<Rules>(at, part_of<Indices>(whole), numbers)) ||
              (error_path::item(at.writer(), Indices), false))) &&
            ...) &&
           (!checks || at.reserve()) && at.close(']', true, pushes);
  }

  /// Writes a contiguous range in blocks, and one at a time the rows that are too few or too long.
  template <rule_set Rules, class T>
  static JSONPRESS_INLINE bool write_table(compact_cursor& at, const T& whole) {
    constexpr std::size_t fewest = fewest_in_batch<T, Rules>();
    constexpr bool pushes = traits_of<T, Rules>.runs_user_code;
    const auto* const rows = static_cast<const item_of<T>*>(first_of(whole));
    const std::size_t count = count_of(whole);
    single_numbers singly;
    if (!at.open('[', pushes)) return false;
    for (std::size_t i = 0; i != count; ++i) {
      if (!at.start_item(i == 0)) return false;
      if (JSONPRESS_UNLIKELY(count >= fewest)) {
        row_span rest = {reinterpret_cast<const char*>(rows + i), count - i, sizeof *rows, false};
        if (!at.call(write_block, layout_of<T, Rules>::value, rest, gap::comma,
                     compact_table<item_of<T>, row_rules<T, Rules>>))
          return error_path::item(at.writer(), i + rest.count), false;
        if (rest.count != 0) {
          i += rest.count - 1;
          continue;
        }
      }
      if (JSONPRESS_UNLIKELY(!write<Rules>(at, rows[i], singly)))
        return error_path::item(at.writer(), i), false;
    }
    return at.reserve() && at.close(']', true, pushes);
  }

  template <class Key>
  static JSONPRESS_INLINE bool write_key(compact_cursor& at, const Key& key, bool is_first) {
    if constexpr (!is_walked_key<Key>) {
      return at.key_by_calls(is_first, write_by_calls<Key, any_of(rule::as_key)>,
                             std::addressof(key));
    } else {
      single_numbers singly;
      return at.start_item(is_first) && write < is_integer<Key>
                 ? any_of(rule::as_key)
                 : 0 > (at, key, singly) && (at.end_key(), true);
    }
  }

  /// Writes a range or a map. Unless it is stable, the walk pauses whenever its iterators run.
  template <rule_set Rules, class T, class Numbers>
  static JSONPRESS_INLINE bool write_each(compact_cursor& at, const T& whole, Numbers& numbers) {
    constexpr bool is_map = kind_of<T> == kind::map;
    constexpr bool is_stable = is_stable_container<T>();
    constexpr bool pushes = traits_of<T, Rules>.runs_user_code;
    if constexpr (!is_map && std::is_same_v<Numbers, single_numbers>) {
      if constexpr (fewest_in_batch<T, Rules>() != 0) {
        if (JSONPRESS_UNLIKELY(has_at_least(whole, fewest_in_batch<T, Rules>()))) {
          if constexpr (!is_table<T, Rules>) {
            const found_value items = {first_of(whole), count_of(whole)};
            return at.take(
                put_numbers<item_of<T>, Rules>(at.writer(), at.out(), at.unpushed(), items));
          } else if constexpr (!is_contiguous<T>()) {
            return at.call(write_by_layout, layout_of<T, Rules>::value, std::addressof(whole),
                           &compact_table<item_of<T>, row_rules<T, Rules>>);
          }
        }
      }
    }
    if (!at.open(is_map ? '{' : '[', pushes)) return false;
    [[maybe_unused]] const std::size_t depth = is_stable ? 0 : at.writer().depth();
    if (!is_stable) at.pause(is_map ? object_start : array_start);
    std::size_t count = 0;
    const auto step = [&](const auto& first,
                          [[maybe_unused]] const auto&... second) JSONPRESS_INLINE_LAMBDA {
      if (!is_stable && !at.resume_at(depth)) return false;
      if constexpr (is_map) {
        if (!write_key(at, first, count == 0)) return false;
        if (JSONPRESS_UNLIKELY(!write<Rules>(at, second..., numbers))) {
          const layout& key = layout_of<plain<decltype(first)>, any_of(rule::as_key)>::value;
          return error_path::entry(at.writer(), key, std::addressof(first)), false;
        }
      } else if (JSONPRESS_UNLIKELY(!at.start_item(count == 0) ||
                                    !write<Rules>(at, first, numbers))) {
        return error_path::item(at.writer(), count), false;
      }
      ++count;
      if (!is_stable) at.pause(is_map ? object_rest : array_rest);
      return true;
    };
    return for_each_in<is_map>(whole, step) && (is_stable ? at.reserve() : at.resume_at(depth)) &&
           at.close(is_map ? '}' : ']', true, pushes);
  }
};

// NOLINTEND(*-cognitive-complexity)

template <class Row, rule_set Rules, std::uint64_t View>
char* write_compact_block(json_writer& writer, char* out, std::size_t levels_left,
                          table_block& block) {
  compact_cursor at(writer, out, levels_left);
  staged_numbers<Row, Rules> numbers = {block, {}};
  const row_span rows = block.rows;
  return at.write_rows(
      block.next_row, rows.count, block.between, [&](std::size_t index) JSONPRESS_INLINE_LAMBDA {
        return compact_walk::write<Rules>(at, *reinterpret_cast<const Row*>(rows[index]), numbers);
      });
}

}  // namespace jsonpress::detail
