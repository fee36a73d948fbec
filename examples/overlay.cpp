// A program of RapidJSON's. It knows nothing of jsonpress, but is linked with the overlay.
#include <rapidjson/document.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include <cstdio>

int main() {
  rapidjson::Document document;
  document.Parse("[ 1, 2.50 ]");
  rapidjson::StringBuffer out;
  rapidjson::Writer<rapidjson::StringBuffer> writer(out);
  document.Accept(writer);
  std::puts(out.GetString());
}
