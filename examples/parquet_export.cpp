// Writes a Parquet file to standard output as compressed JSON Lines. It needs Arrow C++.
#include <arrow/c/bridge.h>
#include <arrow/io/file.h>
#include <arrow/record_batch.h>
#include <parquet/arrow/reader.h>

#include <cstdio>
#include <iostream>
#include <jsonpress/parallel.hpp>
#include <jsonpress/zstd.hpp>

namespace {

arrow::Status write_lines(ArrowArrayStream& stream) {
  jsonpress::options chosen;
  chosen.lines = true;
  chosen.non_finite = jsonpress::non_finite_policy::null;
  jsonpress::file_sink file(stdout);
  jsonpress::zstd_sink packed(file, 3, /*workers=*/2);
  jsonpress::json_writer w(packed, chosen);

  std::error_code ec = write_documents(w, jsonpress::parallel(stream)).finish();
  if (!ec) ec = packed.close();
  if (!ec) return arrow::Status::OK();
  return arrow::Status::IOError(ec.message(), " at '", w.error_path(), "'");
}

arrow::Status convert(const char* path) {
  ARROW_ASSIGN_OR_RAISE(auto input, arrow::io::ReadableFile::Open(path));
  ARROW_ASSIGN_OR_RAISE(auto table, parquet::arrow::OpenFile(input, arrow::default_memory_pool()));
  ARROW_ASSIGN_OR_RAISE(auto batches, table->GetRecordBatchReader());

  ArrowArrayStream stream;
  ARROW_RETURN_NOT_OK(arrow::ExportRecordBatchReader(std::move(batches), &stream));
  arrow::Status status = write_lines(stream);
  stream.release(&stream);
  return status;
}

}  // namespace

int main(int count, char** arguments) {
  const arrow::Status status =
      count == 2 ? convert(arguments[1]) : arrow::Status::Invalid("Name one Parquet file");
  if (!status.ok()) std::cerr << status.ToString() << '\n';
  return status.ok() ? 0 : 1;
}
