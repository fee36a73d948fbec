#pragma once

#include <cstddef>
#include <jsonpress/error.hpp>
#include <jsonpress/sink.hpp>

#include "reader/open_containers.hpp"

namespace jsonpress::detail {

/// Keeps of a document only the way to its end: an index or a key for each open container.
class path_sink final : public sink {
 public:
  path_sink() noexcept { set_window(window_, 0, sizeof window_); }

  /// After the document has failed, the containers around the value at which it did.
  const open_containers& containers() const noexcept { return open_; }

 private:
  std::error_code make_room(std::size_t /*needed*/, std::size_t /*expected*/) override {
    drop_document();
    return open_.lacked_memory() ? make_error_code(errc::out_of_memory) : std::error_code();
  }

  bool drop_document() noexcept override {
    open_.read(written());
    set_window(window_, 0, sizeof window_);
    return true;
  }

  open_containers open_;
  char window_[16 * max_request];
};

}  // namespace jsonpress::detail
