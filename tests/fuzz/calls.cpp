#include <functional>
#include <jsonpress/simdjson.hpp>
#include <limits>
#include <memory>

#include "fuzz/properties.hpp"
#include "support/generators.hpp"
#include "support/model_writer.hpp"

namespace properties {
namespace {

using jsonpress::errc;
using support::random_source;

/// Makes the same random calls on a writer and on the model. Most of them are in order.
class trial {
 public:
  /// `read_sink` gives the sink's own text after a flush, if that is in memory.
  trial(std::string_view input, jsonpress::sink& sink,
        std::function<std::string_view()> read_sink = nullptr)
      : sink_(sink),
        read_sink_(std::move(read_sink)),
        random_(input),
        options_(support::random_options(random_)),
        writer_(sink, options_),
        model_(options_) {
    for (std::uint64_t left = random_.below(60); left > 0 && failure_.empty(); --left) step();
    while (model_.is_open() && !random_.one_in(100)) {
      model_.closer() != 0 ? close(model_.closer()) : literal();
    }
    compare(writer_.finish(), model_.finish());
  }

  const std::string& failure() const { return failure_; }
  const support::model_writer& model() const { return model_; }
  const jsonpress::options& options() const { return options_; }
  std::error_code error() const { return writer_.error(); }
  bool dropped_text() const { return discarded_ || model_.error(); }

 private:
  void compare(std::error_code actual, std::error_code expected) {
    if (actual != errc::no_space)
      failure_ += difference("error", actual.message(), expected.message());
  }

  void open(char opener) {
    opener == '[' ? writer_.begin_array() : writer_.begin_object();
    model_.open(opener);
  }

  void close(char closer) {
    closer == ']' ? writer_.end_array() : writer_.end_object();
    model_.close(closer);
  }

  void literal() {
    const std::uint64_t which = random_.below(3);
    which == 0 ? writer_.value(nullptr) : writer_.value(which == 1);
    model_.token(which == 0 ? "null" : which == 1 ? "true" : "false");
  }

  template <class Number>
  Number any_number(std::uint64_t digits) {
    if constexpr (std::is_integral_v<Number>) {
      return static_cast<Number>(support::random_integer(random_, digits));
    } else if (random_.one_in(250)) {
      const Number infinity = std::numeric_limits<Number>::infinity();
      return random_.one_in(2) ? std::numeric_limits<Number>::quiet_NaN() : -infinity;
    } else if constexpr (std::is_same_v<Number, float>) {
      return support::random_float(random_);
    } else {
      return support::random_double(random_);
    }
  }

  template <class Number>
  void numbers() {
    const std::uint64_t digits = 1 + random_.below(20);
    if (random_.one_in(2)) {
      const auto number = any_number<Number>(digits);
      writer_.value(number);
      return model_.number(number);
    }
    std::vector<Number> range(random_.index(random_.one_in(8) ? 700 : 70));
    for (Number& number : range) number = any_number<Number>(digits);
    writer_.value(range);
    model_.open('[');
    for (const Number number : range) model_.number(number);
    model_.close(']');
  }

  void document() {
    simdjson::dom::parser parser;
    const simdjson::dom::element root = parser.parse(support::random_json(random_)).value_unsafe();
    // A fragment is laid out anew only in pretty output; its numbers always stay as they are.
    jsonpress::options same_tokens = options_;
    same_tokens.indent = 0;
    same_tokens.lines = false;
    same_tokens.max_depth = 1024;
    if (options_.indent != 0 && random_.one_in(2)) {
      writer_.raw(jsonpress::to_json(root, same_tokens));
    } else {
      writer_.value(root);
    }
    model_.dom(root);
  }

  /// Text lies in a block of its exact size, where a sanitizer sees any read beyond it.
  void text(bool is_key) {
    const std::string source = support::random_text(random_, true);
    const std::vector<char> exact(source.begin(), source.end());
    const std::string_view view(exact.data(), exact.size());
    is_key ? writer_.key(view) : writer_.value(view);
    is_key ? model_.key(view) : model_.text(view);
  }

  /// Writes a part of the earlier documents, from the sink's own memory where it has any.
  void own_text() {
    const std::string earlier = model_.output();
    const std::size_t start = random_.index(earlier.size() + 1);
    const std::size_t size = random_.index(earlier.size() - start + 1) / 2;
    writer_.flush();
    const bool is_there = read_sink_ && read_sink_().size() >= earlier.size();
    const std::string_view view = (is_there ? read_sink_() : earlier).substr(start, size);
    const std::string_view copy = std::string_view(earlier).substr(start, size);
    if (random_.one_in(3)) {
      writer_.array(reinterpret_cast<const std::uint8_t*>(view.data()), size);
      model_.open('[');
      for (const char byte : copy) model_.number(static_cast<std::uint8_t>(byte));
      model_.close(']');
    } else {
      writer_.value(view);
      model_.text(copy);
    }
  }

  /// Another writer completes a document on the sink, or abandons one.
  void other_writer() {
    discarded_ = true;
    const bool completes = random_.one_in(2);
    jsonpress::json_writer other(sink_, options_);
    other.begin_object().key("v");
    // Where part of a document has left, the sink stays with its writer.
    if (other.error() == errc::sink_in_use && !read_sink_ && model_.is_open()) return;
    support::model_writer other_model(options_, model_);
    other_model.open('{');
    other_model.key("v");
    if (completes) {
      other.value(3).end_object();
      other_model.number(3);
      other_model.close('}');
    }
    compare(other.error(), other_model.error());
  }

  void step() {
    const bool mistake = random_.one_in(100);
    if (random_.one_in(80)) {
      other_writer();
    } else if (random_.one_in(model_.error() ? 2 : 200)) {
      discarded_ = true;
      compare(writer_.discard_record(), model_.discard_record());
    } else if (mistake) {
      random_.one_in(3) ? text(random_.one_in(2)) : close(random_.one_in(2) ? ']' : '}');
    } else if (!model_.is_open() && !options_.lines) {
      if (!model_.has_root()) open(random_.one_in(2) ? '[' : '{');
    } else if (model_.closer() != 0 && random_.one_in(6)) {
      close(model_.closer());
    } else if (model_.wants_key()) {
      text(true);
    } else {
      any_value();
    }
    if (random_.one_in(60)) writer_.flush();
    compare(writer_.error(), model_.error());
  }

  void any_value() {
    switch (random_.below(15)) {
      case 0:
        return open('[');
      case 1:
        return open('{');
      case 2:
        return literal();
      case 3:
        return numbers<std::int64_t>();
      case 4:
        return numbers<std::uint64_t>();
      case 5:
        return numbers<std::int32_t>();
      case 6:
        return numbers<std::uint16_t>();
      case 7:
        return numbers<std::int8_t>();
      case 8:
        return numbers<double>();
      case 9:
        return numbers<float>();
      case 10:
        return document();
      case 11:
        return own_text();
      default:
        return text(false);
    }
  }

  jsonpress::sink& sink_;
  std::function<std::string_view()> read_sink_;
  random_source random_;
  jsonpress::options options_;
  jsonpress::json_writer writer_;
  support::model_writer model_;
  bool discarded_ = false;
  std::string failure_;
};

std::string check_validity(const trial& run) {
  if (run.options().non_finite == jsonpress::non_finite_policy::literal ||
      run.options().invalid_utf8 == jsonpress::utf8_policy::trust) {
    return {};
  }
  for (const std::string& document : run.model().documents()) {
    if (simdjson::dom::parser parser; parser.parse(document).error() != simdjson::SUCCESS) {
      return "not JSON: " + document;
    }
  }
  return {};
}

/// What has left a flushing sink cannot be taken back, so only the whole documents are sure.
std::string check_flushed(const trial& run, std::string_view text) {
  if (!run.dropped_text()) return difference("flushed text", text, run.model().output());
  for (const std::string& document : run.model().documents()) {
    const std::size_t at = text.find(document);
    if (at == std::string_view::npos) return "a complete document is missing: " + document;
    text.remove_prefix(at + document.size());
  }
  const bool whole_lines = !run.options().lines || text.empty() || text.back() == '\n';
  return whole_lines ? "" : "a broken line was left open";
}

std::string check_span(std::string_view input, const std::string& expected, std::size_t size) {
  const std::unique_ptr<char[]> memory(new char[size]);
  jsonpress::span_sink span(memory.get(), size);
  const trial run(input, span, [&] { return span.view(); });
  if (size >= expected.size()) return run.failure() + difference("span", span.view(), expected);
  return run.error() == errc::no_space ? "" : "a span that is too small was accepted";
}

}  // namespace

std::string calls(std::string_view input) {
  jsonpress::buffer buffer;
  const trial first(input, buffer, [&] { return buffer.view(); });
  const std::string expected = first.model().output();
  std::string failure =
      first.failure() + difference("buffer", buffer.view(), expected) + check_validity(first);

  std::string text = "before";
  switch (input.size() % 4) {
    case 0: {
      jsonpress::string_sink sink(text);
      failure += trial(input, sink, [&] { return std::string_view(text).substr(6); }).failure();
      return failure + difference("string", text, "before" + expected);
    }
    case 1: {
      jsonpress::counting_sink sink;
      failure += trial(input, sink).failure();
      return failure + (sink.size() == expected.size() ? "" : "the count is wrong");
    }
    case 2: {
      text.clear();
      jsonpress::callback_sink sink([&](std::string_view piece) { text += piece; },
                                    1000 + expected.size() % 3000);
      const trial run(input, sink);
      return failure + run.failure() + check_flushed(run, text);
    }
    default:
      if (first.dropped_text() || expected.empty()) return failure;
      return failure + check_span(input, expected, expected.size()) +
             check_span(input, expected, expected.size() - 1 - input.size() / 4 % expected.size());
  }
}

}  // namespace properties
