#if defined(BY_BARE_NAMES)
#include "document.h"
#include "prettywriter.h"
#include "writer.h"
#else
#include "rapidjson/document.h"
#include "rapidjson/prettywriter.h"
#endif

#include "../../programs/patterns.hpp"

/// Says how `Accept` went, and spells a character that the patched copy spells in lower case.
extern "C" __attribute__((visibility("default"))) const char* write_sample() {
  using writer = rapidjson::PrettyWriter<rapidjson::StringBuffer>;
  rapidjson::Document document;
  document.Parse("[2.50]");
  rapidjson::StringBuffer text;
  writer(text).String("\x1B");
  const bool is_patched = text.GetString()[6] == 'b';
  if (is_taken_whole<writer, rapidjson::StringBuffer>(document)) return "served";
  return is_patched ? "patched" : "original";
}
