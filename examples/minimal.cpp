#include <iostream>
#include <jsonpress/jsonpress.hpp>
#include <vector>

int main() {
  const std::vector<int> samples = {3, -14, 159};

  jsonpress::buffer out;
  jsonpress::json_writer w(out);
  w.begin_object();
  w.key("id").value(42);
  w.key("tags").begin_array().value("a").value(nullptr).end_array();
  w.key("samples").value(samples);
  w.end_object();
  if (std::error_code ec = w.finish()) {
    std::cerr << ec.message() << '\n';
    return 1;
  }
  std::cout << out.view() << '\n';  // {"id":42,"tags":["a",null],"samples":[3,-14,159]}
}
