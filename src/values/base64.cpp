// RFC 4648, section 4.
#include <algorithm>
#include <array>
#include <cstring>
#include <jsonpress/detail/core/writer_access.hpp>
#include <jsonpress/detail/typed/base64.hpp>

#include "core/input.hpp"

namespace jsonpress::detail {
namespace {

/// The two characters of each twelve bits.
constexpr auto pairs = [] {
  constexpr char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::array<char, 8192> table = {};
  for (std::size_t i = 0; i < 4096; ++i) {
    table[2 * i] = alphabet[i / 64];
    table[2 * i + 1] = alphabet[i % 64];
  }
  return table;
}();

void encode_three(char* out, const char* bytes) noexcept {
  const auto byte = [bytes](int i) -> std::size_t { return static_cast<unsigned char>(bytes[i]); };
  const std::size_t bits = byte(0) << 16 | byte(1) << 8 | byte(2);
  std::memcpy(out, &pairs[2 * (bits >> 12)], 2);
  std::memcpy(out + 2, &pairs[2 * (bits & 0xFFF)], 2);
}

bool encode(context& output, std::string_view bytes) {
  if (!output.append("\"")) return false;
  while (bytes.size() >= 3) {
    const std::size_t needed = bytes.size() / 3 * 4;
    if (!output.reserve(std::min(needed, sink::max_request), needed)) return false;
    char* out = output.cursor();
    for (const char* const end = out + std::min(needed, output.room() / 4 * 4); out != end;
         out += 4) {
      encode_three(out, bytes.data());
      bytes.remove_prefix(3);
    }
    output.commit(out);
  }
  if (!bytes.empty()) {
    const char rest[] = {bytes[0], bytes.size() == 2 ? bytes[1] : '\0', '\0'};
    char last[4];
    encode_three(last, rest);
    std::fill(last + 1 + bytes.size(), last + 4, '=');
    if (!output.append({last, 4})) return false;
  }
  return output.append("\"");
}

}  // namespace

void write_base64(json_writer& writer, std::string_view bytes) {
  context& output = writer_access::output(writer);
  const stable_input input(output, bytes);
  writer_access::write_scalar(writer, false, [&] { return encode(output, input.bytes()); });
}

}  // namespace jsonpress::detail
