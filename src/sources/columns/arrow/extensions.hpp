// Arrow's extension types, which a schema names in its metadata.
#pragma once

#include <cstddef>
#include <string_view>

#include "memory/plain_vector.hpp"

namespace jsonpress::detail {

struct extension {
  std::string_view name;  ///< Empty for a plain type.
  std::string_view parameters;
};

extension find_extension(const char* metadata) noexcept;

/// The parameters of `arrow.fixed_shape_tensor`.
struct tensor_shape {
  plain_vector<std::size_t> sizes;        ///< In the order of the storage
  plain_vector<std::size_t> permutation;  ///< For each logical axis, which of `sizes` it has

  /// Returns false unless `json` describes a tensor of `item_count` items.
  bool read(std::string_view json, std::size_t item_count) noexcept;
  /// How many items lie between two neighbours on an axis of the storage.
  std::size_t stride_of(std::size_t axis) const noexcept;
};

}  // namespace jsonpress::detail
