// A namespace, an assertion, a size type and flags of the program's own.
#include <cstddef>
#include <limits>
#include <stdexcept>

#define RAPIDJSON_NAMESPACE project::json
#define RAPIDJSON_NAMESPACE_BEGIN \
  namespace project {             \
  namespace json {
#define RAPIDJSON_NAMESPACE_END \
  }                             \
  }
#define RAPIDJSON_ASSERT_THROWS
#define RAPIDJSON_ASSERT(condition) ((condition) ? void() : throw std::logic_error(#condition))
#define RAPIDJSON_HAS_STDSTRING 1
#define RAPIDJSON_WRITE_DEFAULT_FLAGS (kWriteNanAndInfFlag | kWriteValidateEncodingFlag)
#define RAPIDJSON_NO_SIZETYPEDEFINE
RAPIDJSON_NAMESPACE_BEGIN
using SizeType = std::size_t;
RAPIDJSON_NAMESPACE_END

#include <rapidjson/document.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include "patterns.hpp"

void configured_by_macros() {
  namespace json = project::json;
  json::StringBuffer out;
  json::Writer<json::StringBuffer> writer(out);
  json::Document document;
  document.Parse(sample_text());
  document["id"] = -std::numeric_limits<double>::infinity();
  show("infinity", out, document.Accept(writer));

  writer.Reset(out);
  document["flags"][1] = "a\xFF   ";
  show("bad text", out, document.Accept(writer));

  writer.Reset(out);
  try {
    writer.StartObject(), writer.String(std::string("a")), writer.Null(), writer.Int(1);
    show("a number as a key", out);
  } catch (const std::logic_error&) {
    show("an assertion", out);
  }
}
