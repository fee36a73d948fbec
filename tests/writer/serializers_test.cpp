// A user's serializer writes exactly one value.
#include <functional>
#include <jsonpress/types.hpp>
#include <vector>

#include "support/testing.hpp"

namespace {

struct scripted {
  std::function<void(jsonpress::json_writer&)> calls;
};

}  // namespace

template <>
struct jsonpress::serializer<scripted> {
  static void write(json_writer& writer, const scripted& item) { item.calls(writer); }
};

namespace support {
namespace {

std::string in_array(const scripted& item, const options& chosen = {}) {
  return written([&](json_writer& w) { w.begin_array().value(0).value(item).value(9).end_array(); },
                 chosen);
}

std::string in_object(const scripted& item) {
  return written([&](json_writer& w) { w.begin_object().key("k").value(item).end_object(); });
}

std::string as_record(const scripted& item) {
  return written([&](json_writer& w) { w.value(item); }, lines);
}

TEST(Serializer, ThatWritesNothingFails) {
  const scripted nothing = {[](json_writer&) {}};
  EXPECT_EQ(in_array(nothing), failure(errc::expected_value));
  EXPECT_EQ(in_array(nothing, with(&options::indent, 2)), failure(errc::expected_value));
  EXPECT_EQ(in_object(nothing), failure(errc::expected_value));
  EXPECT_EQ(as_record(nothing), failure(errc::empty_document));
  EXPECT_EQ(json(std::vector<scripted>{nothing}), failure(errc::expected_value));
}

TEST(Serializer, ThatWritesMoreThanOneValueFails) {
  const scripted two = {[](json_writer& w) { w.value(1).value(2); }};
  EXPECT_EQ(in_array(two), failure(errc::extra_value));
  EXPECT_EQ(as_record(two), failure(errc::extra_value));
  EXPECT_EQ(in_object({[](json_writer& w) { w.value(1).key("more").value(2); }}),
            failure(errc::extra_value));
  EXPECT_EQ(in_array({[](json_writer& w) { w.end_array(); }}), failure(errc::extra_value));
}

TEST(Serializer, ThatLeavesAContainerOpenFails) {
  EXPECT_EQ(in_array({[](json_writer& w) { w.begin_array(); }}), failure(errc::unclosed_container));
}

TEST(Serializer, MayCallAnotherUnderAnyLayout) {
  const scripted inner = {[](json_writer& w) { w.value(1); }};
  const scripted outer = {[&](json_writer& w) { w.value(inner); }};
  EXPECT_EQ(in_array(outer), "[0,1,9]");
  EXPECT_EQ(as_record(outer), "1\n");
  const options one_line = with(&options::inline_arrays, true, with(&options::indent, 2));
  EXPECT_EQ(written([&](json_writer& w) { w.value(std::vector<scripted>(2, outer)); }, one_line),
            "[1, 1]");
}

#if JSONPRESS_HAS_EXCEPTIONS
TEST(Serializer, ThatThrowsLeavesTheWriterUsable) {
  jsonpress::buffer out;
  json_writer writer(out, lines);
  const scripted thrower = {[](json_writer& w) {
    w.begin_object().key("v");
    throw std::runtime_error("no value");
  }};
  EXPECT_THROW(writer.value(thrower), std::runtime_error);
  EXPECT_EQ(writer.discard_record(), errc::unclosed_container);
  EXPECT_FALSE(writer.value(1).value(2).finish());
  EXPECT_EQ(out.view(), "1\n2\n");
}
#endif

}  // namespace
}  // namespace support
