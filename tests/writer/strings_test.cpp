#include "support/guarded_memory.hpp"
#include "support/reference.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

using jsonpress::utf8_policy;
using namespace std::string_view_literals;

const options replacing = with(&options::invalid_utf8, utf8_policy::replace);

std::string expected_for(std::string_view text, const options& chosen = {}) {
  return reference_string(text, chosen).value_or(failure(errc::invalid_utf8));
}

TEST(Strings, EscapeEachSpecialByteAtEachPlaceOfEachLength) {
  jsonpress::buffer out;
  for (int code = 0; code < 34; ++code) {
    const char byte = code == 32 ? '"' : code == 33 ? '\\' : static_cast<char>(code);
    const std::string quoted = *reference_string({&byte, 1});
    for (std::size_t length = 1; length <= 130; ++length) {
      for (std::size_t at = 0; at < length; ++at) {
        std::string text(length, 'x');
        std::string expected = "[\"" + text + "\"]";
        text[at] = byte;
        expected.replace(2 + at, 1, quoted, 1, quoted.size() - 2);
        out.clear();
        ASSERT_FALSE(json_writer(out).begin_array().value(text).end_array().finish());
        ASSERT_EQ(out.view(), expected);
      }
    }
  }
}

TEST(Strings, LeaveEveryOtherAsciiByteAlone) {
  for (int code = 0x20; code < 0x80; ++code) {
    for (const std::size_t length : {1U, 20U, 100U}) {
      const std::string text(length, static_cast<char>(code));
      ASSERT_EQ(json(text), expected_for(text));
    }
  }
}

TEST(Strings, KeepEmbeddedNuls) { EXPECT_EQ(json("\0\0\1\0"sv), R"("\u0000\u0000\u0001\u0000")"); }

TEST(Strings, MayBeEmptyWithANullPointer) {
  EXPECT_EQ(json(std::string_view()), R"("")");
  EXPECT_EQ(written([](json_writer& w) { w.begin_object().key({}).value(1).end_object(); }),
            R"({"":1})");
}

TEST(Strings, LiteralsAreEscapedToo) {
  EXPECT_EQ(
      written([](json_writer& w) {
        w.begin_object().key("a\"").value("\n").key("caf\u00E9 au lait").value("0123456789\\");
        w.key("abcdefghijklmnopq\trstuvwxyz012345").value("abcdefghi\1jklmnopqrs").end_object();
      }),
      "{\"a\\\"\":\"\\n\",\"caf\u00E9 au lait\":\"0123456789\\\\\","
      "\"abcdefghijklmnopq\\trstuvwxyz012345\":\"abcdefghi\\u0001jklmnopqrs\"}");
}

TEST(Strings, CharArraysEndAtANulOrAtTheirEnd) {
  const char partly_used[16] = "abc";
  const char unterminated[3] = {'a', 'b', 'c'};
  EXPECT_EQ(json(partly_used), R"("abc")");
  EXPECT_EQ(json(unterminated), R"("abc")");
}

TEST(Strings, NullPointersAreRefused) {
  const char* nothing = nullptr;
  EXPECT_EQ(json(nothing), failure(errc::null_text));
  EXPECT_EQ(written([&](json_writer& w) { w.begin_object().key(nothing); }),
            failure(errc::null_text));
}

TEST(Strings, StayBetweenGuardPagesAtEveryLength) {
  guarded_memory input;
  guarded_memory output;
  for (const std::string_view unit : {"a"sv, "\n"sv, "ab\1"sv, "\u20AC"sv, "\U0001F600"sv}) {
    std::string text;
    for (std::size_t length = 0; length <= 300; text += unit[length++ % unit.size()]) {
      for (const edge side : both_edges) {
        const std::string_view placed(input.place(side, text.data(), length), length);
        ASSERT_EQ(json(placed), expected_for(text));

        const std::string quoted = expected_for(text, replacing);
        const std::string expected = '{' + quoted + ':' + quoted + '}';
        jsonpress::span_sink span(output.at(side, expected.size()), expected.size());
        json_writer writer(span, replacing);
        ASSERT_FALSE(writer.begin_object().key(placed).value(placed).end_object().finish());
        ASSERT_EQ(span.view(), expected);
      }
    }
  }
}

TEST(Utf8, BadTextIsAnErrorAndLeavesNothing) {
  for (const std::string_view bad :
       {"\xC1", "\x80", "ab\xF0\x9F", "\xED\xA0\x80", "\xF4\x90\x80\x80"}) {
    jsonpress::buffer out;
    EXPECT_EQ(json_writer(out).value(bad).finish(), errc::invalid_utf8);
    EXPECT_EQ(out.view(), "");
    EXPECT_EQ(written([&](json_writer& w) { w.begin_object().key(bad); }),
              failure(errc::invalid_utf8));
  }
}

TEST(Utf8, EachKindOfSequenceIsJudgedAcrossBlockEdges) {
  constexpr std::string_view seconds = "\x41\x7F\x80\x8F\x90\x9F\xA0\xBF\xC0\xE1\xFF";
  for (int lead = 0x80; lead <= 0xFF; ++lead) {
    for (const char second : seconds) {
      for (const char* rest : {"", "\x80", "\xBF\x80", "\x80z", "\x80\x80\x80"}) {
        for (const std::size_t before : {0U, 15U, 30U, 61U, 63U}) {
          const std::string text =
              std::string(before, 'a') + static_cast<char>(lead) + second + rest;
          ASSERT_EQ(written([&](json_writer& w) { w.value(text); }), expected_for(text));
          ASSERT_EQ(jsonpress::to_json(text, replacing), expected_for(text, replacing));
        }
      }
    }
  }
}

TEST(Utf8, ReplacementFollowsTheExampleOfTheUnicodeStandard) {
  EXPECT_EQ(json("\x61\xF1\x80\x80\xE1\x80\xC2\x62\x80\x63\x80\xBF\x64", replacing),
            "\"a\uFFFD\uFFFD\uFFFDb\uFFFDc\uFFFD\uFFFDd\"");
}

TEST(Utf8, TrustedTextPassesUnlessItMustBeDecoded) {
  const options trusting = with(&options::invalid_utf8, utf8_policy::trust);
  EXPECT_EQ(json("a\xFF\n", trusting), "\"a\xFF\\n\"");
  EXPECT_EQ(json("a\xFF", with(&options::ascii_only, true, trusting)), failure(errc::invalid_utf8));
}

TEST(Utf8, LongTextIsNeverCutInsideACharacter) {
  for (const char* unit : {"\U0001F600", "\u20AC", "\x80", "\xF0\x9F\x98"}) {
    for (std::size_t shift = 0; shift < 4; ++shift) {
      std::string text(shift, 'a');
      while (text.size() < 30000) text += unit;
      ASSERT_EQ(json(text, replacing), expected_for(text, replacing));
    }
  }
}

TEST(Escapes, AsciiOnlyUsesSurrogatePairs) {
  EXPECT_EQ(json("\x7F\u00E9\u20AC\U0001F600", with(&options::ascii_only, true)),
            "\"\x7F\\u00E9\\u20AC\\uD83D\\uDE00\"");
}

TEST(Escapes, GiveEveryCharacterOfUpToThreeBytesAmongOthers) {
  const options ascii = with(&options::ascii_only, true);
  const options html = with(&options::html_safe, true);
  std::string text;
  for (unsigned code = 0; code <= 0xFFFF; code += code == 0xD7FF ? 0x801 : 1) {
    const unsigned tails = code < 0x80 ? 0 : code < 0x800 ? 1 : 2;
    text += static_cast<char>((tails == 0 ? 0 : 0xFF80U >> tails) | code >> 6 * tails);
    for (unsigned i = tails; i-- != 0;) text += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
    if (code % 7 == 0) text += "a\n<\1"[code % 4];
    if (code % 101 != 0 && code != 0xFFFF) continue;
    for (const options& chosen : {ascii, html, with(&options::html_safe, true, ascii)}) {
      ASSERT_EQ(json(text, chosen), reference_string(text, chosen).value()) << code;
    }
    text.clear();
  }
}

TEST(Escapes, HundredsOfBadBytesAreReplacedAndEscaped) {
  std::string expected;
  for (int i = 0; i < 900; ++i) expected += "\\uFFFD";
  EXPECT_EQ(json(std::string(900, '\xFF'), with(&options::ascii_only, true, replacing)),
            '"' + expected + '"');
}

TEST(Escapes, HtmlSafeCannotEndAScript) {
  EXPECT_EQ(json("</script>&\u2028\u2029\u20AC", with(&options::html_safe, true)),
            "\"\\u003C/script\\u003E\\u0026\\u2028\\u2029\u20AC\"");
}

}  // namespace
}  // namespace support
