// It only includes the headers of which specialized.cpp specializes members.
#define RAPIDJSON_NAMESPACE specialized

#include <rapidjson/document.h>
#include <rapidjson/prettywriter.h>
