// What a json_writer should do, in the simplest code that says it.
#pragma once

#include <simdjson.h>

#include <jsonpress/error.hpp>
#include <jsonpress/options.hpp>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "support/reference.hpp"

namespace support {

class model_writer;

/// Its writers take turns. Whoever starts a document ends any that is still open.
struct model_sink {
  std::vector<std::string> documents;
  model_writer* writer = nullptr;
};

class model_writer {
 public:
  using errc = jsonpress::errc;

  explicit model_writer(const jsonpress::options& chosen) : options_(chosen) {}
  /// Writes to the sink of `other`.
  model_writer(const jsonpress::options& chosen, const model_writer& other)
      : options_(chosen), sink_(other.sink_) {}
  model_writer(const model_writer&) = delete;
  model_writer& operator=(const model_writer&) = delete;
  ~model_writer() { end_turn(); }

  void open(char opener);
  void close(char closer);
  void key(std::string_view name);
  /// Nothing stands for a value that is refused for `reason`.
  void token(const std::optional<std::string>& text, errc reason = {});
  void dom(simdjson::dom::element value);

  void text(std::string_view value) {
    token(reference_string(value, options_), errc::invalid_utf8);
  }

  template <class Number>
  void number(Number value) {
    if constexpr (std::is_floating_point_v<Number>) {
      token(reference_float(value, options_), errc::non_finite_number);
    } else {
      token(reference_integer(std::to_string(value), options_));
    }
  }

  void fail(errc reason);
  std::error_code discard_record();
  std::error_code finish();

  std::error_code error() const { return error_; }
  const std::vector<std::string>& documents() const { return sink_->documents; }
  bool has_root() const { return has_root_; }
  std::string output() const;
  bool wants_key() const { return !levels_.empty() && levels_.back().closer == '}' && !has_key_; }
  /// The bracket that may come next, or zero.
  char closer() const { return levels_.empty() || has_key_ ? '\0' : levels_.back().closer; }
  bool is_open() const { return !levels_.empty(); }

 private:
  struct level {
    char closer;
    bool has_items;
    bool one_line;
  };

  bool start_value(bool scalar);
  void start_item(bool scalar);
  void end_value();
  void end_turn();
  void new_line();

  jsonpress::options options_;
  std::shared_ptr<model_sink> sink_ = std::make_shared<model_sink>();
  std::vector<level> levels_;
  std::string open_;
  bool has_key_ = false;
  bool has_root_ = false;
  std::error_code error_;
};

}  // namespace support
