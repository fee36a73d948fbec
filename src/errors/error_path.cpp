#include <jsonpress/detail/core/error_path.hpp>
#include <jsonpress/detail/core/writer_access.hpp>
#include <memory>
#include <new>

#include "errors/failure_path.hpp"
#include "errors/path_sink.hpp"

namespace jsonpress::detail::error_path {
namespace {

/// Null if there is none, or if it lacks nothing.
failure_path* partial_path(json_writer& writer) noexcept {
  failure_path* const path = writer_access::output(writer).path();
  return path != nullptr && !path->is_from_whole_text() ? path : nullptr;
}

/// A writer like the one that failed, which follows the path of its text. It lies on the heap,
/// since the value may need all of the stack that it is promised.
struct second_try {
  explicit second_try(const options& chosen) noexcept : writer(text, chosen) {
    // A batch would not tell which of its numbers failed.
    writer_access::output(writer).set_holds_numbers(true);
    // The sink finds the path, so this writer must not look for it by yet another try.
    writer_access::output(writer).lose_path();
  }

  static std::unique_ptr<second_try> at(std::size_t depth, options chosen) noexcept {
    chosen.max_depth -= depth;
    chosen.indent = 0;
    chosen.lines = false;
    return std::unique_ptr<second_try>(new (std::nothrow) second_try(chosen));
  }

  /// To the value at which the writer has failed; null if memory was lacking.
  const failure_path* find_path() noexcept {
    if (writer.error() == errc::out_of_memory || text.containers().lacked_memory()) return nullptr;
    path.take_steps(text.containers(), error_site::next_item, true);
    return &path;
  }

  path_sink text;
  json_writer writer;
  failure_path path;
};

}  // namespace

void member(json_writer& writer, std::string_view key) noexcept {
  if (failure_path* const path = partial_path(writer)) path->name_member(key);
}

void item(json_writer& writer, std::size_t index) noexcept {
  if (failure_path* const path = partial_path(writer)) path->name_item(index);
}

void member(json_writer& writer, value_writer write, const void* key) {
  failure_path* const path = partial_path(writer);
  if (path == nullptr) return;
  const auto again = write != nullptr ? second_try::at(0, writer.settings()) : nullptr;
  if (again != nullptr) {
    write(again->writer.begin_object(), key);
    again->writer.fail(errc::expected_value);
  }
  const failure_path* const found = again != nullptr ? again->find_path() : nullptr;
  found != nullptr ? path->replace(1, *found) : path->keep_step();
}

void calls(json_writer& writer, std::size_t depth) noexcept {
  if (failure_path* const path = partial_path(writer)) path->leave_calls(depth);
}

void walk(json_writer& writer, std::size_t depth) noexcept {
  if (failure_path* const path = partial_path(writer)) path->leave_walk(depth);
}

void array(json_writer& writer, std::size_t depth, std::size_t index) noexcept {
  calls(writer, depth + 1);
  item(writer, index);
  walk(writer, depth);
}

void parsed(json_writer& writer, std::size_t depth, value_writer write, const void* value) {
  context& output = writer_access::output(writer);
  const bool may_be_in_batch = writer.error() == errc::non_finite_number && !output.holds_numbers();
  if (output.path() == nullptr || (output.path()->is_from_whole_text() && !may_be_in_batch)) return;
  const auto again = second_try::at(depth, writer.settings());
  if (again != nullptr) write(again->writer, value);
  const failure_path* const found = again != nullptr ? again->find_path() : nullptr;
  if (found == nullptr) {
    output.lose_path();
  } else if (again->writer.error() == writer.error()) {
    output.path()->replace_below(depth, *found);
  }
}

}  // namespace jsonpress::detail::error_path
