#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <atomic>
#include <cstddef>
#include <jsonpress/sink.hpp>
#include <string>
#include <string_view>
#include <system_error>

namespace jsonpress {

/// Growable memory that can be reused from one document to the next. The fastest sink.
class JSONPRESS_API buffer final : public sink {
 public:
  buffer() noexcept { capability_ = detail::sink_capability::needs_no_calls; }
  buffer(buffer&& other) noexcept;
  buffer& operator=(buffer&& other) noexcept;
  ~buffer() override;

  /// The text so far. Valid until the next write.
  std::string_view view() const noexcept {
    viewed_.store(true, std::memory_order_relaxed);
    return written();
  }
  std::size_t size() const noexcept { return written().size(); }
  std::size_t capacity() const noexcept { return size() + room(); }

  /// Forgets the text and keeps the memory.
  void clear() noexcept {
    cursor_ = begin_;
    set_kept(0);
    viewed_.store(false, std::memory_order_relaxed);
  }

 private:
  std::error_code make_room(std::size_t needed, std::size_t expected) override;
  std::error_code keep_document() override;

  char* memory_ = nullptr;
  // A value that is being written may hold views of the text. So memory that has been viewed is
  // retired when the text outgrows it, and freed when the document is complete.
  char* retired_ = nullptr;
  mutable std::atomic<bool> viewed_{false};
};

/// Appends to a string. From the first write until `finish()`, `flush()` or the sink's end, the
/// string is not up to date and must be left alone. The sink's end takes back an
/// unfinished document, unless all of it was flushed.
class JSONPRESS_API string_sink final : public sink {
 public:
  explicit string_sink(std::string& target) noexcept : target_(target) {
    capability_ = detail::sink_capability::keeps_in_place;
    close_window();
  }
  ~string_sink() override;

 private:
  std::error_code make_room(std::size_t needed, std::size_t expected) override;
  std::error_code flush() override;
  bool drop_document() noexcept override;
  detail::aliasing aliasing_of(detail::address_range input) const noexcept override;
  detail::open_text open_document() const noexcept override;
  bool has_window() const noexcept { return written().data() != nullptr; }
  bool was_disturbed() const noexcept;
  void trim() noexcept;

  /// Without a window, the string may be anywhere.
  void close_window() noexcept {
    set_window(nullptr, 0, 0);
    alias_range_.size = SIZE_MAX;
  }

  std::string& target_;
  std::size_t trimmed_size_ = 0;
  std::size_t unfinished_ = 0;  // Bytes of an open document in the string, while it is trimmed.
  detail::address_range target_memory_;  // As the sink has left it, while there is a window.
  // A value that is being written may hold views of the text that the string had before the window
  // was opened. So text that outgrows the string goes on in another, which replaces it at the end.
  std::size_t earlier_size_ = 0;
  std::string grown_;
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
  detail::aliasing aliasing_of(detail::address_range input) const noexcept override;
  detail::open_text open_document() const noexcept override;
  void resume_at(std::size_t size) noexcept;
  void empty_scratch() noexcept;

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

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
