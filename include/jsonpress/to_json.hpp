#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <jsonpress/json_writer.hpp>
#include <jsonpress/options.hpp>
#include <memory>
#include <string>
#include <system_error>

namespace jsonpress {
namespace detail {

JSONPRESS_API JSONPRESS_VERSIONED std::string write_to_string(value_writer write, const void* item,
                                                              const options& chosen,
                                                              std::error_code& error);
JSONPRESS_API JSONPRESS_VERSIONED std::string write_to_string(value_writer write, const void* item,
                                                              const options& chosen, failure& why);

/// Such as "jsonpress::to_json at /orders/17/price".
JSONPRESS_API std::string name_with_path(const char* name, const std::string& path);

// The two forms of these functions have different names, so that one program can hold both.
#if JSONPRESS_HAS_EXCEPTIONS
#define JSONPRESS_EXCEPTIONS_NAMESPACE with_exceptions
#else
#define JSONPRESS_EXCEPTIONS_NAMESPACE without_exceptions
#endif

inline namespace JSONPRESS_EXCEPTIONS_NAMESPACE {

/// No template, so that a file compiles it once for all its types.
JSONPRESS_NOINLINE inline std::string write_or_throw(value_writer write, const void* item,
                                                     const options& chosen) {
  failure why;
  std::string text = write_to_string(write, item, chosen, why);
#if JSONPRESS_HAS_EXCEPTIONS
  if (why) throw std::system_error(why.code, name_with_path("jsonpress::to_json", why.path));
#endif
  return text;
}

}  // namespace JSONPRESS_EXCEPTIONS_NAMESPACE

}  // namespace detail

/// Returns the JSON for anything that `json_writer::value()` takes. On failure it sets `error` and
/// returns an empty string.
template <class T>
JSONPRESS_FORWARDER std::string to_json(const T& item, const options& chosen,
                                        std::error_code& error) {
  return detail::write_to_string(detail::write_erased<T>, std::addressof(item), chosen, error);
}

template <class T>
JSONPRESS_FORWARDER std::string to_json(const T& item, std::error_code& error) {
  return jsonpress::to_json(item, options{}, error);
}

/// Returns the JSON, or on failure an empty string, and in `why` the error and its path.
template <class T>
JSONPRESS_FORWARDER std::string to_json(const T& item, const options& chosen, failure& why) {
  return detail::write_to_string(detail::write_erased<T>, std::addressof(item), chosen, why);
}

template <class T>
JSONPRESS_FORWARDER std::string to_json(const T& item, failure& why) {
  return jsonpress::to_json(item, options{}, why);
}

inline namespace JSONPRESS_EXCEPTIONS_NAMESPACE {

/// Throws `std::system_error` on failure, whose `what()` has the path. Where exceptions are off it
/// returns an empty string, which is never valid JSON.
template <class T>
JSONPRESS_FORWARDER std::string to_json(const T& item, const options& chosen = {}) {
  return detail::write_or_throw(detail::write_erased<T>, std::addressof(item), chosen);
}

}  // namespace JSONPRESS_EXCEPTIONS_NAMESPACE
}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
