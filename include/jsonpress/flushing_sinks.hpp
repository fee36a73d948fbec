#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <cstddef>
#include <cstdio>
#include <iosfwd>
#include <jsonpress/sink.hpp>
#include <string_view>
#include <system_error>
#include <type_traits>
#include <utility>

namespace jsonpress {

namespace detail {
struct write_result;
}

/// A sink with a fixed buffer, whose text it passes to `write()` whenever the buffer is full. An
/// unfinished document is held back for as long as it fits, so that a failed one can be dropped.
class JSONPRESS_API flushing_sink : public sink {
 public:
  static constexpr std::size_t default_buffer_size = std::size_t{64} * 1024;

  ~flushing_sink() override;

 protected:
  /// The buffer is allocated at the first write. A size below `max_request` is raised to that.
  explicit flushing_sink(std::size_t buffer_size = default_buffer_size) noexcept;

  /// Takes all of `text`, which is never empty, or says why not.
  virtual std::error_code write(std::string_view text) = 0;

  /// Called at the end of a flush, for a destination that has a buffer of its own.
  virtual std::error_code sync();

  /// For a destructor: writes the complete documents that are still held, and ignores any failure.
  void write_leftovers() noexcept;

 private:
  friend class fd_sink;
  friend class file_sink;

  std::error_code make_room(std::size_t needed, std::size_t expected) final;
  std::error_code flush() final;
  std::error_code keep_document() final;
  bool drop_document() noexcept final;
  std::error_code pass_through(std::string_view& text, bool are_records) final;
  std::error_code pass_on(std::size_t size, std::string_view more = {}, bool are_records = false);
  std::error_code write_piece(std::string_view piece);
  bool holds_lines() const noexcept { return ownership_.lines; }
  /// For a `write()` that knows how much of `text` left before it failed.
  std::error_code report(std::string_view text, const detail::write_result& result) noexcept;

  char* memory_ = nullptr;
  std::size_t capacity_;
  bool takes_any_size_ = false;  // A piece may be longer than the buffer, which saves system calls.
  bool may_be_mid_line_ = false;  // The last byte that left is not known to be a newline.
  bool was_mid_line_ = false;     // Whether the text ended in mid-line before this `write()`.
  bool interrupted_ = false;      // The latest `write()` threw, or its thread was cancelled.
};

/// Writes to a file descriptor, which it neither owns nor closes.
class JSONPRESS_API fd_sink final : public flushing_sink {
 public:
  explicit fd_sink(int fd, std::size_t buffer_size = default_buffer_size) noexcept
      : flushing_sink(buffer_size), fd_(fd) {
    takes_any_size_ = true;
  }
  ~fd_sink() override { write_leftovers(); }

 private:
  std::error_code write(std::string_view text) override;

  int fd_;
};

/// Writes to a C stream, which it neither owns nor closes. A flush includes `fflush`.
class JSONPRESS_API file_sink final : public flushing_sink {
 public:
  explicit file_sink(std::FILE* file, std::size_t buffer_size = default_buffer_size) noexcept
      : flushing_sink(buffer_size), file_(file) {
    takes_any_size_ = true;
  }
  ~file_sink() override { write_leftovers(); }

 private:
  std::error_code write(std::string_view text) override;
  std::error_code sync() override;

  std::FILE* file_;
};

/// Writes to a C++ stream. A flush includes the stream's own.
class JSONPRESS_API ostream_sink final : public flushing_sink {
 public:
  explicit ostream_sink(std::ostream& stream,
                        std::size_t buffer_size = default_buffer_size) noexcept
      : flushing_sink(buffer_size), stream_(stream) {}
  ~ostream_sink() override { write_leftovers(); }

 private:
  std::error_code write(std::string_view text) override;
  std::error_code sync() override;

  std::ostream& stream_;
};

/// Passes each piece of text to `callback(std::string_view)`, which returns a `std::error_code` or
/// nothing.
template <class Callback>
class callback_sink final : public flushing_sink {
 public:
  explicit callback_sink(Callback callback, std::size_t buffer_size = default_buffer_size)
      : flushing_sink(buffer_size), callback_(std::move(callback)) {}
  ~callback_sink() override { write_leftovers(); }

 private:
  std::error_code write(std::string_view text) override {
    if constexpr (std::is_void_v<std::invoke_result_t<Callback&, std::string_view>>) {
      callback_(text);
      return {};
    } else {
      return callback_(text);
    }
  }

  Callback callback_;
};

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
