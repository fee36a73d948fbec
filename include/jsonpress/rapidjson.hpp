// Makes RapidJSON's UTF-8 values and documents writable through the native API.
#pragma once

#include <jsonpress/detail/enter_header.hpp>
#if JSONPRESS_HAS_CXX17

// Not document.h: that of 1.1.0 fails with recent compilers, and a user of the writers alone has no
// need of it.
#include <rapidjson/encodings.h>
#include <rapidjson/fwd.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/cxx11/rapidjson_tree.hpp>
#include <jsonpress/detail/sources/tree_output.hpp>
#include <jsonpress/jsonpress.hpp>
#include <type_traits>

namespace jsonpress {
namespace detail {

template <class Allocator>
using rapidjson_value = RAPIDJSON_NAMESPACE::GenericValue<RAPIDJSON_NAMESPACE::UTF8<>, Allocator>;

/// Declared only, to find the value type that a document derives from.
template <class Allocator>
rapidjson_value<Allocator> base_value(const rapidjson_value<Allocator>* value);

template <class T>
using base_value_of = decltype(detail::base_value(std::declval<const T*>()));

/// A tree has no index of its values, so a probe walks down from the root at random.
template <class Value>
class rapidjson_sampler {
 public:
  /// The size is a guess: the product of the sizes along a path through the middle.
  static population population_of(const Value& root) noexcept {
    constexpr std::uint64_t enough = std::uint64_t{1} << 30;
    std::uint64_t size = 1;
    for (const Value* value = &root; child_count(*value) != 0 && size < enough;) {
      size *= child_count(*value);
      value = pick_child(*value, std::uint64_t{1} << 63);
    }
    return {&root, static_cast<std::size_t>(std::min(size, enough)), look_at};
  }

 private:
  static std::size_t child_count(const Value& value) noexcept {
    return value.IsObject() ? value.MemberCount() : value.IsArray() ? value.Size() : 0;
  }

  static const Value* child(const Value& container, std::size_t index) noexcept {
    if (container.IsArray()) return container.Begin() + index;
    return &(&*container.MemberBegin())[index].value;
  }

  /// `where` is a binary fraction. Among a few children, each counts by its own size, or else the
  /// header of a document would draw as many probes as its body.
  static const Value* pick_child(const Value& container, std::uint64_t where) noexcept {
    constexpr std::size_t few = 16;
    const std::size_t count = child_count(container);
    if (count > few) {
      return child(container, static_cast<std::size_t>(multiply_wide(where, count).high));
    }
    const auto weight = [&](std::size_t i) { return 1 + child_count(*child(container, i)); };
    std::uint64_t total = 0;
    for (std::size_t i = 0; i < count; ++i) total += weight(i);
    std::size_t chosen = 0;
    for (std::uint64_t rest = multiply_wide(where, total).high; rest >= weight(chosen); ++chosen) {
      rest -= weight(chosen);
    }
    return child(container, chosen);
  }

  static void look_at(const void* root, std::size_t index, integer_profile& profile) {
    const auto* value = static_cast<const Value*>(root);
    for (std::uint64_t bits = index; child_count(*value) != 0;) {
      bits = scramble(bits);
      value = pick_child(*value, bits);
    }
    if (value->IsDouble()) return;
    if (value->IsInt64()) {
      count_integer(value->GetInt64(), profile);
    } else if (value->IsUint64()) {
      count_integer(value->GetUint64(), profile);
    }
  }
};

}  // namespace detail

template <class T>
struct serializer<T, std::void_t<detail::base_value_of<T>>> {
  static void write(json_writer& writer, const T& root) {
    using value = detail::base_value_of<T>;
    const detail::population integers = detail::rapidjson_sampler<value>::population_of(root);
    detail::rapidjson_tree<value> tree;
    detail::write_tree(writer, tree, &root, detail::choose_variant(integers, writer.settings()));
  }
};

/// Samples the integers of a value or a document.
template <class Allocator>
integer_profile profile_integers(const detail::rapidjson_value<Allocator>& root,
                                 const options& chosen = {}) {
  using sampler = detail::rapidjson_sampler<detail::rapidjson_value<Allocator>>;
  return detail::profile_population(sampler::population_of(root), chosen);
}

}  // namespace jsonpress

#endif
#include <jsonpress/detail/leave_header.hpp>
