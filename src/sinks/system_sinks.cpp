// The sinks that write to the operating system: by descriptor, by C stream and by C++ stream.
#include <algorithm>
#include <cerrno>
#include <csignal>
#include <jsonpress/flushing_sinks.hpp>
#include <ostream>

#if defined(_WIN32)
#include <io.h>
#else
#include <unistd.h>
#endif

namespace jsonpress {
namespace {

std::error_code last_system_error() noexcept {
  return {errno != 0 ? errno : EIO, std::generic_category()};
}

#if defined(_WIN32)

struct pipe_guard {};

long write_some(int fd, std::string_view text) noexcept {
  constexpr std::size_t most = std::size_t{1} << 30;
  return _write(fd, text.data(), static_cast<unsigned>(std::min(text.size(), most)));
}

// Windows does not interrupt writes, so a C stream is always written as a stream.
int descriptor_of(std::FILE* /*file*/) noexcept { return -1; }
void catch_up(std::FILE* /*file*/, int /*fd*/) noexcept {}

#else

/// While it lives, a write by this thread to a closed pipe fails with EPIPE, where SIGPIPE would
/// have ended the process. The process's signal handlers stay as they are.
class pipe_guard {
 public:
  pipe_guard() noexcept {
    sigemptyset(&pipe_signal_);
    sigaddset(&pipe_signal_, SIGPIPE);
    sigset_t before;
    pthread_sigmask(SIG_BLOCK, &pipe_signal_, &before);
    was_blocked_ = sigismember(&before, SIGPIPE) == 1;
    errno = 0;
  }
  pipe_guard(const pipe_guard&) = delete;
  pipe_guard& operator=(const pipe_guard&) = delete;

  ~pipe_guard() {
    if (was_blocked_) return;
    sigset_t pending;
    if (errno != 0 && sigpending(&pending) == 0 && sigismember(&pending, SIGPIPE) == 1) {
      int taken = 0;
      sigwait(&pipe_signal_, &taken);
    }
    pthread_sigmask(SIG_UNBLOCK, &pipe_signal_, nullptr);
  }

 private:
  sigset_t pipe_signal_;
  bool was_blocked_;
};

long write_some(int fd, std::string_view text) noexcept {
  return ::write(fd, text.data(), text.size());
}

/// Negative for a stream that has none, such as one in memory.
int descriptor_of(std::FILE* file) noexcept { return fileno(file); }

/// POSIX asks for a seek before a stream is used again after its descriptor. On Linux a flush has
/// the same effect, and cannot undo what another writer has just added to the file.
void catch_up([[maybe_unused]] std::FILE* file, [[maybe_unused]] int fd) noexcept {
#if !defined(__linux__)
  const off_t offset = lseek(fd, 0, SEEK_CUR);
  if (offset >= 0) fseeko(file, offset, SEEK_SET);
#endif
}

#endif

std::error_code write_all(int fd, std::string_view text) noexcept {
  while (!text.empty()) {
    const long count = write_some(fd, text);
    if (count > 0) {
      text.remove_prefix(static_cast<std::size_t>(count));
    } else if (count == 0) {
      return std::make_error_code(std::errc::io_error);
    } else if (errno != EINTR) {
      return last_system_error();
    }
  }
  return {};
}

/// Runs `operation` on the stream, and reports a failure as a code even if the stream throws.
template <class Operation>
std::error_code use_stream(std::ostream& stream, Operation operation) {
  [[maybe_unused]] const pipe_guard guard;
  errno = 0;
#if JSONPRESS_HAS_EXCEPTIONS
  try {
    operation();
  } catch (const std::ios_base::failure&) {  // The stream's state says the same.
  }
#else
  operation();
#endif
  if (stream) return {};
  return errno != 0 ? last_system_error() : std::make_error_code(std::io_errc::stream);
}

}  // namespace

std::error_code fd_sink::write(std::string_view text) {
  [[maybe_unused]] const pipe_guard guard;
  return write_all(fd_, text);
}

std::error_code file_sink::write(std::string_view text) {
  if (file_ == nullptr) return std::make_error_code(std::errc::bad_file_descriptor);
  [[maybe_unused]] const pipe_guard guard;
  const int fd = descriptor_of(file_);
  errno = 0;
  if (fd < 0) {
    const bool whole = std::fwrite(text.data(), 1, text.size(), file_) == text.size();
    return whole ? std::error_code() : last_system_error();
  }
  // stdio drops its buffer when a write is interrupted, and does not say how much was lost. So the
  // text goes to the descriptor, after whatever the stream already holds.
  if (std::fflush(file_) != 0) return last_system_error();
  if (const std::error_code error = write_all(fd, text)) return error;
  catch_up(file_, fd);
  return {};
}

std::error_code file_sink::sync() {
  if (file_ == nullptr) return std::make_error_code(std::errc::bad_file_descriptor);
  [[maybe_unused]] const pipe_guard guard;
  return std::fflush(file_) == 0 ? std::error_code() : last_system_error();
}

std::error_code ostream_sink::write(std::string_view text) {
  return use_stream(stream_,
                    [&] { stream_.write(text.data(), static_cast<std::streamsize>(text.size())); });
}

std::error_code ostream_sink::sync() {
  return use_stream(stream_, [&] { stream_.flush(); });
}

}  // namespace jsonpress
