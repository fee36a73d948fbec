// Writing to the operating system. system_posix.cpp and system_windows.cpp each provide all of it.
//
// A function that can block is not `noexcept`, since cancelling a thread unwinds its stack.
#pragma once

#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <optional>
#include <string_view>
#include <system_error>

namespace jsonpress::detail {

struct write_result {
  std::error_code error;
  std::optional<std::size_t> taken;  ///< How many bytes left before the error, if that is known.
};

/// Some systems refuse a write of more than `INT_MAX` bytes.
inline constexpr std::size_t max_system_write = std::size_t{1} << 30;

inline std::error_code last_system_error() noexcept {
  return {errno != 0 ? errno : EIO, std::generic_category()};
}

/// Puts `errno` back as it was, unless there is a failure to leave in it.
class kept_errno {
 public:
  kept_errno() noexcept : value_(errno) { errno = 0; }
  kept_errno(const kept_errno&) = delete;
  kept_errno& operator=(const kept_errno&) = delete;
  ~kept_errno() { errno = value_; }

  std::error_code leave(std::error_code error) noexcept {
    if (error && error.category() == std::generic_category()) value_ = error.value();
    return error;
  }

 private:
  int value_;
};

/// While it lives, a request to cancel the thread waits. For writes in a destructor.
class no_cancellation {
 public:
  no_cancellation() noexcept;
  no_cancellation(const no_cancellation&) = delete;
  no_cancellation& operator=(const no_cancellation&) = delete;
  ~no_cancellation();

 private:
  int previous_ = 0;
};

/// `lines` says that the text is JSON Lines, which other writers of a pipe should not split.
write_result write_to_descriptor(int fd, std::string_view text, bool lines);

/// Holds the stream's lock throughout, and leaves a failure in `ferror`.
write_result write_to_stream(std::FILE* file, std::string_view text, bool lines);
std::error_code flush_stream(std::FILE* file);

/// A C++ stream, behind functions that throw nothing for a failed write.
struct foreign_stream {
  foreign_stream() = default;
  foreign_stream(const foreign_stream&) = delete;
  foreign_stream& operator=(const foreign_stream&) = delete;
  virtual ~foreign_stream() = default;

  int fd = -1;  ///< Negative unless it is known.

  virtual void write() = 0;
  virtual void flush() = 0;
};

/// Calls `stream.write()` with the precautions of the functions above.
void write_with_care(foreign_stream& stream);

}  // namespace jsonpress::detail
