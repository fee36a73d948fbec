// What Python calls, through ctypes, to have a stream written as JSON Lines.
#include <cstddef>
#include <jsonpress/parallel.hpp>
#include <jsonpress/zstd.hpp>
#include <string>

namespace {

jsonpress::options as_lines() {
  jsonpress::options chosen;
  chosen.lines = true;
  return chosen;
}

}  // namespace

/// Writes to a descriptor, through zstd unless `level` is zero. Returns whether all went well.
extern "C" bool export_lines(ArrowArrayStream* stream, int fd, unsigned threads, int level) {
  const auto write = [&](jsonpress::sink& out) {
    jsonpress::json_writer writer(out, as_lines());
    return !write_documents(writer, jsonpress::parallel(*stream, threads)).finish();
  };
  jsonpress::fd_sink file(fd);
  if (level == 0) return write(file);
  jsonpress::zstd_sink packed(file, level, threads);
  return write(packed) && !packed.close();
}

/// Returns the text, or null and leaves a message instead. Both last until the next call.
extern "C" const char* write_lines(ArrowArrayStream* stream, std::size_t* size,
                                   const char** message) {
  static jsonpress::buffer out;
  static std::string reason;
  out.clear();
  jsonpress::json_writer writer(out, as_lines());
  if (const std::error_code error = write_documents(writer, *stream).finish()) {
    reason = error.message() + " at " + writer.error_path();
    *message = reason.c_str();
    return nullptr;
  }
  *size = out.view().size();
  return *size != 0 ? out.view().data() : "";
}
