#include "bystander.hpp"

#include "patterns.hpp"

#if defined(JSONPRESS_RAPIDJSON_OVERLAY)
#error "This file must not see the overlay"
#endif

bool write_elsewhere(compact_writer& writer, const rapidjson::Value& value) {
  return write_sample(writer) && value.Accept(writer);
}

bool write_elsewhere(pretty_writer& writer, const rapidjson::Value& value) {
  return write_sample(writer) && value.Accept(writer);
}

std::unique_ptr<pretty_writer> make_writer_elsewhere(rapidjson::StringBuffer& out) {
  std::unique_ptr<pretty_writer> writer(new pretty_writer(out));
  writer->SetIndent('\t', 1).StartArray();
  return writer;
}

std::size_t size_of_writers_elsewhere() { return sizeof(compact_writer) + sizeof(pretty_writer); }
