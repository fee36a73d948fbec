// The grammar, and the life of a document.
#include <cstdint>
#include <jsonpress/json_writer.hpp>

#include "core/indent.hpp"
#include "errors/failure_path.hpp"

namespace jsonpress {
namespace {

bool is_share(double value) noexcept { return value >= 0 && value <= 1; }

bool are_valid(const options& chosen) noexcept {
  return is_share(chosen.sampling_rate) && is_share(chosen.homogeneity_threshold) &&
         (chosen.indent_char == ' ' || chosen.indent_char == '\t') &&
         (chosen.indent == 0 || !chosen.lines) && chosen.decimal_places >= all_decimal_places;
}

}  // namespace

json_writer::json_writer(sink& destination, const options& chosen) noexcept
    : json_writer(destination, detail::known_kernel(), chosen) {
  if (!are_valid(chosen)) fail(errc::invalid_options);
}

/// Writes what goes before an item of a container.
bool json_writer::separate(bool scalar) {
  const detail::grammar_state position = output_.position();
  if (!output_.reserve(2)) return false;
  char* out = after_separator();
  output_.commit(out);
  if (settings().indent == 0 || position == detail::separated) return true;

  if (position == detail::array_start && detail::stays_on_one_line(settings(), scalar)) {
    detail::grammar_state& rest = output_.levels().top();
    rest = static_cast<detail::grammar_state>(rest | detail::on_one_line);
    return true;
  }
  if (position == detail::after_key || position == detail::inline_array_rest) {
    *out = ' ';
    output_.commit(out + 1);
    return true;
  }
  return detail::break_line(output_);
}

bool json_writer::start_value(bool scalar) {
  const detail::grammar_state position = output_.position();
  if (position == detail::before_root) return output_.begin_document();
  if ((position & detail::takes_value) != 0) return separate(scalar);
  if (position == detail::failed) return false;
  if (detail::is_sealed(position)) return output_.fail(errc::extra_value);
  return output_.fail(position == detail::after_root ? errc::multiple_roots : errc::expected_key);
}

json_writer& json_writer::end_value() {
  output_.move_to(output_.levels().top());
  if (depth() != 0) return *this;
  if (settings().lines) {
    if (!output_.append("\n")) return *this;
    if (output_.position() == detail::after_root) output_.move_to(detail::before_root);
  }
  output_.keep_document();
  return *this;
}

bool json_writer::expect_items() noexcept {
  const detail::grammar_state position = output_.position();
  if ((position & detail::in_array) != 0) return true;
  if (position == detail::failed) return false;
  return output_.fail(detail::is_sealed(position) ? errc::extra_value : errc::items_outside_array);
}

bool json_writer::start_key() {
  const detail::grammar_state position = output_.position();
  if ((position & detail::takes_key) != 0) return separate(true);
  if (position == detail::failed) return false;
  if (detail::is_sealed(position)) return output_.fail(errc::extra_value);
  return output_.fail(detail::awaits_value(position) ? errc::expected_value
                                                     : errc::key_outside_object);
}

char* json_writer::start_any_plain_key() {
  return start_key() && output_.reserve(detail::inline_room) ? output_.cursor() : nullptr;
}

json_writer& json_writer::end_key() {
  return output_.reserve(1) ? commit_key(output_.cursor()) : *this;
}

json_writer& json_writer::write_any_opener(char opener, detail::grammar_state start) {
  if (start_value(false) && output_.reserve_level() && output_.reserve(1)) {
    commit_opener(output_.cursor(), opener, start);
  }
  return *this;
}

json_writer& json_writer::write_any_closer(char closer, detail::grammar_state wanted) {
  const detail::grammar_state position = output_.position();
  if (position == detail::failed) return *this;
  if ((position & wanted) == 0) {
    if (detail::is_sealed(position)) return fail(errc::extra_value);
    if (depth() == 0) return fail(errc::nothing_to_end);
    return fail(detail::awaits_value(position) ? errc::expected_value : errc::mismatched_end);
  }
  return leave_container(closer) ? end_value() : *this;
}

/// Writes the closer, and leaves it to the caller to end the value.
bool json_writer::leave_container(char closer) {
  const detail::grammar_state position = output_.position();
  output_.levels().pop();
  const bool on_own_line =
      settings().indent != 0 && (position == detail::array_rest || position == detail::object_rest);
  if ((on_own_line && !detail::break_line(output_)) || !output_.reserve(1)) return false;
  char* out = output_.cursor();
  *out = closer;
  output_.commit(out + 1);
  return true;
}

/// For a serializer that began at `outer_depth`, and did not end just after one value there.
void json_writer::fail_serializer(std::size_t outer_depth) noexcept {
  if (depth() != outer_depth) {
    fail(depth() > outer_depth ? errc::unclosed_container : errc::extra_value);
  } else {
    fail(outer_depth == 0 ? errc::empty_document : errc::expected_value);
  }
}

std::error_code json_writer::finish_any() {
  if (depth() != 0) {
    fail(errc::unclosed_container);
  } else if (output_.position() == detail::before_root && !settings().lines) {
    fail(errc::empty_document);
  }
  return flush();
}

std::error_code json_writer::flush() {
  output_.flush();
  return error();
}

std::string json_writer::error_path() const {
  return output_.path() != nullptr ? output_.path()->pointer() : std::string();
}

bool json_writer::error_path_is_exact() const noexcept {
  return output_.path() != nullptr ? output_.path()->is_exact() : !output_.has_lost_path();
}

json_writer& json_writer::fail(std::error_code reason) noexcept {
  if (reason) output_.fail(reason);
  return *this;
}

std::error_code json_writer::discard_record() noexcept {
  if (depth() != 0) fail(errc::unclosed_container);
  const std::error_code reason = error();
  if (!output_.sink_failed()) reset();
  return reason;
}

void json_writer::reset() noexcept {
  output_.restart();
  if (!are_valid(settings())) fail(errc::invalid_options);
}

void json_writer::reset(sink& destination) noexcept {
  output_.change_sink(destination);
  reset();
}

}  // namespace jsonpress
