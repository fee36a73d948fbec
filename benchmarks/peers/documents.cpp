#include <simdjson.h>

#include <algorithm>

#include "peers/peers.hpp"

#if defined(JSONPRESS_BENCH_YYJSON)
#include <yyjson.h>
#endif

namespace bench {

job simdjson_minify(const std::string& json) {
  const auto parser = std::make_shared<simdjson::dom::parser>();
  const simdjson::dom::element root = parser->parse(json);
  return [parser, root, text = std::string()]() mutable -> std::string_view {
    return text = simdjson::minify(root);
  };
}

#if defined(JSONPRESS_BENCH_YYJSON)
namespace {

std::shared_ptr<yyjson_doc> read(const std::string& json) {
  return {yyjson_read(json.data(), json.size(), 0), yyjson_doc_free};
}

/// It pays for no allocation and no growth. Before `yyjson_write_buf`, that takes an allocator
/// which hands out the one block.
std::string_view write(const yyjson_doc* parsed, char* block, [[maybe_unused]] std::size_t room) {
#if defined(JSONPRESS_BENCH_YYJSON_WRITE_BUF)
  return {block, yyjson_write_buf(block, room, parsed, YYJSON_WRITE_NOFLAG, nullptr)};
#else
  const yyjson_alc reuse = {[](void* memory, std::size_t) { return memory; },
                            [](void* memory, void*, std::size_t, std::size_t) { return memory; },
                            [](void*, void*) {}, block};
  std::size_t size = 0;
  const char* text = yyjson_write_opts(parsed, YYJSON_WRITE_NOFLAG, &reuse, &size, nullptr);
  return {text, size};
#endif
}

}  // namespace

job yyjson_document(const std::string& json) {
  const std::size_t room = 32 * json.size();
  return [parsed = read(json), block = std::shared_ptr<char[]>(new char[room]), room] {
    return write(parsed.get(), block.get(), room);
  };
}

job yyjson_messages(const std::vector<std::string>& texts) {
  constexpr std::size_t room = 1 << 20;
  std::vector<std::shared_ptr<yyjson_doc>> parsed(texts.size());
  std::transform(texts.begin(), texts.end(), parsed.begin(), read);
  return each_of(texts.size(),
                 [parsed, block = std::shared_ptr<char[]>(new char[room])](std::size_t i) {
                   return write(parsed[i].get(), block.get(), room);
                 });
}
#endif

}  // namespace bench
