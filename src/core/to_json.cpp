#include <algorithm>
#include <jsonpress/to_json.hpp>
#include <new>

#include "core/draft.hpp"

namespace jsonpress::detail {
namespace {

JSONPRESS_NOINLINE void copy_path(const json_writer& writer, failure& why) {
  why.path_is_exact = writer.error_path_is_exact();
#if JSONPRESS_HAS_EXCEPTIONS
  try {
    why.path = writer.error_path();
  } catch (const std::bad_alloc&) {
    why.path_is_exact = false;
  }
#else
  why.path = writer.error_path();
#endif
}

/// `why` may be null.
std::string write_or_explain(value_writer write, const void* item, const options& chosen,
                             std::error_code& error, failure* why) {
  draft destination(chosen);
  write(destination.writer, item);
  error = destination.writer.finish();
  if (why != nullptr) {
    why->path.clear();
    why->path_is_exact = true;
    if (error) copy_path(destination.writer, *why);
  }
  if (error) return {};
#if JSONPRESS_HAS_EXCEPTIONS
  try {
    return destination.take();
  } catch (const std::bad_alloc&) {
    error = errc::out_of_memory;
    return {};
  }
#else
  return destination.take();
#endif
}

}  // namespace

std::string write_to_string(value_writer write, const void* item, const options& chosen,
                            std::error_code& error) {
  return write_or_explain(write, item, chosen, error, nullptr);
}

std::string write_to_string(value_writer write, const void* item, const options& chosen,
                            failure& why) {
  return write_or_explain(write, item, chosen, why.code, &why);
}

/// A key may hold a NUL, which would end `what()`, or a line break, which would forge a line of a
/// log.
std::string name_with_path(const char* name, const std::string& path) {
  std::string text = path.empty() ? name : name + (" at " + path);
  std::replace_if(
      text.begin(), text.end(), [](char byte) { return static_cast<unsigned char>(byte) < ' '; },
      ' ');
  return text;
}

}  // namespace jsonpress::detail
