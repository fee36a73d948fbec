#pragma once

#include <cstddef>
#include <jsonpress/sink.hpp>
#include <string>
#include <string_view>
#include <system_error>

namespace jsonpress {

/// Growable memory that can be reused from one document to the next. The fastest sink.
class JSONPRESS_API buffer final : public sink {
 public:
  buffer() noexcept = default;
  buffer(buffer&& other) noexcept;
  buffer& operator=(buffer&& other) noexcept;
  ~buffer() override;

  /// The text so far. Valid until the next write.
  std::string_view view() const noexcept { return written(); }
  std::size_t size() const noexcept { return written().size(); }
  std::size_t capacity() const noexcept { return size() + room(); }

  /// Forgets the text and keeps the memory.
  void clear() noexcept {
    set_window(memory_, 0, capacity());
    set_kept(0);
  }

 private:
  std::error_code make_room(std::size_t needed, std::size_t expected) override;

  char* memory_ = nullptr;
};

/// Appends to a string. From the first write until `finish()`, `flush()` or the sink's end, the
/// string has spare bytes at its end and must be left alone.
class JSONPRESS_API string_sink final : public sink {
 public:
  explicit string_sink(std::string& target) noexcept : target_(target) {}
  ~string_sink() override;

 private:
  std::error_code make_room(std::size_t needed, std::size_t expected) override;
  std::error_code flush() override;
  bool drop_document() noexcept override;
  void trim() noexcept;

  std::string& target_;
  std::size_t unfinished_ = 0;  // Bytes of an open document in the string, while it is trimmed.
};

/// The caller's memory. Succeeds whenever the text fits, touches nothing outside, and never
/// allocates. Bytes between the end of the text and the end of the span may be overwritten.
class JSONPRESS_API span_sink final : public sink {
 public:
  span_sink(char* data, std::size_t capacity) noexcept : data_(data), capacity_(capacity) {
    set_window(data, 0, capacity);
  }

  /// The bytes of text in the span. Exact after a complete document or a `flush()`.
  std::size_t size() const noexcept { return in_scratch_ ? placed_ : written().size(); }
  std::string_view view() const noexcept { return {data_, size()}; }

  /// Starts again at the beginning of the span.
  void clear() noexcept { resume_at(0); }

 private:
  std::error_code make_room(std::size_t needed, std::size_t expected) override;
  std::error_code flush() override;
  std::error_code keep_document() override;
  bool drop_document() noexcept override;
  void resume_at(std::size_t size) noexcept;

  char* data_;
  std::size_t capacity_;
  std::size_t placed_ = 0;   // Bytes in the span, while the window is the scratch space.
  bool in_scratch_ = false;  // Near the end, wide stores would pass the edge of the span.
  char scratch_[max_request];
};

/// Keeps no text, only its exact size.
class JSONPRESS_API counting_sink final : public sink {
 public:
  counting_sink() noexcept { set_window(scratch_, 0, sizeof scratch_); }

  std::size_t size() const noexcept { return counted_ + written().size(); }

 private:
  std::error_code make_room(std::size_t needed, std::size_t expected) override;
  std::error_code keep_document() override;
  bool drop_document() noexcept override;

  std::size_t counted_ = 0;
  char scratch_[4 * max_request];
};

}  // namespace jsonpress
