// Tables whose columns are known only at run time. See docs/columns.md.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/columns/sources.hpp>
#include <jsonpress/jsonpress.hpp>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

namespace jsonpress {

class columns;

namespace detail {

using column_list = std::vector<std::shared_ptr<const column_source>>;

inline const column_list& sources_of(const columns& table) noexcept;

JSONPRESS_API void write_array_of(json_writer& writer, const column_list& sources);
/// Returns how many came before a failure.
JSONPRESS_API std::size_t write_rows_of(json_writer& writer, const column_list& sources);

}  // namespace detail

/// Named ranges of one length. `value()` writes them as an array with an object for each row, and
/// `items()` into the open array.
class columns {
 public:
  /// Adds a range of numbers, bools or text. It copies the name, refers to an lvalue, and keeps an
  /// rvalue or a span. The range is read each time that the table is written.
  ///
  /// `validity` is a pointer to `std::uint8_t` or a contiguous range of them. Row `i` is null
  /// unless bit `i % 8` of byte `i / 8` is set, as in Arrow. With a null pointer, no row is.
  template <class Range, class Bitmap = const std::uint8_t*,
            std::enable_if_t<!std::is_integral_v<std::remove_reference_t<Bitmap>>, int> = 0>
  columns& add(std::string_view name, Range&& values, Bitmap&& validity = nullptr) {
    using range = std::remove_cv_t<std::remove_reference_t<Range>>;
    constexpr bool fits =
        detail::can_be_column<detail::iterable<range>>() && !detail::has_own_serializer<range>;
    static_assert(
        fits,
        "jsonpress: a column is a range of numbers, bools or text that can be read twice, "
        "makes no temporary strings, and has no serializer for itself or its items. Nulls "
        "take a validity bitmap.");
    if constexpr (fits) {
      using source = detail::range_source<detail::held_column<Range>, detail::held_column<Bitmap>>;
      sources_.push_back(std::make_shared<const source>(name, std::forward<Range>(values),
                                                        std::forward<Bitmap>(validity)));
    }
    return *this;
  }

  /// Adds a column of `count` items that lie side by side.
  template <class Item>
  columns& add(std::string_view name, const Item* values, std::size_t count,
               const std::uint8_t* validity = nullptr) {
    return add(name, detail::counted<Item>{values, count}, validity);
  }

 private:
  friend const detail::column_list& detail::sources_of(const columns& table) noexcept;

  detail::column_list sources_;
};

/// Writes each row as `value()` would: as a record, for a writer with `options::lines`. It stops
/// at the first that fails, and the earlier ones stay.
inline json_writer& write_documents(json_writer& writer, const columns& table) {
  detail::write_rows_of(writer, detail::sources_of(table));
  return writer;
}

namespace detail {

inline const column_list& sources_of(const columns& table) noexcept { return table.sources_; }

template <>
struct default_serializer<columns> {
  static void write(json_writer& writer, const columns& table) {
    write_array_of(writer, sources_of(table));
  }
};

template <>
struct item_writer<columns> {
  static void write(json_writer& writer, const columns& table) { write_documents(writer, table); }
};

}  // namespace detail
}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
