#include <jsonpress/types.hpp>

#include "peers/peers.hpp"
#include "suites/native_job.hpp"
#include "support/random.hpp"

namespace bench {
namespace {

using support::random_source;

template <class Make>
void add_string_set(const char* name, std::size_t count, Make make) {
  random_source random(3);
  std::vector<std::string> texts(count);
  for (std::string& text : texts) text = make(random);
  const auto strings = share(std::move(texts));
  const input subject = {"strings", name, std::string(rapidjson_plain.strings(strings)()), count};
  for (const rapidjson_build* build : {&rapidjson_plain, &rapidjson_sse42}) {
    add(subject, build->name, build->strings(strings));
  }
  add(subject, "jsonpress", value_job(strings));
}

std::string with_escapes(random_source& random, std::uint64_t one_in) {
  std::string text = random.letters(100, 300);
  for (char& letter : text) {
    if (random.one_in(one_in)) letter = "\"\\\n\t\r"[random.below(5)];
  }
  return text;
}

std::string chinese(random_source& random) {
  std::string text;
  for (std::int64_t left = random.between(30, 100); left > 0; --left) {
    text += static_cast<char>(random.between(0xE5, 0xE9));
    text += static_cast<char>(random.between(0x80, 0xBF));
    text += static_cast<char>(random.between(0x80, 0xBF));
  }
  return text;
}

}  // namespace

void add_strings() {
  add_string_set("short", 20000, [](random_source& r) { return r.letters(2, 16); });
  add_string_set("long-ascii", 300, [](random_source& r) { return r.letters(500, 1500); });
  add_string_set("cjk", 2000, chinese);
  add_string_set("some-escapes", 2000, [](random_source& r) { return with_escapes(r, 20); });
  add_string_set("all-escapes", 2000, [](random_source& r) { return with_escapes(r, 1); });
}

}  // namespace bench
