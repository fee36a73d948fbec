// Writes Apache Arrow's arrays and streams, through its C interfaces. See docs/columns.md.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <cstdint>
#include <jsonpress/jsonpress.hpp>
#include <system_error>

// The specification of the interfaces fixes these names, layouts and guards, so that every library
// can declare them.
extern "C" {

#ifndef ARROW_C_DATA_INTERFACE
#define ARROW_C_DATA_INTERFACE

#define ARROW_FLAG_DICTIONARY_ORDERED 1
#define ARROW_FLAG_NULLABLE 2
#define ARROW_FLAG_MAP_KEYS_SORTED 4

struct ArrowSchema {
  const char* format;
  const char* name;
  const char* metadata;
  std::int64_t flags;
  std::int64_t n_children;
  ArrowSchema** children;
  ArrowSchema* dictionary;
  void (*release)(ArrowSchema*);
  void* private_data;
};

struct ArrowArray {
  std::int64_t length;
  std::int64_t null_count;
  std::int64_t offset;
  std::int64_t n_buffers;
  std::int64_t n_children;
  const void** buffers;
  ArrowArray** children;
  ArrowArray* dictionary;
  void (*release)(ArrowArray*);
  void* private_data;
};

#endif

#ifndef ARROW_C_STREAM_INTERFACE
#define ARROW_C_STREAM_INTERFACE

struct ArrowArrayStream {
  int (*get_schema)(ArrowArrayStream*, ArrowSchema* out);
  int (*get_next)(ArrowArrayStream*, ArrowArray* out);
  const char* (*get_last_error)(ArrowArrayStream*);
  void (*release)(ArrowArrayStream*);
  void* private_data;
};

#endif
}

namespace jsonpress {

/// An array or a record batch, which `value()` writes as a JSON array and `items()` into the open
/// one. It borrows both structs, and releases nothing.
class arrow_view {
 public:
  arrow_view(const ArrowSchema& schema, const ArrowArray& array) noexcept
      : schema_(&schema), array_(&array) {}

  const ArrowSchema& schema() const noexcept { return *schema_; }
  const ArrowArray& array() const noexcept { return *array_; }

 private:
  const ArrowSchema* schema_;
  const ArrowArray* array_;
};

/// Writes each row as `value()` would: as a record, for a writer with `options::lines`, or as an
/// item of the open array. It stops at the first that fails, and the earlier records stay.
JSONPRESS_API json_writer& write_documents(json_writer& writer, arrow_view view);

/// Writes the rows of each batch of a stream. It releases the schema and the batches that it takes,
/// also after an error. The stream stays the caller's to release.
JSONPRESS_API json_writer& write_documents(json_writer& writer, ArrowArrayStream& stream);

/// The category of a failure that a stream reports. Its value is the stream's `errno` code, and
/// compares equal to that `std::errc`. The stream's `get_last_error` may tell more.
JSONPRESS_PROCESS_API const std::error_category& arrow_stream_category() noexcept;

namespace detail {

JSONPRESS_API void write_array_of(json_writer& writer, arrow_view view);

template <>
struct default_serializer<arrow_view> {
  static void write(json_writer& writer, arrow_view view) { write_array_of(writer, view); }
};

template <>
struct item_writer<arrow_view> {
  static void write(json_writer& writer, arrow_view view) { write_documents(writer, view); }
};

}  // namespace detail
}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
