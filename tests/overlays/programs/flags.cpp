// Other default flags than the other files have, in the same namespace.
#define RAPIDJSON_WRITE_DEFAULT_FLAGS 2

// This header includes document.h by itself.
#include <rapidjson/pointer.h>
#include <rapidjson/writer.h>

#include <limits>

#include "patterns.hpp"

bool accept_with_no_flags(const rapidjson::Value& value, rapidjson::StringBuffer& out);

void flags_of_each_file() {
  using writer_with_flag = rapidjson::Writer<rapidjson::StringBuffer>;
  rapidjson::Document document;
  rapidjson::Pointer("/limit").Set(document, std::numeric_limits<double>::infinity());
  rapidjson::StringBuffer out;
  writer_with_flag writer(out);
  show("infinity with the flag", out, document.Accept(writer));
  out.Clear();
  show("infinity without", out, accept_with_no_flags(document, out));
  show_the_way<writer_with_flag, rapidjson::StringBuffer>("pointer.h", document);
}
