// Makes RapidJSON's UTF-8 values and documents writable through the native API.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

// Not document.h: that of 1.1.0 fails with recent compilers, and a user of the writers alone has no
// need of it.
#include <rapidjson/encodings.h>
#include <rapidjson/fwd.h>

#include <cstdint>
#include <jsonpress/detail/rapidjson/tree.hpp>
#include <jsonpress/detail/tree/output.hpp>
#include <jsonpress/jsonpress.hpp>
#include <type_traits>
#include <vector>

namespace jsonpress {
namespace detail {

template <class Allocator>
using rapidjson_value = RAPIDJSON_NAMESPACE::GenericValue<RAPIDJSON_NAMESPACE::UTF8<>, Allocator>;

/// Declared only, to find the value type that a document derives from.
template <class Allocator>
rapidjson_value<Allocator> base_value(const rapidjson_value<Allocator>* value);

template <class T>
using base_value_of = decltype(detail::base_value(std::declval<const T*>()));

/// What `GetObject()` returns.
template <class T>
using member_values_of =
    std::enable_if_t<has<detect_rapidjson, T>, base_value_of<typename T::PlainType>>;

template <class Object>
struct default_serializer<Object, std::void_t<member_values_of<Object>>> : parsed_serializer {
  static void write(json_writer& writer, const Object& object) {
    writer.begin_object();
    // In C++20, RapidJSON 1.1.0 can compare only its constant iterators.
    using iterator = typename Object::ConstMemberIterator;
    const iterator end = object.MemberEnd();
    for (iterator at = object.MemberBegin(); at != end && !writer.error(); ++at) {
      writer.key({at->name.GetString(), at->name.GetStringLength()}).value(at->value);
    }
    writer.end_object();
  }
};

}  // namespace detail

template <class T>
struct serializer<T, std::void_t<detail::base_value_of<T>>> : detail::parsed_serializer {
  static void write(json_writer& writer, const T& root) {
    detail::write_tree<detail::rapidjson_tree<detail::base_value_of<T>>>(writer, &root);
  }
};

/// Samples the integers of a value or a document. A tree has no index of them, so it is read whole.
template <class Allocator>
integer_profile profile_integers(const detail::rapidjson_value<Allocator>& root,
                                 const options& chosen = {}) {
  std::vector<std::uint64_t> magnitudes;
  for (std::vector pending = {&root}; !pending.empty();) {
    const auto& value = *pending.back();
    pending.pop_back();
    if (value.IsArray()) {
      for (const auto* item = value.Begin(); item != value.End(); ++item) pending.push_back(item);
    } else if (value.IsObject()) {
      for (auto at = value.MemberBegin(); at != value.MemberEnd(); ++at)
        pending.push_back(&at->value);
    } else if (value.IsNumber() && !value.IsDouble()) {
      magnitudes.push_back(value.IsInt64() ? detail::magnitude(value.GetInt64())
                                           : value.GetUint64());
    }
  }
  return profile_integers(magnitudes, chosen);
}

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
