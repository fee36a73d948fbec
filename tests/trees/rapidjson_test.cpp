// The stand-ins as handlers and with RapidJSON's streams, and RapidJSON's values in the native API.
#include <rapidjson/document.h>
#include <rapidjson/encodedstream.h>
#include <rapidjson/filewritestream.h>
#include <rapidjson/ostreamwrapper.h>
#include <rapidjson/schema.h>

#include <jsonpress/compat/rapidjson.hpp>
#include <sstream>

#include "support/float_check.hpp"
#include "support/generators.hpp"
#include "support/grisu_check.hpp"
#include "support/guarded_memory.hpp"
#include "support/reference.hpp"
#include "support/same_json.hpp"
#include "support/test_data.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

namespace rj = rapidjson;
namespace compat = jsonpress::compat;

template <unsigned Flags>
using flagged_writer =
    compat::Writer<rj::StringBuffer, rj::UTF8<>, rj::UTF8<>, rj::CrtAllocator, Flags>;
using shortest_writer = flagged_writer<compat::kWriteShortestDoublesFlag>;

template <class Writer, class Write>
std::string through(Write write) {
  rj::StringBuffer out;
  Writer writer(out);
  write(writer);
  return {out.GetString(), out.GetSize()};
}

void expect_same_as_originals(const std::string& text) {
  rj::Document document;
  if (document.Parse(text.c_str()).HasParseError()) return;
  const auto accept = [&](auto& writer) { document.Accept(writer); };
  const auto reparse = [&](auto& writer) {
    rj::StringStream source(text.c_str());
    rj::Reader().Parse(source, writer);
  };
  const std::string expected = through<rj::Writer<rj::StringBuffer>>(accept);
  EXPECT_EQ(through<compat::Writer<rj::StringBuffer>>(accept), expected);
  EXPECT_EQ(through<compat::Writer<rj::StringBuffer>>(reparse), expected);
  EXPECT_EQ(through<compat::PrettyWriter<rj::StringBuffer>>(accept),
            through<rj::PrettyWriter<rj::StringBuffer>>(accept));
  const std::string shortest = through<shortest_writer>(accept);
  EXPECT_TRUE(same_json(shortest, expected));
  EXPECT_EQ(
      jsonpress::to_json(document, with(&options::invalid_utf8, jsonpress::utf8_policy::trust)),
      shortest);
}

TEST(CompatWriter, MatchesTheOriginalOnPublicFiles) {
  const auto files = all_json_files();
  if (files.empty()) GTEST_SKIP() << no_test_data;
  for (const auto& file : files) {
    SCOPED_TRACE(file.string());
    expect_same_as_originals(read_file(file));
  }
}

TEST(CompatWriter, HasGrisusDigitsOrWithTheFlagTheShortest) {
  random_source random(7);
  for (int i = 0; i < 20000; ++i) {
    const double value = random_double(random);
    const auto write = [&](auto& writer) { writer.Double(value); };
    ASSERT_EQ(through<compat::Writer<rj::StringBuffer>>(write),
              through<rj::Writer<rj::StringBuffer>>(write));
    ASSERT_EQ(through<shortest_writer>(write), reference_float(value));
  }
}

TEST(Grisu, HasTheDigitsOfTheInstalledRapidJson) {
  ASSERT_EQ(check_grisu(powers_and_neighbours<double>(8)), "");
  ASSERT_EQ(check_grisu(thousandths_and_neighbours(0, 140000000, 9973)), "");
  random_source random(8);
  for (std::uint64_t kind = 0; kind < 8; ++kind) {
    ASSERT_EQ(check_grisu(random_doubles(random, kind, 20000)), "");
  }
}

TEST(CompatWriter, CutsTheShortestDigitsToo) {
  EXPECT_EQ(through<shortest_writer>([](auto& writer) {
              writer.SetMaxDecimalPlaces(5);
              writer.StartArray();
              for (const double x : {55.18384, 0.9999999, -1e-7, 0.0, 1200.0, 1.5e30, 0.0012345})
                writer.Double(x);
              writer.EndArray();
            }),
            "[55.18384,0.99999,-0.0,0.0,1200.0,1.5e30,0.00123]");
}

/// The text, after the size that the file had at each call.
template <class Writer>
std::string through_file(std::size_t buffer_size) {
  std::vector<char> buffer(buffer_size);
  std::string text(8192, '\0');
  std::FILE* const file = fmemopen(text.data(), text.size(), "w");
  rj::FileWriteStream stream(file, buffer.data(), buffer.size());
  Writer writer(stream);
  std::string sizes;
  const auto note = [&](bool is_written) {
    sizes += is_written ? std::to_string(std::ftell(file)) + ' ' : "failed ";
  };
  note(writer.StartArray());
  for (const unsigned size : {0U, 7U, 40U, 160U, 161U, 500U}) {
    note(writer.String((std::string(size, 'a') + "\u00E9\x01").c_str(), size + 3));
    note(writer.Int64(INT64_MIN / (size + 1)));
    note(writer.Double(size / 8.0));
    note(writer.Null());
    note(writer.String("literal", 7));
  }
  note(writer.EndArray());
  std::fclose(file);
  return sizes + text;
}

TEST(CompatWriter, FlushesAFileStreamOfAnySizeAsTheOriginalDoes) {
  for (std::size_t size = 1; size < 2000; size += 1 + size / 16) {
    ASSERT_EQ(through_file<compat::Writer<rj::FileWriteStream>>(size),
              through_file<rj::Writer<rj::FileWriteStream>>(size))
        << size;
  }
}

TEST(CompatWriter, WritesToRapidJsonsOtherStreams) {
  rj::Document document;
  const std::string text = "{\"a\":[1,\"\u00E9\\n\",0.5]}";
  document.Parse(text.c_str());

  std::ostringstream stream;
  rj::OStreamWrapper wrapper(stream);
  compat::Writer<rj::OStreamWrapper> to_stream(wrapper);
  EXPECT_TRUE(document.Accept(to_stream));
  EXPECT_EQ(stream.str(), text);

  char memory[64] = {};
  char small[4];
  std::FILE* file = fmemopen(memory, sizeof memory, "w");
  rj::FileWriteStream file_stream(file, small, sizeof small);
  compat::Writer<rj::FileWriteStream> to_file(file_stream);
  EXPECT_TRUE(document.Accept(to_file));
  std::fclose(file);
  EXPECT_EQ(memory, text);

  using any_utf = rj::AutoUTFOutputStream<unsigned, rj::StringBuffer>;
  rj::StringBuffer bytes;
  any_utf encoded(bytes, rj::kUTF16BE, false);
  compat::Writer<any_utf, rj::UTF8<>, rj::AutoUTF<unsigned>>(encoded).String("\u00E9");
  EXPECT_EQ(std::string(bytes.GetString(), bytes.GetSize()), std::string("\0\"\0\xE9\0\"", 6));
}

TEST(CompatWriter, ServesTheSchemaValidator) {
  rj::Document schema_text;
  const rj::SchemaDocument schema(schema_text.Parse(R"({"type":"array"})"));
  EXPECT_EQ(
      through<compat::Writer<rj::StringBuffer>>([&](auto& writer) {
        rj::GenericSchemaValidator<rj::SchemaDocument, compat::Writer<rj::StringBuffer>> validator(
            schema, writer);
        rj::StringStream source("[1, {\"a\": null}]");
        EXPECT_FALSE(rj::Reader().Parse(source, validator).IsError());
      }),
      R"([1,{"a":null}])");
}

TEST(CompatWriter, KeepsNoTextOfItsOwnBetweenCalls) {
  rj::StringBuffer out;
  compat::Writer<rj::StringBuffer> first;
  first.Reset(out);
  first.StartObject(), first.Key("a");
  EXPECT_STREQ(out.GetString(), "{\"a\"");
  out.Clear();
  out.ShrinkToFit();
  compat::Writer<rj::StringBuffer> moved(std::move(first));
  moved.Int(1), moved.EndObject();
  EXPECT_STREQ(out.GetString(), ":1}");
  EXPECT_TRUE(moved.IsComplete());
}

TEST(CompatWriter, DoesNotReadPastASequenceThatIsCutShort) {
  guarded_memory memory;
  rj::StringBuffer out;
  flagged_writer<rj::kWriteValidateEncodingFlag> writer(out);
  EXPECT_FALSE(writer.String(memory.place(edge::end, "a\xF0", 2), 2));
}

TEST(RapidJsonValues, AreCheckedLikeAnyOtherValue) {
  EXPECT_EQ(json(rj::Value("\xFF")), failure(errc::invalid_utf8));
  EXPECT_EQ(json(rj::Value(std::numeric_limits<double>::infinity())),
            failure(errc::non_finite_number));
  EXPECT_EQ(json(rj::Value(std::uint64_t{UINT64_MAX})), "18446744073709551615");
}

TEST(RapidJsonValues, AreWrittenWithoutRecursion) {
  const std::string text = std::string(500000, '[') + std::string(500000, ']');
  rj::Document document;
  document.Parse<rj::kParseIterativeFlag>(text.c_str());
  EXPECT_EQ(json(document), failure(errc::too_deep));
  EXPECT_EQ(jsonpress::to_json(document, with(&options::max_depth, 500000)), text);
}

TEST(RapidJsonValues, AreSampledByTheirBodyAndNotTheirHeader) {
  rj::Document document;
  document.Parse(
      (R"({"v":1,"n":22,"data":)" + json(std::vector<int>(20000, 1234567)) + '}').c_str());
  const jsonpress::integer_profile profile = jsonpress::profile_integers(document);
  EXPECT_EQ(profile.variant, integer_variant::homogeneous);
  EXPECT_EQ(profile.dominant_length, 7U);
}

TEST(RapidjsonValue, ANumberWithoutAValueIsWhatAcceptGives) {
  EXPECT_EQ(json(rapidjson::Value(rapidjson::kNumberType)), "0.0");
}

}  // namespace
}  // namespace support
