// The sinks that write to the operating system: by descriptor, by C stream and by C++ stream.
#include <iostream>
#include <jsonpress/flushing_sinks.hpp>

#include "sinks/system.hpp"

namespace jsonpress {
namespace {

/// Writes some text to a C++ stream, or flushes it if there is none.
class stream_task final : public detail::foreign_stream {
 public:
  stream_task(std::ostream& stream, std::string_view text) noexcept : stream_(stream), text_(text) {
    fd = &stream == &std::cout ? 1 : &stream == &std::cerr || &stream == &std::clog ? 2 : -1;
  }

  std::error_code run() {
    detail::kept_errno error_number;
    detail::write_with_care(*this);
    if (stream_) return {};
    return error_number.leave(errno != 0 ? detail::last_system_error()
                                         : std::make_error_code(std::io_errc::stream));
  }

 private:
  void write() override {
    if (text_.empty()) return flush();
    quietly([&] { stream_.write(text_.data(), static_cast<std::streamsize>(text_.size())); });
  }

  void flush() override {
    quietly([&] { stream_.flush(); });
  }

  template <class Operation>
  static void quietly(Operation operation) {
#if JSONPRESS_HAS_EXCEPTIONS
    try {
      operation();
    } catch (const std::ios_base::failure&) {  // The stream's state says the same.
    }
#else
    operation();
#endif
  }

  std::ostream& stream_;
  std::string_view text_;
};

}  // namespace

std::error_code fd_sink::write(std::string_view text) {
  detail::kept_errno error_number;
  return error_number.leave(report(text, detail::write_to_descriptor(fd_, text, holds_lines())));
}

std::error_code file_sink::write(std::string_view text) {
  if (file_ == nullptr) return std::make_error_code(std::errc::bad_file_descriptor);
  detail::kept_errno error_number;
  return error_number.leave(report(text, detail::write_to_stream(file_, text, holds_lines())));
}

std::error_code file_sink::sync() {
  if (file_ == nullptr) return std::make_error_code(std::errc::bad_file_descriptor);
  detail::kept_errno error_number;
  return error_number.leave(detail::flush_stream(file_));
}

std::error_code ostream_sink::write(std::string_view text) {
  return stream_task(stream_, text).run();
}

std::error_code ostream_sink::sync() { return stream_task(stream_, {}).run(); }

}  // namespace jsonpress
