#include <simdjson.h>

#include <nlohmann/json.hpp>

#include "peers.hpp"

#if defined(JSONPRESS_BENCH_YYJSON)
#include <yyjson.h>
#endif

namespace bench {

job nlohmann_dump(const std::string& json) {
  const auto parsed = std::make_shared<const nlohmann::json>(nlohmann::json::parse(json));
  return [parsed, text = std::string()]() mutable -> std::string_view {
    text = std::string();
    return text = parsed->dump();
  };
}

job simdjson_minify(const std::string& json) {
  const auto parser = std::make_shared<simdjson::dom::parser>();
  const simdjson::dom::element root = parser->parse(json);
  return [parser, root, text = std::string()]() mutable -> std::string_view {
    return text = simdjson::minify(root);
  };
}

#if defined(JSONPRESS_BENCH_YYJSON)
/// Its allocator hands out one reused block, so that it pays for no allocation and no growth.
job yyjson_document(const std::string& json) {
  const std::shared_ptr<yyjson_doc> parsed(yyjson_read(json.data(), json.size(), 0),
                                           yyjson_doc_free);
  const std::shared_ptr<char[]> block(new char[32 * json.size()]);
  return [parsed, block]() -> std::string_view {
    const yyjson_alc reuse = {[](void* memory, std::size_t) { return memory; },
                              [](void* memory, void*, std::size_t, std::size_t) { return memory; },
                              [](void*, void*) {}, block.get()};
    std::size_t size = 0;
    const char* text = yyjson_write_opts(parsed.get(), YYJSON_WRITE_NOFLAG, &reuse, &size, nullptr);
    return {text, size};
  };
}
#endif

}  // namespace bench
