#include "sources/columns/arrow/extensions.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <utility>

#include "reader/tokens.hpp"

namespace jsonpress::detail {
namespace {

/// Takes the next token off JSON text. It is empty at the end.
std::string_view take_token(std::string_view& json) noexcept {
  skip_all(json, is_space);
  if (json.empty()) return json;
  const char* const end = json.data() + json.size();
  const std::string_view next =
      json.front() == '"' ? string_at(json.data(), end).text : word_at(json.data(), end);
  json.remove_prefix(next.size());
  return next;
}

/// Takes an array of sizes, or `null` for none.
bool take_sizes(std::string_view& json, plain_vector<std::size_t>& sizes) noexcept {
  if (const std::string_view first = take_token(json); first != "[") return first == "null";
  for (std::string_view next = take_token(json); next != "]"; next = take_token(json)) {
    if (sizes.size() != 0) next = next == "," ? take_token(json) : "";
    std::uint32_t size = 0;
    const auto [end, error] = std::from_chars(next.data(), next.data() + next.size(), size);
    if (error != std::errc() || end != next.data() + next.size() || !sizes.reserve(1)) return false;
    sizes.push(size);
  }
  return true;
}

}  // namespace

/// The metadata is a count, and so many pairs of texts that each follow their size.
extension find_extension(const char* metadata) noexcept {
  extension found;
  if (metadata == nullptr) return found;
  const auto take_size = [&metadata] {
    return load<std::int32_t>(std::exchange(metadata, metadata + 4));
  };
  for (std::int32_t pairs = take_size(); pairs > 0; --pairs) {
    std::string_view pair[2];
    for (std::string_view& text : pair) {
      const std::int32_t size = take_size();
      if (size < 0) return found;
      text = {std::exchange(metadata, metadata + size), static_cast<std::size_t>(size)};
    }
    if (pair[0] == "ARROW:extension:name") found.name = pair[1];
    if (pair[0] == "ARROW:extension:metadata") found.parameters = pair[1];
  }
  return found;
}

bool tensor_shape::read(std::string_view json, std::size_t item_count) noexcept {
  bool has_shape = false;
  std::ptrdiff_t depth = 0;
  for (std::string_view last, next; !(next = take_token(json)).empty(); last = next) {
    depth += int{next == "{" || next == "["} - int{next == "}" || next == "]"};
    if (depth != 1 || next != ":") continue;
    if (last == R"("shape")" && (std::exchange(has_shape, true) || !take_sizes(json, sizes)))
      return false;
    if (last == R"("permutation")" && !take_sizes(json, permutation)) return false;
  }
  const std::size_t rank = sizes.size();
  if (!has_shape || depth != 0 || rank > UINT8_MAX) return false;

  if (permutation.size() == 0 && permutation.reserve(rank)) {
    for (std::size_t axis = 0; axis != rank; ++axis) permutation.push(axis);
  }
  std::uint64_t product = 1;
  for (std::size_t axis = 0; axis != rank; ++axis) {
    if (std::count(permutation.begin(), permutation.end(), axis) != 1) return false;
    product = std::min<std::uint64_t>(product * sizes[axis], UINT32_MAX);
  }
  return permutation.size() == rank && product == item_count;
}

std::size_t tensor_shape::stride_of(std::size_t axis) const noexcept {
  std::size_t stride = 1;
  while (++axis != sizes.size()) stride *= sizes[axis];
  return stride;
}

}  // namespace jsonpress::detail
