// A sink that compresses with libzstd 1.4 or later, which the program must link. See
// docs/exports.md.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <cstddef>
#include <jsonpress/compressing_sink.hpp>
#include <jsonpress/jsonpress.hpp>
#include <system_error>

namespace jsonpress {

/// Writes a Zstandard frame, with a checksum, to another sink. Call `close()` to end it and to
/// learn of a failure.
class zstd_sink final : public compressing_sink {
 public:
  /// `level` is zstd's: up to 22, and negative for more speed. Any other gives `invalid_options` at
  /// the first flush. With `workers`, so many threads of libzstd compress, if it was built with
  /// threads.
  explicit zstd_sink(sink& destination, int level = 3, unsigned workers = 0) noexcept
      : compressing_sink(destination), stream_(ZSTD_createCCtx()) {
    if (stream_ == nullptr) {
      fail(errc::out_of_memory);
    } else if (level < ZSTD_minCLevel() || level > ZSTD_maxCLevel()) {
      fail(errc::invalid_options);
    } else {
      ZSTD_CCtx_setParameter(stream_, ZSTD_c_compressionLevel, level);
      ZSTD_CCtx_setParameter(stream_, ZSTD_c_checksumFlag, 1);
      ZSTD_CCtx_setParameter(stream_, ZSTD_c_nbWorkers, static_cast<int>(std::min(workers, 256U)));
    }
  }

  ~zstd_sink() override {
    close_silently();
    ZSTD_freeCCtx(stream_);
  }

 private:
  std::error_code compress(transfer& step) noexcept override {
    ZSTD_inBuffer input = {step.text.data(), step.text.size(), 0};
    ZSTD_outBuffer output = {step.out, step.room, 0};
    const std::size_t pending =
        ZSTD_compressStream2(stream_, &output, &input,
                             step.wanted == goal::end     ? ZSTD_e_end
                             : step.wanted == goal::flush ? ZSTD_e_flush
                                                          : ZSTD_e_continue);
    if (ZSTD_isError(pending) != 0) {
      return ZSTD_getErrorCode(pending) == ZSTD_error_memory_allocation ? errc::out_of_memory
                                                                        : errc::sink_failed;
    }
    step.text.remove_prefix(input.pos);
    step.out += output.pos;
    step.is_done = step.text.empty() && (step.wanted == goal::take_text || pending == 0);
    return {};
  }

  ZSTD_CCtx* stream_;
};

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
