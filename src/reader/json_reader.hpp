// The grammar of JSON text, without recursion.
//
// A `Handler` keeps the open containers, and takes the tokens. Each of these returns false to stop:
//   open(bracket), close(bracket)
//   string(token, is_key)   whose escapes it has yet to check
//   number(text, form)
//   word(text)              anything else, where a value must stand
// And is_in_object() tells what is around a container that has just been closed.
#pragma once

#include <cstddef>
#include <jsonpress/detail/core/json_text.hpp>
#include <jsonpress/detail/core/tape.hpp>
#include <string_view>

#include "reader/tokens.hpp"

namespace jsonpress::detail {

template <class Handler>
class json_reader {
 public:
  JSONPRESS_INLINE json_reader(Handler& handler, std::string_view json) noexcept
      : handler_(handler), at_(json.data()), end_(json.data() + json.size()) {}

  /// The handler gets the last token only if nothing follows it. Where it stops the reader, the
  /// result is no fault.
  JSONPRESS_INLINE text_fault read() {
    if (!skip_space()) return text_fault::structure;
    for (;;) {
      const bool opens = is_opener(*at_);
      if (!(opens ? open() : scalar())) return fault_;
      if ((!opens || *at_ == closer()) && !end_item()) return fault_;
      if (in_object_ && !key()) return fault_;
    }
  }

 private:
  // Whatever returns true leaves `at_` at a token.

  JSONPRESS_INLINE bool refuse(text_fault fault) noexcept { return fault_ = fault, false; }
  JSONPRESS_INLINE char closer() const noexcept { return in_object_ ? '}' : ']'; }

  JSONPRESS_INLINE bool skip_space() noexcept {
    for (; JSONPRESS_LIKELY(at_ != end_); ++at_) {
      if (JSONPRESS_LIKELY(static_cast<unsigned char>(*at_) > ' ') || !is_any(*at_, is_space))
        return true;
    }
    return false;
  }

  /// Passes a token. The text must end with the last, and with no other.
  JSONPRESS_INLINE bool pass(std::size_t size) noexcept {
    at_ += size;
    return JSONPRESS_LIKELY(skip_space() == (depth_ != 0)) || refuse(text_fault::structure);
  }

  JSONPRESS_INLINE bool expect(char separator) noexcept {
    return JSONPRESS_LIKELY(*at_ == separator) ? pass(1) : refuse(text_fault::structure);
  }

  JSONPRESS_INLINE bool open() {
    const char bracket = *at_;
    ++depth_;
    in_object_ = bracket == '{';
    return pass(1) && handler_.open(bracket);
  }

  /// Passes any closers, and a comma. Returns false at the end of the text too.
  JSONPRESS_INLINE bool end_item() {
    while (depth_ != 0 && *at_ == closer()) {
      --depth_;
      if (!pass(1) || !handler_.close(closer())) return false;
      in_object_ = handler_.is_in_object();
    }
    return depth_ != 0 && expect(',');
  }

  JSONPRESS_INLINE bool key() {
    return *at_ == '"' ? string(true) && expect(':') : refuse(text_fault::structure);
  }

  JSONPRESS_INLINE bool string(bool is_key) {
    const token next = string_at(at_, end_);
    if (JSONPRESS_UNLIKELY(next.text.empty())) return refuse(text_fault::string);
    return pass(next.text.size()) && handler_.string(next, is_key);
  }

  JSONPRESS_INLINE bool scalar() {
    if (*at_ == '"') return string(false);
    if (*at_ <= '9') {
      const char* last = at_;
      const number_form form = skip_number(last, end_);
      if (JSONPRESS_LIKELY(form != number_form::none &&
                           (last == end_ || is_any(*last, ends_a_word)))) {
        const std::string_view text = between(at_, last);
        return pass(text.size()) && handler_.number(text, form);
      }
    }
    const std::string_view text = word_at(at_, end_);
    return pass(text.size()) && handler_.word(text);
  }

  Handler& handler_;
  const char* at_;
  const char* const end_;
  std::size_t depth_ = 0;
  bool in_object_ = false;
  text_fault fault_ = text_fault::none;
};

}  // namespace jsonpress::detail
