#include <jsonpress/error.hpp>
#include <string>

#include "memory/no_destructor.hpp"

namespace jsonpress {
namespace {

const char* describe(errc code) noexcept {
  switch (code) {
    case errc::expected_key:
      return "a value was written where the object needs a key";
    case errc::expected_value:
      return "a key was left without a value, or a serializer wrote none";
    case errc::key_outside_object:
      return "a key was written outside an object";
    case errc::mismatched_end:
      return "an array was closed as an object, or an object as an array";
    case errc::nothing_to_end:
      return "a container was closed, but none is open";
    case errc::multiple_roots:
      return "a second root value was written; set options::lines for JSON Lines";
    case errc::unclosed_container:
      return "the document is incomplete: an array or object is still open";
    case errc::empty_document:
      return "the document is empty: no value was written";
    case errc::too_deep:
      return "the nesting depth exceeds options::max_depth";
    case errc::invalid_utf8:
      return "a key or string is not valid UTF-8, or not valid UTF-16 or UTF-32";
    case errc::non_finite_number:
      return "a number is NaN or infinity, which JSON cannot express";
    case errc::invalid_number_text:
      return "the text of a raw number is not a JSON number";
    case errc::invalid_raw_value:
      return "a raw fragment is empty, or is not one JSON value";
    case errc::null_text:
      return "a null pointer was given as text";
    case errc::invalid_source:
      return "a DOM handle or variant holds no value that can be written, or bytes for base64 have "
             "gaps";
    case errc::invalid_options:
      return "an option is out of range: rates go from 0 to 1, an indent is spaces or tabs and "
             "excludes JSON Lines, decimal places are not negative, a compressor takes only its "
             "own levels, and canonical JSON takes no option that changes its text";
    case errc::out_of_memory:
      return "out of memory";
    case errc::no_space:
      return "the text does not fit in the fixed buffer";
    case errc::sink_failed:
      return "the sink threw an exception or made too little room";
    case errc::sink_in_use:
      return "the sink is in use: another writer came, or its string was changed, in mid-document";
    case errc::input_in_sink:
      return "the input lies inside the output, in memory that the sink overwrites";
    case errc::extra_value:
      return "a serializer wrote more than its one value";
    case errc::unnamed_enum:
      return "the value of an enum has no name in its JSONPRESS_ENUM or JSONPRESS_FLAGS";
    case errc::time_out_of_range:
      return "the year of a time point or a date is not from 0 to 9999, or the date or the time of "
             "day does not exist";
    case errc::duplicate_key:
      return "an object has the same key twice, in canonical JSON or from a flattened map";
    case errc::inexact_integer:
      return "no double holds an integer exactly, as canonical JSON requires; write it as a string";
    case errc::invalid_key:
      return "the serializer of a key wrote neither a string nor a number";
    case errc::items_outside_array:
      return "items() was called where no array is open";
    case errc::unequal_columns:
      return "a column has another length than its table, or its validity bitmap is too short";
    case errc::unknown_format:
      return "the format string of an Arrow type is not known";
    case errc::malformed_array:
      return "an Arrow schema or array is released, has a negative length or the wrong buffers or "
             "children for its format, or gives a map a null key";
    case errc::invalid_offset:
      return "an Arrow offset runs backwards, or an offset, an index or the tag of a union leads "
             "to no value";
  }
  return "unknown jsonpress error";
}

class category final : public std::error_category {
 public:
  const char* name() const noexcept override { return "jsonpress"; }

  std::string message(int code) const override { return describe(static_cast<errc>(code)); }

  std::error_condition default_error_condition(int code) const noexcept override {
    if (static_cast<errc>(code) == errc::out_of_memory) return std::errc::not_enough_memory;
    if (static_cast<errc>(code) == errc::no_space) return std::errc::no_buffer_space;
    return {code, *this};
  }
};

}  // namespace

const std::error_category& error_category() noexcept {
  static const detail::no_destructor<category> instance;
  return instance.value;
}

}  // namespace jsonpress
