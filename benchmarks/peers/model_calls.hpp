// Writes a model with the calls of RapidJSON's writers.
#pragma once

#include <type_traits>

#include "data/models.hpp"

namespace bench::model {

template <class Writer>
struct by_calls {
  Writer& to;

  template <class T>
  void write(const T& item) const {
    if constexpr (std::is_class_v<T>) {
      to.StartObject();
      for_each_member(item,
                      [this](const text& name, const auto& member) { this->write(name, member); });
      to.EndObject();
    } else if constexpr (std::is_same_v<T, bool>) {
      to.Bool(item);
    } else if constexpr (std::is_floating_point_v<T>) {
      to.Double(static_cast<double>(item));
    } else if constexpr (std::is_signed_v<T>) {
      to.Int64(item);
    } else {
      to.Uint64(item);
    }
  }

  template <class T>
  void write(const text& name, const T& member) const {
    to.Key(name.data(), static_cast<unsigned>(name.size()));
    write(member);
  }

  void write(const text& item) const { to.String(item.data(), static_cast<unsigned>(item.size())); }

  template <class T, std::size_t Size>
  void write(const std::array<T, Size>& items) const {
    write_items(items);
  }
  template <class T>
  void write(const std::vector<T>& items) const {
    write_items(items);
  }
  template <class T>
  void write(const std::optional<T>& item) const {
    item ? write(*item) : static_cast<void>(to.Null());
  }
  template <class T>
  void write(const std::shared_ptr<T>& item) const {
    item ? write(*item) : static_cast<void>(to.Null());
  }
  template <class... Choices>
  void write(const std::variant<Choices...>& item) const {
    std::visit([this](const auto& held) { this->write(held); }, item);
  }
  template <class T>
  void write(const std::map<text, T>& members) const {
    to.StartObject();
    for (const auto& [name, member] : members) write(name, member);
    to.EndObject();
  }

  template <class Range>
  void write_items(const Range& items) const {
    to.StartArray();
    for (const auto& item : items) write(item);
    to.EndArray();
  }
};

}  // namespace bench::model
