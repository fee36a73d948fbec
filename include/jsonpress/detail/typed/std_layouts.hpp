// The standard types that the compiled walk reads without a call into the user's code, which in a
// debug build would take most of its time.
//
// The standard does not say where their parts lie, but the ABI of libstdc++ does, and is frozen.
// Each type must also have the size that this implies. With any other library, or allocator, or in
// its debug mode, a layout has a function that uses the public members.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <jsonpress/detail/typed/layout.hpp>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace jsonpress::detail {

// The tests define the macro, to take the way of the other libraries.
#if defined(__GLIBCXX__) && !defined(JSONPRESS_WITHOUT_STD_LAYOUTS)
inline constexpr bool is_libstdcxx = true;
#else
inline constexpr bool is_libstdcxx = false;
#endif

struct std_layout {
  bool is_known;
  form shape;
  std::size_t tag_offset;
};

template <class T>
inline constexpr std_layout std_layout_of = {};

template <>
inline constexpr std_layout std_layout_of<std::string> = {strings_fill_a_block, form::string, 0};

template <class Item>
inline constexpr std_layout std_layout_of<std::vector<Item>> = {
    is_libstdcxx && sizeof(std::vector<Item>) == 3 * sizeof(void*) && !std::is_same_v<Item, bool>,
    form::vector, 0};

template <class Item>
inline constexpr std_layout std_layout_of<std::optional<Item>> = {
    is_libstdcxx && sizeof(std::optional<Item>) == sizeof(Item) + alignof(Item), form::optional,
    sizeof(Item)};

template <class Item>
inline constexpr std_layout std_layout_of<std::shared_ptr<Item>> = {is_libstdcxx, form::pointer, 0};

/// Nothing else could be stored in so few bytes.
template <class Holder>
inline constexpr std_layout bare_pointer = {sizeof(Holder) == sizeof(void*), form::pointer, 0};

template <class Item>
inline constexpr std_layout std_layout_of<std::unique_ptr<Item>> =
    bare_pointer<std::unique_ptr<Item>>;

template <class Item>
inline constexpr std_layout std_layout_of<std::reference_wrapper<Item>> =
    bare_pointer<std::reference_wrapper<Item>>;

template <class... Choices>
inline constexpr std_layout std_layout_of<std::variant<Choices...>> = [] {
  const std::size_t alignment = std::max({alignof(Choices)...});
  const std::size_t size = (std::max({sizeof(Choices)...}) + alignment - 1) / alignment * alignment;
  return std_layout{is_libstdcxx && sizeof...(Choices) < 128 &&
                        sizeof(std::variant<Choices...>) == size + alignment,
                    form::variant, size};
}();

}  // namespace jsonpress::detail
