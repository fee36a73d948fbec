// Input that lies in the sink, as when a string is appended to itself.
#pragma once

#include <algorithm>
#include <jsonpress/detail/core/context.hpp>
#include <memory>
#include <new>
#include <string_view>

namespace jsonpress::detail {

/// The caller's bytes, or a copy of them where the sink would move them while they are read.
class stable_input {
 public:
  JSONPRESS_INLINE stable_input(context& output, std::string_view bytes) noexcept : bytes_(bytes) {
    const aliasing overlap = output.aliasing_of(address_range::of(bytes));
    if (JSONPRESS_LIKELY(overlap == aliasing::none)) return;
    if (overlap == aliasing::moved) copy_.reset(new (std::nothrow) char[bytes.size()]);
    if (copy_ == nullptr) {
      output.fail(overlap == aliasing::moved ? errc::out_of_memory : errc::input_in_sink);
      bytes_ = {};
    } else {
      std::copy(bytes.begin(), bytes.end(), copy_.get());
      bytes_ = {copy_.get(), bytes.size()};
    }
  }

  /// Empty if the bytes cannot be had. The context has then failed.
  std::string_view bytes() const noexcept { return bytes_; }

 private:
  std::string_view bytes_;
  std::unique_ptr<char[]> copy_;
};

}  // namespace jsonpress::detail
