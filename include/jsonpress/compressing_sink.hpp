// What gzip_sink and zstd_sink share. See docs/exports.md.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <cstddef>
#include <cstdint>
#include <jsonpress/flushing_sinks.hpp>
#include <jsonpress/json_writer.hpp>
#include <string_view>
#include <system_error>

namespace jsonpress {

/// A flushing sink that compresses its text into another sink. A flush makes all text so far
/// readable there. Its first error sticks, since the archive cannot go on after a gap.
class JSONPRESS_API compressing_sink : public flushing_sink {
 public:
  /// Ends the archive, flushes the destination, and returns the first error. An unfinished
  /// document is dropped, and is `unclosed_container`. No more text can be written afterwards.
  [[nodiscard]] std::error_code close();

 protected:
  enum class goal : std::uint8_t { take_text, flush, end };

  /// The arguments of one call of a compressor, which moves both `text` and `out` forward.
  struct transfer {
    goal wanted;
    std::string_view text;
    char* out;
    std::size_t room;
    bool is_done;
  };

  /// The destination must outlive this sink.
  explicit compressing_sink(sink& destination) noexcept : destination_(destination) {}

  /// Sets `is_done` once it has taken all the text and reached the goal.
  virtual std::error_code compress(transfer& step) noexcept = 0;

  /// For a constructor whose compressor could not start.
  void fail(std::error_code reason) noexcept { destination_.fail(reason); }
  /// For a destructor.
  void close_silently() noexcept;

 private:
  std::error_code write(std::string_view text) final;
  std::error_code sync() final;
  std::error_code run(goal wanted, std::string_view text);

  json_writer destination_;  // It takes each piece of the archive as a document.
  bool is_closing_ = false;
  bool is_closed_ = false;
  bool has_unflushed_text_ = false;
};

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
