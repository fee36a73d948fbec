#include <rapidjson/ostreamwrapper.h>
#include <rapidjson/reader.h>

#include <iostream>

#include "bystander.hpp"
#include "patterns.hpp"

#if defined(EXPECTS_OVERLAY) != defined(JSONPRESS_RAPIDJSON_OVERLAY)
#error "The macro must tell whether the overlay is in effect"
#endif
static_assert(__cplusplus == 201103L, "the overlay must not raise the language standard");

namespace {

struct own_stream {
  using Ch = char;
  static void Put(char byte) { std::putchar(byte); }
  static void Flush() { std::puts("<flush>"); }
};

template <class Writer>
void calls_and_handlers(const rapidjson::Document& document) {
  rapidjson::StringBuffer out;
  Writer writer(out);
  show("calls", out, write_sample(writer) && writer.IsComplete());
  writer.Reset(out);
  show("Accept", out, document.Accept(writer) && writer.IsComplete());
  writer.Reset(out);
  rapidjson::StringStream source(sample_text());
  show("Reader", out, !rapidjson::Reader().Parse(source, writer).IsError());

  out.Clear();
  writer.Reset(out);
  bool (Writer::*const by_pointer)(int) = &Writer::Int;
  writer.StartArray();
  (writer.*by_pointer)(1);
  show("in other objects", out,
       write_elsewhere(writer, document) && document.Accept(writer) && writer.EndArray());
}

void streams(const rapidjson::Document& document) {
  own_stream own;
  rapidjson::Writer<own_stream> compact(own);
  write_sample(compact);
  rapidjson::PrettyWriter<own_stream> pretty(own);
  document.Accept(pretty);
  rapidjson::OStreamWrapper wrapper(std::cout);
  rapidjson::Writer<rapidjson::OStreamWrapper, rapidjson::UTF8<>, rapidjson::ASCII<>> ascii(
      wrapper);
  document.Accept(ascii);
}

}  // namespace

int main() {
  rapidjson::Document document;
  document.Parse(sample_text());
  calls_and_handlers<compact_writer>(document);
  calls_and_handlers<pretty_writer>(document);
  streams(document);

  rapidjson::StringBuffer out;
  const std::unique_ptr<pretty_writer> foreign = make_writer_elsewhere(out);
  show("a writer of another object", out,
       write_sample(*foreign) && document.Accept(*foreign) && foreign->EndArray() &&
           size_of_writers_elsewhere() == sizeof(compact_writer) + sizeof(pretty_writer));

  configured_by_macros();
  declared_by_fwd_h();
  flags_of_each_file();
  called_from_anywhere();
  nlohmann_dumps();
  opted_out();
  specialized_members();
  subclasses();
  std::puts("all patterns ran");
}
