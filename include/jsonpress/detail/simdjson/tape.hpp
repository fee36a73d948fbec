// Reaches the tape behind a simdjson DOM handle.
#pragma once

#include <simdjson.h>

#include <jsonpress/detail/core/writer_access.hpp>
#include <jsonpress/profile.hpp>

namespace jsonpress::detail {
struct tape_access_tag;
}

/// The handles befriend every specialization of this template. If simdjson changes that, this stops
/// compiling, and JSONPRESS_SIMDJSON_PUBLIC_API is the way out.
template <>
class simdjson::internal::string_builder<jsonpress::detail::tape_access_tag> {
 public:
  template <class Handle>
  static const tape_ref& tape_of(const Handle& handle) noexcept {
    return handle.tape;
  }
};

namespace jsonpress::detail {

static_assert(simdjson::SIMDJSON_PADDING >= 64, "the kernels read 64 bytes from inside a string");

template <class Handle>
const auto& place_of(const Handle& handle) noexcept {
  return simdjson::internal::string_builder<tape_access_tag>::tape_of(handle);
}

/// A default-constructed handle has none.
template <class Handle>
bool has_tape(const Handle& handle) noexcept {
  return place_of(handle).doc != nullptr && place_of(handle).doc->tape != nullptr;
}

template <class Handle>
JSONPRESS_INLINE tape_view tape_of(const Handle& handle) noexcept {
  const auto& position = place_of(handle);
  return tape_value_at(position.doc->tape.get(), position.json_index,
                       reinterpret_cast<const char*>(position.doc->string_buf.get()));
}

template <class Handle>
JSONPRESS_INLINE void write_dom(json_writer& writer, const Handle& handle) {
  if (JSONPRESS_UNLIKELY(!has_tape(handle))) {
    writer.fail(errc::invalid_source);
  } else if (writer_access::start_value(writer, !is_opener(tag_of(*tape_of(handle).begin)))) {
    const tape_view tape = tape_of(handle);  // Again, so that no register must outlast a call.
    context& output = writer_access::output(writer);
    if (char* const end =
            pick(for_tapes, output.routines())(output, tape.begin, tape.end, tape.strings)) {
      writer_access::end_walk(writer, end);
    }
  }
}

template <class Handle>
integer_profile profile_dom(const Handle& handle, const options& chosen) {
  const tape_view tape = has_tape(handle) ? tape_of(handle) : tape_view{};
  return profile_population(population_of(tape), chosen);
}

}  // namespace jsonpress::detail
