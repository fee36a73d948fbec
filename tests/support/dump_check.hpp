// Fills any model of nlohmann/json at random, and holds `compat::dump` of it against its tree.
#pragma once

#include <cstdint>
#include <jsonpress/nlohmann_types.hpp>
#include <limits>
#include <optional>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>

#include "fuzz/properties.hpp"
#include "support/generators.hpp"

/// Describes an aggregate to nlohmann/json, and to a `filler`. It names all members, in order.
#define DESCRIBE_MODEL(Type, ...)                                \
  NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Type, __VA_ARGS__)          \
  inline void fill_own(support::filler& fill, Type& the_model) { \
    auto& [__VA_ARGS__] = the_model;                             \
    fill.each(__VA_ARGS__);                                      \
  }

namespace support {

/// A type of the test's own has a function `fill_own(filler&, T&)`.
class filler {
 public:
  explicit filler(random_source& source) : random(source), has_bad_text_(source.one_in(4)) {}

  random_source& random;

  template <class... Parts>
  void each(Parts&... parts) {
    ((*this)(parts), ...);
  }

  template <class T>
  void operator()(T& item) {
    if constexpr (jsonpress::detail::has<own, T>) {
      fill_own(*this, item);
    } else if constexpr (std::is_same_v<T, std::string>) {
      item = random.one_in(2) ? random.letters(0, 3) : random_text(random, has_bad_text_);
    } else if constexpr (std::is_same_v<T, nlohmann::json>) {
      item = tree();
    } else if constexpr (std::is_same_v<T, bool>) {
      item = random.one_in(2);
    } else if constexpr (std::is_enum_v<T>) {
      item = static_cast<T>(random.between(-1, 6));
    } else if constexpr (std::is_integral_v<T>) {
      item = static_cast<T>(random_integer(random, 1 + random.below(20)));
    } else if constexpr (std::is_floating_point_v<T>) {
      item = random.one_in(40)  ? std::numeric_limits<T>::quiet_NaN()
             : sizeof item == 4 ? static_cast<T>(random_float(random))
                                : static_cast<T>(random_double(random));
    } else if constexpr (jsonpress::detail::is_instance<T, std::optional>) {
      if (!random.one_in(3)) (*this)(item.emplace());
    } else if constexpr (jsonpress::detail::is_tuple<T>) {
      std::apply([this](auto&... parts) { this->each(parts...); }, item);
    } else if constexpr (jsonpress::detail::fixed_count<T> != 0) {
      for (auto& part : item) (*this)(part);
    } else {
      grow(item);
    }
  }

 private:
  template <class T>
  using own = decltype(fill_own(std::declval<filler&>(), std::declval<T&>()));

  template <class Container>
  void grow(Container& items) {
    std::size_t count = std::min(random.index(random.one_in(6) ? 150 : 4), items_left_);
    for (items_left_ -= count; count != 0; --count) {
      if constexpr (jsonpress::detail::is_map<Container>) {
        std::pair<typename Container::key_type, typename Container::mapped_type> entry{};
        (*this)(entry);
        items.insert(std::move(entry));
      } else {
        typename Container::value_type item{};
        (*this)(item);
        items.insert(items.end(), std::move(item));
      }
    }
  }

  nlohmann::json tree() {
    using nlohmann::json;
    switch (random.below(6)) {
      case 0:
        return json::binary({1, 2, 200}, 7);
      case 1:
        return json::array(
            {json::binary({}), json(json::value_t::discarded), {{"b", json::binary({3})}}});
      case 2:
        return {{random_text(random, has_bad_text_), random_text(random, has_bad_text_)}};
      case 3:
        return random_double(random);
      default:
        return {{"z", {1, -2.5, nullptr}}, {"a", json::object()}};
    }
  }

  bool has_bad_text_;
  std::size_t items_left_ = 400;
};

/// The text, or what was thrown.
template <class Dump>
std::string outcome_of(Dump dump) {
  try {
    return dump();
  } catch (const nlohmann::json::exception& error) {
    return std::string("threw ") + error.what();
  }
}

/// Fills a `T`, and dumps it under random arguments. Returns the difference from its tree's dump.
template <class T, class Json = nlohmann::json>
std::string check_dump(random_source& random) {
  T item{};
  filler{random}(item);
  const int indent = random.one_in(2) ? -1 : static_cast<int>(random.below(6));
  const char fill = " \t\".\x7F"[random.one_in(3) ? random.below(5) : 0];
  const bool is_ascii = random.one_in(3);
  const auto on_error = static_cast<nlohmann::json::error_handler_t>(random.below(3));

  const Json tree = item;
  const auto dump = [&](const auto& whole) {
    return outcome_of(
        [&] { return jsonpress::compat::dump<Json>(whole, indent, fill, is_ascii, on_error); });
  };
  return properties::difference("The dump", dump(item), dump(tree));
}

}  // namespace support
