// Stand-ins for rapidjson::Writer and rapidjson::PrettyWriter, with the bytes, return values,
// flushes and assertions of the installed RapidJSON. docs/migrating.md lists the differences.
#pragma once

#include <jsonpress/detail/enter_header.hpp>
#if JSONPRESS_HAS_CXX17

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/rapidjson_token.hpp>
#include <jsonpress/rapidjson.hpp>
#include <string>
#include <utility>

namespace jsonpress {
namespace compat {

/// A write flag for the shortest digits that read back, which are also much faster than Grisu2's.
inline constexpr unsigned kWriteShortestDoublesFlag = detail::shortest_doubles_flag;

}  // namespace compat

namespace detail {

/// The root or an open container, as the separators of its next three items, the first in the
/// lowest byte. As in RapidJSON, position alone decides what is a key, and an item is never undone.
class rapidjson_level {
 public:
  static constexpr rapidjson_level opened_by(char opener) noexcept {
    rapidjson_level level;
    level.separators_ = opener == '{' ? ':' << 8 | ',' << 16 : ',' << 8 | ',' << 16;
    return level;
  }

  /// Zero before the first item, and at the root.
  char separator() const noexcept { return static_cast<char>(separators_); }
  bool nested() const noexcept { return separators_ != 0; }
  bool expects_key() const noexcept { return (separators_ >> 8 & 0xFF) == ':'; }
  bool is_object() const noexcept { return expects_key() || separator() == ':'; }
  void advance() noexcept { separators_ = separators_ >> 8 | (separators_ & 0xFF00) << 8; }

 private:
  std::uint32_t separators_ = 0;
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
      : stream_(&os), outer_(allocator, levelDepth * sizeof(level)) {}

  /// Unusable until `Reset`.
  explicit Writer(StackAllocator* allocator = nullptr, std::size_t levelDepth = kDefaultLevelDepth)
      : stream_(nullptr), outer_(allocator, levelDepth * sizeof(level)) {}

  Writer(Writer&& other) noexcept
      : stream_(other.stream_),
        outer_(nullptr, 0),
        level_(std::exchange(other.level_, {})),
        has_root_(other.has_root_),
        decimal_places_(other.decimal_places_) {
    outer_.Swap(other.outer_);
  }

  void Reset(OutputStream& os) {
    stream_ = &os;
    outer_.Clear();
    level_ = {};
    has_root_ = false;
  }

  bool IsComplete() const { return has_root_ && !level_.nested(); }
  int GetMaxDecimalPlaces() const { return decimal_places_; }
  void SetMaxDecimalPlaces(int maxDecimalPlaces) { decimal_places_ = maxDecimalPlaces; }
  void Flush() { stream_->Flush(); }

  JSONPRESS_INLINE bool Null() { return end_value(start(false).literal(nullptr)); }
  JSONPRESS_INLINE bool Bool(bool b) { return end_value(start(false).literal(b)); }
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
  using token = detail::rapidjson_token<OutputStream, SourceEncoding, TargetEncoding, writeFlags>;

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

  JSONPRESS_INLINE void put(char mark) {
    stream_->Put(static_cast<typename OutputStream::Ch>(mark));
  }

  /// Counts an item, and returns what writes it with its separator.
  JSONPRESS_INLINE token start(bool is_string) {
    char separator = level_.separator();
    if (JSONPRESS_UNLIKELY(!is_string && level_.expects_key() && separator != 0)) {
      put(std::exchange(separator, '\0'));  // It is out before the assertion, which may throw.
    }
    return count_item(is_string, separator);
  }

  JSONPRESS_INLINE token count_item([[maybe_unused]] bool is_string, char separator) {
    RAPIDJSON_ASSERT(level_.nested() || !has_root_);       // There is only one root.
    RAPIDJSON_ASSERT(is_string || !level_.expects_key());  // A key is a string.
    level_.advance();
    return {*stream_, *kernel_, separator};
  }

  JSONPRESS_INLINE bool end_value(bool result, bool flushes_root = true) {
    if (JSONPRESS_UNLIKELY(!level_.nested())) {
      has_root_ = true;
      if (flushes_root) Flush();
    }
    return result;
  }

  JSONPRESS_INLINE bool write_double(token output, double value) const {
    constexpr bool all_defaults = std::is_same_v<Writer, Writer<detail::rj::StringBuffer>>;
    return output.floating(value, decimal_places_, all_defaults);
  }

  JSONPRESS_INLINE bool open(token output, char opener) {
    *outer_.template Push<level>() = level_;
    level_ = level::opened_by(opener);
    return output.bracket(opener);
  }

  /// Returns whether the container had items.
  JSONPRESS_INLINE bool leave([[maybe_unused]] char closer) {
    RAPIDJSON_ASSERT(level_.nested());
    RAPIDJSON_ASSERT(level_.is_object() == (closer == '}'));
    if constexpr (detail::rapidjson_master) RAPIDJSON_ASSERT(level_.separator() != ':');
    const bool had_items = level_.separator() != 0;
    if (JSONPRESS_LIKELY(level_.nested())) level_ = *outer_.template Pop<level>(1);
    return had_items;
  }

  JSONPRESS_INLINE bool close(char closer) {
    leave(closer);
    put(closer);
    return end_value(true);
  }

  OutputStream* stream_;
  const detail::kernel* kernel_ = &detail::current_kernel();
  detail::rj::internal::Stack<StackAllocator> outer_;
  level level_;
  bool has_root_ = false;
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

  bool Null() { return end_scalar(start(false).literal(nullptr)); }
  bool Bool(bool b) { return end_scalar(start(false).literal(b)); }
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
  typename Base::token start(bool is_string) {
    const detail::rapidjson_level inner = this->level_;
    if (inner.separator() != 0) this->put(inner.separator());
    if (inner.is_object() ? inner.expects_key() : inner.nested() && !single_line_arrays_) {
      new_line();
    } else if (inner.separator() != 0) {
      this->put(' ');
    }
    return this->count_item(is_string, 0);
  }

  void new_line() {
    using detail::rj::PutN;
    const std::size_t depth = this->outer_.GetSize() / sizeof(detail::rapidjson_level);
    this->put('\n');
    PutN(*this->stream_, static_cast<typename OutputStream::Ch>(indent_char_), depth * indent_);
  }

  /// Master flushes once more than 1.1.0 after any root.
  bool end_scalar(bool result) { return this->end_value(result, detail::rapidjson_master); }

  bool close(char closer) {
    if (this->leave(closer) && (closer == '}' || !single_line_arrays_)) new_line();
    this->put(closer);
    return this->end_value(end_scalar(true));
  }

  Ch indent_char_ = ' ';
  unsigned indent_ = 4;
  bool single_line_arrays_ = false;
};

}  // namespace compat
}  // namespace jsonpress

#endif
#include <jsonpress/detail/leave_header.hpp>
