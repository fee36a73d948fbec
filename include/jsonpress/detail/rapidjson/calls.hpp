// The calls of RapidJSON's writers, with its bytes, return values, flushes and assertions: the one
// implementation behind the overlay and the stand-ins.
//
// It adds no data to its `State`, which has RapidJSON's own protected members. For the overlay that
// is the original class, so that subclasses, and objects compiled without the overlay, see no
// difference.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <jsonpress/detail/rapidjson/token.hpp>
#include <new>
#include <type_traits>

namespace jsonpress {  // NOLINT(modernize-concat-nested-namespaces): C++11
namespace detail {

template <class Stream, class Source, class Target, class Allocator, unsigned Flags>
struct rapidjson_traits {
  using stream = Stream;
  using unit = typename Source::Ch;
  using token = rapidjson_token<Stream, Source, Target, Flags>;

  /// RapidJSON has code of its own for this writer.
  static constexpr bool has_all_defaults =
      std::is_same<Stream, rj::StringBuffer>::value && std::is_same<Source, rj::UTF8<>>::value &&
      std::is_same<Target, rj::UTF8<>>::value && std::is_same<Allocator, rj::CrtAllocator>::value &&
      Flags == rj::kWriteDefaultFlags;
};

/// For a pretty writer, `PrettyVersion` is the `rapidjson_version` of the original.
template <class State, class Traits, class PrettyVersion = void>
class rapidjson_calls : public State {
  using pretty = std::integral_constant<bool, !std::is_void<PrettyVersion>::value>;

 protected:
  using State::State;
  using jsonpress_traits = Traits;
  using jsonpress_unit = typename Traits::unit;

  JSONPRESS_INLINE bool jsonpress_null() { return end_value(start(false).word("null   ", 4)); }
  JSONPRESS_INLINE bool jsonpress_bool(bool value) {
    return end_value(start(false).word(&"false   true   "[value ? 8 : 0], value ? 4 : 5));
  }
  JSONPRESS_INLINE bool jsonpress_signed(std::int64_t value) {
    return end_value(start(false).integer(value));
  }
  JSONPRESS_INLINE bool jsonpress_unsigned(std::uint64_t value) {
    return end_value(start(false).integer(value));
  }
  JSONPRESS_INLINE bool jsonpress_double(double value) {
    return end_value(
        start(false).floating(value, this->maxDecimalPlaces_, Traits::has_all_defaults));
  }

  /// Only a literal is written in line.
  JSONPRESS_INLINE bool jsonpress_string(const jsonpress_unit* text, std::size_t size,
                                         bool can_be_key) {
    if (!token::is_literal(text, size)) return runtime_string(text, size, can_be_key);
    return end_value(start(can_be_key).literal(text, size));
  }

  bool jsonpress_raw(const jsonpress_unit* text, std::size_t size, rj::Type type) {
    check_pointer(text);
    return end_value(start(type == rj::kStringType).raw(text, size));
  }

  static JSONPRESS_INLINE rj::SizeType jsonpress_length(const jsonpress_unit* text) {
    check_pointer(text);
    return std::is_same<jsonpress_unit, char>::value
               ? static_cast<rj::SizeType>(std::strlen(reinterpret_cast<const char*>(text)))
               : rj::internal::StrLen(text);
  }

  JSONPRESS_INLINE bool jsonpress_open(bool is_array) {
    token output = start(false);
    new (this->level_stack_.template Push<level>()) level(is_array);
    return output.word(is_array ? "[      " : "{      ", 1);
  }

  JSONPRESS_INLINE bool jsonpress_close(bool is_array) {
    RAPIDJSON_ASSERT(is_nested());
    RAPIDJSON_ASSERT(top().inArray == is_array);
    RAPIDJSON_ASSERT(!rapidjson_master || is_array || top().valueCount % 2 == 0);
    if (JSONPRESS_LIKELY(is_nested())) {
      const bool had_items = this->level_stack_.template Pop<level>(1)->valueCount != 0;
      if (had_items && !(is_array && is_single_line(pretty()))) new_line(pretty());
    }
    put(is_array ? ']' : '}');
    if (pretty::value) end_value(true);
    if (JSONPRESS_UNLIKELY(!is_nested())) this->os_->Flush();
    return true;
  }

  /// Counts a container that is about to be written whole, and writes what comes before it.
  JSONPRESS_INLINE void jsonpress_separate() { start(false).separated(); }

 private:
  using level = typename State::Level;
  using token = typename Traits::token;

  static JSONPRESS_INLINE void check_pointer(const jsonpress_unit* text) {
    RAPIDJSON_ASSERT(!rapidjson_master || text != nullptr);
    static_cast<void>(text);
  }

  JSONPRESS_NOINLINE bool runtime_string(const jsonpress_unit* text, std::size_t size,
                                         bool can_be_key) {
    check_pointer(text);
    return end_value(start(can_be_key).string(text, size));
  }

  JSONPRESS_INLINE bool is_nested() const { return !this->level_stack_.Empty(); }
  JSONPRESS_INLINE level& top() { return *this->level_stack_.template Top<level>(); }
  JSONPRESS_INLINE void put(char mark) {
    this->os_->Put(static_cast<typename Traits::stream::Ch>(mark));
  }

  /// Counts an item, and returns what writes it with its separator. As in RapidJSON, position alone
  /// decides what is a key, and an item is never undone.
  JSONPRESS_INLINE token start(bool can_be_key) {
    if (JSONPRESS_UNLIKELY(!is_nested())) {
      RAPIDJSON_ASSERT(!this->hasRoot_);  // There is only one root.
      this->hasRoot_ = true;
      return {*this->os_, 0, false};
    }
    level& inner = top();
    const std::size_t count = inner.valueCount;
    if (!inner.inArray && count % 2 != 0) {
      inner.valueCount = count + 1;
      if (pretty::value) put(':');
      return {*this->os_, pretty::value ? ' ' : ':', true};
    }
    const bool is_key = !inner.inArray;
    char separator = ',';
    bool has_separator = count != 0;
    if (pretty::value) {
      if (has_separator) put(',');
      const bool breaks = is_key || !is_single_line(pretty());
      if (breaks) new_line(pretty());
      separator = ' ';
      has_separator = has_separator && !breaks;
    }
    // The separator is out before the assertion, which may throw.
    RAPIDJSON_ASSERT(can_be_key || !is_key || put_and_refuse(separator, has_separator));
    static_cast<void>(can_be_key);
    inner.valueCount = count + 1;
    return {*this->os_, separator, has_separator};
  }

  JSONPRESS_INLINE bool put_and_refuse(char separator, bool& has_separator) {
    if (has_separator) put(separator);
    has_separator = false;
    return false;
  }

  JSONPRESS_INLINE bool end_value(bool result) {
    if (JSONPRESS_UNLIKELY(!is_nested()) && flushes_any_root(pretty())) this->os_->Flush();
    return result;
  }

  static bool flushes_any_root(std::false_type /*pretty*/) noexcept { return true; }
  static bool is_single_line(std::false_type /*pretty*/) noexcept { return false; }
  static void new_line(std::false_type /*pretty*/) noexcept {}

  template <class Version = PrettyVersion>
  static bool flushes_any_root(std::true_type /*pretty*/) {
    return Version::flushes_scalar_root();
  }

  template <class Lazy = void>
  JSONPRESS_INLINE bool is_single_line(std::true_type /*pretty*/) const noexcept {
    return (static_cast<unsigned>(this->formatOptions_) & 1U) != 0;  // kFormatSingleLineArray
  }

  template <class Lazy = void>
  void new_line(std::true_type /*pretty*/) {
    using rj::PutN;
    put('\n');
    PutN(*this->os_, static_cast<typename Traits::stream::Ch>(this->indentChar_),
         this->level_stack_.GetSize() / sizeof(level) * this->indentCharCount_);
  }
};

}  // namespace detail
}  // namespace jsonpress
