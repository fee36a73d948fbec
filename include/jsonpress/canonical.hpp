// Keys in order, for signatures, hashes and stable diffs.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <jsonpress/jsonpress.hpp>
#include <utility>

namespace jsonpress {
namespace detail {

template <key_order Order, class Held>
struct in_order : wrapper<Held> {
  using wrapper<Held>::wrapper;
};

JSONPRESS_API void write_in_order(json_writer& writer, key_order order, value_writer write,
                                  const void* item);

template <key_order Order, class Held>
struct default_serializer<in_order<Order, Held>> {
  static void write(json_writer& writer, const in_order<Order, Held>& wrapped) {
    const value_writer write_item = [](json_writer& inner, const void* erased) {
      inner.value(static_cast<const in_order<Order, Held>*>(erased)->item);
    };
    write_in_order(writer, Order, write_item, &wrapped);
  }
};

}  // namespace detail

/// Wraps anything that `value()` takes, so that it is written as RFC 8785 says.
template <class T>
detail::in_order<detail::key_order::canonical, T> canonical(T&& item) {
  return detail::in_order<detail::key_order::canonical, T>(std::forward<T>(item));
}

/// Wraps anything that `value()` takes, so that its keys come in the order of `canonical`. Equal
/// ones keep theirs, and nothing else changes.
template <class T>
detail::in_order<detail::key_order::sorted, T> sorted(T&& item) {
  return detail::in_order<detail::key_order::sorted, T>(std::forward<T>(item));
}

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
