#include "diagnose.hpp"

#include <simdjson.h>

#include <algorithm>
#include <utility>

namespace {

/// What people and programs put in JSON files that is not JSON.
constexpr std::pair<std::string_view, const char*> foreign_starts[] = {
    {"//", "JSON has no comments"},
    {"/*", "JSON has no comments"},
    {"#", "JSON has no comments"},
    {"```", "a Markdown fence is not JSON; remove the lines with ```"},
    {"NaN", "JSON has no NaN; use null"},
    {"nan", "JSON has no NaN; use null"},
    {"Infinity", "JSON has no Infinity; use null"},
    {"-Infinity", "JSON has no Infinity; use null"},
    {"'", "text needs double quotes, not single ones"},
    {"\xE2\x80\x9C", "text needs straight double quotes, not curly ones"},
    {"\xC2\xA0", "a no-break space is not white space in JSON"},
    {"\xEF\xBB\xBF", "a byte-order mark can only start the file"},
};

class checker {
 public:
  explicit checker(std::string_view json) : json_(json) {}

  std::optional<fault> run() {
    if (peek() == end_of_text) return fault{0, "the text is empty"};
    do {
      if (item()) after_item();
    } while (!fault_ && !closers_.empty());
    if (!fault_ && peek() != end_of_text) fail_here(second_document);
    return fault_;
  }

 private:
  static constexpr int end_of_text = -1;

  int peek() {
    at_ = std::min(json_.find_first_not_of(" \t\r\n", at_), json_.size());
    return at_ == json_.size() ? end_of_text : static_cast<unsigned char>(json_[at_]);
  }

  bool take(char mark) {
    const bool found = peek() == mark;
    at_ += found ? 1 : 0;
    return found;
  }

  bool fail(std::size_t offset, std::string cause) {
    fault_ = {offset, std::move(cause)};
    return false;
  }

  bool fail_here(const std::string& usual_cause) {
    for (const auto& [start, cause] : foreign_starts) {
      if (json_.substr(at_, start.size()) == start) return fail(at_, cause);
    }
    return fail(at_, usual_cause);
  }

  bool expected(const std::string& what) {
    return fail_here((at_ == json_.size() ? "the text ends early; expected " : "expected ") + what);
  }

  /// Takes a value with its key, or the opener of a container. True if a value has ended.
  bool item() {
    if (!closers_.empty() && closers_.back() == '}') {
      if (peek() != '"') return expected("a key in double quotes");
      if (!text() || !(take(':') || expected("a colon after the key"))) return false;
    }
    if (peek() == '"') return text();
    const char closer = take('[') ? ']' : take('{') ? '}' : '\0';
    if (closer == '\0') return word();
    if (closers_.size() == simdjson::DEFAULT_MAX_DEPTH) return fail(at_ - 1, "nested too deeply");
    if (take(closer)) return true;
    closers_ += closer;
    return false;
  }

  void after_item() {
    while (!closers_.empty() && take(closers_.back())) closers_.pop_back();
    if (closers_.empty()) return;
    if (!take(',')) {
      expected(std::string("a comma or ") + closers_.back());
    } else if (const std::size_t comma = at_ - 1; peek() == closers_.back()) {
      fail(comma, "a trailing comma is not allowed");
    }
  }

  bool text() {
    const std::size_t start = at_++;
    for (; at_ < json_.size() && json_[at_] != '"'; at_ += json_[at_] == '\\' ? 2U : 1U) {
      if (static_cast<unsigned char>(json_[at_]) < 0x20) {
        return fail(at_, "a line break or control character in a string needs an escape");
      }
    }
    if (at_++ >= json_.size()) return fail(start, "this string has no closing quote");
    const simdjson::error_code error = parse_from(start);
    return !error || fail(start, error == simdjson::UTF8_ERROR
                                     ? "this string is not UTF-8"
                                     : "this string has a wrong escape, or half a surrogate pair");
  }

  bool word() {
    const std::size_t start = at_;
    at_ = std::min(json_.find_first_of(" \t\r\n,:[]{}\"/#`", at_), json_.size());
    if (parse_from(start) == simdjson::SUCCESS) return true;
    at_ = start;
    const bool is_number = json_.find_first_of("+-.0123456789", start) == start;
    return expected(is_number ? "a number that is well-formed, and not too large for 64 bits"
                              : "a value");
  }

  simdjson::error_code parse_from(std::size_t start) {
    return parser_.parse(json_.data() + start, at_ - start).error();
  }

  std::string_view json_;
  std::size_t at_ = 0;
  std::string closers_;
  std::optional<fault> fault_;
  simdjson::dom::parser parser_;
};

}  // namespace

std::optional<fault> find_fault(std::string_view json) { return checker(json).run(); }

std::string describe_place(std::string_view text, std::size_t offset) {
  std::size_t line = 1;
  std::size_t column = 1;
  for (std::size_t at = 0; at < offset; ++at) {
    if (text[at] == '\n' || (text[at] == '\r' && text.substr(at, 2) != "\r\n")) {
      ++line;
      column = 1;
    } else if ((text[at] & 0xC0) != 0x80) {
      ++column;
    }
  }
  return "line " + std::to_string(line) + ", column " + std::to_string(column);
}
