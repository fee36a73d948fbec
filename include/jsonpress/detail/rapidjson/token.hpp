// Writes single values to a RapidJSON stream through the kernels, with RapidJSON's own bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/rapidjson/numbers.hpp>
#include <jsonpress/detail/rapidjson/streams.hpp>
#include <jsonpress/detail/text/literal_text.hpp>
#include <type_traits>

namespace jsonpress {  // NOLINT(modernize-concat-nested-namespaces): C++11
namespace detail {

/// Writes one token, after its separator. It is made for each call, and lives in registers.
template <class Stream, class Source, class Target, unsigned Flags>
class rapidjson_token {
 public:
  using unit = typename Source::Ch;

  static constexpr bool is_for_kernels =
      std::is_same<Source, rj::UTF8<>>::value &&
      (std::is_same<Target, rj::UTF8<>>::value || std::is_same<Target, rj::ASCII<>>::value);
  static constexpr bool validates = (Flags & rj::kWriteValidateEncodingFlag) != 0;

  static constexpr bridge::text_mode text_mode() noexcept {
    return Target::supportUnicode == 0 ? bridge::text_mode::ascii
           : validates                 ? bridge::text_mode::checked
                                       : bridge::text_mode::trusted;
  }

  JSONPRESS_INLINE rapidjson_token(Stream& stream, char separator, bool has_separator) noexcept
      : stream_(&stream), separator_(separator), has_separator_(has_separator) {}

  /// Eight bytes can be read from `text`.
  JSONPRESS_INLINE bool word(const char* text, std::size_t size) {
    if (!stream_window<Stream, 9>::takes_runs) {
      separated();
      reserved_units<Stream> room(*stream_, size);
      return put_units(room.stream, text, text + size), true;
    }
    stream_window<Stream, 9> window;
    char* const out = start(window, 8);
    std::memcpy(out, text, 8);
    return finish(window, out + size);
  }

  template <class Integer>
  JSONPRESS_INLINE bool integer(Integer value) {
    stream_window<Stream, 1 + bridge::number_room> window;
    return finish(window, bridge::write_integer(start(window, bridge::number_room), value));
  }

  /// `refuse_null` stands for a quirk of master, in which one writer ignores the flag for null.
  JSONPRESS_INLINE bool floating(double value, int places, bool refuse_null) {
    const rj::internal::Double number(value);
    // One branch finds both zeros, NaN and infinity.
    if (JSONPRESS_UNLIKELY(2 * number.Uint64Value() - 1 >= (std::uint64_t{0x7FF} << 53) - 1)) {
      if (numbers::is_zero(value) && places >= 1) return word("0.0    ", 3);
      if (number.IsNanOrInf()) return separated().non_finite(number, refuse_null);
    }
    RAPIDJSON_ASSERT(places >= 1 || (*this = separated(), false));
    stream_window<Stream, 1 + bridge::number_room> window;
    return finish(window, write_finite(start(window, bridge::number_room), value, places));
  }

  static JSONPRESS_INLINE char* write_finite(char* out, double value, int places) {
    if (JSONPRESS_UNLIKELY(places < 1)) return rj::internal::dtoa(value, out, places);
    char* const end = is_shortest ? bridge::write_shortest(out, value, bridge::rapidjson_style)
                                  : bridge::write_grisu(out, value, numbers::digits());
    return JSONPRESS_LIKELY(places >= no_decimal_limit)
               ? end
               : numbers::cut_decimal_places(out, end, places);
  }

  static JSONPRESS_INLINE bool is_literal(const unit* text, std::size_t size) noexcept {
    return is_for_kernels && size <= max_literal &&
           is_known_plain(reinterpret_cast<const char*>(text), size);
  }

  /// Plain stores keep `String` under the size up to which compilers inline it and see the literal.
  JSONPRESS_INLINE bool literal(const unit* text, std::size_t size) {
    reserve_as_the_original(size);
    stream_window<Stream, max_literal + 3> window;
    char* const out = start(window, size + 2);
    out[0] = '"';
    std::memcpy(out + 1, text, size);
    out[size + 1] = '"';
    return finish(window, out + size + 2);
  }

  JSONPRESS_INLINE bool string(const unit* text, std::size_t size) {
    reserve_as_the_original(size);
    if (JSONPRESS_UNLIKELY(size == 0)) return word("\"\"     ", 2);
    if (!escapes_by_kernel) {
      return separated().put('"'), by_characters({text, size, 0}) && (put('"'), true);
    }
    if (JSONPRESS_UNLIKELY(size > piece_size)) return separated().any_string(text, size);
    stream_window<Stream, bridge::text_room(piece_size) + 3> window;
    char* const out = start(window, bridge::text_room(size) + 2);
    *out = '"';
    char* const end = bridge::escape(out + 1, reinterpret_cast<const char*>(text), size,
                                     text_mode(), bridge::rapidjson_style);
    if (text_mode() != bridge::text_mode::trusted && JSONPRESS_UNLIKELY(end == nullptr)) {
      return separated().any_string(text, size);
    }
    *end = '"';
    return finish(window, end + 1);
  }

  bool raw(const unit* text, std::size_t size) {
    using rj::PutReserve;
    using rj::PutUnsafe;
    using transcoder = rj::Transcoder<Source, Target>;
    *this = separated();
    PutReserve(*stream_, size);
    const bool transcodes = (validates || !std::is_same<Source, Target>::value) &&
                            writer_version::transcodes_raw_values();
    for (bounded_source<unit> source = {text, size, 0}; !source.done();) {
      RAPIDJSON_ASSERT(source.Peek() != '\0');
      if (!transcodes) {
        PutUnsafe(*stream_, static_cast<typename Stream::Ch>(source.Take()));
      } else if (!(validates ? transcoder::Validate(source, *stream_)
                             : transcoder::Transcode(source, *stream_))) {
        return false;
      }
    }
    return true;
  }

  /// Writes the separator, and returns a token without one.
  JSONPRESS_INLINE rapidjson_token separated() {
    if (has_separator_) put(separator_);
    return {*stream_, 0, false};
  }

 private:
  using numbers = rapidjson_numbers<Source>;

  /// A stream that takes single bytes leaves a kernel nothing to gain, unless it has to decode
  /// them.
  static constexpr bool escapes_by_kernel =
      is_for_kernels &&
      (stream_window<Stream, 1>::takes_runs || validates || !Target::supportUnicode);
  static constexpr bool is_shortest = (Flags & shortest_doubles_flag) != 0;
  enum : std::size_t {
    max_literal = 64,
    longest_escape = Target::supportUnicode ? 6 : 12,
    piece_size = is_heap_buffer<Stream>::value && sizeof(typename Stream::Ch) == 1 ? 2000 : 160
  };

  /// A buffer's growth depends on each request, so a pool gets exactly those of the original.
  JSONPRESS_INLINE void reserve_as_the_original(std::size_t string_size) {
    using rj::PutReserve;
    if (!is_pooled_buffer<Stream>::value) return;
    *this = separated();
    PutReserve(*stream_, 2 + longest_escape * string_size);
  }

  template <class Window>
  JSONPRESS_INLINE char* start(Window& window, std::size_t room) {
    if (is_pooled_buffer<Stream>::value) *this = separated();
    char* const out = window.open(*stream_, 1 + room);
    *out = separator_;
    return out + (has_separator_ ? 1 : 0);
  }

  template <class Window>
  JSONPRESS_INLINE bool finish(Window& window, const char* end) const {
    window.commit(*stream_, end);
    return true;
  }

  JSONPRESS_INLINE void put(char mark) { stream_->Put(static_cast<typename Stream::Ch>(mark)); }

  JSONPRESS_NOINLINE bool non_finite(rj::internal::Double number, bool refuse_null) {
    const bool literals = (Flags & rj::kWriteNanAndInfFlag) != 0;
    using asks_for_null =
        std::integral_constant<bool, rapidjson_master && (Flags & nan_as_null_flag) != 0>;
    if ((literals || !refuse_null) && writes_null(asks_for_null())) return word("null   ", 4);
    if (!literals) return false;
    if (number.IsNan()) return word("NaN    ", 3);
    if (number.Sign()) put('-');
    return word("Infinity", 8);
  }

  static bool writes_null(std::false_type /*is_asked*/) noexcept { return false; }
  template <unsigned Asked = Flags>
  static bool writes_null(std::true_type /*is_asked*/) {
    return writer_version::writes_null_for_nan<Asked>();
  }

  JSONPRESS_NOINLINE bool any_string(const unit* text, std::size_t size) {
    put('"');
    const std::size_t done = by_kernel(reinterpret_cast<const char*>(text), size);
    return by_characters({text, size, done}) && (put('"'), true);
  }

  /// Stops at a piece that is not UTF-8, and returns the size of what it wrote.
  std::size_t by_kernel(const char* const text, std::size_t size) {
    const char* next = text;
    while (next != text + size) {
      stream_window<Stream, bridge::text_room(piece_size)> window;
      const char* const end =
          bridge::escape_front(window.open(*stream_, bridge::text_room(piece_size)), next,
                               text + size, piece_size, text_mode(), bridge::rapidjson_style);
      if (end == nullptr) break;
      window.commit(*stream_, end);
    }
    return static_cast<std::size_t>(next - text);
  }

  /// Other encodings, and bad UTF-8, whose output is whatever RapidJSON's decoders leave.
  JSONPRESS_INLINE bool by_characters(bounded_source<unit> source) {
    while (!source.done()) {
      const std::size_t stop = source.after(256);
      reserved_units<Stream> room(*stream_, longest_escape * (stop - source.position));
      while (source.position < stop) {
        JSONPRESS_ASSUME(!source.done());
        const auto first = static_cast<typename std::make_unsigned<unit>::type>(source.Peek());
        // Flipping bit 1 moves the quote next to the control characters.
        const bool is_marked = (first ^ 2U) <= 0x20 || first == '\\';
        if (JSONPRESS_LIKELY(!is_marked && first < 0x80)) {
          if (JSONPRESS_UNLIKELY(!transcode(source, room.stream))) return false;
        } else if (!put_other(source, room.stream, is_marked)) {
          return false;
        }
      }
    }
    return true;
  }

  /// What follows the backslash of a character that needs one.
  static JSONPRESS_INLINE char letter_for(unsigned marked) noexcept {
    return "uuuuuuuubtnufruuuuuuuuuuuuuuuuuu  \"\\"[marked < 35 ? marked : 35];
  }

  // These need room that has been reserved.

  template <class Reserved>
  static JSONPRESS_INLINE bool put_other(bounded_source<unit>& source, Reserved& stream,
                                         bool is_marked) {
    if (!is_marked && Target::supportUnicode) return transcode(source, stream);
    unsigned code_point = is_marked ? static_cast<unsigned>(source.Take()) : 0;
    if (!is_marked && !Source::Decode(source, &code_point)) return false;
    RAPIDJSON_ASSERT(code_point < 0xD800 || (code_point > 0xDFFF && code_point <= 0x10FFFF));
    const char letter = is_marked ? letter_for(code_point) : 'u';
    if (JSONPRESS_LIKELY(letter != 'u')) {
      const char pair[] = {'\\', letter};
      return put_units(stream, pair, pair + 2), true;
    }
    char text[bridge::number_room];
    put_units(stream, text, bridge::escape_character(text, code_point));
    return true;
  }

  template <class Reserved>
  static JSONPRESS_INLINE bool transcode(bounded_source<unit>& source, Reserved& stream) {
    using transcoder = rj::Transcoder<Source, Target>;
    return validates ? transcoder::Validate(source, stream)
                     : transcoder::TranscodeUnsafe(source, stream);
  }

  Stream* stream_;
  char separator_;
  bool has_separator_;
};

}  // namespace detail
}  // namespace jsonpress
