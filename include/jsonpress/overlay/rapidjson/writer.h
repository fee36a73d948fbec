// The overlay's rapidjson::Writer. It comes first on the include path, includes the program's own
// RapidJSON with the class renamed, and derives from that. See docs/migrating.md.
#pragma GCC system_header

#if defined(JSONPRESS_RAPIDJSON_ORIGINAL) || defined(RAPIDJSON_WRITER_H_)
#include_next <rapidjson/writer.h>
#else

#define Writer OriginalWriter
#include_next <rapidjson/writer.h>
#undef Writer

/// Tells a program that `rapidjson::Writer` is the overlay's.
#define JSONPRESS_RAPIDJSON_OVERLAY 1

// The compiled library shares some structs with this header, so the caller must not pack them.
#pragma pack(push)
#pragma pack()
#include <jsonpress/detail/rapidjson/overlay.hpp>
#pragma pack(pop)

RAPIDJSON_NAMESPACE_BEGIN

template <typename OutputStream, typename SourceEncoding = UTF8<>, typename TargetEncoding = UTF8<>,
          typename StackAllocator = CrtAllocator, unsigned writeFlags = kWriteDefaultFlags>
class Writer
    : public ::jsonpress::detail::rapidjson_calls<
          OriginalWriter<OutputStream, SourceEncoding, TargetEncoding, StackAllocator, writeFlags>,
          ::jsonpress::detail::rapidjson_traits<OutputStream, SourceEncoding, TargetEncoding,
                                                StackAllocator, writeFlags> > {
  using jsonpress_original =
      OriginalWriter<OutputStream, SourceEncoding, TargetEncoding, StackAllocator, writeFlags>;

 public:
  using Ch = typename SourceEncoding::Ch;

  explicit Writer(OutputStream& os, StackAllocator* allocator = nullptr,
                  size_t levelDepth = jsonpress_original::kDefaultLevelDepth)
      : Writer::rapidjson_calls(os, allocator, levelDepth) {}

  explicit Writer(StackAllocator* allocator = nullptr,
                  size_t levelDepth = jsonpress_original::kDefaultLevelDepth)
      : Writer::rapidjson_calls(allocator, levelDepth) {}

#define JSONPRESS_NOTE(member) JSONPRESS_NOTE_UNSPECIALIZED(Writer, member)
#if defined(RAPIDJSON_NOEXCEPT_ASSERT)
#define JSONPRESS_C_STRING const Ch* const&
#else
#define JSONPRESS_C_STRING const Ch*
#endif
#include <jsonpress/detail/rapidjson/members.inc>

  template <class AnyValue>
  friend bool jsonpress_accept(const AnyValue& value, Writer& writer) {
    return ::jsonpress::detail::overlay_access::accept<false>(value, writer);
  }

 protected:
  friend struct ::jsonpress::detail::overlay_access;
  JSONPRESS_NOT_SPECIALIZABLE(Prefix, (Type));
  JSONPRESS_NOT_SPECIALIZABLE(EndValue, (bool));
  JSONPRESS_NOT_SPECIALIZABLE(WriteNull, ());
  JSONPRESS_NOT_SPECIALIZABLE(WriteBool, (bool));
  JSONPRESS_NOT_SPECIALIZABLE(WriteInt, (int));
  JSONPRESS_NOT_SPECIALIZABLE(WriteUint, (unsigned));
  JSONPRESS_NOT_SPECIALIZABLE(WriteInt64, (int64_t));
  JSONPRESS_NOT_SPECIALIZABLE(WriteUint64, (uint64_t));
  JSONPRESS_NOT_SPECIALIZABLE(WriteDouble, (double));
  JSONPRESS_NOT_SPECIALIZABLE(WriteString, (const Ch*, SizeType));
  JSONPRESS_NOT_SPECIALIZABLE(ScanWriteUnescapedString,
                              (GenericStringStream<SourceEncoding>&, size_t));
  JSONPRESS_NOT_SPECIALIZABLE(WriteStartObject, ());
  JSONPRESS_NOT_SPECIALIZABLE(WriteEndObject, ());
  JSONPRESS_NOT_SPECIALIZABLE(WriteStartArray, ());
  JSONPRESS_NOT_SPECIALIZABLE(WriteEndArray, ());
  JSONPRESS_NOT_SPECIALIZABLE(WriteRawValue, (const Ch*, size_t));
};

RAPIDJSON_NAMESPACE_END

#endif
