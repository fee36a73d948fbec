// Stand-ins for rapidjson::Writer and rapidjson::PrettyWriter, with the bytes, return values,
// flushes and assertions of the installed RapidJSON. docs/migrating.md lists the differences.
#pragma once

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/rapidjson_tokens.hpp>
#include <jsonpress/rapidjson.hpp>
#include <string>

namespace jsonpress {
namespace compat {

/// A write flag for the shortest digits that read back, which are also much faster than Grisu2's.
inline constexpr unsigned kWriteShortestDoublesFlag = detail::shortest_doubles_flag;

}  // namespace compat

namespace detail {

/// The root or an open container, as RapidJSON's writers see it: a count of items, never undone.
struct rapidjson_level {
  bool nested = false;
  bool started = false;   ///< It has an item.
  char separator = ',';   ///< What comes before the next item, if it is not the first.
  char alternation = 0;   ///< In an object, turns a comma into a colon and back.

  bool is_object() const noexcept { return alternation != 0; }
  bool expects_key() const noexcept { return is_object() && separator == ','; }
};

}  // namespace detail

namespace compat {

template <class OutputStream, class SourceEncoding = detail::rj::UTF8<>,
          class TargetEncoding = detail::rj::UTF8<>,
          class StackAllocator = detail::rj::CrtAllocator,
          unsigned writeFlags = detail::rj::kWriteDefaultFlags>
class Writer {
 public:
  using Ch = typename SourceEncoding::Ch;

  static constexpr int kDefaultMaxDecimalPlaces = detail::no_decimal_limit;
  static constexpr std::size_t kDefaultLevelDepth = 32;

  explicit Writer(OutputStream& os, StackAllocator* allocator = nullptr,
                  std::size_t levelDepth = kDefaultLevelDepth)
      : tokens_(&os), outer_(allocator, levelDepth * sizeof(level)) {}

  /// Unusable until `Reset`.
  explicit Writer(StackAllocator* allocator = nullptr, std::size_t levelDepth = kDefaultLevelDepth)
      : tokens_(nullptr), outer_(allocator, levelDepth * sizeof(level)) {}

  Writer(Writer&& other) noexcept
      : tokens_(other.tokens_),
        outer_(nullptr, 0),
        level_(other.level_),
        decimal_places_(other.decimal_places_) {
    outer_.Swap(other.outer_);
    other.level_.nested = false;
  }

  void Reset(OutputStream& os) {
    tokens_.rebind(os);
    outer_.Clear();
    level_ = {};
  }

  bool IsComplete() const { return level_.started && !level_.nested; }
  int GetMaxDecimalPlaces() const { return decimal_places_; }
  void SetMaxDecimalPlaces(int maxDecimalPlaces) { decimal_places_ = maxDecimalPlaces; }
  void Flush() { tokens_.stream().Flush(); }

  JSONPRESS_INLINE bool Null() { return end_value(start(false).literal("null   ", 4)); }
  JSONPRESS_INLINE bool Bool(bool b) { return end_value(start(false).boolean(b)); }
  JSONPRESS_INLINE bool Int(int i) { return end_value(start(false).integer(i)); }
  JSONPRESS_INLINE bool Uint(unsigned u) { return end_value(start(false).integer(u)); }
  JSONPRESS_INLINE bool Int64(std::int64_t i) { return end_value(start(false).integer(i)); }
  JSONPRESS_INLINE bool Uint64(std::uint64_t u) { return end_value(start(false).integer(u)); }
  JSONPRESS_INLINE bool Double(double d) { return end_value(write_double(start(false), d)); }

  bool RawNumber(const Ch* str, detail::rj::SizeType length, bool /*copy*/ = false) {
    check_pointer(str);
    return end_value(start(false).string(str, length));
  }

  JSONPRESS_INLINE bool String(const Ch* str, detail::rj::SizeType length, bool /*copy*/ = false) {
    check_pointer(str);
    return end_value(start(true).string(str, length));
  }

  JSONPRESS_INLINE bool Key(const Ch* str, detail::rj::SizeType length, bool /*copy*/ = false) {
    return String(str, length);
  }

  JSONPRESS_INLINE bool String(const Ch* const& str) { return String(str, length_of(str)); }
  JSONPRESS_INLINE bool Key(const Ch* const& str) { return String(str); }

#if RAPIDJSON_HAS_STDSTRING
  bool String(const std::basic_string<Ch>& str) {
    return String(str.data(), static_cast<detail::rj::SizeType>(str.size()));
  }
  bool Key(const std::basic_string<Ch>& str) { return String(str); }
#endif

  bool RawValue(const Ch* json, std::size_t length, detail::rj::Type type) {
    check_pointer(json);
    return end_value(start(type == detail::rj::kStringType).raw(json, length));
  }

  JSONPRESS_INLINE bool StartObject() { return open(start(false), '{'); }
  JSONPRESS_INLINE bool StartArray() { return open(start(false), '['); }
  JSONPRESS_INLINE bool EndObject(detail::rj::SizeType /*count*/ = 0) { return close('}'); }
  JSONPRESS_INLINE bool EndArray(detail::rj::SizeType /*count*/ = 0) { return close(']'); }

 private:
  template <class, class, class, class, unsigned>
  friend class PrettyWriter;

  using level = detail::rapidjson_level;
  using tokens = detail::rapidjson_tokens<OutputStream, SourceEncoding, TargetEncoding, writeFlags>;

  static JSONPRESS_INLINE void check_pointer([[maybe_unused]] const Ch* str) {
    if constexpr (detail::rapidjson_master) RAPIDJSON_ASSERT(str != nullptr);
  }

  static JSONPRESS_INLINE detail::rj::SizeType length_of(const Ch* str) {
    check_pointer(str);
    if constexpr (std::is_same_v<Ch, char>) {
      return static_cast<detail::rj::SizeType>(std::strlen(str));
    } else {
      return detail::rj::internal::StrLen(str);
    }
  }

  /// Writes the separator before an item.
  JSONPRESS_INLINE tokens& start(bool is_string) {
    if (JSONPRESS_LIKELY(level_.nested && level_.started)) tokens_.put(level_.separator);
    return count_item(is_string);
  }

  JSONPRESS_INLINE tokens& count_item([[maybe_unused]] bool is_string) {
    RAPIDJSON_ASSERT(level_.nested || !level_.started);    // There is only one root.
    RAPIDJSON_ASSERT(is_string || !level_.expects_key());  // A key is a string.
    level_.started = true;
    level_.separator = static_cast<char>(level_.separator ^ level_.alternation);
    return tokens_;
  }

  JSONPRESS_INLINE bool end_value(bool result) {
    if (JSONPRESS_UNLIKELY(!level_.nested)) Flush();
    return result;
  }

  JSONPRESS_INLINE bool write_double(tokens& output, double value) const {
    constexpr bool all_defaults = std::is_same_v<Writer, Writer<detail::rj::StringBuffer>>;
    return output.floating(value, decimal_places_, all_defaults);
  }

  JSONPRESS_INLINE bool open(tokens& output, char opener) {
    *outer_.template Push<level>() = level_;
    level_ = {true, false, ',', static_cast<char>(opener == '{' ? ',' ^ ':' : 0)};
    output.put(opener);
    return true;
  }

  /// Returns whether the container had items.
  JSONPRESS_INLINE bool leave([[maybe_unused]] char closer) {
    RAPIDJSON_ASSERT(level_.nested);
    RAPIDJSON_ASSERT(level_.is_object() == (closer == '}'));
    if constexpr (detail::rapidjson_master) RAPIDJSON_ASSERT(level_.separator == ',');
    const bool had_items = level_.started;
    if (JSONPRESS_LIKELY(level_.nested)) level_ = *outer_.template Pop<level>(1);
    return had_items;
  }

  JSONPRESS_INLINE bool close(char closer) {
    leave(closer);
    tokens_.put(closer);
    return end_value(true);
  }

  tokens tokens_;
  detail::rj::internal::Stack<StackAllocator> outer_;
  level level_;
  int decimal_places_ = kDefaultMaxDecimalPlaces;
};

/// As in RapidJSON, nothing is virtual: a call through a `Writer&` gives compact output.
template <class OutputStream, class SourceEncoding = detail::rj::UTF8<>,
          class TargetEncoding = detail::rj::UTF8<>,
          class StackAllocator = detail::rj::CrtAllocator,
          unsigned writeFlags = detail::rj::kWriteDefaultFlags>
class PrettyWriter
    : public Writer<OutputStream, SourceEncoding, TargetEncoding, StackAllocator, writeFlags> {
 public:
  using Base = Writer<OutputStream, SourceEncoding, TargetEncoding, StackAllocator, writeFlags>;
  using Ch = typename Base::Ch;

  explicit PrettyWriter(OutputStream& os, StackAllocator* allocator = nullptr,
                        std::size_t levelDepth = Base::kDefaultLevelDepth)
      : Base(os, allocator, levelDepth) {}

  explicit PrettyWriter(StackAllocator* allocator = nullptr,
                        std::size_t levelDepth = Base::kDefaultLevelDepth)
      : Base(allocator, levelDepth) {}

  PrettyWriter& SetIndent(Ch indentChar, unsigned indentCharCount) {
    RAPIDJSON_ASSERT(indentChar == ' ' || indentChar == '\t' || indentChar == '\n' ||
                     indentChar == '\r');
    indent_char_ = indentChar;
    indent_ = indentCharCount;
    return *this;
  }

  PrettyWriter& SetFormatOptions(detail::rj::PrettyFormatOptions options) {
    single_line_arrays_ = (options & detail::rj::kFormatSingleLineArray) != 0;
    return *this;
  }

  bool Null() { return end_scalar(start(false).literal("null   ", 4)); }
  bool Bool(bool b) { return end_scalar(start(false).boolean(b)); }
  bool Int(int i) { return end_scalar(start(false).integer(i)); }
  bool Uint(unsigned u) { return end_scalar(start(false).integer(u)); }
  bool Int64(std::int64_t i) { return end_scalar(start(false).integer(i)); }
  bool Uint64(std::uint64_t u) { return end_scalar(start(false).integer(u)); }
  bool Double(double d) { return end_scalar(this->write_double(start(false), d)); }

  bool RawNumber(const Ch* str, detail::rj::SizeType length, bool /*copy*/ = false) {
    Base::check_pointer(str);
    return end_scalar(start(false).string(str, length));
  }

  bool String(const Ch* str, detail::rj::SizeType length, bool /*copy*/ = false) {
    Base::check_pointer(str);
    return end_scalar(start(true).string(str, length));
  }

  bool Key(const Ch* str, detail::rj::SizeType length, bool /*copy*/ = false) {
    return String(str, length);
  }

  bool String(const Ch* str) { return String(str, Base::length_of(str)); }
  bool Key(const Ch* str) { return String(str); }

#if RAPIDJSON_HAS_STDSTRING
  bool String(const std::basic_string<Ch>& str) {
    return String(str.data(), static_cast<detail::rj::SizeType>(str.size()));
  }
  bool Key(const std::basic_string<Ch>& str) { return String(str); }
#endif

  bool RawValue(const Ch* json, std::size_t length, detail::rj::Type type) {
    Base::check_pointer(json);
    return end_scalar(start(type == detail::rj::kStringType).raw(json, length));
  }

  bool StartObject() { return this->open(start(false), '{'); }
  bool StartArray() { return this->open(start(false), '['); }
  bool EndObject(detail::rj::SizeType /*count*/ = 0) { return close('}'); }
  bool EndArray(detail::rj::SizeType /*count*/ = 0) { return close(']'); }

 private:
  typename Base::tokens& start(bool is_string) {
    const detail::rapidjson_level level = this->level_;
    if (level.nested) {
      if (level.started) this->tokens_.put(level.separator);
      if (level.is_object() ? level.expects_key() : !single_line_arrays_) {
        new_line();
      } else if (level.started) {
        this->tokens_.put(' ');
      }
    }
    return this->count_item(is_string);
  }

  void new_line() {
    using detail::rj::PutN;
    const std::size_t depth = this->outer_.GetSize() / sizeof(detail::rapidjson_level);
    this->tokens_.put('\n');
    PutN(this->tokens_.stream(), static_cast<typename OutputStream::Ch>(indent_char_),
         depth * indent_);
  }

  /// Master flushes once more than 1.1.0 after any root.
  bool end_scalar(bool result) { return detail::rapidjson_master ? this->end_value(result) : result; }

  bool close(char closer) {
    if (this->leave(closer) && (closer == '}' || !single_line_arrays_)) new_line();
    this->tokens_.put(closer);
    return this->end_value(end_scalar(true));
  }

  Ch indent_char_ = ' ';
  unsigned indent_ = 4;
  bool single_line_arrays_ = false;
};

}  // namespace compat
}  // namespace jsonpress
