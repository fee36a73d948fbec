#pragma once

#include <jsonpress/types.hpp>
#include <string>
#include <vector>

struct line {
  std::string article;
  double price;
};
JSONPRESS_FIELDS(line, article, price);

struct order {
  int id;
  std::vector<line> lines;
};
JSONPRESS_FIELDS(order, id, lines);

#if defined(ONCE)
JSONPRESS_EXTERN_WRITER(order);
#endif

std::string text_of(const order& item);
