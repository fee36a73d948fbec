// The enums of JSONPRESS_ENUM, as values and as keys, and those of JSONPRESS_FLAGS.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/describe/constant_text.hpp>

namespace jsonpress::detail {

// What the values in the list of an enum are.
struct value_list {};
struct flag_list {};

template <class Meaning, class Enum, std::size_t Count>
struct enumerators : Meaning {
  std::array<Enum, Count> values;
};

template <class Meaning, class Enum, class... Values>
constexpr enumerators<Meaning, Enum, sizeof...(Values)> list_enumerators(
    int /*start*/, Values... values) noexcept {
  return {{}, {values...}};
}

/// An enum that JSONPRESS_RULES has given `as_number`, whatever names it has.
template <class T>
constexpr bool is_numbered() noexcept {
  if constexpr (std::is_enum_v<T>) {
    return has_rule(type_rules<T>, rule::as_number);
  } else {
    return false;
  }
}

template <class T, class Meaning, class = void>
inline constexpr bool has_enumerators = false;

template <class T, class Meaning>
inline constexpr bool
    has_enumerators<T, Meaning, std::void_t<decltype(jsonpress_enumerators(list_tag<T>{}))>> =
        std::is_base_of_v<Meaning, decltype(jsonpress_enumerators(list_tag<T>{}))> &&
        !is_numbered<T>();

template <class T>
inline constexpr bool is_flags = has_enumerators<T, flag_list>;

template <class Enum>
struct listed_names {
  static constexpr auto keys() noexcept { return jsonpress_names(list_tag<Enum>{}); }
};

template <class Enum>
struct named_enum {
  static constexpr auto values = jsonpress_enumerators(list_tag<Enum>{}).values;
  static constexpr auto names = [] {
    if constexpr (type_rules<Enum> != 0) {
      return styled_keys<listed_names<Enum>, type_rules<Enum>>();
    } else {
      return listed_names<Enum>::keys();
    }
  }();
  static constexpr std::size_t count = values.size();

  static constexpr std::uint64_t bits_of(Enum value) noexcept {
    return static_cast<std::uint64_t>(value);
  }

  static constexpr bool counts_up = [] {
    bool result = count != 0 && sizeof(Enum) <= 8;
    for (std::size_t i = 1; i < count; ++i) {
      result = result &&
               static_cast<std::uint64_t>(values[i]) - static_cast<std::uint64_t>(values[0]) == i;
    }
    return result;
  }();

  /// That of its first name, or `count`.
  static JSONPRESS_INLINE std::size_t index_of(Enum value) noexcept {
    if constexpr (counts_up) {
      return static_cast<std::size_t>(
          std::min<std::uint64_t>(bits_of(value) - bits_of(values[0]), count));
    } else {
      using number = std::underlying_type_t<Enum>;  // The enum's own `==` could mean anything.
      std::size_t i = 0;
      while (i != count && static_cast<number>(values[i]) != static_cast<number>(value)) ++i;
      return i;
    }
  }

  /// The size is zero for a name that must go the ordinary way.
  struct quoted_name {
    char text[31];
    std::uint8_t size;
  };

  static constexpr auto quoted_names = [] {
    std::array<quoted_name, count + 1> all = {};
    for (std::size_t i = 0; i != count; ++i) {
      const quoted_constant text = quote_constant(all[i].text, sizeof all[i].text, names[i].data(),
                                                  names[i].data() + names[i].size());
      all[i].size = static_cast<std::uint8_t>(text.has_extra_escapes ? 0 : text.size);
    }
    return all;
  }();
};

template <class Enum>
struct default_serializer<Enum, std::enable_if_t<has_enumerators<Enum, value_list>>> {
  using list = named_enum<Enum>;

  static void write(json_writer& writer, Enum value) {
    const std::size_t i = list::index_of(value);
    i == list::count ? writer.fail(errc::unnamed_enum) : writer.value(list::names[i]);
  }

  static void write_key(json_writer& writer, Enum value) {
    const std::size_t i = list::index_of(value);
    i == list::count ? writer.fail(errc::unnamed_enum) : writer.key(list::names[i]);
  }

  static constexpr std::size_t token_room = 32;

  static JSONPRESS_INLINE char* try_token(const json_writer& /*writer*/, char* out,
                                          Enum value) noexcept {
    const auto& name = list::quoted_names[list::index_of(value)];
    std::memcpy(out, &name, sizeof name);
    return name.size != 0 ? out + name.size : nullptr;
  }
};

}  // namespace jsonpress::detail
