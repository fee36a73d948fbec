// A server of cpp-httplib that replies with JSON, and a client that reads each of its replies.
#include <httplib.h>

#include <iostream>
#include <jsonpress/gzip.hpp>
#include <jsonpress/types.hpp>
#include <thread>
#include <vector>

struct product {
  int id;
  double price;
};
JSONPRESS_FIELDS(product, id, price);

namespace {

void reply(httplib::Response& response, const product& item) {
  jsonpress::failure why;
  response.body = jsonpress::to_json(item, why);
  if (why) {
    response.status = 500;
    response.body = jsonpress::to_json(jsonpress::object("error", why.code.message()));
  }
  response.set_header("Content-Type", "application/json");
}

auto sink_for(httplib::DataSink& client) {
  return jsonpress::callback_sink([&client](std::string_view piece) -> std::error_code {
    if (client.write(piece.data(), piece.size())) return {};
    return std::make_error_code(std::errc::connection_aborted);
  });
}

void reply_in_chunks(httplib::Response& response, const std::vector<product>& items) {
  const auto provide = [&items](std::size_t /*offset*/, httplib::DataSink& client) {
    auto out = sink_for(client);
    if (jsonpress::json_writer(out).value(items).finish()) return false;
    client.done();
    return true;
  };
  response.set_chunked_content_provider("application/json", provide);
}

void reply_compressed(httplib::Response& response, const std::vector<product>& items) {
  const auto provide = [&items](std::size_t /*offset*/, httplib::DataSink& client) {
    auto out = sink_for(client);
    jsonpress::gzip_sink packed(out);
    jsonpress::options chosen;
    chosen.lines = true;
    jsonpress::json_writer w(packed, chosen);
    if (write_documents(w, items).finish() || packed.close()) return false;
    client.done();
    return true;
  };
  response.set_header("Content-Encoding", "gzip");
  response.set_chunked_content_provider("application/x-ndjson", provide);
}

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape)
int main() {
  const std::vector<product> catalog(100000, {1, 9.5});
  std::vector<product> damaged = catalog;
  damaged.back().price = std::numeric_limits<double>::quiet_NaN();

  httplib::Server server;
  server.Get("/one", [&](const auto&, auto& response) { reply(response, catalog.back()); });
  server.Get("/bad", [&](const auto&, auto& response) { reply(response, damaged.back()); });
  server.Get("/all", [&](const auto&, auto& response) { reply_in_chunks(response, catalog); });
  server.Get("/torn", [&](const auto&, auto& response) { reply_in_chunks(response, damaged); });
  server.Get("/gzip", [&](const auto&, auto& response) { reply_compressed(response, catalog); });
  const int port = server.bind_to_any_port("127.0.0.1");
  if (port < 0) return 1;
  std::thread listener([&server] { server.listen_after_bind(); });

  httplib::Client client("127.0.0.1", port);
  for (const char* path : {"/one", "/bad", "/all", "/torn", "/gzip"}) {
    if (const httplib::Result result = client.Get(path)) {
      std::cout << path << ": " << result->status << ", " << result->body.size() << " bytes\n";
    } else {
      std::cout << path << ": broken off\n";
    }
  }
  server.stop();
  listener.join();
}
