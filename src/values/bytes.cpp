// Bytes as strings: base 64 and base 16, by sections 4 and 8 of RFC 4648.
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

constexpr auto hex_pairs = [] {
  constexpr char digits[] = "0123456789abcdef";
  std::array<char, 512> table = {};
  for (std::size_t i = 0; i < 256; ++i) {
    table[2 * i] = digits[i / 16];
    table[2 * i + 1] = digits[i % 16];
  }
  return table;
}();

/// An encoding turns each group of bytes into a group of characters.
struct base_16 {
  static constexpr std::size_t group_bytes = 1;
  static constexpr std::size_t group_characters = 2;

  static char* encode(char* out, std::string_view bytes) noexcept {
    for (const char byte : bytes) {
      std::memcpy(out, &hex_pairs[2 * std::size_t{static_cast<unsigned char>(byte)}], 2);
      out += 2;
    }
    return out;
  }
};

struct base_64 {
  static constexpr std::size_t group_bytes = 3;
  static constexpr std::size_t group_characters = 4;

  static char* encode(char* out, std::string_view bytes) noexcept {
    for (; bytes.size() >= 3; bytes.remove_prefix(3), out += 4) encode_three(out, bytes.data());
    if (bytes.empty()) return out;
    const char rest[] = {bytes[0], bytes.size() == 2 ? bytes[1] : '\0', '\0'};
    encode_three(out, rest);
    std::fill(out + 1 + bytes.size(), out + 4, '=');
    return out + 4;
  }
};

template <class Encoding>
bool write_encoded(context& output, std::string_view bytes) {
  if (!output.append("\"")) return false;
  while (!bytes.empty()) {
    const std::size_t needed = (bytes.size() + Encoding::group_bytes - 1) / Encoding::group_bytes *
                               Encoding::group_characters;
    if (!output.reserve(std::min(needed, sink::max_request), needed)) return false;
    const std::string_view piece =
        bytes.substr(0, output.room() / Encoding::group_characters * Encoding::group_bytes);
    output.commit(Encoding::encode(output.cursor(), piece));
    bytes.remove_prefix(piece.size());
  }
  return output.append("\"");
}

template <class Encoding>
JSONPRESS_NOINLINE char* put_any_bytes(json_writer& writer, char* out, std::string_view bytes) {
  context& output = writer_access::output(writer);
  output.commit(out);
  const stable_input input(output, bytes);
  if (!output.has_failed()) write_encoded<Encoding>(output, input.bytes());
  return writer_access::resume(writer);
}

/// The quick way is for bytes whose text, of at most twice their size, leaves a step's room.
template <class Encoding>
char* put_bytes(json_writer& writer, char* out, std::string_view bytes) {
  const std::ptrdiff_t spare = writer_access::limit_of(writer) - out - 8;
  if (spare < 0 || bytes.size() > static_cast<std::size_t>(spare) / 2 ||
      writer_access::output(writer).may_alias(bytes.data())) {
    return put_any_bytes<Encoding>(writer, out, bytes);
  }
  *out = '"';
  out = Encoding::encode(out + 1, bytes);
  *out = '"';
  return out + 1;
}

}  // namespace

char* writer_access::put_hex(json_writer& writer, char* out, std::string_view bytes) {
  return put_bytes<base_16>(writer, out, bytes);
}

char* writer_access::put_base64(json_writer& writer, char* out, std::string_view bytes) {
  return put_bytes<base_64>(writer, out, bytes);
}

void write_base64(json_writer& writer, std::string_view bytes) {
  context& output = writer_access::output(writer);
  const stable_input input(output, bytes);
  writer_access::write_scalar(writer, false,
                              [&] { return write_encoded<base_64>(output, input.bytes()); });
}

}  // namespace jsonpress::detail
