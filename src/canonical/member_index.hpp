// The text of one value, cut into pieces at its keys.
//
// The pieces form a linked list, so that sorting an object takes a step for each member, however
// much lies inside it. No text moves until the list is written.
#pragma once

#include <cstddef>
#include <jsonpress/json_writer.hpp>
#include <string_view>
#include <system_error>

#include "canonical/key_sorter.hpp"

namespace jsonpress::detail {

class member_index {
 public:
  /// `text` is compact, as a writer makes it, and followed by `scan_padding` zeros.
  member_index(char* text, std::size_t size) noexcept : text_(text), size_(size) {}

  /// For `key_order::canonical`, the text must be in simdjson's style, whose escapes are the RFC's.
  std::error_code arrange(key_order order) noexcept;

  bool write(context& output) const;

  /// After `arrange` has refused a number, the text before it; after a key twice, the text before
  /// the closer of that object.
  std::string_view text_before_fault() noexcept;

 private:
  /// Offsets from `size_` on lie in `numbers_`.
  struct piece {
    std::size_t begin;
    std::size_t end;
    std::size_t next;
  };

  std::size_t offset_of(const char* at) const noexcept {
    return static_cast<std::size_t>(at - text_);
  }

  // These return where the scan goes on, or null after `fail`.
  JSONPRESS_INLINE const char* pass_string(const char* quote) noexcept;
  JSONPRESS_INLINE const char* pass_number(const char* first) noexcept;
  const char* pass_odd_number(const char* first, const char* last) noexcept;
  const char* close_object(const char* brace) noexcept;
  const char* fail(errc reason) noexcept;

  /// Ends the last piece at `end`, and starts one at `begin`. Needs room for it.
  JSONPRESS_INLINE void cut(std::size_t end, std::size_t begin) noexcept;

  char* text_;
  std::size_t size_;
  plain_vector<piece> pieces_;
  plain_vector<member> members_;  // Of the objects that are open.
  plain_vector<char> numbers_;    // Those that are spelled anew.
  key_sorter sorter_;
  std::error_code error_;
  std::size_t fault_ = 0;
};

}  // namespace jsonpress::detail
