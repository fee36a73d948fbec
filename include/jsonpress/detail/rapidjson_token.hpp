// Writes single values to a RapidJSON stream through the kernels, with RapidJSON's own bytes.
#pragma once

#include <rapidjson/prettywriter.h>
#include <rapidjson/stringbuffer.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <jsonpress/detail/escapes.hpp>
#include <jsonpress/detail/kernel.hpp>
#include <string_view>
#include <type_traits>
#include <utility>

namespace jsonpress::detail {

namespace rj = ::RAPIDJSON_NAMESPACE;

/// RapidJSON's master branch also calls itself 1.1.0, so a macro that it added tells them apart.
#if defined(RAPIDJSON_NOEXCEPT_ASSERT)
inline constexpr bool rapidjson_master = true;
#else
inline constexpr bool rapidjson_master = false;
#endif

inline constexpr unsigned nan_as_null_flag = rapidjson_master ? 4 : 0;
inline constexpr unsigned shortest_doubles_flag = 1U << 16;
inline constexpr int no_decimal_limit = 324;

template <class Stream>
inline constexpr bool is_string_buffer = false;

template <class Allocator>
inline constexpr bool is_string_buffer<rj::GenericStringBuffer<rj::UTF8<>, Allocator>> = true;

/// A source for RapidJSON's decoders that gives zeros, not the next bytes in memory, past its end.
template <class Unit>
struct bounded_source {
  using Ch = Unit;
  const Unit* text;
  std::size_t size;
  std::size_t position = 0;

  bool done() const noexcept { return position >= size; }
  Unit Peek() const noexcept { return done() ? Unit{} : text[position]; }
  Unit Take() noexcept {
    const Unit unit = Peek();
    ++position;
    return unit;
  }
};

/// Applies RapidJSON's cutting of decimal places to the shortest text in [`out`, `end`).
inline char* cut_decimal_places(char* out, const char* end, int places) {
  if (*out == '-') ++out;
  const char* const mark = std::find(static_cast<const char*>(out), end, 'e');
  int exponent = 0;
  if (mark != end) std::from_chars(mark + 1, end, exponent);
  const char* const point = std::find(static_cast<const char*>(out), mark, '.');
  if (point != mark) exponent -= static_cast<int>(mark - point - 1);

  int count = 0;
  for (const char* digit = out; digit != mark; ++digit) {
    if (*digit != '.' && (count != 0 || *digit != '0')) out[count++] = *digit;
  }
  for (; count > 1 && out[count - 1] == '0'; --count) ++exponent;
  return count == 0 ? out + 3 : rj::internal::Prettify(out, count, exponent, places);
}

/// The text of RapidJSON's `dtoa`. Its Grisu2 routine is aimed at where the digits of an ordinary
/// number belong, which saves moving them afterwards.
inline char* write_grisu(char* out, double value, int places) {
  if (places < no_decimal_limit || rj::internal::Double(value).IsZero()) {
    return rj::internal::dtoa(value, out, places);
  }
  *out = '-';
  out += value < 0;
  const double size = std::abs(value);
  const int zeros = static_cast<int>(size < 1) + static_cast<int>(size < 0.1);
  std::memcpy(out, "0.0", 4);
  char* const digits = out + 1 + zeros;
  int count = 0;
  int exponent = 0;
  rj::internal::Grisu2(size, digits, &count, &exponent);

  const int point = count + exponent;
  if (zeros != 0 && point == 1 - zeros) return digits + count;  // 0.125 or 0.0125
  if (zeros == 0 && exponent < 0) {                             // 12.5
    char moving = '.';
    for (int i = point; i >= 0; --i) std::swap(moving, out[i]);
    return digits + count;
  }
  std::memmove(out, digits, static_cast<std::size_t>(count));
  return rj::internal::Prettify(out, count, exponent, places);
}

/// Writes one token, after its separator. It is made for each call, and lives in registers.
template <class Stream, class Source, class Target, unsigned Flags>
class rapidjson_token {
 public:
  using unit = typename Source::Ch;

  /// `separator` is zero if there is none.
  rapidjson_token(Stream& stream, const kernel& routines, char separator) noexcept
      : stream_(&stream), kernel_(&routines), separator_(separator) {}

  JSONPRESS_INLINE bool bracket(char mark) {
    return produce<1>([mark](char* out) JSONPRESS_INLINE_LAMBDA {
      *out = mark;
      return out + 1;
    });
  }

  /// Takes `nullptr` or a `bool`.
  template <class T>
  JSONPRESS_INLINE bool literal(T value) {
    return produce<8>(
        [=](char* out) JSONPRESS_INLINE_LAMBDA { return write_literal(out, literal_of(value)); });
  }

  template <class Integer>
  JSONPRESS_INLINE bool integer(Integer value) {
    return produce<number_room>([&](char* out) JSONPRESS_INLINE_LAMBDA {
      return write_integer(out, value, kernel_->write_mixed_length);
    });
  }

  /// `refuse_null` stands for a quirk of master, in which one writer ignores the flag for null.
  JSONPRESS_INLINE bool floating(double value, int places, bool refuse_null) {
    const rj::internal::Double number(value);
    if (JSONPRESS_UNLIKELY(number.IsNanOrInf())) return separated().non_finite(number, refuse_null);
    if (JSONPRESS_UNLIKELY(places < 1)) *this = separated();
    RAPIDJSON_ASSERT(places >= 1);
    return produce<number_room>([&](char* out) JSONPRESS_INLINE_LAMBDA {
      if constexpr ((Flags & shortest_doubles_flag) != 0) {
        char* const end =
            kernel_->write_double(out, value, text_style::rapidjson, all_decimal_places);
        return JSONPRESS_LIKELY(places >= no_decimal_limit) ? end
                                                            : cut_decimal_places(out, end, places);
      } else {
        return write_grisu(out, value, places);
      }
    });
  }

  JSONPRESS_INLINE bool string(const unit* text, std::size_t size) {
    if constexpr (utf8_to_utf8) {
      const auto whole = [&](char* out) JSONPRESS_INLINE_LAMBDA {
        constexpr text_rules rules = validates ? text_rules::checked : text_rules::unchecked;
        return try_quote(kernel_->escaper_for(rules), out, {text, size}, text_style::rapidjson);
      };
      if (JSONPRESS_LIKELY(size <= piece_size && produce<escape_room(piece_size) + 1>(whole))) {
        return true;
      }
    }
    return separated().any_string(text, size);
  }

  bool raw(const unit* text, std::size_t size) {
    *this = separated();
    for (bounded_source<unit> source{text, size}; !source.done();) {
      RAPIDJSON_ASSERT(source.Peek() != '\0');
      if constexpr (rapidjson_master) {
        if (!transcode(source)) return false;
      } else {
        stream_->Put(static_cast<typename Stream::Ch>(source.Take()));
      }
    }
    return true;
  }

 private:
  static constexpr bool utf8_to_utf8 =
      std::is_same_v<Source, rj::UTF8<>> && std::is_same_v<Target, rj::UTF8<>>;
  static constexpr std::size_t piece_size = 512;
  static constexpr bool validates = (Flags & rj::kWriteValidateEncodingFlag) != 0;

  JSONPRESS_INLINE void put(char mark) { stream_->Put(static_cast<typename Stream::Ch>(mark)); }

  /// Writes the separator, and returns a token without one.
  JSONPRESS_INLINE rapidjson_token separated() {
    if (separator_ != 0) put(separator_);
    return {*stream_, *kernel_, 0};
  }

  void put_all(std::string_view text) {
    // Unqualified, since users may overload these for their streams.
    using rj::PutReserve;
    using rj::PutUnsafe;
    PutReserve(*stream_, text.size());
    for (const char byte : text) PutUnsafe(*stream_, static_cast<typename Stream::Ch>(byte));
  }

  /// Lets `write` use `Room` bytes and return the end of its text, or null to write nothing. The
  /// bytes are in the stream itself, if that is a string buffer.
  template <std::size_t Room, class Write>
  JSONPRESS_INLINE bool produce(Write write) {
    if constexpr (is_string_buffer<Stream>) {
      stream_->Reserve(1 + Room);
      char* const out = stream_->PushUnsafe(0);
      *out = separator_;
      const char* const end = write(out + (separator_ != 0));
      if (end != nullptr) stream_->PushUnsafe(static_cast<std::size_t>(end - out));
      return end != nullptr;
    } else {
      char out[1 + Room];
      *out = separator_;
      const char* const end = write(out + (separator_ != 0));
      if (end != nullptr) put_all({out, static_cast<std::size_t>(end - out)});
      return end != nullptr;
    }
  }

  bool non_finite(rj::internal::Double number, bool refuse_null) {
    const bool literals = (Flags & rj::kWriteNanAndInfFlag) != 0;
    const bool as_null = (Flags & nan_as_null_flag) != 0 && (literals || !refuse_null);
    if (!literals && !as_null) return false;
    put_all(as_null ? "null" : number.IsNan() ? "NaN" : number.Sign() ? "-Infinity" : "Infinity");
    return true;
  }

  JSONPRESS_NOINLINE bool any_string(const unit* text, std::size_t size) {
    put('"');
    if constexpr (utf8_to_utf8) {
      if (!validates || kernel_->is_utf8(text, size)) {
        escape_in_pieces({text, size});
        size = 0;
      }
    }
    for (bounded_source<unit> source{text, size}; !source.done();) {
      if (!one_character(source)) return false;
    }
    put('"');
    return true;
  }

  void escape_in_pieces(std::string_view text) {
    while (!text.empty()) {
      const std::size_t size = std::min(text.size(), piece_size);
      produce<escape_room(piece_size)>([&](char* out) {
        return kernel_->escaper_for(text_rules::unchecked)(out, text.data(), size,
                                                           text_style::rapidjson);
      });
      text.remove_prefix(size);
    }
  }

  /// Other encodings, and bad UTF-8, whose output is whatever RapidJSON's decoders leave.
  bool one_character(bounded_source<unit>& source) {
    const auto first = static_cast<std::make_unsigned_t<unit>>(source.Peek());
    char escape[12];
    const char* end = nullptr;
    if (first < 0x80 && escape_letter(static_cast<char>(first)) != 0) {
      end = write_escape(escape, static_cast<char>(source.Take()), text_style::rapidjson);
    } else if (first >= 0x80 && !Target::supportUnicode) {
      unsigned code_point = 0;
      if (!Source::Decode(source, &code_point)) return false;
      RAPIDJSON_ASSERT(code_point < 0xD800 || (code_point > 0xDFFF && code_point <= 0x10FFFF));
      end = write_code_point_escape(escape, code_point, text_style::rapidjson);
    } else {
      return transcode(source);
    }
    put_all({escape, static_cast<std::size_t>(end - escape)});
    return true;
  }

  bool transcode(bounded_source<unit>& source) {
    using rj::PutReserve;
    PutReserve(*stream_, 4);
    using transcoder = rj::Transcoder<Source, Target>;
    return validates ? transcoder::Validate(source, *stream_)
                     : transcoder::TranscodeUnsafe(source, *stream_);
  }

  Stream* stream_;
  const kernel* kernel_;
  char separator_;
};

}  // namespace jsonpress::detail
