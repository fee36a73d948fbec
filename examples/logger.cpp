// JSON Lines to standard output. The second record is bad, and costs only itself.
#include <cstdio>
#include <jsonpress/jsonpress.hpp>

int main() {
  jsonpress::options chosen;
  chosen.lines = true;
  chosen.decimal_places = 2;
  jsonpress::file_sink out(stdout);
  jsonpress::json_writer log(out, chosen);

  int request = 0;
  for (const char* method : {"GET", "\xFF\xFE", "POST"}) {
    log.begin_object().key("request").value(++request);
    log.key("method").value(method).key("ms").value(1.23456 * request).end_object();
    if (std::error_code ec = log.discard_record()) {
      std::fprintf(stderr, "request %d was not logged: %s\n", request, ec.message().c_str());
    }
  }
  return log.finish() ? 1 : 0;
}
