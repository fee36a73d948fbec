// A public member is specialized, after the writers and the document are both known.
#define RAPIDJSON_NAMESPACE specialized

#include <rapidjson/prettywriter.h>
// In this order, too.
#include <rapidjson/document.h>
#include <rapidjson/stringbuffer.h>

#include "patterns.hpp"

namespace specialized {

template <>
inline bool Writer<StringBuffer>::Double(double d) {
  return Int(static_cast<int>(d > 1e9 ? 0 : d));
}

template <>
// NOLINTNEXTLINE(readability-named-parameter): that is the overlay's declaration
inline bool PrettyWriter<StringBuffer>::String(const char* str, SizeType length, bool copy) {
  return RawValue(copy || length == 0 || *str == 'n' ? R"("*")" : R"("?")", 3, kStringType);
}

}  // namespace specialized

template <class Writer>
void write_both_ways() {
  specialized::Document document;
  document.Parse(sample_text());
  specialized::StringBuffer out;
  Writer writer(out);
  show("specialized", out, writer.StartArray() && write_sample(writer) && document.Accept(writer));
}

void specialized_members() {
  write_both_ways<specialized::Writer<specialized::StringBuffer>>();
  write_both_ways<specialized::PrettyWriter<specialized::StringBuffer>>();
}
