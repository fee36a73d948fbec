// JSON for `<<`, `std::format` and {fmt}, with no string in between.
//
// It serves the {fmt} that was included before it, or else one that is on the include path.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <cstdlib>
#include <jsonpress/types.hpp>
#include <ostream>
#include <string_view>
#include <utility>

#if __has_include(<version>)
#include <version>
#endif
#if defined(__cpp_lib_format)
#include <format>
#endif
#if !defined(JSONPRESS_NO_FMT) && !defined(FMT_FORMAT_H_) && __has_include(<fmt/format.h>)
#include <fmt/format.h>
#endif

namespace jsonpress {
namespace detail {

template <class Held>
struct json_of : wrapper<Held> {
  json_of(Held&& given, const options& settings)
      : wrapper<Held>(std::forward<Held>(given)), chosen(settings) {}

  /// Passes the text to `take(piece)`. That of a failed value goes nowhere, unless it has outgrown
  /// one piece.
  template <class Take>
  failure write(Take take) const {
    constexpr std::size_t piece_size = 16384;
    callback_sink pieces(take, piece_size);
    json_writer writer(pieces, chosen);
    if (!writer.value(this->item).finish()) return {};
    return {writer.error(), writer.error_path(), writer.error_path_is_exact()};
  }

  options chosen;
};

/// A failure sets `failbit`. Unlike an `ostream_sink`, this does not flush the stream.
template <class Held>
std::ostream& operator<<(std::ostream& stream, const json_of<Held>& json) {
  stream.width(0);
  const auto take = [&stream](std::string_view piece) -> std::error_code {
    if (stream.write(piece.data(), static_cast<std::streamsize>(piece.size()))) return {};
    return std::io_errc::stream;
  };
  if (!stream || json.write(take)) stream.setstate(std::ios_base::failbit);
  return stream;
}

/// `Text` is that library's formatter for its `View`. There is no format specification.
template <class Text, class View, class Error>
struct json_formatter {
  template <class Context>
  constexpr auto parse(Context& context) {
    return context.begin();
  }

  template <class Held, class Context>
  auto format(const json_of<Held>& json, Context& context) const {
    const failure why = json.write([&context](std::string_view piece) {
      context.advance_to(Text().format(View(piece.data(), piece.size()), context));
    });
    if (!why) return context.out();
#if JSONPRESS_HAS_EXCEPTIONS
    throw Error(name_with_path("jsonpress::as_json", why.path) + ": " + why.code.message());
#else
    std::abort();
#endif
  }
};

}  // namespace detail

/// Wraps anything that `value()` takes. It refers to an lvalue, and keeps an rvalue.
template <class T>
detail::json_of<T> as_json(T&& item, const options& chosen = {}) {
  return {std::forward<T>(item), chosen};
}

}  // namespace jsonpress

#if defined(__cpp_lib_format)
template <class Held>
struct std::formatter<jsonpress::detail::json_of<Held>>
    : jsonpress::detail::json_formatter<std::formatter<std::string_view>, std::string_view,
                                        std::format_error> {};
#endif

#if !defined(JSONPRESS_NO_FMT) && defined(FMT_FORMAT_H_)
template <class Held>
struct fmt::formatter<jsonpress::detail::json_of<Held>>
    : jsonpress::detail::json_formatter<fmt::formatter<fmt::string_view>, fmt::string_view,
                                        fmt::format_error> {};
#endif

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
