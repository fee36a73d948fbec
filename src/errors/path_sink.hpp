#pragma once

#include <cstddef>
#include <jsonpress/sink.hpp>
#include <string_view>

#include "errors/failure_path.hpp"
#include "memory/plain_vector.hpp"

namespace jsonpress::detail {

/// Keeps of a compact document only the way to its end: an index or a key for each open container.
/// Its memory grows with the depth, and not with the text.
class path_sink final : public sink {
 public:
  path_sink() noexcept { set_window(window_, 0, sizeof window_); }

  /// After the document has failed, names the steps to the value at which it did. Returns false if
  /// memory was lacking.
  bool name_steps(failure_path& path) const noexcept;

 private:
  struct level {
    bool is_array;
    bool has_key;
    std::size_t commas;
    std::size_t key_start;  ///< In `keys_`, where it lasts until the next level's.
  };

  std::error_code make_room(std::size_t needed, std::size_t expected) override;
  bool drop_document() noexcept override;

  void read_window() noexcept;
  std::size_t read_string(std::string_view text) noexcept;
  void read_mark(char mark) noexcept;

  plain_vector<level> levels_;
  plain_vector<char> keys_;  // With their escapes, and cut where a path would cut them.
  char last_mark_ = '[';     // The last byte outside of a string, or the quote that opened one.
  bool in_string_ = false;
  bool in_escape_ = false;
  bool lacked_memory_ = false;
  char window_[16 * max_request];
};

}  // namespace jsonpress::detail
