// Makes JsonCpp's `Json::Value` writable through the native API.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

// Debian has it in a folder that only its pkg-config file and its CMake target name.
#if __has_include(<json/value.h>) || !__has_include(<jsoncpp/json/value.h>)
#include <json/value.h>
#else
#include <jsoncpp/json/value.h>
#endif

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/tree/output.hpp>
#include <jsonpress/jsonpress.hpp>
#include <optional>
#include <type_traits>

namespace jsonpress {
namespace detail {

/// Each function of JsonCpp is a call into its library. So a frame counts its items, and does not
/// compare iterators; and it makes none before it needs one.
struct jsoncpp_frame {
  std::optional<Json::Value::const_iterator> next;
  Json::ArrayIndex index;
  Json::ArrayIndex size;
};

/// How the tree walk reads JsonCpp.
struct jsoncpp_tree : whole_frames<jsoncpp_frame> {
  using node = const Json::Value*;

  static JSONPRESS_INLINE bool is_container(node value) {
    return value->isObject() || value->isArray();
  }

  /// An array is a map from indices, and those that it lacks are null.
  static JSONPRESS_INLINE node next_item(const frame& rest) {
    return rest.next->index() == rest.index ? &**rest.next : nullptr;
  }

  static JSONPRESS_INLINE bool starts_with_container(const frame& rest) {
    const node first = next_item(rest);
    return first != nullptr && is_container(first);
  }

  template <class Walker>
  static JSONPRESS_INLINE tree_step visit(node value, Walker& walker, frame& rest) {
    const Json::ValueType type = value != nullptr ? value->type() : Json::nullValue;
    switch (type) {
      case Json::stringValue: {
        const char* first = "";
        const char* end = first;
        value->getString(&first, &end);
        return walker.any_text({first, static_cast<std::size_t>(end - first)});
      }
      case Json::intValue:
        return walker.number(std::int64_t{value->asLargestInt()});
      case Json::uintValue:
        return walker.number(std::uint64_t{value->asLargestUInt()});
      case Json::realValue:
        return walker.number(value->asDouble());
      case Json::booleanValue:
        return walker.boolean(value->asBool());
      case Json::arrayValue:
      case Json::objectValue:
        prefetch_beyond(value);
        rest = {value->begin(), 0, value->size()};
        return type == Json::objectValue ? tree_step::object : tree_step::array;
      default:
        return walker.null();
    }
  }

  static JSONPRESS_INLINE bool is_done(const frame& rest, bool /*is_object*/) noexcept {
    return rest.index == rest.size;
  }

  static JSONPRESS_INLINE bool has_items(const frame& rest, std::size_t count) noexcept {
    return rest.size - rest.index >= count;
  }

  static JSONPRESS_INLINE void pass(frame& rest, node item) {
    if (++rest.index != rest.size && item != nullptr) ++*rest.next;
  }

  static JSONPRESS_INLINE node take_item(frame& rest) {
    const node item = next_item(rest);
    return pass(rest, item), item;
  }

  template <class Number>
  static JSONPRESS_INLINE bool take_number(frame& rest, Number& number) {
    const node item = is_done(rest, false) ? nullptr : next_item(rest);
    if (item == nullptr) return false;
    if constexpr (std::is_same_v<Number, double>) {
      if (item->type() != Json::realValue) return false;
      number = item->asDouble();
      if (!is_finite(number)) return false;
    } else {
      if (item->type() != Json::intValue) return false;
      number = item->asLargestInt();
    }
    return pass(rest, item), true;
  }

  template <class Walker>
  static JSONPRESS_INLINE tree_step take_member(frame& rest, node& value, Walker& walker) {
    const char* end = nullptr;
    const char* const name = rest.next->memberName(&end);
    value = &**rest.next;
    prefetch_beyond(value);
    pass(rest, value);
    return walker.any_text({name, static_cast<std::size_t>(end - name)});
  }
};

}  // namespace detail

// A partial specialization, so that only a file which writes the type compiles the walk.
template <class T>
struct serializer<T, std::enable_if_t<std::is_same_v<T, Json::Value>>> : detail::parsed_serializer {
  static void write(json_writer& writer, const T& root) {
    detail::write_tree<detail::jsoncpp_tree>(writer, &root);
  }
};

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
