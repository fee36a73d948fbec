// `Accept` is used on a writer that fwd.h has only declared.
#define RAPIDJSON_NAMESPACE declared

#include <rapidjson/fwd.h>

using declared_writer = declared::Writer<declared::StringBuffer, declared::UTF8<char>,
                                         declared::UTF8<char>, declared::CrtAllocator, 0>;

#include <rapidjson/document.h>

inline bool accept_early(const declared::Value& value, declared_writer& writer) {
  return value.Accept(writer);
}

#include <rapidjson/prettywriter.h>
#include <rapidjson/stringbuffer.h>

#include "patterns.hpp"

void declared_by_fwd_h() {
  declared::Document document;
  document.Parse(sample_text());
  declared::StringBuffer out;
  declared_writer writer(out);
  show("fwd.h", out, accept_early(document, writer));
  show_the_way<declared_writer, declared::StringBuffer>("fwd.h", document);
}
