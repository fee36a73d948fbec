// Callers into which a compiler cannot inline. This file is compiled with -Og.
// This header includes document.h by itself.
#include <rapidjson/schema.h>
// The writers come later.
#include "bystander.hpp"
#include "patterns.hpp"

#if defined(__x86_64__)
#define FOR_ANOTHER_CPU __attribute__((target("arch=nocona")))
#else
#define FOR_ANOTHER_CPU
#endif

namespace {

template <class Writer>
FOR_ANOTHER_CPU bool with_a_target(Writer& writer, const rapidjson::Value& value) {
  return writer.StartObject() && writer.Key("a") && writer.StartArray() && writer.Null() &&
         writer.Bool(true) && writer.Int(-1) && writer.Uint(1) && writer.Int64(-2) &&
         writer.Uint64(2) && writer.Double(0.5) && writer.String("b") && writer.String("c", 1) &&
         writer.EndArray() && writer.Key("d", 1) && value.Accept(writer) && writer.EndObject();
}

template <class Writer, class... Parameters, class... Arguments>
bool call(Writer& writer, bool (Writer::*member)(Parameters...), Arguments... arguments) {
  return (writer.*member)(arguments...);
}

template <class Writer>
bool through_pointers(Writer& writer) {
  bool (Writer::*const key)(const char*, rapidjson::SizeType, bool) = &Writer::Key;
  bool (Writer::*const start)() = &Writer::StartObject;
  return (writer.*start)() && (writer.*key)("a", 1, false) && call(writer, &Writer::Int, 1) &&
         call(writer, &Writer::EndObject, 1U);
}

template <class Writer>
void call_both_ways(const rapidjson::Value& value) {
  rapidjson::StringBuffer out;
  Writer writer(out);
  show("other callers", out,
       writer.StartArray() && with_a_target(writer, value) && through_pointers(writer));
}

}  // namespace

bool accept_with_no_flags(const rapidjson::Value& value, rapidjson::StringBuffer& out) {
  compact_writer writer(out);
  return value.Accept(writer);
}

void called_from_anywhere() {
  rapidjson::Document document;
  document.Parse(sample_text());
  call_both_ways<compact_writer>(document);
  call_both_ways<pretty_writer>(document);
  using ascii_writer =
      rapidjson::PrettyWriter<rapidjson::StringBuffer, rapidjson::UTF8<>, rapidjson::ASCII<>>;
  show_the_way<ascii_writer, rapidjson::StringBuffer>("schema.h", document);
}
