// The same random calls go to RapidJSON's writers and to the stand-ins.
#include "support/rapidjson_config.hpp"
// RapidJSON follows its configuration.
#include <jsonpress/compat/rapidjson.hpp>
#include <limits>

#include "support/generators.hpp"
#include "support/testing.hpp"

namespace support {
namespace {

namespace rj = rapidjson;
using utf8 = rj::UTF8<>;
using rj::PutUnsafe;  // NOLINT(misc-unused-using-decls): the encoders find it by argument look-up

/// The least that a stream can be. It records its flushes among its text.
template <class Unit>
struct plain_stream {
  using Ch = Unit;
  std::vector<long> events;
  void Put(Unit unit) { events.push_back(static_cast<long>(unit)); }
  void Flush() { events.push_back(-1000); }
};

template <class Unit>
const std::vector<long>& contents(const plain_stream<Unit>& stream) {
  return stream.events;
}

template <class Encoding>
auto contents(const rj::GenericStringBuffer<Encoding>& buffer) {
  using unit = typename Encoding::Ch;
  return std::vector<unit>(
      buffer.GetString(),
      std::next(buffer.GetString(), static_cast<std::ptrdiff_t>(buffer.GetSize() / sizeof(unit))));
}

/// One call, with arguments for any encoding.
struct call {
  std::uint64_t kind;
  std::uint64_t integer;
  double number;
  std::string text;
};

call random_call(random_source& random) {
  const double special[] = {std::numeric_limits<double>::quiet_NaN(),
                            std::numeric_limits<double>::infinity(),
                            -std::numeric_limits<double>::infinity()};
  return {random.below(24), random_integer(random, 1 + random.below(20)),
          random.one_in(10) ? special[random.below(3)] : random_double(random),
          random_text(random, true)};
}

/// Bad UTF-8 becomes a lone surrogate in a wide encoding.
template <class Encoding>
std::basic_string<typename Encoding::Ch> encoded(const std::string& text) {
  if constexpr (sizeof(typename Encoding::Ch) == 1) {
    return text;
  } else {
    const std::string padded = text + std::string(4, '\0');
    rj::StringStream source(padded.c_str());
    plain_stream<typename Encoding::Ch> units;
    while (source.Tell() < text.size()) {
      if (!rj::Transcoder<utf8, Encoding>::Transcode(source, units)) units.Put(0xD800);
    }
    return {units.events.begin(), units.events.end()};
  }
}

template <class Source, class Writer, class Stream>
bool make_call(Writer& writer, Stream& stream, const call& made) {
  auto text = encoded<Source>(made.text);
  const auto size = static_cast<rj::SizeType>(text.size());
  text.append(4, 0);  // The original reads past a sequence that is cut short.
  // The original reserves a unit for each of the source's, so the text must not get longer.
  const bool may_be_long = sizeof(typename Source::Ch) == 1 && made.integer % 9 > 5;
  const auto raw = encoded<Source>(!may_be_long      ? "[1,2,3] "
                                   : made.number < 0 ? "[1,\xFF]    "
                                                     : "\"\u00E9\"    ");
  switch (made.kind) {
    case 0:
      return writer.Null();
    case 1:
      return writer.Bool(made.integer % 2 == 0);
    case 2:
      return writer.Int(static_cast<int>(made.integer));
    case 3:
      return writer.Uint(static_cast<unsigned>(made.integer));
    case 4:
      return writer.Int64(static_cast<std::int64_t>(made.integer));
    case 5:
      return writer.Uint64(made.integer);
    case 6:
    case 7:
    case 8:
      return writer.Double(made.number);
    case 9:
      return writer.RawNumber(text.data(), size);
    case 10:
      return writer.RawValue(raw.c_str(), std::min<std::size_t>(made.integer % 9, raw.find(' ')),
                             made.integer % 2 == 0 ? rj::kStringType : rj::kArrayType);
    case 11:
      return writer.StartObject();
    case 12:
    case 13:
      return writer.StartArray();
    case 14:
      return writer.EndObject();
    case 15:
      return writer.EndArray(3);
    case 16:
      return writer.SetMaxDecimalPlaces(
                 made.integer % 2 == 0 ? 324 : static_cast<int>(made.integer % 12)),
             true;
    case 17:
      return made.integer % 4 == 0 && (writer.Reset(stream), true);
    case 18:
      return writer.String(text);
    case 19:
      return writer.String(text.data(), size, true);
    default:
      return writer.Key(text.data(), size);
  }
}

template <class Source, class Writer, class Stream>
std::string outcome(Writer& writer, Stream& stream, const call& made) {
  try {
    const bool accepted = make_call<Source>(writer, stream, made);
    return std::string(accepted ? "true" : "false") + (writer.IsComplete() ? ", complete" : "");
  } catch (const std::logic_error&) {
    return "assertion";
  }
}

template <bool Pretty, class Stream, class Source, class Target, unsigned Flags>
void compare_writers() {
  using original_type =
      std::conditional_t<Pretty, rj::PrettyWriter<Stream, Source, Target, rj::CrtAllocator, Flags>,
                         rj::Writer<Stream, Source, Target, rj::CrtAllocator, Flags>>;
  using stand_in_type = std::conditional_t<
      Pretty, jsonpress::compat::PrettyWriter<Stream, Source, Target, rj::CrtAllocator, Flags>,
      jsonpress::compat::Writer<Stream, Source, Target, rj::CrtAllocator, Flags>>;
  random_source random(Flags + 8 * sizeof(typename Target::Ch));
  for (int round = 0; round < 60; ++round) {
    Stream expected;
    Stream actual;
    original_type original(expected);
    stand_in_type stand_in(actual);
    for (int step = 0; step < 40; ++step) {
      if constexpr (Pretty) {
        if (random.one_in(20)) {
          const auto count = static_cast<unsigned>(random.below(4));
          const auto format = static_cast<rj::PrettyFormatOptions>(random.below(2));
          original.SetIndent('\t', count).SetFormatOptions(format);
          stand_in.SetIndent('\t', count).SetFormatOptions(format);
        }
      }
      call made = random_call(random);
      if (step == 0 && round % 4 != 0) made.kind = 12;
      ASSERT_EQ(outcome<Source>(stand_in, actual, made), outcome<Source>(original, expected, made))
          << "call " << made.kind;
      ASSERT_TRUE(contents(actual) == contents(expected)) << "call " << made.kind;
    }
  }
}

template <class Source, class Target, unsigned Flags>
void compare_streams() {
  using buffer =
      rj::GenericStringBuffer<std::conditional_t<sizeof(typename Target::Ch) == 1, utf8, Target>>;
  using plain = plain_stream<typename Target::Ch>;
  compare_writers<false, buffer, Source, Target, Flags>();
  compare_writers<false, plain, Source, Target, Flags>();
  // The PrettyWriter of 1.1.0 does not compile with flags.
  if constexpr (Flags == 0 || jsonpress::detail::rapidjson_master) {
    compare_writers<true, buffer, Source, Target, Flags>();
    compare_writers<true, plain, Source, Target, Flags>();
  }
}

template <class Source, class Target>
void compare_checked_and_unchecked() {
  compare_streams<Source, Target, 0>();
  compare_streams<Source, Target, rj::kWriteValidateEncodingFlag | rj::kWriteNanAndInfFlag>();
}

TEST(CompatDifferential, Utf8UnderEachFlag) {
  compare_streams<utf8, utf8, 0>();
  compare_streams<utf8, utf8, rj::kWriteValidateEncodingFlag>();
  compare_streams<utf8, utf8, rj::kWriteNanAndInfFlag>();
  compare_streams<utf8, utf8, 4 | rj::kWriteNanAndInfFlag>();
  compare_streams<utf8, utf8, 4>();  // Null for NaN on master, and nothing in 1.1.0.
}

TEST(CompatDifferential, Utf8ToAscii) { compare_checked_and_unchecked<utf8, rj::ASCII<>>(); }
TEST(CompatDifferential, Utf8ToUtf16) {
  compare_checked_and_unchecked<utf8, rj::UTF16<char16_t>>();
}
TEST(CompatDifferential, Utf16ToUtf8) {
  compare_checked_and_unchecked<rj::UTF16<char16_t>, utf8>();
}
TEST(CompatDifferential, Utf32ToUtf32) {
  compare_checked_and_unchecked<rj::UTF32<char32_t>, rj::UTF32<char32_t>>();
}

}  // namespace
}  // namespace support
