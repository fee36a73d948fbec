// The one walk over the standard types and the user's described ones.
//
// A small type is written in line. A large one is a function, which takes the cursor and returns
// it, so that the code grows with the number of types and not with their nesting.
//
// `Numbers` supplies the text of the numbers: `single_numbers` converts each as it comes, and a
// table has converted them already.
#pragma once

#include <cstddef>
#include <jsonpress/detail/typed/culprits.hpp>
#include <jsonpress/detail/typed/cursor.hpp>
#include <jsonpress/detail/typed/object_walk.hpp>
#include <jsonpress/detail/typed/outline.hpp>
#include <string>
#include <utility>
#include <variant>

namespace jsonpress::detail {

// These take the cursor and return it, or null.

template <bool Pretty, class T>
JSONPRESS_NOINLINE char* write_out_of_line(json_writer& writer, char* out, std::size_t levels_left,
                                           const T& whole);

template <bool Pretty, class Range>
JSONPRESS_NOINLINE char* write_long_range(json_writer& writer, char* out, std::size_t levels_left,
                                          const Range& rows);

/// Whatever returns false has failed the writer, and ends the walk.
template <bool Pretty>
class typed_walk {
 public:
  JSONPRESS_INLINE typed_walk(json_writer& writer, char* out, std::size_t levels_left) noexcept
      : at(writer, out, levels_left) {}

  cursor<Pretty> at;

  /// `Here` is for the type whose own function this is. GCC optimizes each function that is forced
  /// in line by itself first, so there are as few as can be between a type and its parts.
  template <bool Here = false, class T, class Numbers>
  JSONPRESS_INLINE bool write(const T& item, [[maybe_unused]] Numbers& numbers) {
    constexpr kind what = kind_of<T>;
    if constexpr (what == kind::foreign) {
      return at.take_over(leave_to_writer(item));
    } else if constexpr (what == kind::null) {
      return at.literal(literal_of(nullptr));
    } else if constexpr (what == kind::boolean) {
      return at.literal(literal_of(item));
    } else if constexpr (what == kind::number) {
      return numbers.write(at, std::remove_cv_t<T>{item});
    } else if constexpr (what == kind::token) {
      return write_token(item);
    } else if constexpr (what == kind::text) {
      return write_text<!are_single<Numbers>>(item);
    } else if constexpr (what == kind::nullable) {
      const bool is_written = item ? write(*item, numbers) : at.literal(literal_of(nullptr));
      return at.forget_room(), is_written;
    } else if constexpr (what == kind::reference) {
      return write(item.get(), numbers);
    } else if constexpr (!Here && !is_in_line<T, Numbers>()) {
      return at.take_over(write_out_of_line<Pretty>(at.writer(), at.out(), at.levels_left(), item));
    } else if constexpr (what == kind::variant) {
      single_numbers singly;
      return at.visit(item, [&](const auto& held)
                                JSONPRESS_INLINE_LAMBDA { return this->write(held, singly); });
    } else if constexpr (what == kind::flags) {
      return write_flags(item);
    } else if constexpr (what == kind::object) {
      return write_object(item, numbers);
    } else if constexpr (what == kind::tuple) {
      return write_tuple(item, numbers);
    } else if constexpr (what == kind::map || !is_stable_range<T>()) {
      single_numbers singly;
      return write_each(item, singly);
    } else {
      if constexpr (are_single<Numbers> && may_be_batched<T, Pretty>()) {
        if (JSONPRESS_UNLIKELY(count_of(item) >= fewest_in_batch<T>())) {
          return at.take_over(
              write_long_range<Pretty>(at.writer(), at.out(), at.levels_left(), item));
        }
      }
      return write_each(item, numbers);
    }
  }

  /// Writes an item of an array. The first decides whether that stays on `one_line`.
  template <class T, class Numbers>
  JSONPRESS_INLINE bool write_item(const T& item, Numbers& numbers, bool is_first, bool& one_line) {
    if (Pretty && is_first && at.settings().inline_arrays) {
      if constexpr (!Pretty || kind_of<T> >= kind::tuple) {
        one_line = false;
      } else if constexpr (outline_of<T>.all_numbers() != 0 ||
                           (kind_of<T> != kind::foreign && kind_of<T> < kind::nullable)) {
        one_line = is_scalar(item);
      } else {  // Only the writer can tell what a serializer writes.
        bool stays = false;
        char* const out = writer_access::put_first_item(
            at.writer(), at.out(), at.unpushed(), write_erased<T>, std::addressof(item), stays);
        return one_line = stays, at.take_over(out);
      }
    }
    return at.separate(is_first, one_line) && write(item, numbers);
  }

 private:
  template <class Numbers>
  static constexpr bool are_single = std::is_same_v<Numbers, single_numbers>;

  /// A loop over structs is small whatever they are. The numbers of a table's row are all written
  /// by the function that holds their text.
  template <class T, class Numbers>
  static constexpr bool is_in_line() noexcept {
    if constexpr (kind_of<T> == kind::range && !Pretty) {
      if (kind_of<typename items_of<T>::item> == kind::object) return true;
    }
    return outline_of<T>.weight <= (Pretty ? 3 : 12) ||
           (!are_single<Numbers> && outline_of<T>.all_numbers() != 0);
  }

  template <class T>
  static constexpr bool is_noted = outline_of<T>.runs_user_code;

  template <class T>
  static bool is_scalar([[maybe_unused]] const T& item) noexcept {
    if constexpr (kind_of<T> == kind::nullable) {
      return !item || is_scalar(*item);
    } else if constexpr (kind_of<T> == kind::reference) {
      return is_scalar(item.get());
    } else {
      return kind_of<T> < kind::tuple;
    }
  }

  template <class T>
  JSONPRESS_INLINE char* leave_to_writer(const T& item) const {
    return writer_access::put_value(at.writer(), at.out(), 0, write_erased<T>,
                                    std::addressof(item));
  }

  template <class T>
  JSONPRESS_INLINE bool write_token(const T& item) {
    using own = default_serializer<std::remove_cv_t<T>>;
    if (!at.reserve(own::token_room)) return false;
    char* const end = own::try_token(at.writer(), at.out(), item);
    return at.take(JSONPRESS_LIKELY(end != nullptr) ? end : leave_to_writer(T{item}));
  }

  template <bool InTable = false, class Text>
  JSONPRESS_INLINE bool write_text(const Text& text) {
    if constexpr (is_noted<Text>) at.pause(separated);
    if constexpr (std::is_same_v<Text, std::string> && strings_fill_a_block) {
      return at.template string<InTable>(text);
    } else {
      return is_null_text(text) ? at.fail(errc::null_text) : at.text(view_of(text));
    }
  }

  /// The brace shares a store with the first key.
  template <class T, class Numbers>
  JSONPRESS_INLINE bool write_object(const T& object, Numbers& numbers) {
    char lead = '{';
    return at.template enter<is_noted<T>>(object_rest) &&
           object_walk::write_members(*this, object, numbers, lead) &&
           (lead == ',' || at.mark('{')) && at.template close<is_noted<T>>('}', lead == '{');
  }

  template <class Flags>
  JSONPRESS_INLINE bool write_flags(Flags flags) {
    if (!for_each_flag(flags, [](auto /*name*/) { return true; }))
      return at.fail(errc::unnamed_enum);
    single_numbers singly;
    std::size_t count = 0;
    bool one_line = false;
    const auto write_name = [&](flag_name<Flags> name) JSONPRESS_INLINE_LAMBDA {
      at.forget_room();
      if (!this->write_item(name, singly, count == 0, one_line))
        return error_path::item(at.writer(), count), false;
      return ++count, true;
    };
    return at.template open<false>('[') && for_each_flag(flags, write_name) &&
           (at.forget_room(), at.template close<false>(']', count == 0 || one_line));
  }

  template <class Tuple, class Numbers>
  JSONPRESS_INLINE bool write_tuple(const Tuple& tuple, Numbers& numbers) {
    bool one_line = false;
    const auto write_part = [&](auto index, const auto& part) JSONPRESS_INLINE_LAMBDA {
      return this->write_item(part, numbers, index() == 0, one_line) ||
             (error_path::item(at.writer(), index()), false);
    };
    return at.template open<is_noted<Tuple>>('[') && for_each_part(tuple, write_part) &&
           at.template close<is_noted<Tuple>>(']', one_line || std::tuple_size_v<Tuple> == 0);
  }

  template <class Key>
  JSONPRESS_INLINE bool write_key(const Key& name, bool is_first) {
    if constexpr (!is_walked_key<Key>) {
      at.pause(is_first ? object_start : object_rest);
      write_any_key(at.writer(), name);
      return at.resume() && (!Pretty || at.mark(' '));
    } else if constexpr (is_integer<Key>) {
      return at.separate(is_first) && at.quoted_integer(name) && at.end_key();
    } else {
      return at.separate(is_first) && write_text(name) && at.end_key();
    }
  }

  /// Writes a range or a map. Unless it is stable, the walk pauses whenever its iterators run.
  template <class T, class Numbers>
  JSONPRESS_INLINE bool write_each(const T& whole, Numbers& numbers) {
    constexpr bool is_array = kind_of<T> == kind::range;
    constexpr bool is_stable = is_stable_container<T>();
    constexpr grammar_state start = is_array ? array_start : object_start;
    bool one_line = false;
    if (!at.template open<is_noted<T>>(is_array ? '[' : '{')) return false;
    [[maybe_unused]] const std::size_t depth = at.writer().depth();
    if (!is_stable) at.pause(start);
    bool is_first = true;
    std::size_t count = 0;  // A stable range does without.
    const auto goes_on = [&]() JSONPRESS_INLINE_LAMBDA {
      if (fixed_count<T> == 0) at.forget_room();
      return is_stable || at.resume_at(depth);
    };
    const auto step = [&](const auto& first,
                          [[maybe_unused]] const auto&... second) JSONPRESS_INLINE_LAMBDA {
      if (!goes_on()) return false;
      if constexpr (is_array) {
        if (JSONPRESS_UNLIKELY(!this->write_item(first, numbers, is_first, one_line))) {
          return blame_item(at.writer(), whole, first, count), false;
        }
      } else if (!this->write_key(first, is_first)) {
        return false;
      } else if (JSONPRESS_UNLIKELY(!this->write(second..., numbers))) {
        return blame_member(at.writer(), first), false;
      }
      is_first = false;
      if (!is_stable) ++count, at.pause(static_cast<grammar_state>(start | needs_comma));
      return true;
    };
    bool is_written = false;
    if constexpr (is_array) {
      is_written = for_each_item(whole, step);
    } else {
      is_written = for_each_member(whole, step);
    }
    return is_written && goes_on() &&
           at.template close<is_noted<T>>(is_array ? ']' : '}', is_first || one_line);
  }
};

template <bool Pretty, class T>
char* write_out_of_line(json_writer& writer, char* out, std::size_t levels_left, const T& whole) {
  typed_walk<Pretty> walk(writer, out, levels_left);
  single_numbers singly;
  return walk.template write<true>(whole, singly) ? walk.at.out() : nullptr;
}

/// Where the writer hands a container to the walk.
template <class T>
JSONPRESS_INLINE void write_container(json_writer& writer, const T& whole) {
  char* out = writer_access::start_walk(writer);
  if (JSONPRESS_UNLIKELY(out == nullptr)) return;
  const std::size_t depth = writer.depth();
  const std::size_t levels_left = writer.settings().max_depth - depth;
  out = JSONPRESS_LIKELY(writer.settings().indent == 0)
            ? write_out_of_line<false>(writer, out, levels_left, whole)
            : write_out_of_line<true>(writer, out, levels_left, whole);
  if (JSONPRESS_UNLIKELY(out == nullptr)) return error_path::walk(writer, depth);
  writer_access::end_walk(writer, out);
}

}  // namespace jsonpress::detail
