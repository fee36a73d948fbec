// What a program defines so as to specialize a protected member.
#define JSONPRESS_RAPIDJSON_ORIGINAL
#define RAPIDJSON_NAMESPACE opted

#include <rapidjson/document.h>
#include <rapidjson/prettywriter.h>
#include <rapidjson/stringbuffer.h>

#include "patterns.hpp"

#if defined(JSONPRESS_RAPIDJSON_OVERLAY)
#error "The overlay must be off"
#endif

namespace opted {

template <>
inline bool Writer<StringBuffer>::WriteBool(bool b) {
  os_->Put(b ? '1' : '0');
  return true;
}

}  // namespace opted

void opted_out() {
  opted::StringBuffer out;
  opted::PrettyWriter<opted::StringBuffer> writer(out);
  show("opted out", out, write_sample(writer));
}
