#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>
#include <random>
#include <string>
#include <string_view>

namespace support {

/// Seeded, and the same with every standard library, which the distributions are not.
class random_source {
 public:
  explicit random_source(std::uint64_t seed) : engine_(seed) {}

  /// For a fuzzer: its bytes make the choices for as long as they last.
  explicit random_source(std::string_view script) : engine_(script.size()), script_(script) {}

  std::uint64_t bits() { return take(8); }
  std::uint64_t below(std::uint64_t bound) { return take(bound <= 256 ? 1 : 8) % bound; }
  std::size_t index(std::size_t bound) { return static_cast<std::size_t>(below(bound)); }
  bool one_in(std::uint64_t chances) { return below(chances) == 0; }

  std::int64_t between(std::int64_t least, std::int64_t most) {
    return least + static_cast<std::int64_t>(below(static_cast<std::uint64_t>(most - least + 1)));
  }

  /// An integer of exactly `length` digits, from 1 to 20.
  std::uint64_t with_digits(std::uint64_t length) {
    std::uint64_t least = 1;
    for (std::uint64_t i = 1; i < length; ++i) least *= 10;
    if (length == 1) return below(10);
    return least + below(length == 20 ? 0 - least : 9 * least);
  }

  /// An integer of up to `longest` <= 18 digits, each length and sign being as likely.
  std::int64_t signed_up_to(std::uint64_t longest) {
    const auto size = static_cast<std::int64_t>(with_digits(1 + below(longest)));
    return one_in(2) ? -size : size;
  }

  /// Any bit pattern but NaN and infinity.
  template <class Float>
  Float finite() {
    Float value;
    do {
      const std::uint64_t pattern = bits();
      const auto narrow = static_cast<std::uint32_t>(pattern);
      std::memcpy(&value, sizeof value == 8 ? static_cast<const void*>(&pattern) : &narrow,
                  sizeof value);
    } while (!std::isfinite(value));
    return value;
  }

  std::string letters(std::int64_t shortest, std::int64_t longest) {
    std::string text(static_cast<std::size_t>(between(shortest, longest)), 'a');
    for (char& letter : text) letter = static_cast<char>('a' + below(26));
    return text;
  }

 private:
  std::uint64_t take(std::size_t size) {
    if (script_.size() < size) return engine_();
    std::uint64_t value = 0;
    for (const char byte : script_.substr(0, size))
      value = value << 8 | static_cast<unsigned char>(byte);
    script_.remove_prefix(size);
    return value;
  }

  std::mt19937_64 engine_;
  std::string_view script_;
};

}  // namespace support
