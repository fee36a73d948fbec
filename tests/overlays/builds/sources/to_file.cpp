#include <rapidjson/filewritestream.h>
#include <rapidjson/writer.h>

static_assert(JSONPRESS_RAPIDJSON_OVERLAY == 1, "the overlay must be in effect");

int main() {
  char buffer[4096];
  rapidjson::FileWriteStream stream(stdout, buffer, sizeof buffer);
  rapidjson::Writer<rapidjson::FileWriteStream> writer(stream);
  return writer.StartArray() && writer.Int(12345) && writer.String("text") && writer.EndArray() ? 0
                                                                                                : 1;
}
