// The steps that a walk over typed values or over a tree seldom takes.
#include <jsonpress/detail/core/writer_access.hpp>
#include <jsonpress/profile.hpp>

#include "core/indent.hpp"
#include "core/input.hpp"
#include "core/strings.hpp"
#include "kernels/elements.hpp"
#include "kernels/styled_numbers.hpp"

namespace jsonpress::detail {
namespace {

/// Runs `work` at the walk's true depth. No code of the user's sees which containers those are.
template <class Work>
char* at_true_depth(json_writer& writer, char* out, std::size_t unpushed, Work work) {
  context& output = writer_access::output(writer);
  output.commit(out);
  for (std::size_t i = 0; i != unpushed; ++i) {
    if (!output.reserve_level()) return nullptr;
    output.levels().push(array_rest);
  }
  const std::size_t depth = output.depth();
  work(output);
  if (JSONPRESS_UNLIKELY(output.has_failed())) error_path::calls(writer, depth);
  for (std::size_t i = 0; i != unpushed && !output.has_failed(); ++i) output.levels().pop();
  return writer_access::resume(writer);
}

char* after_number(json_writer& writer, char* out, char* end) {
  if (end == nullptr) writer_access::fail_at(writer, out, errc::non_finite_number);
  return end != nullptr ? writer_access::make_room(writer, end) : nullptr;
}

}  // namespace

char* writer_access::make_room(json_writer& writer, char* out) {
  writer.output_.commit(out);
  return resume(writer);
}

char* writer_access::resume_at(json_writer& writer, std::size_t depth) {
  if (JSONPRESS_UNLIKELY(writer.depth() != depth)) writer.output_.fail(errc::extra_value);
  char* const out = resume(writer);
  if (JSONPRESS_UNLIKELY(out == nullptr)) error_path::calls(writer, depth - 1);
  return out;
}

void writer_access::fail_at(json_writer& writer, char* out, errc reason) noexcept {
  writer.output_.commit(out);
  writer.fail(reason);
}

char* writer_access::break_line(json_writer& writer, char* out, std::uint64_t width) {
  writer.output_.commit(out);
  detail::break_line(writer.output_, width);
  return resume(writer);
}

char* writer_access::put_text(json_writer& writer, char* out, std::string_view text) {
  if (char* const end = try_text(writer, out, text); JSONPRESS_LIKELY(end != nullptr)) {
    return JSONPRESS_LIKELY(end <= writer.walk_limit_) ? end : make_room(writer, end);
  }
  return put_any_text(writer, out, text);
}

JSONPRESS_NOINLINE char* writer_access::put_any_text(json_writer& writer, char* out,
                                                     std::string_view text) {
  writer.output_.commit(out);
  const stable_input input(writer.output_, text);
  if (!has_failed(writer)) write_text(writer.output_, input.bytes(), text_kind::unchecked);
  return resume(writer);
}

char* writer_access::put_number(json_writer& writer, char* out, std::int64_t number) {
  return after_number(writer, out, write_styled_integer(writer.output_, out, number));
}

char* writer_access::put_number(json_writer& writer, char* out, std::uint64_t number) {
  return after_number(writer, out, write_styled_integer(writer.output_, out, number));
}

char* writer_access::put_number(json_writer& writer, char* out, double number) {
  const int places = writer.settings().decimal_places;
  return after_number(writer, out, write_styled_float(writer.output_, out, number, places));
}

char* writer_access::put_number(json_writer& writer, char* out, float number) {
  const int places = writer.settings().decimal_places;
  return after_number(writer, out, write_styled_float(writer.output_, out, number, places));
}

char* writer_access::put_array(json_writer& writer, char* out, std::size_t unpushed,
                               number_range numbers, const by_kernel<array_writer>& loops) {
  return at_true_depth(writer, out, unpushed, [&](context& output) {
    output.move_to(separated);
    // The array may be the root, which only `end_walk` may end.
    if (!has_failed(writer.write_unclosed_numbers(numbers, loops))) writer.leave_container(']');
  });
}

char* writer_access::put_rounded_array(json_writer& writer, char* out, std::size_t unpushed,
                                       number_range numbers, const by_kernel<array_writer>& loops,
                                       int places) {
  const struct restorer {
    context& output;
    int places;
    ~restorer() { output.set_decimal_places(places); }
  } on_return = {writer.output_, writer.settings().decimal_places};
  writer.output_.set_decimal_places(places);
  return put_array(writer, out, unpushed, numbers, loops);
}

char* writer_access::put_quoted_array(json_writer& writer, char* out, std::size_t unpushed,
                                      number_range numbers) {
  return at_true_depth(writer, out, unpushed, [&](context& output) {
    const stable_input input(output, bytes_of(numbers));
    numbers.data = input.bytes().data();
    if (output.has_failed() || !output.reserve_level()) return;
    // The first takes the opener, and a small document is spared the stack of a batch.
    std::string_view gap = R"([")";
    do {
      if (!output.append(gap) || !output.reserve(number_room)) return;
      output.commit(visit_integer_type(numbers, [&](auto zero) {
        return write_integer(output.cursor(), element_at<decltype(zero)>(numbers.data, 0),
                             writer.write_digits_);
      }));
      gap = R"(",")";
      numbers = after_first(numbers);
    } while (numbers.size != 0 && !output.will_be_large(numbers.size * (gap.size() + 1)));
    if (numbers.size == 0 ||
        pick(for_quoted_arrays, output.routines())(
            output, numbers, choose_variant(population_of(numbers), output.settings())))
      output.append(R"("])");
  });
}

char* writer_access::put_value(json_writer& writer, char* out, std::size_t unpushed,
                               value_writer write, const void* item) {
  // A scalar need not know its depth, but must not be taken for the root.
  return at_true_depth(writer, out, unpushed + writer.depth() == 0 ? 1 : unpushed,
                       [&](context& output) {
                         output.move_to(separated);
                         write(writer, item);
                       });
}

char* writer_access::put_first_item(json_writer& writer, char* out, std::size_t unpushed,
                                    value_writer write, const void* item, bool& one_line) {
  return at_true_depth(writer, out, unpushed, [&](context& output) {
    output.move_to(array_start);
    write(writer, item);
    one_line = output.position() == inline_array_rest;
  });
}

char* writer_access::next_record(json_writer& writer, char* out) {
  end_walk(writer, out);
  if (has_failed(writer) || !writer.output_.begin_document()) return nullptr;
  writer.output_.set_needs_no_callback(true);
  return resume(writer);
}

}  // namespace jsonpress::detail
