// What Python calls, through ctypes, to have a stream written as JSON Lines.
#include <cstddef>
#include <jsonpress/arrow.hpp>
#include <string>

/// Returns the text, or null and leaves a message instead. Both last until the next call.
extern "C" const char* write_lines(ArrowArrayStream* stream, std::size_t* size,
                                   const char** message) {
  static jsonpress::buffer out;
  static std::string reason;
  jsonpress::options chosen;
  chosen.lines = true;
  out.clear();
  jsonpress::json_writer writer(out, chosen);
  if (const std::error_code error = write_documents(writer, *stream).finish()) {
    reason = error.message() + " at " + writer.error_path();
    *message = reason.c_str();
    return nullptr;
  }
  *size = out.view().size();
  return *size != 0 ? out.view().data() : "";
}
