#include "support/generators.hpp"

#include <cmath>
#include <cstring>
#include <iterator>

#include "support/reference.hpp"

namespace support {
namespace {

class json_generator {
 public:
  explicit json_generator(random_source& random) : random_(random) {}

  std::string run() {
    budget_ = random_.one_in(8) ? 3000 : 150;
    value(0);
    return json_;
  }

 private:
  template <class Item>
  void container(char opener, std::uint64_t most, Item item) {
    json_ += opener;
    for (std::uint64_t i = 0, count = random_.below(most + 1); i < count && budget_-- > 0; ++i) {
      if (i != 0) json_ += ',';
      if (opener == '{') json_ += *reference_string(random_text(random_)) + ':';
      item();
    }
    json_ += opener == '{' ? '}' : ']';
  }

  /// Doubles for a length of zero.
  void number(std::uint64_t digits) {
    if (digits == 0) {
      json_ += *reference_float(random_double(random_));
    } else if (digits == 20) {
      json_ += std::to_string(random_integer(random_, digits));
    } else {
      json_ += std::to_string(static_cast<std::int64_t>(random_integer(random_, digits)));
    }
  }

  void nest(std::uint64_t depth, std::uint64_t digits, int outer) {
    if (random_.one_in(200)) return value(outer + 1);
    if (depth == 0 || random_.one_in(30)) return number(digits);
    container('[', depth == 1 ? 3 : 20, [&] { nest(depth - 1, digits, outer); });
  }

  void value(int depth) {
    const std::uint64_t digits = random_.one_in(2) ? random_.below(7) : random_.below(21);
    switch (random_.below(depth > 8 ? 4 : 9)) {
      case 0:
        json_ += random_.one_in(3) ? "null" : random_.one_in(2) ? "true" : "false";
        return;
      case 1:
      case 2:
        json_ += *reference_string(random_text(random_));
        return;
      case 3:
        return number(digits);
      case 4:
        return container('[', random_.one_in(4) ? 700 : 40, [&] { number(digits); });
      case 5:
        return nest(2 + random_.below(random_.one_in(8) ? 40 : 3), digits, depth);
      case 6:
        return container('[', 8, [&] { value(depth + 1); });
      default:
        return container('{', 8, [&] { value(depth + 1); });
    }
  }

  random_source& random_;
  std::string json_;
  int budget_ = 0;
};

/// Numbers whose bits are those of a word of the tape.
std::uint64_t tag_lookalike(random_source& random) {
  return static_cast<std::uint64_t>("ldu[]{}\""[random.below(8)]) << 56;
}

}  // namespace

std::string random_text(random_source& random, bool may_be_invalid) {
  static constexpr const char* pieces[] = {
      "\"",     "\\",     "\n",     "\t",     "\x01",   "\x1F",       "\x7F",      "/",
      " ",      "<",      ">",      "&",      "|",      "\xC2\x80",   "\u00E9",    "\u0800",
      "\u2028", "\u2029", "\u20AC", "\uD7FF", "\uFFFD", "\U00010000", "\U0010FFFF"};
  const std::uint64_t size = random.below(random.one_in(40) ? 2500 : random.one_in(4) ? 140 : 12);
  const std::uint64_t rarity = random.one_in(2) ? 200 : 1 + random.below(12);
  const bool invalid = may_be_invalid && random.one_in(8);
  std::string text;
  while (text.size() < size) {
    if (!random.one_in(rarity)) {
      text += static_cast<char>('a' + text.size() % 26);
    } else if (invalid && random.one_in(3)) {
      text += static_cast<char>(random.below(256));
    } else if (const std::size_t i = random.index(std::size(pieces) + 1); i < std::size(pieces)) {
      text += pieces[i];
    } else {
      text += '\0';
    }
  }
  if (invalid) text.resize(static_cast<std::size_t>(size));
  return text;
}

double random_double(random_source& random) {
  switch (random.below(12)) {
    case 0:
    case 1:
      return random.finite<double>();
    case 2:
      return std::ldexp(1.0, static_cast<int>(random.between(-1074, 1023)));
    case 3:
      return random.finite<float>();
    case 4:
      return random.one_in(2) ? 0.0 : -0.0;
    case 5: {
      const std::uint64_t bits = random.one_in(8) ? tag_lookalike(random) : random.bits() >> 12;
      double value = 0;
      std::memcpy(&value, &bits, sizeof value);
      return value;
    }
    case 6:  // Often exactly halfway between two decimals.
      return std::ldexp(static_cast<double>(random.signed_up_to(16)),
                        static_cast<int>(random.between(-12, 12)));
    default: {
      const auto digits = static_cast<double>(random.signed_up_to(17));
      return digits / std::pow(10.0, static_cast<double>(random.between(-8, 22)));
    }
  }
}

float random_float(random_source& random) {
  const double wide = random_double(random);
  return std::abs(wide) < 1e38 ? static_cast<float>(wide) : random.finite<float>();
}

std::uint64_t random_integer(random_source& random, std::uint64_t digits) {
  if (random.one_in(250)) return tag_lookalike(random);
  const bool steady = digits % 3 == 1 && !random.one_in(100);
  std::uint64_t value = random.with_digits(steady ? digits : 1 + random.below(digits));
  if (random.one_in(100)) {
    value = 1;
    for (std::uint64_t k = random.below(20); k > 0; --k) value *= 10;
    value -= random.below(2);
  }
  return !steady && random.one_in(3) ? 0 - value : value;
}

jsonpress::options random_options(random_source& random) {
  jsonpress::options chosen;
  chosen.variant = static_cast<jsonpress::integer_variant>(random.below(3));
  chosen.non_finite = static_cast<jsonpress::non_finite_policy>(random.below(4));
  chosen.invalid_utf8 = static_cast<jsonpress::utf8_policy>(random.below(3));
  chosen.style = static_cast<jsonpress::text_style>(random.below(2));
  chosen.lines = random.one_in(3);
  if (random.one_in(8)) chosen.max_depth = random.index(24);
  if (random.one_in(2)) return chosen;
  if (!chosen.lines && random.one_in(2))
    chosen.indent = random.one_in(8) ? 33 : random.one_in(2) ? 4 : 1;
  chosen.indent_char = random.one_in(2) ? ' ' : '\t';
  chosen.inline_arrays = random.one_in(2);
  if (random.one_in(3))
    chosen.decimal_places = static_cast<int>(random.below(random.one_in(8) ? 340 : 18));
  chosen.quote_large_integers = random.one_in(3);
  chosen.ascii_only = random.one_in(3);
  chosen.html_safe = random.one_in(3);
  return chosen;
}

std::string random_json(random_source& random) { return json_generator(random).run(); }

}  // namespace support
