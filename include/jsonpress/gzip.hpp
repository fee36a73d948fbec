// A sink that compresses with zlib, which the program must link. See docs/exports.md.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <zlib.h>

#include <jsonpress/compressing_sink.hpp>
#include <jsonpress/jsonpress.hpp>
#include <system_error>

namespace jsonpress {

/// Writes a gzip archive to another sink. Call `close()` to end it and to learn of a failure.
class gzip_sink final : public compressing_sink {
 public:
  /// `level` is zlib's: from 1, the fastest, to 9, the smallest. Any that zlib refuses gives
  /// `invalid_options` at the first flush.
  explicit gzip_sink(sink& destination, int level = 6) noexcept : compressing_sink(destination) {
    constexpr int window_with_gzip_header = 15 + 16;
    constexpr int memory_level = 8;
    const int status =
        deflateInit2_(&stream_, level, Z_DEFLATED, window_with_gzip_header, memory_level,
                      Z_DEFAULT_STRATEGY, ZLIB_VERSION, sizeof stream_);
    if (status != Z_OK) fail(status == Z_MEM_ERROR ? errc::out_of_memory : errc::invalid_options);
  }

  ~gzip_sink() override {
    close_silently();
    deflateEnd(&stream_);
  }

 private:
  std::error_code compress(transfer& step) noexcept override {
    stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(step.text.data()));
    stream_.avail_in = static_cast<uInt>(step.text.size());
    stream_.next_out = reinterpret_cast<Bytef*>(step.out);
    stream_.avail_out = static_cast<uInt>(step.room);
    const int status = deflate(&stream_, step.wanted == goal::end     ? Z_FINISH
                                         : step.wanted == goal::flush ? Z_SYNC_FLUSH
                                                                      : Z_NO_FLUSH);
    step.text.remove_prefix(step.text.size() - stream_.avail_in);
    step.out += step.room - stream_.avail_out;
    step.is_done = step.wanted == goal::end ? status == Z_STREAM_END : stream_.avail_out != 0;
    return status == Z_STREAM_ERROR ? errc::sink_failed : std::error_code();
  }

  z_stream stream_ = {};
};

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
