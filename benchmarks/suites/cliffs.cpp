// Inputs on which a vector kernel can be many times slower than on their neighbours.
#include <jsonpress/types.hpp>

#include "peers/peers.hpp"
#include "suites/native_job.hpp"
#include "support/guarded_memory.hpp"
#include "support/random.hpp"

namespace bench {
namespace {

constexpr std::size_t count = 4000;

void add_cliff(const char* name, job rapidjson, job ours) {
  const input subject = {"cliffs", name, std::string(rapidjson()), count};
  add(subject, rapidjson_plain.name, std::move(rapidjson));
  add(subject, "jsonpress", std::move(ours), match::values);
}

void add_text(const char* name, std::string_view text) {
  add_cliff(name, rapidjson_plain.strings(share(std::vector(count, std::string(text)))),
            value_job(share(std::vector(count, text))));
}

}  // namespace

void add_cliffs() {
  add_text("default-view", {});
  static support::guarded_memory memory;
  add_text("end-of-page", {memory.place(support::edge::end, "hello", 5), 5});

  support::random_source random(5);
  std::vector<double> widened(count);
  for (double& each : widened) {
    each = static_cast<double>(static_cast<float>(random.below(1000000000)) / 1000000);
  }
  const shared_vector<double> doubles = share(std::move(widened));
  add_cliff("widened-floats", rapidjson_plain.doubles(doubles), value_job(doubles));
}

}  // namespace bench
