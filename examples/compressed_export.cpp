// A million rows to standard output as JSON Lines, on every core, and compressed.
#include <cstdio>
#include <jsonpress/parallel.hpp>
#include <jsonpress/zstd.hpp>
#include <vector>

struct reading {
  int sensor;
  double value;
};
JSONPRESS_FIELDS(reading, sensor, value);

int main() {
  const std::vector<reading> rows(1000000, {7, 21.5});

  jsonpress::options chosen;
  chosen.lines = true;
  jsonpress::file_sink file(stdout);
  jsonpress::zstd_sink packed(file);
  jsonpress::json_writer w(packed, chosen);
  write_documents(w, jsonpress::parallel(rows));

  std::error_code ec = w.finish();
  if (!ec) ec = packed.close();
  if (ec) std::fprintf(stderr, "%s at '%s'\n", ec.message().c_str(), w.error_path().c_str());
  return ec ? 1 : 0;
}
