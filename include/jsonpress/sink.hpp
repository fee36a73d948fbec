#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/config/compiler.hpp>
#include <string_view>
#include <system_error>

namespace jsonpress {

namespace detail {

class context;
class draft;

/// Which writer owns a sink. It does so for the length of one document.
struct sink_ownership {
  context* writer = nullptr;        ///< Whose document is open, for as long as that writer lives.
  const context* caller = nullptr;  ///< Who is inside a function of the sink.
  bool open = false;                ///< A document was begun, and neither kept nor dropped.
  bool lines = false;               ///< The latest document is a record of JSON Lines.
  bool torn = false;                ///< Part of the open document has left for good.
  bool broken_line = false;         ///< The destination ends in part of a failed document.
  /// How often complete documents were lost on their way out, and the latest reason.
  unsigned losses = 0;
  int loss_value = 0;
  const std::error_category* loss_category = nullptr;
};

/// Addresses as numbers, since pointers into different objects have no order.
struct address_range {
  std::uintptr_t first = 0;
  std::size_t size = 0;

  static address_range of(const void* data, std::size_t size) noexcept {
    return {reinterpret_cast<std::uintptr_t>(data), size};
  }
  static address_range of(std::string_view text) noexcept { return of(text.data(), text.size()); }

  bool contains(const void* byte) const noexcept {
    return reinterpret_cast<std::uintptr_t>(byte) - first < size;
  }
  bool overlaps(address_range other) const noexcept {
    return (other.first - first < size && other.size != 0) ||
           (first - other.first < other.size && size != 0);
  }
};

/// What a sink still holds of the open document: the end of its text, in two pieces.
struct open_text {
  std::string_view front;
  std::string_view back;
  bool is_whole = false;  ///< For certain.
};

/// Which calls a sink of the library's own can do without.
enum class sink_capability : std::uint8_t {
  unknown,
  keeps_in_place,  ///< A second `keep_document()` with no other call between only sets `kept_`.
  needs_no_calls,  ///< So does the first. No text leaves, and none of the user's code runs.
};

/// What writing to a sink does to the bytes that are to be written.
enum class aliasing { none, moved, overwritten };

}  // namespace detail

/// Where a writer's text goes: a window of bytes, and a function that makes room in it.
///
/// Derive from this class to collect text in memory of your own, and from `flushing_sink` to pass
/// it on in pieces. A writer may scribble anywhere in the free part of the window.
class JSONPRESS_API sink {
 public:
  /// The most room that a writer ever needs at once.
  static constexpr std::size_t max_request = 1024;

  sink(const sink&) = delete;
  sink& operator=(const sink&) = delete;
  virtual ~sink() {
    if (ownership_.writer != nullptr) dismiss_writer();
  }

 protected:
  sink() noexcept = default;

  /// Leaves at least `needed` bytes free in the window. `expected` is a guess at how many more are
  /// coming, or zero; a sink that grows can use it to grow once.
  virtual std::error_code make_room(std::size_t needed, std::size_t expected) = 0;

  /// Delivers what has been written. Called by the writer's `flush()` and `finish()`.
  virtual std::error_code flush();

  /// Called when a document, or a record of JSON Lines, is complete.
  virtual std::error_code keep_document();

  /// Takes back what was written since `keep_document()`. Returns false if some of it has already
  /// left for good.
  virtual bool drop_document() noexcept;

  /// Moves the window to `capacity` bytes at `begin`, of which the first `used` hold text.
  void set_window(char* begin, std::size_t used, std::size_t capacity) noexcept {
    begin_ = begin;
    cursor_ = begin + used;
    end_ = begin + capacity;
    alias_range_ = detail::address_range::of(begin, capacity);
  }

  /// The text in the window.
  std::string_view written() const noexcept {
    return {begin_, static_cast<std::size_t>(cursor_ - begin_)};
  }

  /// The free bytes in the window.
  std::size_t room() const noexcept { return static_cast<std::size_t>(end_ - cursor_); }

  /// How many bytes of complete documents the sink holds.
  std::size_t kept() const noexcept { return kept_; }
  void set_kept(std::size_t size) noexcept { kept_ = size; }

 private:
  friend class detail::context;
  friend class detail::draft;
  friend class buffer;
  friend class compressing_sink;
  friend class flushing_sink;
  friend class span_sink;
  friend class string_sink;

  /// May deliver `text` without a copy, after all that it holds, and then empties `text`.
  virtual std::error_code pass_through(std::string_view& text, bool are_records);
  /// Asked of input that overlaps the window or `alias_range_`.
  virtual detail::aliasing aliasing_of(detail::address_range input) const noexcept;
  virtual detail::open_text open_document() const noexcept;
  /// Fails the open document of `ownership_.writer`, which then no longer refers to the sink.
  JSONPRESS_VERSIONED void dismiss_writer() const noexcept;

  char* cursor_ = nullptr;
  char* end_ = nullptr;
  char* begin_ = nullptr;
  std::size_t kept_ = 0;
  detail::sink_capability capability_ = detail::sink_capability::unknown;
  detail::address_range alias_range_;  // Text that starts here never takes an inline path.
  detail::sink_ownership ownership_;
};

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
