#pragma once

#include <cstdint>
#include <jsonpress/detail/core/tape.hpp>
#include <jsonpress/detail/text/words.hpp>
#include <string_view>

namespace jsonpress::detail {

/// A tape's strings. Each record is a 32-bit length, valid UTF-8, and a NUL.
class string_records {
 public:
  explicit string_records(const char* first) noexcept
      : origin_(reinterpret_cast<std::uintptr_t>(first) - tag_word('"')) {}

  JSONPRESS_INLINE const char* first() const noexcept { return record_of(tag_word('"')); }

  /// The text of a word with this tag. A string's tag was taken from the origin, so that it need
  /// not be masked off each word.
  template <char Tag = '"'>
  JSONPRESS_INLINE std::string_view at(std::uint64_t word) const noexcept {
    const char* const record = record_of(word - (tag_word(Tag) - tag_word('"')));
    return {record + 4, load<std::uint32_t>(record)};
  }

 private:
  JSONPRESS_INLINE const char* record_of(std::uint64_t word) const noexcept {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    return reinterpret_cast<const char*>(static_cast<std::uintptr_t>(origin_ + word));
  }

  std::uint64_t origin_;
};

}  // namespace jsonpress::detail
