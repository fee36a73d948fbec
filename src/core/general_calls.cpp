// Each kind of value, under any options and in any state.
#include <jsonpress/json_writer.hpp>
#include <jsonpress/profile.hpp>

#include "core/input.hpp"
#include "core/strings.hpp"
#include "errors/failure_path.hpp"
#include "kernels/elements.hpp"
#include "kernels/styled_numbers.hpp"

namespace jsonpress {

json_writer& json_writer::write_any_key(std::string_view name) {
  const detail::stable_input input(output_, name);
  const bool written =
      start_key() && detail::write_text(output_, input.bytes(), detail::text_kind::unchecked);
  return written ? end_key() : *this;
}

json_writer& json_writer::write_any_text(std::string_view text) {
  const detail::stable_input input(output_, text);
  const bool written =
      start_value(true) && detail::write_text(output_, input.bytes(), detail::text_kind::unchecked);
  return written ? end_value() : *this;
}

json_writer& json_writer::write_token(std::string_view token) {
  const bool written =
      start_value(true) && detail::write_text(output_, token, detail::text_kind::json);
  return written ? end_value() : *this;
}

/// `write` takes a place with `number_room` bytes, and returns the end, or null for NaN.
template <class Write>
json_writer& json_writer::write_scalar(Write write) {
  if (!start_value(true) || !output_.reserve(detail::number_room)) return *this;
  char* const end = write(output_.cursor());
  if (end == nullptr) return fail(errc::non_finite_number);
  output_.commit(end);
  return end_value();
}

json_writer& json_writer::write_any_number(std::int64_t number) {
  return write_scalar([&](char* out) { return write_styled_integer(output_, out, number); });
}

json_writer& json_writer::write_any_number(std::uint64_t number) {
  return write_scalar([&](char* out) { return write_styled_integer(output_, out, number); });
}

json_writer& json_writer::value(double number, int decimal_places) {
  if (decimal_places < all_decimal_places) return fail(errc::invalid_options);
  sorting_.has_foreign_text = true;
  return write_scalar(
      [&](char* out) { return write_styled_float(output_, out, number, decimal_places); });
}

json_writer& json_writer::value(float number, int decimal_places) {
  if (decimal_places < all_decimal_places) return fail(errc::invalid_options);
  sorting_.has_foreign_text = true;
  return write_scalar(
      [&](char* out) { return write_styled_float(output_, out, number, decimal_places); });
}

json_writer& json_writer::write_numbers(detail::number_range numbers, const array_loops& loops) {
  return write_unclosed_numbers(numbers, loops).end_array();
}

json_writer& json_writer::write_unclosed_numbers(detail::number_range numbers,
                                                 const array_loops& loops) {
  const detail::stable_input input(output_, bytes_of(numbers));
  const std::size_t outer_depth = depth();
  numbers.data = input.bytes().data();
  if (output_.has_failed() || begin_array().output_.has_failed()) return *this;
  write_stable_items(numbers, loops);
  if (JSONPRESS_UNLIKELY(output_.has_failed())) {
    detail::error_path::array(*this, outer_depth, detail::count_finite(numbers));
  }
  return *this;
}

void json_writer::write_number_items(detail::number_range numbers, const array_loops& loops) {
  const detail::stable_input input(output_, bytes_of(numbers));
  numbers.data = input.bytes().data();
  write_stable_items(numbers, loops);
}

void json_writer::write_stable_items(detail::number_range numbers, const array_loops& loops) {
  const std::size_t count = numbers.size;
  const bool are_floats = numbers.element_kind == detail::number_range::kind::floating_point;
  const std::size_t least_size = are_floats ? sizeof "0.0" : sizeof "0";
  // With an indent or quotes the batch is a staged one, which has no stack left inside a table's.
  const bool may_be_staged =
      settings().indent != 0 || (settings().quote_large_integers && !are_floats);
  const bool may_batch = output_.indent_at(depth()) < detail::line_break::room &&
                         !(may_be_staged && output_.holds_numbers());
  // The first decides the layout, and a small document is spared the stack of a batch.
  for (; numbers.size != 0 && !output_.has_failed(); numbers = after_first(numbers)) {
    if (numbers.size != count && !detail::is_sealed(output_.position()) && may_batch &&
        output_.will_be_large(numbers.size * least_size)) {
      const integer_variant variant = choose_variant(population_of(numbers), settings());
      pick(loops, output_.routines())(output_, numbers, variant);
      break;
    }
    visit_element_type(
        numbers, [&](auto zero) { value(detail::element_at<decltype(zero)>(numbers.data, 0)); });
  }
}

}  // namespace jsonpress
