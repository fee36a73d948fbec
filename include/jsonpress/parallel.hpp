// Writes many rows on several threads. See docs/exports.md.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <cstddef>
#include <functional>
#include <iterator>
#include <jsonpress/arrow.hpp>
#include <jsonpress/columns.hpp>
#include <jsonpress/types.hpp>
#include <type_traits>
#include <utility>

namespace jsonpress {

/// Hands a task to a thread pool of the caller's. The task may run late, or never.
using task_submitter = std::function<void(std::function<void()>)>;

namespace detail {

struct thread_plan {
  unsigned threads;       ///< With the calling one; zero for all that the process may use.
  task_submitter submit;  ///< Empty for threads of the library's own.
};

/// A random-access range of any type.
struct erased_rows {
  const void* range;
  std::size_t count;
  /// Writes some rows into the open array, or as records.
  void (*write)(json_writer& writer, const void* range, std::size_t first, std::size_t end);
};

enum class row_form : bool { one_by_one, in_new_array };

JSONPRESS_API void write_in_parallel(json_writer& writer, const erased_rows& rows, row_form form,
                                     const thread_plan& plan);
JSONPRESS_API void write_in_parallel(json_writer& writer, const columns& rows, row_form form,
                                     const thread_plan& plan);
JSONPRESS_API void write_in_parallel(json_writer& writer, arrow_view rows, row_form form,
                                     const thread_plan& plan);
JSONPRESS_API void write_in_parallel(json_writer& writer, ArrowArrayStream& rows, row_form form,
                                     const thread_plan& plan);

template <class Iterator>
struct subrange {
  Iterator first;
  Iterator last;

  Iterator begin() const noexcept(std::is_nothrow_copy_constructible_v<Iterator>) { return first; }
  Iterator end() const noexcept(std::is_nothrow_copy_constructible_v<Iterator>) { return last; }
};

template <class Range>
constexpr bool can_be_split() noexcept {
  if constexpr (has<iterated, Range> && has<iterated_value, Range> &&
                kind_of<Range> == kind::range) {
#if defined(__cpp_lib_ranges)
    if (std::random_access_iterator<begin_type<Range>> &&
        std::sized_sentinel_for<end_type<Range>, begin_type<Range>>)
      return true;
#endif
    return has_iterators<Range, std::random_access_iterator_tag> &&
           std::is_same_v<begin_type<Range>, end_type<Range>>;
  } else {
    return false;
  }
}

template <class Range, std::uint64_t = view_hash<Range>>
void write_part(json_writer& writer, const void* erased, std::size_t first, std::size_t end) {
  const Range& range = *static_cast<const Range*>(erased);
  const auto write = [&writer](const auto& part) {
    writer.depth() == 0 ? write_documents(writer, part) : writer.items(part);
  };
  if constexpr (is_contiguous<Range>()) {
    using item = std::remove_cv_t<std::remove_reference_t<decltype(*std::data(range))>>;
    write(counted<item>{std::data(range) + first, end - first});
  } else {
    using distance = typename std::iterator_traits<begin_type<Range>>::difference_type;
    const auto start = ends::begin_of(range);
    write(subrange<begin_type<Range>>{start + static_cast<distance>(first),
                                      start + static_cast<distance>(end)});
  }
}

template <class Held>
struct parallel_rows : wrapper<Held> {
  using rows_type = std::remove_cv_t<std::remove_reference_t<Held>>;
  static constexpr bool is_range = !is_one_of<rows_type, columns, arrow_view, ArrowArrayStream>;

  parallel_rows(Held&& rows, thread_plan given)
      : wrapper<Held>(std::forward<Held>(rows)), plan(std::move(given)) {}

  thread_plan plan;

  JSONPRESS_FORWARDER void write(json_writer& writer, row_form form) const {
    if constexpr (!is_range) {
      write_in_parallel(writer, this->item, form, plan);
    } else if (plan.threads == 1 && form == row_form::in_new_array) {
      writer.value(this->item);
    } else {
      const rows_type& range = this->item;
      const auto count = static_cast<std::size_t>(ends::end_of(range) - ends::begin_of(range));
      write_in_parallel(writer, erased_rows{std::addressof(range), count, write_part<rows_type>},
                        form, plan);
    }
  }
};

template <class Held>
struct default_serializer<parallel_rows<Held>> {
  static JSONPRESS_FORWARDER void write(json_writer& writer, const parallel_rows<Held>& all) {
    all.write(writer, row_form::in_new_array);
  }
};

template <class Held>
struct item_writer<parallel_rows<Held>> {
  static JSONPRESS_FORWARDER void write(json_writer& writer, const parallel_rows<Held>& all) {
    all.write(writer, row_form::one_by_one);
  }
};

}  // namespace detail

/// Wraps a random-access range, `columns`, an `arrow_view` or an `ArrowArrayStream`, so that
/// `value()`, `items()`, `write_documents()` and `to_json()` write its rows on several threads. The
/// bytes and the errors are those of one thread. It refers to an lvalue, and keeps a temporary.
///
/// `threads` counts the calling thread; zero means the CPUs that the process may use. With
/// `submit`, the other threads come from a pool of the caller's.
template <class Rows>
detail::parallel_rows<Rows> parallel(Rows&& rows, unsigned threads = 0,
                                     task_submitter submit = {}) {
  using wrapped = detail::parallel_rows<Rows>;
  static_assert(!wrapped::is_range || detail::can_be_split<typename wrapped::rows_type>(),
                "jsonpress: parallel() takes a random-access range that has no serializer of its "
                "own, columns, an arrow_view, or an ArrowArrayStream");
  return {std::forward<Rows>(rows), {threads, std::move(submit)}};
}

/// Writes each row as a record, for a writer with `options::lines`, or as an item of the open
/// array. It stops at the first that fails, and the earlier records stay.
template <class Held>
JSONPRESS_FORWARDER json_writer& write_documents(json_writer& writer,
                                                 const detail::parallel_rows<Held>& rows) {
  rows.write(writer, detail::row_form::one_by_one);
  return writer;
}

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
