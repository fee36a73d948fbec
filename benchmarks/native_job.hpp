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
