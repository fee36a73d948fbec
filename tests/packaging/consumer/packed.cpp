// Writes an array in a gzip archive inside a zstd archive.
#include <jsonpress/gzip.hpp>
#include <jsonpress/parallel.hpp>
#include <jsonpress/zstd.hpp>

int main() {
  const int rows[] = {1, 2};
  jsonpress::file_sink file(stdout);
  jsonpress::zstd_sink outer(file);
  jsonpress::gzip_sink inner(outer);
  jsonpress::json_writer writer(inner);
  return writer.value(jsonpress::parallel(rows, 2)).finish() || inner.close() || outer.close();
}
