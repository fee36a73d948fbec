// The two ways in: a view, and a stream.
#include <string>

#include "memory/no_destructor.hpp"
#include "sources/columns/arrow/reading.hpp"
#include "sources/columns/rows.hpp"

namespace jsonpress {
namespace detail {
namespace {

/// What a stream has handed over. It is released also if the sink throws.
template <class Exported>
struct received : Exported {
  received() noexcept : Exported() {}
  received(const received&) = delete;
  received& operator=(const received&) = delete;
  ~received() {
    if (this->release != nullptr) this->release(this);
  }
};

class stream_category final : public std::error_category {
 public:
  const char* name() const noexcept override { return "arrow stream"; }

  std::string message(int code) const override {
    return "the Arrow stream failed: " + std::generic_category().message(code);
  }

  std::error_condition default_error_condition(int code) const noexcept override {
    return {code, std::generic_category()};
  }
};

bool succeeds(json_writer& writer, int code) noexcept {
  writer.fail({code, arrow_stream_category()});
  return !writer_access::has_failed(writer);
}

std::size_t write_view_rows(json_writer& writer, arrow_view view) {
  field_tree tree(writer);
  const bool is_ready = !writer_access::has_failed(writer) && read_schema(tree, view.schema()) &&
                        read_array(tree, view.array());
  return is_ready ? write_rows(tree) : 0;
}

}  // namespace

void write_array_of(json_writer& writer, arrow_view view) {
  write_as_array(writer, [&] { return write_view_rows(writer, view); });
}

}  // namespace detail

json_writer& write_documents(json_writer& writer, arrow_view view) {
  detail::write_view_rows(writer, view);
  return writer;
}

json_writer& write_documents(json_writer& writer, ArrowArrayStream& stream) {
  if (detail::writer_access::has_failed(writer)) return writer;
  if (stream.release == nullptr || stream.get_schema == nullptr || stream.get_next == nullptr)
    return writer.fail(errc::malformed_array);
  detail::received<ArrowSchema> schema;
  detail::field_tree tree(writer);
  if (!detail::succeeds(writer, stream.get_schema(&stream, &schema)) || !read_schema(tree, schema))
    return writer;
  while (!detail::writer_access::has_failed(writer)) {
    detail::received<ArrowArray> batch;
    if (!detail::succeeds(writer, stream.get_next(&stream, &batch)) || batch.release == nullptr)
      break;
    if (read_array(tree, batch)) write_rows(tree);
  }
  return writer;
}

const std::error_category& arrow_stream_category() noexcept {
  static const detail::no_destructor<detail::stream_category> instance;
  return instance.value;
}

}  // namespace jsonpress
