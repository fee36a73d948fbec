// Makes Boost.JSON's `value`, `object` and `array` writable through the native API.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <boost/json/value.hpp>
#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/tree/output.hpp>
#include <jsonpress/jsonpress.hpp>
#include <type_traits>

namespace jsonpress {
namespace detail {

/// The members or the values that are left.
struct boost_json_frame {
  const void* next;
  const void* end;
};

/// How the tree walk reads Boost.JSON.
struct boost_json_tree : whole_frames<boost_json_frame> {
  using value = boost::json::value;
  using kind = boost::json::kind;

  /// A root may be a container that lies in no `value`.
  struct node {
    node() = default;
    node(const value& given) noexcept : at(&given) {}
    node(const boost::json::object& given) noexcept : at(&given), bare(kind::object) {}
    node(const boost::json::array& given) noexcept : at(&given), bare(kind::array) {}

    const void* at = nullptr;
    kind bare = kind::null;
  };

  static JSONPRESS_INLINE const value& value_at(const void* address) noexcept {
    return *static_cast<const value*>(address);
  }

  static JSONPRESS_INLINE bool is_container(node given) noexcept {
    return given.bare != kind::null || value_at(given.at).is_structured();
  }

  static JSONPRESS_INLINE bool starts_with_container(const frame& rest) noexcept {
    return value_at(rest.next).is_structured();
  }

  template <class Container>
  static JSONPRESS_INLINE tree_step enter(const Container& container, frame& rest) noexcept {
    rest = {container.begin(), container.end()};
    prefetch_beyond(rest.next);
    return std::is_same_v<Container, boost::json::object> ? tree_step::object : tree_step::array;
  }

  template <class Walker>
  static JSONPRESS_INLINE tree_step visit(node given, Walker& walker, frame& rest) {
    if (given.bare == kind::object)
      return enter(*static_cast<const boost::json::object*>(given.at), rest);
    if (given.bare == kind::array)
      return enter(*static_cast<const boost::json::array*>(given.at), rest);
    const value& item = value_at(given.at);
    if (item.is_string())
      return walker.any_text({item.get_string().data(), item.get_string().size()});
    if (item.is_int64()) return walker.number(item.get_int64());
    if (item.is_object()) return enter(item.get_object(), rest);
    if (item.is_array()) return enter(item.get_array(), rest);
    if (item.is_double()) return walker.number(item.get_double());
    if (item.is_uint64()) return walker.number(item.get_uint64());
    return item.is_bool() ? walker.boolean(item.get_bool()) : walker.null();
  }

  static JSONPRESS_INLINE bool is_done(const frame& rest, bool /*is_object*/) noexcept {
    return rest.next == rest.end;
  }

  static JSONPRESS_INLINE bool has_items(const frame& rest, std::size_t count) noexcept {
    return static_cast<std::size_t>(static_cast<const value*>(rest.end) -
                                    static_cast<const value*>(rest.next)) >= count;
  }

  static JSONPRESS_INLINE const value& take_item(frame& rest) noexcept {
    const value& item = value_at(rest.next);
    rest.next = &item + 1;
    return item;
  }

  static JSONPRESS_INLINE bool take_number(frame& rest, std::int64_t& number) noexcept {
    if (rest.next == rest.end || !value_at(rest.next).is_int64()) return false;
    number = take_item(rest).get_int64();
    return true;
  }

  static JSONPRESS_INLINE bool take_number(frame& rest, double& number) noexcept {
    if (rest.next == rest.end || !value_at(rest.next).is_double() ||
        !is_finite(value_at(rest.next).get_double()))
      return false;
    number = take_item(rest).get_double();
    return true;
  }

  template <class Walker>
  static JSONPRESS_INLINE tree_step take_member(frame& rest, node& item, Walker& walker) {
    const auto* const member = static_cast<const boost::json::key_value_pair*>(rest.next);
    rest.next = member + 1;
    item = member->value();
    return walker.any_text({member->key().data(), member->key().size()});
  }
};

}  // namespace detail

template <class T>
struct serializer<T, std::enable_if_t<detail::is_one_of<T, boost::json::value, boost::json::object,
                                                        boost::json::array>>>
    : detail::parsed_serializer {
  static void write(json_writer& writer, const T& root) {
    detail::write_tree<detail::boost_json_tree>(writer, root);
  }
};

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
