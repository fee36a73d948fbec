#if defined(BY_BARE_NAMES)
#include "document.h"
#include "prettywriter.h"
#include "writer.h"
#else
#include "rapidjson/document.h"
#include "rapidjson/prettywriter.h"
#endif

#include "../programs/patterns.hpp"

static_assert(JSONPRESS_RAPIDJSON_OVERLAY == 1, "the overlay must be in effect");

extern "C" const char* write_sample() {
  using writer = rapidjson::PrettyWriter<rapidjson::StringBuffer>;
  rapidjson::Document document;
  document.Parse("[2.50]");
  return is_taken_whole<writer, rapidjson::StringBuffer>(document) ? "whole" : "call by call";
}
