#include <jsonpress/jsonpress.hpp>

#include "peers/peers.hpp"
#include "suites/native_job.hpp"
#include "suites/number_loop.hpp"
#include "support/random.hpp"

namespace bench {
namespace {

using jsonpress::integer_variant;
using support::random_source;

constexpr std::size_t million = 1000000;

template <class Number, class Make>
std::vector<Number> generate(std::size_t count, Make make) {
  random_source random(7);
  std::vector<Number> numbers(count);
  for (Number& number : numbers) number = static_cast<Number>(make(random));
  return numbers;
}

/// The paper's "natural" sets: 96.8% have the longest length, and each shorter one is rarer.
std::uint64_t natural(random_source& random, std::uint64_t length) {
  while (length > 1 && random.below(1000) < 32) --length;
  return random.with_digits(length);
}

std::uint64_t uniform(random_source& random) { return random.with_digits(1 + random.below(20)); }

template <class Integer>
job integer_prepass(const shared_vector<Integer>& integers) {
  const auto range = jsonpress::detail::make_number_range(integers->data(), integers->size());
  return prepass_job(jsonpress::detail::population_of(range));
}

template <class Integer>
void add_integer_set(const std::string& name, std::vector<Integer> values,
                     const char* workload = "integers") {
  const auto integers = share(std::move(values));
  const job reference = std_to_chars(integers);
  const input subject = {workload, name, std::string(reference()), integers->size()};
  add(subject, "std", reference);
  add_integer_peers(subject, integers);
  add(subject, "jsonpress", value_job(integers));
  add(subject, "homogeneous", value_job(integers, forcing(integer_variant::homogeneous)));
  add(subject, "heterogeneous", value_job(integers, forcing(integer_variant::heterogeneous)));
  add(subject, "to_chars", number_loop(integers, [](char* out, Integer n) {
        return jsonpress::to_chars(out, out + 32, n).ptr;
      }));
  if constexpr (std::is_same_v<Integer, std::uint64_t>) {
    add(subject, rapidjson_plain.name, rapidjson_plain.integers(integers));
#if JSONPRESS_HAS_X86_KERNELS
    if (jsonpress::active_kernel() != "avx512") return;
    add(subject, "single-homogeneous", ifma_one_at_a_time(integers, true));
    add(subject, "single-heterogeneous", ifma_one_at_a_time(integers, false));
#endif
  }
}

template <class Make>
void add_selection(const std::string& name, Make make) {
  for (const std::size_t count : {million / 10, million, 10 * million}) {
    const auto integers = share(generate<std::uint64_t>(count, make));
    const input subject = {"selection", name + '-' + std::to_string(count),
                           std::string(std_to_chars(integers)())};
    add(subject, "jsonpress", value_job(integers));
    add_prepass(subject, integer_prepass(integers));
  }
}

template <class Float>
void add_float_set(const std::string& name, std::vector<Float> values) {
  constexpr bool is_double = std::is_same_v<Float, double>;
  constexpr match rule = is_double ? match::values : match::floats;
  const auto numbers = share(std::move(values));
  const job reference = std_to_chars(numbers);
  const input subject = {"floats", name + (is_double ? "" : "-float"), std::string(reference()),
                         numbers->size()};
  add(subject, "std", reference);
  add(subject, "jsonpress", value_job(numbers), rule);
  add(subject, "single", native_job([numbers](jsonpress::json_writer& writer) {
        writer.begin_array();
        for (const Float number : *numbers) writer.value(number);
        writer.end_array();
      }),
      rule);
  if constexpr (is_double)
    add(subject, rapidjson_plain.name, rapidjson_plain.doubles(numbers), rule);
}

template <class Float>
void add_float_sets() {
  for (const char* name : {"canada", "mesh"}) {
    const std::vector<double> doubles = doubles_of(name);
    add_float_set(name, std::vector<Float>(doubles.begin(), doubles.end()));
  }
  add_float_set("prices", generate<Float>(100000, [](random_source& random) {
                  return static_cast<double>(random.below(100000)) / 100;
                }));
  add_float_set("random-bits", generate<Float>(100000, [](random_source& random) {
                  return random.finite<Float>();
                }));
}

}  // namespace

void add_integers() {
  const auto add_generated = [](const std::string& name, auto make) {
    add_integer_set(name, generate<std::uint64_t>(million, make));
  };
  for (std::uint64_t length = 1; length <= 20; ++length) {
    add_generated("digits-" + std::to_string(length),
                  [length](random_source& r) { return r.with_digits(length); });
  }
  add_generated("uniform", uniform);
  add_generated("natural-8", [](random_source& r) { return natural(r, 8); });
  add_generated("natural-16", [](random_source& r) { return natural(r, 16); });
  add_generated("timestamps", [](random_source& r) { return r.between(1217000000, 1500000000); });
  add_generated("patents", [](random_source& r) { return r.between(3858241, 6009554); });
  add_integer_set("twitter", integers_of("twitter"));
  add_integer_set("citm_catalog", integers_of("citm_catalog"));

  const auto any_bits = [](random_source& r) { return r.bits(); };
  const auto up_to = [](std::uint64_t n) {
    return [n](random_source& r) { return r.signed_up_to(n); };
  };
  add_integer_set("int64-mixed", generate<std::int64_t>(million, up_to(18)), "other-integers");
  add_integer_set("int32-mixed", generate<std::int32_t>(million, up_to(9)), "other-integers");
  add_integer_set("uint32-bits", generate<std::uint32_t>(million, any_bits), "other-integers");

  add_selection("uniform", uniform);
  add_selection("natural-16", [](random_source& r) { return natural(r, 16); });
}

void add_floats() {
  add_float_sets<double>();
  add_float_sets<float>();
}

}  // namespace bench
