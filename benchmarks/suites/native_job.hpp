#pragma once

#include <jsonpress/jsonpress.hpp>
#include <memory>

#include "harness.hpp"

namespace bench {

/// A job that gives a new writer, on a reused buffer, to `write`. `chosen` is nothing or options.
template <class Write, class... Options>
job native_job(Write write, const Options&... chosen) {
  return [write, chosen..., out = std::make_shared<jsonpress::buffer>()] {
    out->clear();
    jsonpress::json_writer writer(*out, chosen...);
    write(writer);
    return writer.finish() ? std::string_view() : out->view();
  };
}

/// A job that writes what `holder` points to with one call.
template <class Holder, class... Options>
job value_job(Holder holder, const Options&... chosen) {
  return native_job([holder](jsonpress::json_writer& writer) { writer.value(*holder); }, chosen...);
}

/// Times a value under each option that changes the text. No peer writes the same, so the
/// check is only that `to_json` agrees.
template <class Holder>
void add_options(const std::string& name, const Holder& holder) {
  const auto add_with = [&](const char* option, auto jsonpress::options::*field, auto value) {
    jsonpress::options chosen;
    chosen.*field = value;
    add({"options", name, jsonpress::to_json(*holder, chosen)}, option, value_job(holder, chosen));
  };
  add_with("default", &jsonpress::options::indent, 0U);
  add_with("indent", &jsonpress::options::indent, 4U);
  add_with("html_safe", &jsonpress::options::html_safe, true);
  add_with("ascii_only", &jsonpress::options::ascii_only, true);
  add_with("quote_large_integers", &jsonpress::options::quote_large_integers, true);
  add_with("decimal_places", &jsonpress::options::decimal_places, 6);
}

inline jsonpress::options forcing(jsonpress::integer_variant variant) {
  jsonpress::options chosen;
  chosen.variant = variant;
  return chosen;
}

/// A job that runs only the pre-pass, as a writer does, and names its choice.
inline job prepass_job(const jsonpress::detail::population& input) {
  return [input] {
    const jsonpress::integer_variant choice = jsonpress::detail::choose_variant(input, {});
    return choice == jsonpress::integer_variant::homogeneous ? "homogeneous" : "heterogeneous";
  };
}

inline void add_prepass(input subject, const job& prepass) {
  subject.expected = prepass();  // The check is that the choice is the same each time.
  add(subject, "prepass-" + subject.expected, prepass);
}

}  // namespace bench
