#include <filesystem>
#include <jsonpress/types.hpp>
#include <map>

#include "support/random.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

namespace chrono = std::chrono;
using jsonpress::base64;
using jsonpress::utf8_policy;

template <class Duration>
std::string time_at(typename Duration::rep count) {
  const chrono::time_point<chrono::system_clock, Duration> time{Duration(count)};
  std::string text = json(time);
  const std::string table = json(std::vector(8, time));
  EXPECT_EQ(table.substr(table[0] == '[' ? 1 : 0, text.size()), text);
  return text;
}

TEST(WideText, BecomesUtf8AsValueAndKey) {
  const std::string expected = "\"a\\n\u00E9\u20AC\U0001F600\"";
  const char32_t* const pointer = U"a\n\u00E9\u20AC\U0001F600";
  EXPECT_EQ(json(u"a\n\u00E9\u20AC\U0001F600"), expected);
  EXPECT_EQ(json(pointer), expected);
  EXPECT_EQ(json(std::wstring(L"a\n\u00E9\u20AC\U0001F600")), expected);
  EXPECT_EQ(json(std::map<std::u32string, std::u16string_view>{{pointer, {u"\0", 1}}, {U"", u""}}),
            R"({"":"",)" + expected + R"(:"\u0000"})");
  EXPECT_EQ(json(u"<\U0001F600", with(&options::ascii_only, true)), R"("<\uD83D\uDE00")");
  EXPECT_EQ(json(static_cast<const wchar_t*>(nullptr)), failure(errc::null_text));
}

TEST(WideText, KeepsEveryCodePointAcrossPieces) {
  std::u16string units;
  std::u32string points;
  std::string escaped = "\"";
  for (char32_t code = 0x80; code <= 0x10FFFF; code += code == 0xD7FF   ? 0x801
                                                       : code < 0x10100 ? 1
                                                                        : 251) {
    points += code;
    if (code > 0xFFFF) units += static_cast<char16_t>(0xD7C0 + (code >> 10));
    units += static_cast<char16_t>(code > 0xFFFF ? 0xDC00 + (code & 0x3FF) : code);
  }
  for (const char16_t unit : units) {
    char text[8];
    escaped.append(text,
                   static_cast<std::size_t>(std::snprintf(text, 8, "\\u%04X", unsigned{unit})));
  }
  EXPECT_TRUE(json(units, with(&options::ascii_only, true)) == escaped + '"');
  EXPECT_TRUE(json(points, with(&options::ascii_only, true)) == escaped + '"');
}

TEST(WideText, ThatIsIllFormedFollowsThePolicy) {
  const std::u16string lone = {0xDC00, u'a', 0xD800};
  const std::u32string beyond = {0x110000, 0xD800, 0xDC00};
  const options replaces = with(&options::invalid_utf8, utf8_policy::replace);
  const options trusts = with(&options::invalid_utf8, utf8_policy::trust);
  EXPECT_EQ(json(lone), failure(errc::invalid_utf8));
  EXPECT_EQ(json(beyond.substr(1)), failure(errc::invalid_utf8));
  EXPECT_EQ(json(lone, replaces), "\"\uFFFDa\uFFFD\"");
  EXPECT_EQ(json(beyond, replaces), "\"\uFFFD\uFFFD\uFFFD\"");
  EXPECT_EQ(json(lone.substr(2), trusts), "\"\xED\xA0\x80\"");
  EXPECT_EQ(json(beyond, trusts), failure(errc::invalid_utf8));
}

TEST(OtherText, IsAPathOrAnArrayOfCharacters) {
  const std::filesystem::path path = u"data/\u00E9";
  EXPECT_EQ(json(std::map<std::filesystem::path, int>{{path, 1}}), "{\"data/\u00E9\":1}");
  EXPECT_EQ(json(std::vector{path}), "[\"data/\u00E9\"]");
  EXPECT_EQ(json(std::array<char, 2>{'a', 'b'}), R"("ab")");
  EXPECT_EQ(json(std::map<std::array<char, 3>, std::array<char, 0>>{{{'a', 0, 'c'}, {}}}),
            R"({"a":""})");
}

TEST(ReferenceWrappers, AreWhatTheyReferTo) {
  const std::string name = "k";
  std::vector<int> numbers = {1, 2};
  EXPECT_EQ(written([&](json_writer& w) {
              w.begin_object().key(std::cref(name)).value(std::ref(numbers)).end_object();
            }),
            R"({"k":[1,2]})");
}

TEST(Durations, AreTheirCount) {
  EXPECT_EQ(json(chrono::duration<double>(1.5)), "1.5");
  EXPECT_EQ(json(std::vector(8, chrono::hours(-2))), "[-2,-2,-2,-2,-2,-2,-2,-2]");
}

TEST(TimePoints, HaveTheDigitsOfTheirPrecision) {
  EXPECT_EQ(time_at<chrono::milliseconds>(951782400050), R"("2000-02-29T00:00:00.050Z")");
  EXPECT_EQ(time_at<chrono::nanoseconds>(-1), R"("1969-12-31T23:59:59.999999999Z")");
  EXPECT_EQ(time_at<chrono::nanoseconds>(INT64_MIN), R"("1677-09-21T00:12:43.145224192Z")");
  EXPECT_EQ(time_at<chrono::hours>(-1), R"("1969-12-31T23:00:00Z")");
  EXPECT_EQ((time_at<chrono::duration<int, std::ratio<3, 4>>>(-3)), R"("1969-12-31T23:59:57.75Z")");
  EXPECT_EQ((time_at<chrono::duration<unsigned, std::ratio<1, 3>>>(4)),
            R"("1970-01-01T00:00:01.333333Z")");
}

TEST(TimePoints, FollowTheCalendarFromYear0To9999) {
  using seconds = chrono::time_point<chrono::system_clock, chrono::seconds>;
  std::int64_t start = -62167219200;
  EXPECT_EQ(time_at<chrono::seconds>(start - 1), failure(errc::time_out_of_range));
  for (int year = 0; year <= 9999; ++year) {
    const bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    const int lengths[] = {31, is_leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    for (int month = 1; month <= 12; ++month) {
      const std::int64_t next = start + std::int64_t{86400} * lengths[month - 1];
      char text[128];
      std::snprintf(text, sizeof text, R"(["%04d-%02d-01T00:00:00Z","%04d-%02d-%02dT23:59:59Z"])",
                    year, month, year, month, lengths[month - 1]);
      ASSERT_EQ(jsonpress::to_json(
                    std::pair(seconds(chrono::seconds(start)), seconds(chrono::seconds(next - 1)))),
                text);
      start = next;
    }
  }
  EXPECT_EQ(time_at<chrono::seconds>(start), failure(errc::time_out_of_range));
  EXPECT_EQ((time_at<chrono::duration<std::int64_t, std::ratio<65536>>>(std::int64_t{1} << 48)),
            failure(errc::time_out_of_range));
  EXPECT_EQ(time_at<chrono::duration<std::uint64_t>>(UINT64_MAX), failure(errc::time_out_of_range));
}

TEST(Base64, GivesTheVectorsOfItsRfc) {
  const char* const texts[] = {"", "Zg==", "Zm8=", "Zm9v", "Zm9vYg==", "Zm9vYmE=", "Zm9vYmFy"};
  for (std::size_t size = 0; size <= 6; ++size) {
    EXPECT_EQ(json(base64(std::string("foobar", size))), json(texts[size]));
  }
  EXPECT_EQ(json(base64(std::array{std::byte{0xFB}, std::byte{0xFF}})), R"("+/8=")");
}

TEST(Base64, StreamsThroughASmallSink) {
  random_source random(61);
  std::vector<std::uint8_t> bytes(30000);
  std::string expected = "\"";
  unsigned bits = 0;
  for (std::size_t i = 0; i < 8 * bytes.size(); ++i) {
    const unsigned bit = random.one_in(2) ? 1 : 0;
    bytes[i / 8] = static_cast<std::uint8_t>(bytes[i / 8] * 2U + bit);
    bits = bits * 2 + bit;
    if (i % 6 == 5)
      expected += "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"[bits % 64];
  }
  std::string received;
  jsonpress::callback_sink sink(
      [&](std::string_view text) {
        EXPECT_LE(text.size(), 1027U);
        received += text;
      },
      1027);
  EXPECT_FALSE(json_writer(sink).value(base64(bytes)).finish());
  EXPECT_TRUE(received == expected + '"');
}

TEST(Base64, RefusesBytesWithGapsBetweenThem) {
  struct every_other {
    std::uint8_t bytes[4] = {1, 2, 3, 4};
    const std::uint8_t* data() const { return bytes; }
    std::size_t size() const { return sizeof bytes / 2; }
    const std::uint8_t& operator[](std::size_t i) const { return bytes[2 * i]; }
  };
  EXPECT_EQ(json(base64(every_other())), failure(errc::invalid_source));
}

}  // namespace
}  // namespace support
