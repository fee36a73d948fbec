// The caller's packing is open where the headers are included, and stays so after them.
#include <iostream>
#include <map>
#include <memory>
#include <string>
#include <vector>

#pragma pack(push, 1)
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include <jsonpress/columns.hpp>
#include <jsonpress/types.hpp>

struct packet {
  char tag;
  double level;
};
JSONPRESS_FIELDS(packet, level);
#pragma pack(pop)

static_assert(sizeof(packet) == 9 && JSONPRESS_RAPIDJSON_OVERLAY == 1);

int main() {
  jsonpress::options chosen;
  chosen.decimal_places = 1;
  jsonpress::buffer out;
  jsonpress::json_writer writer(out, chosen);
  writer.begin_array()
      .value(packet{'p', 0.51})
      .value(jsonpress::columns().add("a", std::vector{1}));
  if (writer.end_array().finish()) return 1;

  rapidjson::StringBuffer text;
  rapidjson::Writer<rapidjson::StringBuffer>(text).Double(5e-324);
  std::cout << out.view() << ' ' << text.GetString() << '\n';
}
