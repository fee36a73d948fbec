// A feature collection of GeoJSON (RFC 7946). Coordinates get six places, which is about 10 cm.
// Properties keep all their digits.
#include <cstdio>
#include <jsonpress/types.hpp>
#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

struct position {
  double longitude;
  double latitude;
};
JSONPRESS_FIELDS(position, longitude, latitude);
JSONPRESS_RULES(position, jsonpress::as_array, jsonpress::places<6>);

struct point {
  static constexpr std::string_view type = "Point";
  position coordinates;
};
JSONPRESS_FIELDS(point, type, coordinates);

struct polygon {
  static constexpr std::string_view type = "Polygon";
  std::vector<std::vector<position>> coordinates;
};
JSONPRESS_FIELDS(polygon, type, coordinates);

struct place_properties {
  std::string name;
  double area_share;
  std::map<std::string, std::string> tags;
};
JSONPRESS_FIELDS(place_properties, name, area_share, (tags, jsonpress::flatten));

struct feature {
  static constexpr std::string_view type = "Feature";
  std::variant<point, polygon> geometry;
  place_properties properties;
};
JSONPRESS_FIELDS(feature, type, geometry, properties);

int main() {
  const polygon triangle = {
      {{{18.95, 69.65}, {18.95 + 1.0 / 3, 69.65}, {18.95, 69.65 + 1.0 / 7}, {18.95, 69.65}}}};
  const std::vector<feature> features = {
      {point{{18.956012345, 69.649208765}}, {"Tromsø", 0, {{"place", "city"}}}},
      {triangle, {"A triangle", 1.0 / 3, {}}}};

  jsonpress::file_sink out(stdout);
  jsonpress::json_writer w(out);
  w.value(jsonpress::object("type", "FeatureCollection", "features", features));
  return w.finish() ? 1 : 0;
}
