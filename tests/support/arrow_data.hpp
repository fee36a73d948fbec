// Arrow arrays that are built by hand, and exported as the C interface has them.
#pragma once

#include <cstdint>
#include <cstring>
#include <deque>
#include <jsonpress/arrow.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace support {

/// None for a null pointer.
using arrow_buffer = std::optional<std::string>;

struct arrow_data {
  std::string format;
  std::int64_t length = 0;
  std::vector<arrow_buffer> buffers = {};
  std::vector<arrow_data> children = {};
  std::vector<arrow_data> dictionary = {};  ///< One or none.
  std::string name = {};
  std::string metadata = {};
  std::int64_t offset = 0;
  std::int64_t null_count = -1;

  arrow_data named(std::string key) const {
    arrow_data copy = *this;
    return copy.name = std::move(key), copy;
  }

  arrow_data sliced(std::int64_t first, std::int64_t count) const {
    arrow_data copy = *this;
    return copy.offset += first, copy.length = count, copy;
  }

  arrow_data valid_at(const std::vector<bool>& bits) const;
  arrow_data as_extension(const std::string& extension, const std::string& parameters = "") const;
};

template <class Item>
std::string bytes_of(const std::vector<Item>& items) {
  return items.empty() ? std::string()
                       : std::string(reinterpret_cast<const char*>(items.data()),
                                     items.size() * sizeof(Item));
}

inline std::string bytes_of(const std::vector<bool>& bits) {
  std::string bytes((bits.size() + 7) / 8, '\0');
  for (std::size_t i = 0; i != bits.size(); ++i)
    bytes[i / 8] = static_cast<char>(bytes[i / 8] | (bits[i] ? 1 << i % 8 : 0));
  return bytes;
}

inline arrow_data arrow_data::valid_at(const std::vector<bool>& bits) const {
  arrow_data copy = *this;
  return copy.buffers[0] = bytes_of(bits), copy;
}

inline arrow_data arrow_data::as_extension(const std::string& extension,
                                           const std::string& parameters) const {
  const auto sized = [](const std::string& text) {
    return bytes_of<std::int32_t>({static_cast<std::int32_t>(text.size())}) + text;
  };
  arrow_data copy = *this;
  copy.metadata = bytes_of<std::int32_t>({2}) + sized("ARROW:extension:metadata") +
                  sized(parameters) + sized("ARROW:extension:name") + sized(extension);
  return copy;
}

template <class Item>
arrow_data arrow_values(std::string format, const std::vector<Item>& items) {
  return {std::move(format), static_cast<std::int64_t>(items.size()), {{}, bytes_of(items)}};
}

/// In the layout of `u`, `U`, `z` or `Z`.
template <class Offset = std::int32_t>
arrow_data arrow_texts(const std::vector<std::string>& texts, std::string format = "u") {
  std::vector<Offset> offsets = {0};
  std::string data;
  for (const std::string& text : texts)
    offsets.push_back(static_cast<Offset>((data += text).size()));
  return {
      std::move(format), static_cast<std::int64_t>(texts.size()), {{}, bytes_of(offsets), data}};
}

/// The long texts take turns in two buffers.
inline arrow_data arrow_views(const std::vector<std::string>& texts, std::string format = "vu") {
  std::string views;
  std::string data[2];
  std::size_t turn = 0;
  const auto word = [](std::size_t n) {
    return bytes_of<std::int32_t>({static_cast<std::int32_t>(n)});
  };
  for (const std::string& text : texts) {
    views += word(text.size());
    if (text.size() <= 12) {
      views += text + std::string(12 - text.size(), '\0');
    } else {
      views += text.substr(0, 4) + word(turn) + word(data[turn].size());
      data[std::exchange(turn, 1 - turn)] += text;
    }
  }
  const std::string sizes = bytes_of<std::int64_t>(
      {static_cast<std::int64_t>(data[0].size()), static_cast<std::int64_t>(data[1].size())});
  return {std::move(format),
          static_cast<std::int64_t>(texts.size()),
          {{}, views, data[0], data[1], sizes}};
}

inline arrow_data arrow_struct(std::vector<arrow_data> members) {
  const std::int64_t length = members.empty() ? 0 : members[0].length;
  return {"+s", length, {arrow_buffer()}, std::move(members)};
}

inline arrow_data arrow_list(const std::vector<std::int32_t>& offsets, arrow_data items,
                             std::string format = "+l") {
  return {std::move(format),
          static_cast<std::int64_t>(offsets.size()) - 1,
          {{}, bytes_of(offsets)},
          {std::move(items)}};
}

inline arrow_data arrow_dictionary(arrow_data indices, arrow_data values) {
  indices.dictionary = {std::move(values)};
  return indices;
}

/// Each buffer is a block of its own that ends with its last byte, so that a sanitizer sees any
/// read beyond. It starts `skew` bytes into that block. An empty one is a null pointer.
class exported_arrow {
 public:
  explicit exported_arrow(arrow_data given, std::size_t skew = 0)
      : data_(std::move(given)), skew_(skew) {
    add(data_);
  }
  exported_arrow(const exported_arrow&) = delete;
  exported_arrow& operator=(const exported_arrow&) = delete;

  ArrowSchema& schema() { return nodes_.front().schema; }
  ArrowArray& array() { return nodes_.front().array; }
  jsonpress::arrow_view view() const { return {nodes_.front().schema, nodes_.front().array}; }

 private:
  struct node {
    ArrowSchema schema;
    ArrowArray array;
    std::vector<const void*> buffers;
    std::vector<ArrowSchema*> schemas;
    std::vector<ArrowArray*> arrays;
  };

  const char* place(const std::string& bytes) {
    if (bytes.empty()) return nullptr;
    char* const start = blocks_.emplace_back(skew_ + bytes.size()).data() + skew_;
    return static_cast<char*>(std::memcpy(start, bytes.data(), bytes.size()));
  }

  node& add(const arrow_data& data) {
    node& made = nodes_.emplace_back();
    for (const arrow_buffer& buffer : data.buffers)
      made.buffers.push_back(place(buffer.value_or("")));
    for (const arrow_data& child : data.children) {
      node& inner = add(child);
      made.schemas.push_back(&inner.schema);
      made.arrays.push_back(&inner.array);
    }
    node* const values = data.dictionary.empty() ? nullptr : &add(data.dictionary[0]);
    const auto children = static_cast<std::int64_t>(data.children.size());
    const auto release = [](auto* exported) { exported->release = nullptr; };
    made.schema = {data.format.c_str(),
                   data.name.c_str(),
                   place(data.metadata),
                   ARROW_FLAG_NULLABLE,
                   children,
                   made.schemas.data(),
                   values != nullptr ? &values->schema : nullptr,
                   release,
                   nullptr};
    made.array = {data.length,
                  data.null_count,
                  data.offset,
                  static_cast<std::int64_t>(data.buffers.size()),
                  children,
                  made.buffers.data(),
                  made.arrays.data(),
                  values != nullptr ? &values->array : nullptr,
                  release,
                  nullptr};
    return made;
  }

  arrow_data data_;
  std::size_t skew_;
  std::deque<node> nodes_;
  std::deque<std::vector<char>> blocks_;
};

}  // namespace support
