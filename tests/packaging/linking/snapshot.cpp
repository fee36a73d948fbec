// Prints what the writers do where the snapshots between RapidJSON 1.1.0 and master differ.
#include <rapidjson/prettywriter.h>
#include <rapidjson/stringbuffer.h>

#include <iostream>

namespace rj = rapidjson;

namespace {

struct noting_stream {
  using Ch = char;
  static void Put(char byte) { std::cout << static_cast<int>(byte) << ' '; }
  static void Flush() { std::cout << "flush "; }
};

}  // namespace

int main() {
  rj::GenericStringBuffer<rj::UTF16<>> wide;
  rj::Writer<decltype(wide), rj::UTF8<>, rj::UTF16<>>(wide).RawValue("\"\u00E9\"", 4,
                                                                     rj::kStringType);
  std::cout << wide.GetSize() / sizeof(wchar_t) << " units, ";

  noting_stream out;
  rj::Writer<noting_stream, rj::UTF8<>, rj::UTF8<>, rj::CrtAllocator,
             rj::kWriteValidateEncodingFlag>
      checking(out);
  std::cout << (checking.RawValue("[\xFF]    ", 3, rj::kArrayType) ? "taken, " : "refused, ");
  rj::PrettyWriter<noting_stream>(out).Null();
}
