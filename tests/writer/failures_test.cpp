// A failed writer does no more work, and an exception loses no finished record.
#include <cmath>
#include <jsonpress/types.hpp>
#include <map>
#include <memory>
#include <stdexcept>
#include <variant>
#include <vector>

#include "support/testing.hpp"

namespace failures {

struct link {
  int v = 0;
  std::shared_ptr<link> next;
};
JSONPRESS_FIELDS(link, v, next);

/// Every kind of edge, each of which can lead back.
struct web {
  std::map<std::string, std::shared_ptr<web>> by_name;
  std::variant<int, std::shared_ptr<web>> choice;
  std::vector<std::shared_ptr<web>> list;
  std::tuple<std::shared_ptr<web>, std::shared_ptr<web>> both;
};
JSONPRESS_FIELDS(web, by_name, choice, list, both);

/// Its serializer passes on what it points to, in an array or bare.
struct relay {
  const relay* next = nullptr;
  bool nests = false;
};

struct counted {
  int* calls;
};

struct record {
  double number;
  counted after;
  std::vector<counted> more;
};
JSONPRESS_FIELDS(record, number, after, more);

}  // namespace failures

template <>
struct jsonpress::serializer<failures::relay> {
  static void write(json_writer& w, const failures::relay& item) {
    if (item.next == nullptr) {
      w.value(nullptr);
    } else if (item.nests) {
      w.begin_array().value(*item.next).value(*item.next).end_array();
    } else {
      w.value(*item.next);
    }
  }
};

template <>
struct jsonpress::serializer<failures::counted> {
  static void write(json_writer& w, failures::counted item) { w.value(++*item.calls); }
};

namespace support {
namespace {

using failures::counted;

const options indented = with(&options::indent, 1);

template <class T>
void expect_too_deep(const T& item) {
  for (const options& chosen : {options(), indented}) {
    EXPECT_EQ(written([&](json_writer& w) { w.value(item); }, chosen), failure(errc::too_deep));
  }
}

TEST(Cycles, OfPointersAreTooDeep) {
  const auto loop = std::make_shared<failures::link>();
  loop->next = loop;
  expect_too_deep(loop);
  expect_too_deep(std::vector<failures::link>(100, *loop));
  loop->next = nullptr;
}

TEST(Cycles, ThroughEachStandardTypeAreTooDeep) {
  const auto web = std::make_shared<failures::web>();
  web->both = {web, web};
  expect_too_deep(web);
  web->list.assign(20, web);
  expect_too_deep(web);
  web->choice = web;
  expect_too_deep(web);
  web->by_name = {{"a", web}, {"b", web}};
  expect_too_deep(web);
  *web = {};
}

TEST(Cycles, ThroughSerializersAreTooDeepWithOrWithoutContainers) {
  for (const bool nests : {false, true}) {
    failures::relay loop;
    loop = {&loop, nests};
    expect_too_deep(loop);
  }
  const failures::relay last;
  const failures::relay middle = {&last};
  EXPECT_EQ(json(failures::relay{&middle}, with(&options::max_depth, 1)), "null");
}

TEST(Chains, AreTooDeepJustBeyondTheLimit) {
  std::vector<failures::link> links(100000);
  for (std::size_t i = 1; i < links.size(); ++i) {
    links[i].next = std::shared_ptr<failures::link>(std::shared_ptr<void>(), &links[i - 1]);
  }
  expect_too_deep(links.back());
  expect_too_deep(links[1024]);
  EXPECT_EQ(written([&](json_writer& w) { w.value(links[1023]); }).size(), 1024U * 15 + 4);
}

TEST(FailedWriter, CallsNoSerializer) {
  int calls = 0;
  const counted item = {&calls};
  std::vector<failures::record> rows(100, {1.0, item, {item}});
  rows[10].number = std::nan("");
  EXPECT_EQ(written([&](json_writer& w) { w.value(rows); }), failure(errc::non_finite_number));
  EXPECT_EQ(std::exchange(calls, 0), 20);

  const auto all_ways = [&](json_writer& w) {
    w.fail(errc::no_space).value(item).key(item).value(rows).value(std::pair(item, item));
    jsonpress::write_documents(w, rows);
  };
  EXPECT_EQ(written(all_ways), failure(errc::no_space));
  EXPECT_EQ(written([&](json_writer& w) { w.value(std::tuple("\xFF", item)); }),
            failure(errc::invalid_utf8));
  EXPECT_EQ(calls, 0);
}

#if JSONPRESS_HAS_EXCEPTIONS

struct fragile {
  int number;
  int checked() const { return number != 70 ? number : throw std::runtime_error("unreadable"); }
};
JSONPRESS_FIELDS(fragile, number, (checked(), "checked"));

TEST(Exceptions, FromAGetterLoseNoFinishedRecord) {
  std::vector<fragile> rows;
  std::string expected;
  for (int i = 0; i < 100; ++i) {
    rows.push_back({i});
    if (i < 70) expected += json(rows.back()) + '\n';
  }
  jsonpress::buffer out;
  json_writer writer(out, lines);
  EXPECT_THROW(jsonpress::write_documents(writer, rows), std::runtime_error);
  writer.discard_record();
  EXPECT_EQ(out.view(), expected);
}

#endif

}  // namespace
}  // namespace support
