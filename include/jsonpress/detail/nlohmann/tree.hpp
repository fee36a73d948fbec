// How the tree walk reads a `nlohmann::basic_json`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/tree/walk.hpp>
#include <string>
#include <type_traits>

namespace jsonpress {  // NOLINT(modernize-concat-nested-namespaces): C++11
namespace detail {

/// A value that is binary or discarded, or a number that 64 bits may not hold.
template <class Json>
struct odd_json {
  const Json* value;
};

template <class Json>
using has_odd_numbers =
    std::integral_constant<bool, !std::is_same<typename Json::number_float_t, double>::value ||
                                     (sizeof(typename Json::number_integer_t) > 8) ||
                                     (sizeof(typename Json::number_unsigned_t) > 8)>;

template <class Iterator>
struct iterator_pair {
  Iterator next;
  Iterator end;
};

template <class Json>
struct nlohmann_frame {
  iterator_pair<typename Json::array_t::const_iterator> items;
  iterator_pair<typename Json::object_t::const_iterator> members;
};

/// Keeps only that half of a frame which is in use.
template <class Frame>
struct half_frames {
  using frame = Frame;
  struct saved {
    std::uintptr_t next;
    std::uintptr_t end;
  };

  static JSONPRESS_INLINE saved save(const Frame& rest, bool is_object) noexcept {
    return is_object ? words_of(rest.members) : words_of(rest.items);
  }

  static JSONPRESS_INLINE void restore(const saved& kept, bool /*is_object*/,
                                       Frame& rest) noexcept {
    read_words(kept, rest.members);
    read_words(kept, rest.items);
  }

  // A word at a time, so that the frame can stay in registers.

  template <class Pair>
  static JSONPRESS_INLINE saved words_of(const Pair& pair) noexcept {
    saved kept;
    std::memcpy(&kept.next, &pair.next, sizeof kept.next);
    std::memcpy(&kept.end, &pair.end, sizeof kept.end);
    return kept;
  }

  template <class Pair>
  static JSONPRESS_INLINE void read_words(const saved& kept, Pair& pair) noexcept {
    std::memcpy(static_cast<void*>(&pair.next), &kept.next, sizeof kept.next);
    std::memcpy(static_cast<void*>(&pair.end), &kept.end, sizeof kept.end);
  }
};

/// The iterators of a debug build are more than pointers.
template <class Frame>
using frames_for = typename std::conditional<std::is_trivially_copyable<Frame>::value &&
                                                 sizeof(Frame) == 4 * sizeof(void*),
                                             half_frames<Frame>, whole_frames<Frame>>::type;

/// The output takes what is odd as an `Odd`.
template <class Json, class Odd = odd_json<Json>>
struct nlohmann_tree : frames_for<nlohmann_frame<Json>> {
  using node = const Json*;
  using frame = nlohmann_frame<Json>;
  using type = typename Json::value_t;
  using signed_type = typename Json::number_integer_t;
  using unsigned_type = typename Json::number_unsigned_t;
  using float_type = typename Json::number_float_t;

  static constexpr bool has_plain_integers = sizeof(signed_type) <= 8 && sizeof(unsigned_type) <= 8;

  static JSONPRESS_INLINE bool is_container(node value) noexcept { return value->is_structured(); }

  template <class T>
  static JSONPRESS_INLINE const T& get(node value) noexcept {
    return *value->template get_ptr<const T*>();
  }

  template <class T>
  static JSONPRESS_INLINE std::ptrdiff_t offset_of(node value) noexcept {
    return reinterpret_cast<const char*>(&get<T>(value)) - reinterpret_cast<const char*>(value);
  }

  /// Returns false for one of 2^63 or more. The two kinds share this, since the parser chooses
  /// between them by the sign, on which a branch would often be mispredicted.
  static JSONPRESS_INLINE bool read_integer(node value, std::int64_t& number) noexcept {
    static_assert(static_cast<int>(type::number_unsigned) % 2 == 0 &&
                      static_cast<int>(type::number_integer) % 2 == 1,
                  "the lowest bit tells them apart");
    auto kind = static_cast<std::uint64_t>(value->type());
    JSONPRESS_CONCEAL(kind);
    const bool is_unsigned = value->is_number_unsigned();
    if (sizeof(signed_type) == sizeof number && sizeof(unsigned_type) == sizeof number) {
      // GCC sees that two offsets are the same, but not that two members of a union are.
      const auto offset =
          is_unsigned ? offset_of<unsigned_type>(value) : offset_of<signed_type>(value);
      std::memcpy(&number, reinterpret_cast<const char*>(value) + offset, sizeof number);
    } else {
      number = is_unsigned ? static_cast<std::int64_t>(get<unsigned_type>(value))
                           : static_cast<std::int64_t>(get<signed_type>(value));
    }
    return (static_cast<std::uint64_t>(number) >> 63 & ~kind) == 0;
  }

  static JSONPRESS_INLINE bool starts_with_container(const frame& rest) noexcept {
    return is_container(&*rest.items.next);
  }

  template <class String, class Walker>
  static JSONPRESS_INLINE tree_step visit_text(const String& text, Walker& walker) {
    if (strings_fill_a_block && std::is_same<String, std::string>::value && text.size() < 16) {
      return walker.embedded_text({text.data(), text.size()});
    }
    return walker.text({text.data(), text.size()});
  }

  static JSONPRESS_INLINE tree_step enter(node container, frame& rest) noexcept {
    if (container->is_object()) {
      const auto& members = get<typename Json::object_t>(container);
      prefetch_beyond(&members);
      rest.members = {members.begin(), members.end()};
      return tree_step::object;
    }
    const auto& items = get<typename Json::array_t>(container);
    prefetch_beyond(&items);
    rest.items = {items.begin(), items.end()};
    return tree_step::array;
  }

  template <class Walker>
  static JSONPRESS_INLINE tree_step visit(node value, Walker& walker, frame& rest) {
    const type kind = value->type();
    if (kind == type::string) return visit_text(get<typename Json::string_t>(value), walker);
    if (value->is_number_integer() && has_plain_integers) {
      std::int64_t number = 0;
      return JSONPRESS_LIKELY(read_integer(value, number))
                 ? walker.number(number)
                 : walker.other(static_cast<std::uint64_t>(number));
    }
    if (is_container(value)) return enter(value, rest);
    if (kind == type::number_float && std::is_same<float_type, double>::value) {
      return walker.number(static_cast<double>(get<float_type>(value)));
    }
    if (kind == type::boolean) return walker.boolean(get<typename Json::boolean_t>(value));
    return kind == type::null ? walker.null() : walker.other(Odd{value});
  }

  static JSONPRESS_INLINE bool is_done(const frame& rest, bool is_object) noexcept {
    return is_object ? rest.members.next == rest.members.end : rest.items.next == rest.items.end;
  }

  static JSONPRESS_INLINE bool has_items(const frame& rest, std::size_t count) noexcept {
    return static_cast<std::size_t>(rest.items.end - rest.items.next) >= count;
  }

  static JSONPRESS_INLINE node take_item(frame& rest) noexcept { return &*rest.items.next++; }

  static JSONPRESS_INLINE bool take_number(frame& rest, std::int64_t& number) noexcept {
    if (!has_plain_integers || is_done(rest, false) || !rest.items.next->is_number_integer() ||
        !read_integer(&*rest.items.next, number)) {
      return false;
    }
    return ++rest.items.next, true;
  }

  static JSONPRESS_INLINE bool take_number(frame& rest, double& number) noexcept {
    if (is_done(rest, false) || !std::is_same<float_type, double>::value ||
        rest.items.next->type() != type::number_float) {
      return false;
    }
    number = static_cast<double>(get<float_type>(&*rest.items.next));
    return is_finite(number) && (++rest.items.next, true);
  }

  template <class Walker>
  static JSONPRESS_INLINE tree_step take_member(frame& rest, node& value, Walker& walker) {
    const auto& member = *rest.members.next++;
    prefetch_beyond(&member);
    value = &member.second;
    return visit_text(member.first, walker);
  }
};

}  // namespace detail
}  // namespace jsonpress
