// The two ways in: a view, and a stream.
#include <string>

#include "memory/no_destructor.hpp"
#include "sources/columns/arrow/reading.hpp"
#include "sources/columns/arrow/stream.hpp"
#include "sources/columns/rows.hpp"

namespace jsonpress {
namespace detail {
namespace {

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

bool stream_reader::start() {
  if (stream_.release == nullptr || stream_.get_schema == nullptr || stream_.get_next == nullptr)
    return tree_.refuse(errc::malformed_array);
  code_ = stream_.get_schema(&stream_, &schema_);
  report_failure();
  return code_ == 0 && read_schema(tree_, schema_);
}

bool stream_reader::take_batch(received<ArrowArray>& batch) {
  code_ = stream_.get_next(&stream_, &batch);
  return code_ == 0 && batch.release != nullptr;
}

void stream_reader::report_failure() const noexcept {
  if (!writer_access::has_failed(tree_.writer()))
    tree_.writer().fail({code_, arrow_stream_category()});
}

std::size_t stream_reader::write_all() {
  std::size_t count = 0;
  while (!writer_access::has_failed(tree_.writer())) {
    received<ArrowArray> batch;
    if (!take_batch(batch)) break;
    if (read_array(tree_, batch)) count += write_rows(tree_);
  }
  report_failure();
  return count;
}

}  // namespace detail

json_writer& write_documents(json_writer& writer, arrow_view view) {
  detail::write_view_rows(writer, view);
  return writer;
}

json_writer& write_documents(json_writer& writer, ArrowArrayStream& stream) {
  detail::stream_reader reader(writer, stream);
  if (!detail::writer_access::has_failed(writer) && reader.start()) reader.write_all();
  return writer;
}

const std::error_category& arrow_stream_category() noexcept {
  static const detail::no_destructor<detail::stream_category> instance;
  return instance.value;
}

}  // namespace jsonpress
