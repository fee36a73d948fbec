// A type with a serializer is written by it, also as a key.
#include <functional>
#include <jsonpress/canonical.hpp>
#include <jsonpress/types.hpp>
#include <map>

#include "support/testing.hpp"

namespace keys {

enum class colour { red };
JSONPRESS_ENUM(colour, red);

enum class shade { dark };
JSONPRESS_ENUM(shade, dark);

struct password : std::string {
  using std::string::string;
};

struct scripted {
  std::function<void(jsonpress::json_writer&)> calls;
};

}  // namespace keys

template <>
struct jsonpress::serializer<keys::colour> {
  static void write(json_writer& w, keys::colour /*red*/) { w.value("#f00"); }
};

template <>
struct jsonpress::serializer<keys::shade> {
  static void write(json_writer& w, keys::shade item) {
    w.begin_object().key(item).value(true).end_object();
  }
};

template <>
struct jsonpress::serializer<keys::password> {
  static void write(json_writer& w, const keys::password& /*secret*/) { w.value("***"); }
};

template <>
struct jsonpress::serializer<keys::scripted> {
  static void write(json_writer& w, const keys::scripted& item) { item.calls(w); }
};

namespace support {
namespace {

std::string keyed_by(const std::function<void(json_writer&)>& calls, const options& chosen = {}) {
  const keys::scripted name = {calls};
  return written([&](json_writer& w) { w.begin_object().key(name).value(1).end_object(); }, chosen);
}

TEST(SerializedKeys, WinOverNamesAndText) {
  using keys::colour;
  EXPECT_EQ(json(std::map<colour, colour>{{colour::red, colour::red}}), R"({"#f00":"#f00"})");
  const keys::password secret = "1234";
  EXPECT_EQ(json(std::map<keys::password, int>{{secret, 1}}), R"({"***":1})");
  EXPECT_EQ(written([&](json_writer& w) {
              w.begin_object().key(secret).value(1).key(std::cref(secret)).value(2).end_object();
            }),
            R"({"***":1,"***":2})");
  EXPECT_EQ(json(jsonpress::canonical(std::map<keys::password, int>{{secret, 1}})), R"({"***":1})");
}

TEST(SerializedKeys, AreStringsOrNumbersUnderTheOptions) {
  EXPECT_EQ(keyed_by([](json_writer& w) { w.value(-12); }), R"({"-12":1})");
  EXPECT_EQ(keyed_by([](json_writer& w) { w.value(0.125, 2); }), R"({"0.12":1})");
  EXPECT_EQ(keyed_by([](json_writer& w) { w.raw(" \"a\" "); }), R"({"a":1})");
  EXPECT_EQ(keyed_by([](json_writer& w) { w.value("<\n"); }, with(&options::html_safe, true)),
            R"({"\u003C\n":1})");
  EXPECT_EQ(keyed_by([](json_writer& w) { w.value(UINT64_MAX); },
                     with(&options::quote_large_integers, true, with(&options::indent, 1))),
            "{\n \"18446744073709551615\": 1\n}");
  const std::string long_text(5000, 'x');
  EXPECT_EQ(keyed_by([&](json_writer& w) { w.value(long_text); }), "{\"" + long_text + "\":1}");
}

TEST(SerializedKeys, OfAnotherKindStayPlainKeysOrFail) {
  EXPECT_EQ(json(std::map<keys::shade, int>{{keys::shade::dark, 1}}), R"({"dark":1})");
  EXPECT_EQ(keyed_by([](json_writer& w) { w.value(true); }), failure(errc::invalid_key));
  EXPECT_EQ(keyed_by([](json_writer& w) { w.begin_array().end_array(); }),
            failure(errc::invalid_key));
}

TEST(SerializedKeys, PassOnTheirErrors) {
  EXPECT_EQ(keyed_by([](json_writer& w) { w.value("\xFF"); }), failure(errc::invalid_utf8));
  EXPECT_EQ(keyed_by([](json_writer& w) { w.value(1).value(2); }), failure(errc::extra_value));
  EXPECT_EQ(keyed_by([](json_writer&) {}), failure(errc::expected_value));
}

}  // namespace
}  // namespace support
