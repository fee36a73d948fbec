#include <jsonpress/simdjson.hpp>
#include <vector>

#include "fuzz/properties.hpp"
#include "kernels/dispatch.hpp"
#include "support/generators.hpp"

#if defined(JSONPRESS_HAS_AVX512_MODEL)
#include "avx512_model/kernel.hpp"
#endif

namespace properties {
namespace {

namespace detail = jsonpress::detail;

/// The tables of one kernel.
struct tables : detail::kernel {
  detail::array_writer integer_arrays;
  detail::array_writer float_arrays;
  detail::tape_writer tapes;
};

tables tables_of(const detail::kernel& routines) {
  return {routines, pick(detail::for_integer_arrays, routines),
          pick(detail::for_float_arrays, routines), pick(detail::for_tapes, routines)};
}

/// Runs `write` on a block of exactly the room that it may touch.
template <class Write>
std::string in_room(std::size_t room, Write write) {
  std::vector<char> block(room);
  const char* const begin = block.data();
  const char* const end = write(block.data());
  return end == nullptr ? "refused;" : std::string(begin, end) + ';';
}

template <class Write>
std::string in_context(const detail::kernel& routines, const jsonpress::options& chosen,
                       Write write) {
  jsonpress::buffer out;
  detail::context output(out, routines, chosen);
  return write(output) ? std::string(out.view()) : output.error().message();
}

template <class Number>
std::string as_range(const tables& routines, std::string_view bytes,
                     const jsonpress::options& chosen) {
  std::vector<Number> numbers(bytes.size() / sizeof(Number));
  if (numbers.empty()) return {};
  std::memcpy(numbers.data(), bytes.data(), numbers.size() * sizeof(Number));
  const auto range = detail::make_number_range(numbers.data(), numbers.size());
  return in_context(routines, chosen, [&](detail::context& output) {
    const auto write = detail::is_float<Number> ? routines.float_arrays : routines.integer_arrays;
    return write(output, range, chosen.variant);
  });
}

std::string text_results(const detail::kernel& routines, std::string_view source,
                         jsonpress::text_style style) {
  const std::vector<char> text(source.begin(), source.end());
  std::string results = routines.is_utf8(text.data(), text.size()) ? "valid;" : "invalid;";
  for (const auto rules : {detail::text_rules::unchecked, detail::text_rules::checked}) {
    results += in_room(detail::escape_room(text.size()), [&](char* out) {
      return routines.escaper_for(rules)(out, text.data(), text.size(), style);
    });
  }
  return results;
}

std::string number_results(const detail::kernel& routines, std::uint64_t bits,
                           jsonpress::text_style style) {
  constexpr std::size_t room = detail::number_room;
  const std::uint64_t integer = bits >> bits % 64;
  const auto wide = detail::load<double>(&bits);
  const auto narrow = detail::load<float>(&bits);
  const int places = static_cast<int>(bits % 23) - 1;
  const auto exact = static_cast<std::size_t>(1 + bits % 20);
  return in_room(room - 1, [&](char* out) { return routines.write_same_length(out, integer); }) +
         in_room(room - 1, [&](char* out) { return routines.write_mixed_length(out, integer); }) +
         in_room(exact,
                 [&](char* out) {
                   return routines.write_exactly(out, out + exact, integer | 1U << 27);
                 }) +
         in_room(room, [&](char* out) { return routines.write_double(out, wide, style, places); }) +
         in_room(room, [&](char* out) { return routines.write_float(out, narrow, style, places); });
}

std::string all_results(const tables& routines, std::string_view input) {
  support::random_source random(input);
  const jsonpress::options chosen = support::random_options(random);
  std::string results = text_results(routines, input, chosen.style) +
                        text_results(routines, support::random_text(random, true), chosen.style);
  for (std::size_t at = 0; at + 8 <= input.size(); at += 8) {
    results += number_results(routines, detail::load<std::uint64_t>(&input[at]), chosen.style);
  }
  results += as_range<double>(routines, input, chosen) + as_range<float>(routines, input, chosen) +
             as_range<std::int64_t>(routines, input, chosen) +
             as_range<std::uint64_t>(routines, input, chosen) +
             as_range<std::int16_t>(routines, input, chosen) +
             as_range<std::uint32_t>(routines, input, chosen);

  simdjson::dom::parser parser;
  const detail::tape_view tape =
      detail::tape_of(parser.parse(support::random_json(random)).value_unsafe());
  return results + in_context(routines, chosen, [&](detail::context& output) {
           char* const end = routines.tapes(output, tape.begin, tape.end, tape.strings);
           return end != nullptr && (output.commit(end), true);
         });
}

}  // namespace

std::string kernels(std::string_view input) {
  static const detail::cpu_features cpu = detail::detect_cpu();
  const std::string expected = all_results(tables_of(detail::portable::basics), input);
  std::string failure;
  for (const std::string_view name : {"avx512", "avx2", "neon"}) {
    const detail::kernel& routines = detail::select_kernel(cpu, name.data());
    if (routines.name == name)
      failure += difference(name, all_results(tables_of(routines), input), expected);
  }
#if defined(JSONPRESS_HAS_AVX512_MODEL)
  namespace model = detail::avx512_model;
  const tables modelled = {model::basics, model::integer_arrays, model::float_arrays, model::tapes};
  if (model::can_run()) failure += difference("the model", all_results(modelled, input), expected);
#endif
  return failure;
}

}  // namespace properties
