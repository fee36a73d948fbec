#include "sinks/system.hpp"

#if !defined(_WIN32)

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <cwchar>

#if !defined(__wasi__)
#include <pthread.h>

#include <csignal>
#endif

#if defined(__linux__)
#include <poll.h>
#include <stdio_ext.h>
#endif

// musl has no macro of its own.
#if defined(__linux__) && !defined(__GLIBC__) && !defined(__BIONIC__)
#define JSONPRESS_MAY_BE_MUSL 1
#else
#define JSONPRESS_MAY_BE_MUSL 0
#endif

namespace jsonpress::detail {
namespace {

#if defined(__wasi__)

/// WASI has no signals.
struct pipe_guard {
  explicit pipe_guard(int /*fd*/) noexcept { errno = 0; }
};

#elif defined(F_SETNOSIGPIPE)

/// Here SIGPIPE goes to the whole process, so no thread's mask can hold it off. The descriptor's
/// flag stays set, since another thread may be counting on it.
struct pipe_guard {
  explicit pipe_guard(int fd) noexcept {
    if (fd >= 0) fcntl(fd, F_SETNOSIGPIPE, 1);
    errno = 0;
  }
};

#else

/// While it lives, a write by this thread to a closed pipe fails with EPIPE, where SIGPIPE would
/// have ended the process. The process's signal handlers stay as they are.
class pipe_guard {
 public:
  explicit pipe_guard(int /*fd*/) noexcept {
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
      const kept_errno error_number;
      const no_cancellation cancellation;
      int taken = 0;
      sigwait(&pipe_signal_, &taken);
    }
    pthread_sigmask(SIG_UNBLOCK, &pipe_signal_, nullptr);
  }

 private:
  sigset_t pipe_signal_;
  bool was_blocked_;
};

#endif

#if defined(PIPE_BUF)
constexpr std::size_t max_atomic_write = PIPE_BUF;
#else
constexpr std::size_t max_atomic_write = _POSIX_PIPE_BUF;
#endif

bool is_pipe(int fd) noexcept {
  struct stat status = {};
  return fstat(fd, &status) == 0 && S_ISFIFO(status.st_mode);
}

/// The lines at the front that a pipe takes in one piece; or else one longer line.
std::size_t atomic_size(std::string_view text) noexcept {
  const std::size_t last = text.rfind('\n', max_atomic_write - 1);
  return std::min(last != std::string_view::npos ? last : text.find('\n'), text.size() - 1) + 1;
}

write_result write_all(int fd, std::string_view text, bool lines) {
  const bool by_lines = lines && text.size() > max_atomic_write && is_pipe(fd);
  for (std::size_t taken = 0; taken != text.size();) {
    const std::string_view rest = text.substr(taken, max_system_write);
    const ssize_t count = ::write(fd, rest.data(), by_lines ? atomic_size(rest) : rest.size());
    if (count > 0) {
      taken += static_cast<std::size_t>(count);
    } else if (count == 0) {
      return {std::make_error_code(std::errc::io_error), taken};
    } else if (errno != EINTR) {
      return {last_system_error(), taken};
    }
  }
  return {};
}

// What a C library lets one do to a stream, beyond the standard.

void set_error_indicator([[maybe_unused]] std::FILE* file) noexcept {
#if defined(_IO_ERR_SEEN)
  file->_flags |= _IO_ERR_SEEN;
#elif defined(__SERR)
  file->_flags |= __SERR;
#elif defined(__linux__)
  __fseterr(file);
#endif
}

/// The C libraries of Linux drop a stream's buffer when its write fails; the others keep it.
bool may_lose_its_buffer([[maybe_unused]] std::FILE* file) noexcept {
#if defined(__linux__)
  return __fpending(file) != 0;
#else
  return false;
#endif
}

/// Writes what the stream holds without stdio, where a signal could interrupt that. Only a
/// descriptor that cannot seek is ever interrupted, and there the buffer is all of the state.
std::error_code write_buffer([[maybe_unused]] std::FILE* file) {
#if defined(_IO_ERR_SEEN)
  const int fd = fileno(file);
  if (fd < 0 || __fpending(file) == 0 || std::fwide(file, 0) > 0 || lseek(fd, 0, SEEK_CUR) >= 0) {
    return {};
  }
  const std::string_view held(file->_IO_write_base, __fpending(file));
  __fpurge(file);
  return write_all(fd, held, false).error;
#elif JSONPRESS_MAY_BE_MUSL
  // The buffer is out of reach. So the waiting is done first, where a signal costs nothing.
  pollfd wanted = {fileno(file), POLLOUT, 0};
  if (wanted.fd >= 0 && __fpending(file) != 0 && (fcntl(wanted.fd, F_GETFL) & O_NONBLOCK) == 0) {
    while (poll(&wanted, 1, -1) < 0 && errno == EINTR) {
    }
  }
  return {};
#else
  return {};
#endif
}

/// Retries an interrupted flush, unless the C library has dropped text over it.
std::error_code flush_locked(std::FILE* file) {
  if (const std::error_code error = write_buffer(file)) return error;
  for (const bool had_failed = std::ferror(file) != 0;;) {
    const bool at_risk = may_lose_its_buffer(file);
    errno = 0;
    if (std::fflush(file) == 0) return {};
    if (errno != EINTR || (at_risk && !may_lose_its_buffer(file))) return last_system_error();
    if (!had_failed) std::clearerr(file);
  }
}

/// POSIX asks for a seek before a stream is used again after its descriptor. On Linux a flush has
/// the same effect, and cannot undo what another writer has just added to the file.
void catch_up([[maybe_unused]] std::FILE* file, [[maybe_unused]] int fd) {
#if !defined(__linux__)
  const off_t offset = lseek(fd, 0, SEEK_CUR);
  if (offset >= 0) fseeko(file, offset, SEEK_SET);
#endif
}

/// For a stream in memory, or one of the program's own making.
std::error_code write_without_descriptor(std::FILE* file, std::string_view text) {
  // musl's flush of a full stream in memory succeeds, and only the position tells.
  const off_t start = JSONPRESS_MAY_BE_MUSL ? ftello(file) : -1;
  errno = 0;
  if (std::fwrite(text.data(), 1, text.size(), file) != text.size()) return last_system_error();
  if (const std::error_code error = flush_locked(file)) return error;
  const bool is_cut = start >= 0 && ftello(file) - start < static_cast<off_t>(text.size());
  return is_cut ? std::make_error_code(std::errc::no_space_on_device) : std::error_code();
}

/// stdio drops its buffer when a write is interrupted, and does not say how much was lost. So the
/// text goes to the descriptor, after whatever the stream already holds.
write_result write_locked(std::FILE* file, std::string_view text, bool lines) {
  const int fd = fileno(file);
  if (fd < 0) return {write_without_descriptor(file, text), std::nullopt};
  if (const std::error_code error = flush_locked(file)) return {error, std::nullopt};
  const write_result result = write_all(fd, text, lines);
  if (!result.error) catch_up(file, fd);
  return result;
}

template <class Operation>
write_result with_stream_locked(std::FILE* file, Operation operation) {
  [[maybe_unused]] const pipe_guard guard(fileno(file));
  write_result result;
#if defined(__wasi__)  // Without threads, it has no locks.
  result = operation();
  if (result.error) set_error_indicator(file);
#else
  flockfile(file);
  // Unlike a destructor, this also runs on cancellation where exceptions are off.
  pthread_cleanup_push([](void* locked) { funlockfile(static_cast<std::FILE*>(locked)); }, file);
  result = operation();
  if (result.error) set_error_indicator(file);
  pthread_cleanup_pop(1);
#endif
  return result;
}

}  // namespace

#if defined(PTHREAD_CANCEL_DISABLE) && !defined(__wasi__)
no_cancellation::no_cancellation() noexcept {
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &previous_);
}
no_cancellation::~no_cancellation() { pthread_setcancelstate(previous_, &previous_); }
#else
no_cancellation::no_cancellation() noexcept { static_cast<void>(previous_); }
no_cancellation::~no_cancellation() = default;
#endif

write_result write_to_descriptor(int fd, std::string_view text, bool lines) {
  [[maybe_unused]] const pipe_guard guard(fd);
  return write_all(fd, text, lines);
}

write_result write_to_stream(std::FILE* file, std::string_view text, bool lines) {
  return with_stream_locked(file, [&] { return write_locked(file, text, lines); });
}

std::error_code flush_stream(std::FILE* file) {
  return with_stream_locked(file, [&] { return write_result{flush_locked(file), {}}; }).error;
}

void write_with_care(foreign_stream& stream) {
  [[maybe_unused]] const pipe_guard guard(stream.fd);
  stream.write();
}

}  // namespace jsonpress::detail

#endif
