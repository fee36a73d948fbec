#include "support/model_writer.hpp"

#include <utility>

namespace support {

void model_writer::new_line() {
  if (options_.indent == 0) return;
  open_ += '\n' + std::string(options_.indent * levels_.size(), options_.indent_char);
}

void model_writer::start_item(bool scalar) {
  level& inner = levels_.back();
  if (!inner.has_items) {
    inner.one_line =
        options_.indent != 0 && options_.inline_arrays && scalar && inner.closer == ']';
  } else {
    open_ += inner.one_line ? ", " : ",";
  }
  inner.has_items = true;
  if (!inner.one_line) new_line();
}

bool model_writer::start_value(bool scalar) {
  if (wants_key()) fail(errc::expected_key);
  if (has_root_ && !options_.lines) fail(errc::multiple_roots);
  if (error_) return false;
  if (sink_->writer != nullptr && sink_->writer != this) sink_->writer->fail(errc::sink_in_use);
  sink_->writer = this;
  if (!std::exchange(has_key_, false) && is_open()) start_item(scalar);
  return true;
}

void model_writer::end_turn() {
  if (sink_->writer == this) sink_->writer = nullptr;
}

void model_writer::end_value() {
  if (is_open()) return;
  end_turn();
  sink_->documents.push_back(std::exchange(open_, {}) + (options_.lines ? "\n" : ""));
  has_root_ = true;
}

void model_writer::open(char opener) {
  if (!start_value(false)) return;
  if (levels_.size() == options_.max_depth) return fail(errc::too_deep);
  levels_.push_back({opener == '[' ? ']' : '}', false, false});
  open_ += opener;
}

void model_writer::close(char closer) {
  if (!is_open()) return fail(errc::nothing_to_end);
  if (has_key_) return fail(errc::expected_value);
  const level inner = levels_.back();
  if (inner.closer != closer) return fail(errc::mismatched_end);
  levels_.pop_back();
  if (inner.has_items && !inner.one_line) new_line();
  open_ += closer;
  end_value();
}

void model_writer::key(std::string_view name) {
  if (!wants_key()) return fail(has_key_ ? errc::expected_value : errc::key_outside_object);
  const std::optional<std::string> quoted = reference_string(name, options_);
  if (!quoted) return fail(errc::invalid_utf8);
  start_item(true);
  open_ += *quoted + (options_.indent == 0 ? ":" : ": ");
  has_key_ = true;
}

void model_writer::token(const std::optional<std::string>& text, errc reason) {
  if (!start_value(true)) return;
  if (!text) return fail(reason);
  open_ += *text;
  end_value();
}

void model_writer::dom(simdjson::dom::element value) {
  if (value.is_array()) {
    open('[');
    const simdjson::dom::array items = value.get_array().value_unsafe();
    for (const simdjson::dom::element item : items) dom(item);
    close(']');
  } else if (value.is_object()) {
    open('{');
    const simdjson::dom::object members = value.get_object().value_unsafe();
    for (const simdjson::dom::key_value_pair member : members) key(member.key), dom(member.value);
    close('}');
  } else if (value.is_string()) {
    text(value.get_string().value_unsafe());
  } else if (value.is_int64()) {
    number(value.get_int64().value_unsafe());
  } else if (value.is_uint64()) {
    number(value.get_uint64().value_unsafe());
  } else if (value.is_double()) {
    number(value.get_double().value_unsafe());
  } else {
    token(value.is_null() ? "null" : value.get_bool().value_unsafe() ? "true" : "false");
  }
}

void model_writer::fail(errc reason) {
  if (!error_) error_ = reason;
  end_turn();
  levels_.clear();
  open_.clear();
  has_key_ = false;
}

std::error_code model_writer::discard_record() {
  if (is_open()) fail(errc::unclosed_container);
  const std::error_code reason = error_;
  fail(errc::empty_document);
  error_ = {};
  has_root_ = false;
  return reason;
}

std::error_code model_writer::finish() {
  if (is_open()) fail(errc::unclosed_container);
  if (!has_root_ && !options_.lines) fail(errc::empty_document);
  return error_;
}

std::string model_writer::output() const {
  std::string all;
  for (const std::string& document : documents()) all += document;
  return all;
}

}  // namespace support
