// Boost.Describe's lists, and the ways to format JSON. It is C++20 where the compiler has that.
#include <boost/optional.hpp>
#include <cmath>
#include <iomanip>
#include <jsonpress/describe.hpp>
#include <jsonpress/format.hpp>
#include <map>
#include <sstream>

#include "support/layouts.hpp"
#include "support/paths.hpp"

namespace boosted {

BOOST_DEFINE_ENUM_CLASS(state, open, shut)

struct entity {
  int id = 1;
};
BOOST_DESCRIBE_STRUCT(entity, (), (id))

struct masked {
  int shown = 2;
  int hidden = 3;
};
BOOST_DESCRIBE_STRUCT(masked, (), (shown, hidden))
JSONPRESS_FIELDS(masked, (shown, "Shown"));

class door : public entity, private masked {
 public:
  static constexpr int count = 0;
  state now = state::shut;
  boost::optional<double> width;
  bool is_open() const { return now == state::open; }

 private:
  std::string key_ = "k";
  BOOST_DESCRIBE_CLASS(door, (entity, masked), (count, now, width, is_open), (), (key_))
};

}  // namespace boosted

template <class T>
struct jsonpress::like_optional<boost::optional<T>> : std::true_type {};

namespace support {
namespace {

using jsonpress::as_json;

struct styled {
  double unit_price = 0.126;
};
BOOST_DESCRIBE_STRUCT(styled, (), (unit_price))
JSONPRESS_RULES(styled, jsonpress::camel_case, jsonpress::places<2>);

TEST(BoostDescribe, TakesRules) { EXPECT_EQ(support::json(styled{}), R"({"unitPrice":0.13})"); }

TEST(BoostDescribe, GivesBasesMembersAndEnumsAndYieldsToOurList) {
  std::vector<boosted::door> doors(300);
  EXPECT_EQ(json(doors[0]), R"({"id":1,"Shown":2,"now":"shut","width":null,"key_":"k"})");
  for (boosted::door& each : doors) each.width = 0.5;
  EXPECT_EQ(json(doors), joined(doors, [](const auto& /*door*/) -> std::string {
              return R"({"id":1,"Shown":2,"now":"shut","width":0.5,"key_":"k"})";
            }));
  EXPECT_EQ(json(std::map<boosted::state, int>{{boosted::state::open, 1}}), R"({"open":1})");
  doors[200].now = static_cast<boosted::state>(5);
  expect_path(doors, "/200/now");
  EXPECT_TRUE(has_noted_offsets(boosted::entity()));
}

/// Counts the flushes.
struct patient_buffer : std::stringbuf {
  int flushes = 0;
  int sync() override { return ++flushes, 0; }
};

TEST(AsJson, GoesToAStreamWithoutAFlush) {
  const std::vector<int> many(50000, 123);
  patient_buffer text;
  std::ostream stream(&text);
  stream << std::setw(9) << as_json(boosted::entity()) << '!'
         << as_json(many, with(&options::indent, 1));
  EXPECT_TRUE(stream.good());
  EXPECT_EQ(text.str(), R"({"id":1}!)" + jsonpress::to_json(many, with(&options::indent, 1)));
  EXPECT_EQ(text.flushes, 0);
}

TEST(AsJson, FailsTheStream) {
  const std::vector<double> bad = {1, HUGE_VAL};
  std::ostringstream stream;
  stream << as_json(bad);
  EXPECT_EQ(stream.rdstate(), std::ios_base::failbit);
  EXPECT_EQ(stream.str(), "");
  stream.clear();
  stream.exceptions(std::ios_base::failbit);
  EXPECT_THROW(stream << as_json(bad), std::ios_base::failure);
}

template <class Error, class Format>
void expect_formatted(Format format) {
  std::vector<double> numbers(50000, 0.5);
  EXPECT_EQ(format(as_json(numbers)), '<' + jsonpress::to_json(numbers) + '>');
  numbers[40000] = HUGE_VAL;
  try {
    format(as_json(numbers));
    ADD_FAILURE();
  } catch (const Error& error) {
    EXPECT_NE(std::string(error.what()).find(" at /40000: "), std::string::npos) << error.what();
  }
}

TEST(AsJson, GoesThroughFmt) {
  expect_formatted<fmt::format_error>([](const auto& item) { return fmt::format("<{}>", item); });
}

TEST(AsJson, GoesThroughStdFormat) {
#if defined(__cpp_lib_format)
  expect_formatted<std::format_error>([](const auto& item) { return std::format("<{}>", item); });
#else
  GTEST_SKIP() << "this standard library has no std::format";
#endif
}

}  // namespace
}  // namespace support
