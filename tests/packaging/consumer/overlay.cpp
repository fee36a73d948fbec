// A C++11 program of RapidJSON's. Only the build knows of jsonpress.
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include <cstring>

static_assert(JSONPRESS_RAPIDJSON_OVERLAY == 1 && __cplusplus == 201103L,
              "as C++11, with the overlay");

int main() {
  rapidjson::StringBuffer out;
  rapidjson::Writer<rapidjson::StringBuffer>(out).Double(2.5);
  return std::strcmp(out.GetString(), "2.5") == 0 ? 0 : 1;
}
