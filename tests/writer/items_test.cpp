#include <jsonpress/types.hpp>
#include <list>

#include "support/testing.hpp"

namespace pages {

struct file {
  std::int64_t id = 1;
  double size = 2;
};
JSONPRESS_FIELDS(file, id, size);

/// Its serializer tries to write many values: the files, or else numbers.
struct spread {
  std::vector<file> files = std::vector<file>(200);
};

}  // namespace pages

template <>
struct jsonpress::serializer<pages::spread> {
  static void write(json_writer& w, const pages::spread& all) {
    all.files.empty() ? w.items(std::vector<int>(500)) : w.items(all.files);
  }
};

namespace support {
namespace {

template <class Item>
void expect_pages(const Item& item) {
  const options pretty = with(&options::indent, 2);
  for (const options& chosen : {options(), pretty, with(&options::inline_arrays, true, pretty)}) {
    const auto by_pages = [&](json_writer& w) {
      w.begin_array().items(std::vector<Item>()).items(std::vector(200, item)).value(item);
      w.items(std::list(300, item)).end_array();
    };
    EXPECT_EQ(written(by_pages, chosen), jsonpress::to_json(std::vector(501, item), chosen));
  }
}

TEST(Items, JoinTheOpenArray) {
  expect_pages(-12);
  expect_pages(0.5);
  expect_pages(std::string("text"));
  expect_pages(pages::file());
}

TEST(Items, NeedAnArrayOfTheCallersOwn) {
  const std::vector<int> none;
  EXPECT_EQ(written([&](json_writer& w) { w.items(none); }), failure(errc::items_outside_array));
  EXPECT_EQ(written([&](json_writer& w) { w.begin_object().key("k").items(none); }),
            failure(errc::items_outside_array));
  for (const pages::spread& many : {pages::spread(), pages::spread{{}}}) {
    EXPECT_EQ(written([&](json_writer& w) { w.begin_array().value(0).value(many).end_array(); }),
              failure(errc::extra_value));
  }
}

}  // namespace
}  // namespace support
