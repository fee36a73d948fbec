// Makes simdjson's DOM writable. Header-only, so that it suits the simdjson of the program.
//
// The fast path reads the tape through a friend template that simdjson keeps for its own printer.
// Define JSONPRESS_SIMDJSON_PUBLIC_API, for the whole program, to use only simdjson's iterators.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <simdjson.h>

#include <jsonpress/detail/simdjson/ondemand.hpp>
#include <jsonpress/detail/simdjson/stream.hpp>
#include <jsonpress/jsonpress.hpp>
#include <string>
#include <system_error>
#include <type_traits>

#if defined(JSONPRESS_SIMDJSON_PUBLIC_API)
#include <jsonpress/detail/simdjson/iterators.hpp>
#else
#include <jsonpress/detail/simdjson/tape.hpp>
#endif

namespace jsonpress {
namespace detail {

template <class T>
inline constexpr bool is_dom_handle =
    is_one_of<T, simdjson::dom::element, simdjson::dom::array, simdjson::dom::object>;

template <class T>
inline constexpr bool is_ondemand_handle =
    is_one_of<T, ondemand::value, ondemand::array, ondemand::object, ondemand::document,
              ondemand::document_reference>;

class simdjson_error_category final : public std::error_category {
 public:
  const char* name() const noexcept override { return "simdjson"; }
  std::string message(int code) const override {
    return simdjson::error_message(static_cast<simdjson::error_code>(code));
  }
};

}  // namespace detail

/// The category of the errors that come from writing a failed `simdjson_result`. Their values are
/// those of `simdjson::error_code`.
inline const std::error_category& simdjson_category() noexcept {
  static const detail::simdjson_error_category category;
  return category;
}

template <class Handle>
struct serializer<Handle, std::enable_if_t<detail::is_dom_handle<Handle>>>
    : detail::parsed_serializer {
  static void write(json_writer& writer, const Handle& handle) {
    detail::write_dom(writer, handle);
  }
};

/// An On-Demand value is written whole from its source text, however much of it has been read.
template <class Handle>
struct serializer<Handle, std::enable_if_t<detail::is_ondemand_handle<Handle>>>
    : detail::parsed_serializer {
  static void write(json_writer& writer, const Handle& handle) {
    const simdjson::error_code error = detail::write_source(writer, detail::source_of(handle));
    writer.fail({static_cast<int>(error), simdjson_category()});
  }
};

/// Writes the result of a parse or a look-up, or fails with its error.
template <class Handle>
struct serializer<
    simdjson::simdjson_result<Handle>,
    std::enable_if_t<detail::is_dom_handle<Handle> || detail::is_ondemand_handle<Handle>>>
    : detail::sound_serializer {
  static void write(json_writer& writer, const simdjson::simdjson_result<Handle>& result) {
    if (result.error() != simdjson::SUCCESS) {
      writer.fail({static_cast<int>(result.error()), simdjson_category()});
    } else {
      writer.value(result.value_unsafe());
    }
  }
};

/// Writes each document of a stream as a root, for a writer with `options::lines`. It stops at the
/// first that cannot be parsed or written; a last one that was cut short is an error too.
inline json_writer& write_documents(json_writer& writer, simdjson::dom::document_stream& stream) {
  return writer.fail({static_cast<int>(detail::write_stream(writer, stream)), simdjson_category()});
}

inline json_writer& write_documents(json_writer& writer,
                                    simdjson::ondemand::document_stream& stream) {
  return writer.fail({static_cast<int>(detail::write_stream(writer, stream)), simdjson_category()});
}

/// Samples the integers of an element, array or object.
template <class Handle, std::enable_if_t<detail::is_dom_handle<Handle>, int> = 0>
integer_profile profile_integers(const Handle& handle, const options& chosen = {}) {
  return detail::profile_dom(handle, chosen);
}

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
