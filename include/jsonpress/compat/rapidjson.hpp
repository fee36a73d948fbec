// Stand-ins for rapidjson::Writer and rapidjson::PrettyWriter, with the bytes, return values,
// flushes and assertions of the installed RapidJSON. docs/migrating.md lists the differences.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <rapidjson/prettywriter.h>
#include <rapidjson/stringbuffer.h>

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/rapidjson/calls.hpp>
#include <jsonpress/rapidjson.hpp>
#include <string>

namespace jsonpress {
namespace detail {

/// What `rapidjson_calls` needs, under the names that RapidJSON gives it.
template <class Stream, class Allocator>
class stand_in_state {
 public:
  stand_in_state(Stream* stream, Allocator* allocator, std::size_t depth)
      : os_(stream), level_stack_(allocator, depth * sizeof(Level)) {}

  stand_in_state(stand_in_state&& other) noexcept
      : os_(other.os_),
        level_stack_(nullptr, 0),
        maxDecimalPlaces_(other.maxDecimalPlaces_),
        hasRoot_(other.hasRoot_) {
    level_stack_.Swap(other.level_stack_);
  }

  void Reset(Stream& os) {
    os_ = &os;
    level_stack_.Clear();
    hasRoot_ = false;
  }

  bool IsComplete() const { return hasRoot_ && level_stack_.Empty(); }
  int GetMaxDecimalPlaces() const { return maxDecimalPlaces_; }
  void SetMaxDecimalPlaces(int maxDecimalPlaces) { maxDecimalPlaces_ = maxDecimalPlaces; }
  void Flush() { os_->Flush(); }

 protected:
  struct Level {
    explicit Level(bool is_array) noexcept : inArray(is_array) {}
    std::size_t valueCount = 0;
    bool inArray;
  };

  Stream* os_;
  rj::internal::Stack<Allocator> level_stack_;
  int maxDecimalPlaces_ = no_decimal_limit;
  bool hasRoot_ = false;
};

template <class Writer>
class pretty_stand_in_state : public Writer {
 public:
  using Writer::Writer;

 protected:
  typename Writer::Ch indentChar_ = ' ';
  unsigned indentCharCount_ = 4;
  rj::PrettyFormatOptions formatOptions_ = rj::kFormatDefault;
};

}  // namespace detail

namespace compat {

/// A write flag for the shortest digits that read back, where Grisu2's may be longer.
inline constexpr unsigned kWriteShortestDoublesFlag = detail::shortest_doubles_flag;

template <class OutputStream, class SourceEncoding = detail::rj::UTF8<>,
          class TargetEncoding = detail::rj::UTF8<>,
          class StackAllocator = detail::rj::CrtAllocator,
          unsigned writeFlags = detail::rj::kWriteDefaultFlags>
class Writer : public detail::rapidjson_calls<
                   detail::stand_in_state<OutputStream, StackAllocator>,
                   detail::rapidjson_traits<OutputStream, SourceEncoding, TargetEncoding,
                                            StackAllocator, writeFlags>> {
 public:
  using Ch = typename SourceEncoding::Ch;

  static constexpr int kDefaultMaxDecimalPlaces = detail::no_decimal_limit;
  static constexpr std::size_t kDefaultLevelDepth = 32;

  explicit Writer(OutputStream& os, StackAllocator* allocator = nullptr,
                  std::size_t levelDepth = kDefaultLevelDepth)
      : Writer::rapidjson_calls(&os, allocator, levelDepth) {}

  /// Unusable until `Reset`.
  explicit Writer(StackAllocator* allocator = nullptr, std::size_t levelDepth = kDefaultLevelDepth)
      : Writer::rapidjson_calls(nullptr, allocator, levelDepth) {}

#define JSONPRESS_NOTE(member) static_cast<void>(0)
#define JSONPRESS_C_STRING const Ch* const&
#include <jsonpress/detail/rapidjson/members.inc>
};

/// As in RapidJSON, nothing is virtual: a call through a `Writer&` gives compact output.
template <class OutputStream, class SourceEncoding = detail::rj::UTF8<>,
          class TargetEncoding = detail::rj::UTF8<>,
          class StackAllocator = detail::rj::CrtAllocator,
          unsigned writeFlags = detail::rj::kWriteDefaultFlags>
class PrettyWriter
    : public detail::rapidjson_calls<
          detail::pretty_stand_in_state<
              Writer<OutputStream, SourceEncoding, TargetEncoding, StackAllocator, writeFlags>>,
          detail::rapidjson_traits<OutputStream, SourceEncoding, TargetEncoding, StackAllocator,
                                   writeFlags>,
          detail::rapidjson_version<detail::rj::PrettyWriter>> {
 public:
  using Base = Writer<OutputStream, SourceEncoding, TargetEncoding, StackAllocator, writeFlags>;
  using Ch = typename Base::Ch;

  explicit PrettyWriter(OutputStream& os, StackAllocator* allocator = nullptr,
                        std::size_t levelDepth = Base::kDefaultLevelDepth)
      : PrettyWriter::rapidjson_calls(os, allocator, levelDepth) {}

  explicit PrettyWriter(StackAllocator* allocator = nullptr,
                        std::size_t levelDepth = Base::kDefaultLevelDepth)
      : PrettyWriter::rapidjson_calls(allocator, levelDepth) {}

  PrettyWriter& SetIndent(Ch indentChar, unsigned indentCharCount) {
    RAPIDJSON_ASSERT(indentChar == ' ' || indentChar == '\t' || indentChar == '\n' ||
                     indentChar == '\r');
    this->indentChar_ = indentChar;
    this->indentCharCount_ = indentCharCount;
    return *this;
  }

  PrettyWriter& SetFormatOptions(detail::rj::PrettyFormatOptions options) {
    this->formatOptions_ = options;
    return *this;
  }

#define JSONPRESS_NOTE(member) static_cast<void>(0)
#define JSONPRESS_C_STRING const Ch*
#include <jsonpress/detail/rapidjson/members.inc>
};

}  // namespace compat
}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
