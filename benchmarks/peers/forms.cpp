// The other common forms of RapidJSON's writers. Compiled three times, as rapidjson.cpp is.
#include <rapidjson/document.h>
#include <rapidjson/filewritestream.h>
#include <rapidjson/ostreamwrapper.h>
#include <rapidjson/prettywriter.h>

#include <sstream>

#include "peers/peers.hpp"

namespace bench {
namespace {

namespace rj = ::RAPIDJSON_NAMESPACE;
using utf8 = rj::UTF8<>;
using utf16 = rj::UTF16<char16_t>;
using texts = std::vector<std::string>;

// Each destination has `restart()`, `stream` and `text()`.

template <class Encoding>
struct to_buffer {
  rj::GenericStringBuffer<Encoding> stream;
  void restart() { stream.Clear(); }
  std::string_view text() const {
    return {reinterpret_cast<const char*>(stream.GetString()), stream.GetSize()};
  }
};

struct to_own_stream {
  struct appender {
    using Ch = char;
    std::string bytes;
    void Put(char byte) { bytes.push_back(byte); }
    static void Flush() {}
  } stream;
  void restart() { stream.bytes.clear(); }
  std::string_view text() const { return stream.bytes; }
};

struct to_ostream {
  std::ostringstream out;
  rj::OStreamWrapper stream{out};
  std::string copy;
  void restart() { out.str({}); }
  std::string_view text() { return copy = out.str(); }
};

struct to_file {
  static constexpr std::size_t room = 32 << 20;
  std::unique_ptr<char[]> memory{new char[room]};
  std::shared_ptr<std::FILE> file{fmemopen(memory.get(), room, "w"), std::fclose};
  char block[64 * 1024];
  rj::FileWriteStream stream{file.get(), block, sizeof block};
  void restart() const { std::fseek(file.get(), 0, SEEK_SET); }
  std::string_view text() const {
    std::fflush(file.get());
    return {memory.get(), static_cast<std::size_t>(std::ftell(file.get()))};
  }
};

constexpr auto as_it_is = [](const auto& /*writer*/) {};
constexpr auto three_places = [](auto& writer) { writer.SetMaxDecimalPlaces(3); };

/// For one array of strings or doubles.
template <class To, class Prepare = decltype(as_it_is)>
job calling(const texts& inputs, Prepare prepare = as_it_is) {
  const auto parsed = std::make_shared<rj::Document>();
  parsed->Parse(inputs.at(0).c_str());
  return each_of(1, [parsed, prepare, to = std::make_shared<To>()](std::size_t /*index*/) {
    to->restart();
    rj::Writer<decltype(to->stream)> writer(to->stream);
    prepare(writer);
    writer.StartArray();
    for (const rj::Value& item : parsed->GetArray()) {
      item.IsString() ? writer.String(item.GetString(), item.GetStringLength())
                      : writer.Double(item.GetDouble());
    }
    writer.EndArray();
    return to->text();
  });
}

template <template <class, class, class, class, unsigned> class Writer, class To,
          class Source = utf8, class Target = utf8, unsigned Flags = 0,
          class Prepare = decltype(as_it_is)>
job accepting(const texts& inputs, Prepare prepare = as_it_is) {
  using value = rj::GenericValue<Source>;
  const auto memory = std::make_shared<rj::MemoryPoolAllocator<>>();
  const auto parsed = std::make_shared<std::vector<value>>();
  for (const std::string& text : inputs) {
    rj::GenericDocument<Source> document(memory.get());
    document.template Parse<rj::kParseFullPrecisionFlag, utf8>(text.c_str());
    parsed->emplace_back().Swap(document);
  }
  return each_of(
      inputs.size(), [memory, parsed, prepare, to = std::make_shared<To>()](std::size_t i) {
        to->restart();
        Writer<decltype(to->stream), Source, Target, rj::CrtAllocator, Flags> writer(to->stream);
        prepare(writer);
        (*parsed)[i].Accept(writer);
        return to->text();
      });
}

/// With less than full precision, the parsed doubles would depend on `-march`.
job round_trip(const texts& inputs) {
  return each_of(inputs.size(), [inputs, to = std::make_shared<to_buffer<utf8>>()](std::size_t i) {
    to->restart();
    rj::Writer<rj::StringBuffer> writer(to->stream);
    rj::Document().Parse<rj::kParseFullPrecisionFlag>(inputs[i].c_str()).Accept(writer);
    return to->text();
  });
}

job form(std::string_view name, const texts& inputs) {
  using rj::PrettyWriter;
  using rj::Writer;
  using buffer = to_buffer<utf8>;
  if (name == "round-trip") return round_trip(inputs);
  if (name == "ascii") return accepting<Writer, buffer, utf8, rj::ASCII<>>(inputs);
  if (name == "validating") {
    return accepting<Writer, buffer, utf8, utf8, rj::kWriteValidateEncodingFlag>(inputs);
  }
  if (name == "pretty") return accepting<PrettyWriter, buffer>(inputs);
  if (name == "single-line") {
    return accepting<PrettyWriter, buffer>(
        inputs, [](auto& writer) { writer.SetFormatOptions(rj::kFormatSingleLineArray); });
  }
  if (name == "three-places") return accepting<Writer, buffer>(inputs, three_places);
  if (name == "calls-three-places") return calling<buffer>(inputs, three_places);
  if (name == "calls-file") return calling<to_file>(inputs);
  if (name == "calls-own-stream") return calling<to_own_stream>(inputs);
  if (name == "file") return accepting<Writer, to_file>(inputs);
  if (name == "pretty-file") return accepting<PrettyWriter, to_file>(inputs);
  if (name == "ostream") return accepting<Writer, to_ostream>(inputs);
  if (name == "own-stream") return accepting<Writer, to_own_stream>(inputs);
  if (name == "to-utf16") return accepting<Writer, to_buffer<utf16>, utf8, utf16>(inputs);
  if (name == "from-utf16") return accepting<Writer, buffer, utf16>(inputs);
  if (name == "utf16") return accepting<Writer, to_buffer<utf16>, utf16, utf16>(inputs);
  return accepting<Writer, buffer>(inputs);
}

}  // namespace

const form_maker JSONPRESS_BENCH_FORMS = form;

}  // namespace bench
