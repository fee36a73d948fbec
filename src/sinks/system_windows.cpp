#include "sinks/system.hpp"

#if defined(_WIN32)

#include <fcntl.h>
#include <io.h>

#include <mutex>

namespace jsonpress::detail {
namespace {

/// While it lives, the descriptor does not turn a newline into two bytes.
class binary_mode {
 public:
  explicit binary_mode(int fd) noexcept
      : fd_(fd), previous_(fd < 0 ? -1 : _setmode(fd, _O_BINARY)) {
    // A descriptor that was binary already needs no turn.
    if (!was_translating()) turn_.unlock();
  }
  binary_mode(const binary_mode&) = delete;
  binary_mode& operator=(const binary_mode&) = delete;
  ~binary_mode() {
    if (was_translating()) _setmode(fd_, previous_);
  }

 private:
  bool was_translating() const noexcept { return previous_ != -1 && previous_ != _O_BINARY; }

  /// Keeps one thread from putting the mode back under another's write.
  static std::mutex& lock_of(int fd) noexcept {
    constexpr unsigned count = 64;
    static auto* const locks = new std::mutex[count];  // Sinks may outlast static destructors.
    return locks[static_cast<unsigned>(fd) % count];
  }

  int fd_;
  std::unique_lock<std::mutex> turn_{lock_of(fd_)};
  int previous_;
};

class stream_lock {
 public:
  explicit stream_lock(std::FILE* file) noexcept : file_(file) { _lock_file(file); }
  stream_lock(const stream_lock&) = delete;
  stream_lock& operator=(const stream_lock&) = delete;
  ~stream_lock() { _unlock_file(file_); }

 private:
  std::FILE* file_;
};

}  // namespace

// Windows neither cancels threads nor interrupts writes.
no_cancellation::no_cancellation() noexcept { static_cast<void>(previous_); }
no_cancellation::~no_cancellation() = default;

write_result write_to_descriptor(int fd, std::string_view text, bool /*lines*/) {
  const binary_mode mode(fd);
  for (std::size_t taken = 0; taken != text.size();) {
    const std::string_view rest = text.substr(taken, max_system_write);
    const int count = _write(fd, rest.data(), static_cast<unsigned>(rest.size()));
    if (count <= 0) return {last_system_error(), taken};
    taken += static_cast<std::size_t>(count);
  }
  return {};
}

/// Newlines are translated when the stream's buffer is flushed, so what it held goes out first.
write_result write_to_stream(std::FILE* file, std::string_view text, bool /*lines*/) {
  const stream_lock lock(file);
  if (const std::error_code error = flush_stream(file)) return {error, std::nullopt};
  const binary_mode mode(_fileno(file));
  const bool whole = std::fwrite(text.data(), 1, text.size(), file) == text.size();
  return {whole ? flush_stream(file) : last_system_error(), std::nullopt};
}

std::error_code flush_stream(std::FILE* file) {
  return std::fflush(file) == 0 ? std::error_code() : last_system_error();
}

void write_with_care(foreign_stream& stream) {
  if (stream.fd < 0) return stream.write();
  const stream_lock lock(stream.fd == 1 ? stdout : stderr);
  stream.flush();
  const binary_mode mode(stream.fd);
  stream.write();
  stream.flush();
}

}  // namespace jsonpress::detail

#endif
