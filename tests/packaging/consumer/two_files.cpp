// A user's file, for the compilers that build nothing but the two files.
#include <jsonpress.hpp>

namespace {

enum class colour { red, green };
JSONPRESS_ENUM(colour, red, green);

struct named {
  std::string name;
  JSONPRESS_FIELDS_INSIDE(named, name);
};

struct vertex {
  named label;
  colour shade;
  std::array<float, 2> at;
};
JSONPRESS_FIELDS(vertex, label, shade, at);

}  // namespace

int main() {
  const std::vector<vertex> mesh = {{{"a"}, colour::green, {0.5F, -2.25F}}};
  const char* const expected = R"([{"label":{"name":"a"},"shade":"green","at":[0.5,-2.25]}])";
  std::error_code error;
  if (jsonpress::to_json(jsonpress::parallel(mesh), error) != expected) return 1;
  return jsonpress::to_json(mesh, error) == expected ? 0 : 1;
}
