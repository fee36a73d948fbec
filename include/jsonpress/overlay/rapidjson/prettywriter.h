// The overlay's rapidjson::PrettyWriter, made in the same way as its Writer.
#pragma GCC system_header

#include <rapidjson/writer.h>

#if !defined(JSONPRESS_RAPIDJSON_OVERLAY) || defined(RAPIDJSON_PRETTYWRITER_H_)
#include_next <rapidjson/prettywriter.h>
#else

#define PrettyWriter OriginalPrettyWriter
#include_next <rapidjson/prettywriter.h>
#undef PrettyWriter

#define JSONPRESS_RAPIDJSON_PRETTY_OVERLAY 1

RAPIDJSON_NAMESPACE_BEGIN

template <typename OutputStream, typename SourceEncoding = UTF8<>, typename TargetEncoding = UTF8<>,
          typename StackAllocator = CrtAllocator, unsigned writeFlags = kWriteDefaultFlags>
class PrettyWriter
    : public ::jsonpress::detail::rapidjson_calls<
          OriginalPrettyWriter<OutputStream, SourceEncoding, TargetEncoding, StackAllocator,
                               writeFlags>,
          ::jsonpress::detail::rapidjson_traits<OutputStream, SourceEncoding, TargetEncoding,
                                                StackAllocator, writeFlags>,
          ::jsonpress::detail::rapidjson_version<OriginalPrettyWriter> > {
  using jsonpress_original = OriginalPrettyWriter<OutputStream, SourceEncoding, TargetEncoding,
                                                  StackAllocator, writeFlags>;

 public:
  using Base = typename jsonpress_original::Base;
  using Ch = typename Base::Ch;

  explicit PrettyWriter(OutputStream& os, StackAllocator* allocator = nullptr,
                        size_t levelDepth = jsonpress_original::kDefaultLevelDepth)
      : PrettyWriter::rapidjson_calls(os, allocator, levelDepth) {}

  explicit PrettyWriter(StackAllocator* allocator = nullptr,
                        size_t levelDepth = jsonpress_original::kDefaultLevelDepth)
      : PrettyWriter::rapidjson_calls(allocator, levelDepth) {
    SetFormatOptions(kFormatDefault);  // 1.1.0 leaves them uninitialized.
  }

  PrettyWriter& SetIndent(Ch indentChar, unsigned indentCharCount) {
    jsonpress_original::SetIndent(indentChar, indentCharCount);
    return *this;
  }

  PrettyWriter& SetFormatOptions(PrettyFormatOptions options) {
    jsonpress_original::SetFormatOptions(options);
    return *this;
  }

#define JSONPRESS_NOTE(member) JSONPRESS_NOTE_UNSPECIALIZED(PrettyWriter, member)
#define JSONPRESS_C_STRING const Ch*
#include <jsonpress/detail/rapidjson/members.inc>

  template <class AnyValue>
  friend bool jsonpress_accept(const AnyValue& value, PrettyWriter& writer) {
    return ::jsonpress::detail::overlay_access::accept<true>(value, writer);
  }

 protected:
  friend struct ::jsonpress::detail::overlay_access;
  JSONPRESS_NOT_SPECIALIZABLE(PrettyPrefix, (Type));
  JSONPRESS_NOT_SPECIALIZABLE(WriteIndent, ());
};

RAPIDJSON_NAMESPACE_END

#endif
