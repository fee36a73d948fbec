#pragma once

#include <algorithm>
#include <jsonpress/detail/core/writer_access.hpp>
#include <string>

#include "sinks/grow_string.hpp"
#include "sinks/growth.hpp"

namespace jsonpress::detail {

/// A writer with a string of its own. The text starts inside the writer, so that a small value
/// costs no more stack, and one allocation of its own size.
class draft final : private sink {
 public:
  explicit draft(const options& chosen) noexcept : writer(*this, chosen) {
    capability_ = sink_capability::needs_no_calls;
    set_window(start_, 0, start_size);
  }

  json_writer writer;

  std::string_view view() const noexcept { return written(); }

  std::string take() {
    if (written().data() == start_) return std::string(written());
    text_.resize(written().size());
    if (text_.capacity() / 4 > text_.size()) text_.shrink_to_fit();  // A guess was far too large.
    return std::move(text_);
  }

 private:
  static constexpr std::size_t start_size = nesting::inline_depth - 64;

  std::error_code make_room(std::size_t needed, std::size_t expected) override {
    const std::size_t used = written().size();
    const bool moves = written().data() == start_;
    const std::size_t wanted = grown_capacity(used, needed, std::max(expected, start_size));
    if (!grow_string(text_, moves ? 0 : used, used + needed, wanted)) {
      set_window(start_, 0, start_size);
      return errc::out_of_memory;
    }
    if (moves) std::copy_n(start_, used, text_.data());
    set_window(text_.data(), used, text_.size());
    return {};
  }

  char* start_ = writer_access::output(writer).levels().lend(start_size);
  std::string text_;
};

}  // namespace jsonpress::detail
