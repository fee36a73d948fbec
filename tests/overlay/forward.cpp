#include <rapidjson/fwd.h>

using declared_writer = rapidjson::Writer<rapidjson::StringBuffer, rapidjson::UTF8<char>,
                                          rapidjson::UTF8<char>, rapidjson::CrtAllocator, 0>;

#include <rapidjson/document.h>

inline bool accept_early(const rapidjson::Value& value, declared_writer& writer) {
  return value.Accept(writer);
}

#include <rapidjson/prettywriter.h>
#include <rapidjson/stringbuffer.h>

#include "patterns.hpp"

void declared_by_fwd_h() {
  rapidjson::Document document;
  document.Parse(sample_text());
  rapidjson::StringBuffer out;
  declared_writer writer(out);
  show("fwd.h", out, accept_early(document, writer));
}
