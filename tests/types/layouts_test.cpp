// The compiled walk notes the offsets of an object's members, and reads some standard types
// directly. These are the types for which that could go wrong.
#include "support/layouts.hpp"

#include <array>
#include <jsonpress/types.hpp>
#include <vector>

#include "support/properties.hpp"
#include "support/testing.hpp"

namespace layouts {

struct point {
  int x = 1;
  double y = 2.5;
};
JSONPRESS_FIELDS(point, x, y);

struct labelled : point {
  std::string label = "a";
};
JSONPRESS_DERIVED_FIELDS(labelled, point, label);

/// Its references may lead into itself, or anywhere else.
struct linked {
  int own_number;
  std::string own_text;
  const int& number;
  const std::string& text;
};
JSONPRESS_FIELDS(linked, text);

struct numbered : linked {};
JSONPRESS_FIELDS(numbered, number);

struct with_statics {
  static const int version = 3;  // It has no definition, and so no address.
  static inline int count = 4;
  static constexpr std::string_view type = "t";
  int id = 5;
};
JSONPRESS_FIELDS(with_statics, version, count, type, id);

struct with_bits {
  unsigned low : 3;
  int high : 5;
  bool flag : 1;
};
JSONPRESS_FIELDS(with_bits, low, high, flag);

struct root {
  int id = 6;
};
struct branch : virtual root {
  int size = 7;
};
JSONPRESS_FIELDS(branch, id, size);
struct leaf : branch {
  char padding[40] = {};
};

/// Its getters give temporaries, and pointers into them.
class computed {
 public:
  explicit computed(int seed) : seed_(seed) {}
  // NOLINTNEXTLINE(*-braced-init-list): that would be two characters
  std::string text() const { return std::string(40, static_cast<char>('a' + seed_)); }
  std::vector<int> numbers() const noexcept { return {seed_, seed_}; }
  JSONPRESS_FIELDS_INSIDE(computed, text(), numbers(), (text().c_str(), "c"));

 private:
  int seed_;
};

/// An optional that makes its value when it is asked.
template <class T>
struct on_demand {
  bool has_value;
  explicit operator bool() const noexcept { return has_value; }
  T operator*() const noexcept { return T(); }
};

struct lazy {
  on_demand<int> id;
  on_demand<point> at;
  std::vector<on_demand<labelled>> others;
};

struct keys {
  int a = 1;
};
JSONPRESS_FIELDS(keys, (a, "twelve_bytes"), (a, "thirteen_byte"),
                 (a, "a_key_of_twenty_eight_bytes_"), (a, "a_key_of_twenty_nine_bytes___"),
                 (a, "the_longest_key_that_is_prepared___"),
                 (a, "the_shortest_key_that_is_not________"),
                 (a, "an_escape_at_the_very_end_of_a_key\n"), (a, ""));

enum class signed_bits : std::int8_t { low = 1, top = -128 };
JSONPRESS_FLAGS(signed_bits, low, top);

struct alignas(32) wide {
  int id = 8;
};
JSONPRESS_FIELDS(wide, id);

struct nothing {};
JSONPRESS_FIELDS(nothing);

template <class T>
struct tagged_allocator : std::allocator<T> {
  template <class Other>
  struct rebind {
    using other = tagged_allocator<Other>;
  };
  std::size_t tag = 0;
};

}  // namespace layouts

template <class T>
struct jsonpress::like_optional<layouts::on_demand<T>> : std::true_type {};

JSONPRESS_FIELDS(layouts::lazy, (id, "id", jsonpress::as_string), (at, "", jsonpress::flatten),
                 others);

namespace support {
namespace {

/// The first time, either walk may visit an object; later the compiled one goes by its offsets.
template <class T>
void expect_each_time(const T& item, const std::string& expected) {
  for (const options& chosen : {options(), with(&options::quote_large_integers, true)}) {
    EXPECT_EQ(json(item, chosen), expected);
    EXPECT_EQ(json(item, chosen), expected);
  }
}

TEST(Layouts, NoteTheOffsetsOfPlainMembersAndBases) {
  EXPECT_TRUE(has_noted_offsets(layouts::point()));
  EXPECT_TRUE(has_noted_offsets(layouts::labelled()));
  EXPECT_TRUE(has_noted_offsets(std::pair(1, 2.5)));
  expect_each_time(layouts::labelled{{3, 0.5}, "b"}, R"({"x":3,"y":0.5,"label":"b"})");
}

TEST(Layouts, FollowAReferenceThatFirstLedIntoItsOwnObject) {
  const layouts::numbered inward = {{1, "own", inward.own_number, inward.own_text}};
  const layouts::numbered outward = {{2, "other", inward.own_number, inward.own_text}};
  for (const layouts::numbered* const each : {&inward, &outward}) {
    expect_each_time(*each, R"({"number":1})");
    expect_each_time<layouts::linked>(*each, R"({"text":"own"})");
  }
  struct tied {
    int first;
    int second;
  } const numbers = {1, 2};
  expect_each_time(std::tie(numbers.first, numbers.second), "[1,2]");
  expect_each_time(std::tie(numbers.second, numbers.first), "[2,1]");
}

TEST(Layouts, TakeStaticMembersAndBitFields) {
  const std::string statics = R"({"version":3,"count":4,"type":"t","id":5})";
  expect_each_time(std::array<layouts::with_statics, 2>(), '[' + statics + ',' + statics + ']');
  const std::vector<layouts::with_bits> bits(100, {5, -7, true});
  expect_each_time(
      bits, joined(bits, [](auto) { return std::string(R"({"low":5,"high":-7,"flag":true})"); }));
}

TEST(Layouts, FindAVirtualBaseInEachObject) {
  expect_each_time(layouts::branch(), R"({"id":6,"size":7})");
  expect_each_time<layouts::branch>(layouts::leaf(), R"({"id":6,"size":7})");
}

TEST(Layouts, KeepTemporariesWhileTheyAreWritten) {
  const std::string text = '"' + std::string(40, 'b') + '"';
  expect_each_time(layouts::computed(1),
                   R"({"text":)" + text + R"(,"numbers":[1,1],"c":)" + text + '}');
  const layouts::lazy some = {{true}, {true}, {{true}, {false}}};
  expect_each_time(some, R"({"id":"0","x":1,"y":2.5,"others":[{"x":1,"y":2.5,"label":"a"},null]})");
  expect_each_time(layouts::lazy{{false}, {false}, {}}, R"({"id":null,"others":[]})");
  const options one_line = with(&options::inline_arrays, true, with(&options::indent, 1));
  EXPECT_EQ(jsonpress::to_json(std::vector<layouts::on_demand<int>>{{true}, {false}}, one_line),
            "[0, null]");
}

TEST(Layouts, HaveKeysOfAnyLength) {
  const auto by_calls = [](json_writer& w) {
    w.begin_object();
    for (const char* const key :
         {"twelve_bytes", "thirteen_byte", "a_key_of_twenty_eight_bytes_",
          "a_key_of_twenty_nine_bytes___", "the_longest_key_that_is_prepared___",
          "the_shortest_key_that_is_not________", "an_escape_at_the_very_end_of_a_key\n", ""}) {
      w.key(key).value(1);
    }
    w.end_object();
  };
  expect_each_time(layouts::keys(), written(by_calls));
  const options pretty = with(&options::indent, 2);
  EXPECT_EQ(jsonpress::to_json(layouts::keys(), pretty), written(by_calls, pretty));
}

TEST(Layouts, ReadTheStandardTypesAsTheirMembersDo) {
  using layouts::nothing;
  using layouts::wide;
  expect_each_time(std::vector<std::optional<std::int8_t>>{-1, {}}, "[-1,null]");
  expect_each_time(std::vector<std::optional<wide>>{wide(), {}}, R"([{"id":8},null])");
  expect_each_time(std::vector<std::optional<nothing>>{nothing(), {}}, "[{},null]");
  expect_each_time(std::vector<std::optional<std::optional<bool>>>{false, {}}, "[false,null]");
  using choice = std::variant<std::array<std::int8_t, 3>, short, nothing>;
  expect_each_time(std::vector<choice>{std::array<std::int8_t, 3>{1, 2, 3}, short{4}, nothing()},
                   "[[1,2,3],4,{}]");
  expect_each_time(std::vector<std::variant<bool, wide>>{true, wide()}, R"([true,{"id":8}])");

  const auto owner = std::make_shared<layouts::point>();
  expect_each_time(std::vector<std::shared_ptr<double>>{{owner, &owner->y}, {}}, "[2.5,null]");
  int number = 9;
  using with_deleter = std::unique_ptr<int, void (*)(int*)>;
  expect_each_time(std::pair(with_deleter(&number, [](int* /*unowned*/) {}), std::cref(number)),
                   "[9,9]");
  std::vector<std::string, layouts::tagged_allocator<std::string>> texts;
  texts.assign({"a", "b"});
  expect_each_time(texts, R"(["a","b"])");
}

TEST(Layouts, NameTheTopBitOfSignedFlags) {
  expect_each_time(std::array{static_cast<layouts::signed_bits>(-127)}, R"([["low","top"]])");
}

TEST(Properties, TypesMatchPlainCalls) { expect_property(properties::types, 1000); }

}  // namespace
}  // namespace support
