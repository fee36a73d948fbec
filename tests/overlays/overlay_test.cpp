// `Accept` on the overlay's writers takes whole trees. The originals are its base classes.
#include <rapidjson/document.h>
#include <rapidjson/prettywriter.h>

#include <jsonpress/compat/rapidjson.hpp>

#include "overlays/programs/patterns.hpp"
#include "support/generators.hpp"
#include "support/test_data.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

namespace rj = rapidjson;

using utf8 = rj::UTF8<>;

/// The text, and all that shows of the writer's state, after `value`.
template <class Writer, class Buffer = rj::StringBuffer, class Prepare>
std::string accepted(const rj::Value& value, Prepare prepare) {
  Buffer out;
  Writer writer(out);
  prepare(writer);
  std::string results = value.Accept(writer) ? "true" : "false";
  results += writer.IsComplete() ? ", complete: " : ": ";
  if (!writer.IsComplete()) writer.String("next");
  return results.append(out.GetString(), out.GetSize());
}

template <class Target, class Prepare>
void expect_same_when_pretty(const rj::Value& value, Prepare prepare) {
  using buffer = rj::GenericStringBuffer<Target>;
  ASSERT_EQ((accepted<rj::PrettyWriter<buffer, utf8, Target>, buffer>(value, prepare)),
            (accepted<rj::OriginalPrettyWriter<buffer, utf8, Target>, buffer>(value, prepare)));
}

template <class Target, unsigned Flags, class Prepare>
void expect_same_when_compact(const rj::Value& value, Prepare prepare) {
  using buffer = rj::StringBuffer;
  using memory = rj::CrtAllocator;
  const std::string expected =
      accepted<rj::OriginalWriter<buffer, utf8, Target, memory, Flags>>(value, prepare);
  ASSERT_EQ((accepted<rj::Writer<buffer, utf8, Target, memory, Flags>>(value, prepare)), expected);
  ASSERT_EQ(
      (accepted<jsonpress::compat::Writer<buffer, utf8, Target, memory, Flags>>(value, prepare)),
      expected);
}

template <class Prepare>
void expect_same(const rj::Value& value, Prepare prepare) {
  expect_same_when_compact<utf8, 0>(value, prepare);
  expect_same_when_compact<utf8, rj::kWriteValidateEncodingFlag | rj::kWriteNanAndInfFlag>(value,
                                                                                           prepare);
  expect_same_when_compact<rj::ASCII<>, 0>(value, prepare);
  expect_same_when_pretty<utf8>(value, prepare);
  expect_same_when_pretty<rj::ASCII<>>(value, prepare);
}

void expect_same_in_each_state(const rj::Value& value) {
  expect_same(value, [](auto& /*writer*/) {});
  expect_same(value, [](auto& w) { w.StartArray(), w.Null(), w.StartObject(), w.Key("k"); });
  expect_same(value, [](auto& w) { w.SetMaxDecimalPlaces(3); });
  expect_same_when_pretty<utf8>(value, [](auto& w) { w.SetIndent('\t', 37).StartArray(); });
  expect_same_when_pretty<utf8>(value, [](auto& w) { w.SetIndent('\n', 0); });
  expect_same_when_pretty<utf8>(value,
                                [](auto& w) { w.SetFormatOptions(rj::kFormatSingleLineArray); });
}

TEST(Overlay, TakesWholeTreesOfAnyValueIntoAnyBufferOfBytes) {
  using ascii_buffer = rj::GenericStringBuffer<rj::ASCII<>, rj::MemoryPoolAllocator<>>;
  rj::GenericDocument<utf8, rj::CrtAllocator> document;
  document.Parse("[[1]]");
  EXPECT_TRUE((is_taken_whole<rj::Writer<rj::StringBuffer>, rj::StringBuffer>(document)));
  EXPECT_TRUE(
      (is_taken_whole<rj::PrettyWriter<ascii_buffer, utf8, rj::ASCII<>>, ascii_buffer>(document)));
  EXPECT_FALSE((is_taken_whole<rj::OriginalWriter<rj::StringBuffer>, rj::StringBuffer>(document)));
}

/// Notes the size of each block that it is asked for.
struct noting_pool : rj::CrtAllocator {
  std::vector<std::size_t> sizes;

  void* Realloc(void* block, std::size_t old_size, std::size_t new_size) {
    sizes.push_back(new_size);
    return CrtAllocator::Realloc(block, old_size, new_size);
  }
};

using pooled_buffer = rj::GenericStringBuffer<utf8, noting_pool>;

template <template <class, class, class, class, unsigned> class Writer, class Target>
std::pair<std::string, std::vector<std::size_t>> asked_of_pool(const rj::Value& value,
                                                               std::size_t capacity) {
  noting_pool pool;
  pooled_buffer out(&pool, capacity);
  Writer<pooled_buffer, utf8, Target, rj::CrtAllocator, 0> writer(out);
  value.Accept(writer);
  const std::vector<std::size_t> sizes = pool.sizes;
  return {std::string(out.GetString(), out.GetSize()), sizes};
}

TEST(Overlay, AsksAPoolForNoMoreThanTheOriginalDoes) {
  const auto expect_no_more = [](const auto& ours, const auto& original) {
    ASSERT_EQ(ours.first, original.first);
    ASSERT_LE(ours.second.size(), original.second.size());
    for (std::size_t i = 0; i != ours.second.size(); ++i)
      ASSERT_LE(ours.second[i], original.second[i]);
  };
  random_source random(14);
  for (int i = 0; i < 400 && !HasFailure(); ++i) {
    rj::Document tree;
    tree.Parse(i == 0 ? R"({"rpm":900})" : random_json(random).c_str());
    const std::size_t capacity = i % 2 == 0 ? 256 : 1 + random.index(i % 4 == 1 ? 64 : 20000);
    expect_no_more(asked_of_pool<rj::Writer, utf8>(tree, capacity),
                   asked_of_pool<rj::OriginalWriter, utf8>(tree, capacity));
    expect_no_more(asked_of_pool<rj::PrettyWriter, rj::ASCII<>>(tree, capacity),
                   asked_of_pool<rj::OriginalPrettyWriter, rj::ASCII<>>(tree, capacity));
    EXPECT_EQ((asked_of_pool<jsonpress::compat::Writer, utf8>(tree, capacity)),
              (asked_of_pool<rj::OriginalWriter, utf8>(tree, capacity)));
  }
}

TEST(Overlay, CutsDecimalPlacesAsTheOriginalDoes) {
  random_source random(11);
  rj::Document numbers(rj::kArrayType);
  for (int i = 0; i < 3000; ++i) numbers.PushBack(random_double(random), numbers.GetAllocator());
  for (const double number :
       {0.0, -0.0, 0.999, 1.102, -0.0001, 1.2345e-7, 1e-7, 5e-324, 1e21, 1e100}) {
    numbers.PushBack(number, numbers.GetAllocator());
  }
  for (const int places : {1, 2, 3, 5, 6, 7, 8, 16, 17, 22, 99, 100, 322, 323}) {
    expect_same_when_compact<utf8, 0>(numbers, [=](auto& w) { w.SetMaxDecimalPlaces(places); });
  }
}

TEST(Overlay, MatchesTheOriginalOnPublicFiles) {
  const auto files = all_json_files();
  if (files.empty()) GTEST_SKIP() << no_test_data;
  for (const auto& file : files) {
    SCOPED_TRACE(file.string());
    rj::Document document;
    if (document.Parse(read_file(file).c_str()).HasParseError()) continue;
    expect_same(document, [](auto& /*writer*/) {});
  }
}

TEST(Overlay, MatchesTheOriginalOnRandomDocuments) {
  random_source random(12);
  for (int i = 0; i < 200 && !HasFailure(); ++i) {
    rj::Document document;
    ASSERT_FALSE(document.Parse(random_json(random).c_str()).HasParseError());
    expect_same_in_each_state(document);
  }
}

TEST(Overlay, MatchesTheOriginalOnTextOfAnySize) {
  random_source random(13);
  for (rj::SizeType size = 0; size < 7000 && !HasFailure(); size += 1 + size / 20) {
    std::string text;
    while (text.size() < size) text += size % 5 == 0 ? "\x01" : random_text(random);
    if (size % 3 == 0) text += random_text(random, true);
    const auto length = static_cast<rj::SizeType>(text.size());
    text.append(4, '\0');  // The original reads past a sequence that is cut short.
    rj::Document document(rj::kObjectType);
    document.AddMember(rj::Value(text.data(), length), rj::Value(text.data(), length),
                       document.GetAllocator());
    expect_same_in_each_state(document);
  }
}

TEST(Overlay, StopsAtNanWhereTheOriginalDoes) {
  rj::Document document;
  document.Parse(("{\"a\":[" + json(std::vector<double>(900, 0.25)) + "]}").c_str());
  document["a"][0][700] = std::numeric_limits<double>::quiet_NaN();
  expect_same_in_each_state(document);
}

}  // namespace
}  // namespace support
