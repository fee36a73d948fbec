// Finds the source text of simdjson's On-Demand values.
//
// A handle knows the token at which its value starts, wherever the parser has gone since. Reading
// from there changes nothing of the parser's, so the caller's handles and views stay as they are.
#pragma once

#include <simdjson.h>

#include <jsonpress/detail/core/json_text.hpp>
#include <jsonpress/detail/simdjson/stream.hpp>
#include <string_view>

namespace jsonpress::detail {

namespace ondemand = simdjson::ondemand;

// What the handles know is protected, so a derived class may name it.

template <class Handle>
struct handle_access : Handle {
  static const auto& cursor_of(const Handle& handle) noexcept {
    return handle.*&handle_access::iter;
  }
};

struct document_access : ondemand::json_iterator {
  using token = const std::uint32_t*;

  static token end_of(const json_iterator& document) noexcept {
    return (document.*&document_access::end_position)();
  }

  /// After an error in the text, the parser gives a document up and forgets where it ends.
  static simdjson::error_code state_of(const json_iterator* document) noexcept {
    if (document == nullptr) return simdjson::UNINITIALIZED;
    if (document->is_alive()) return simdjson::SUCCESS;
    const simdjson::error_code cause = document->*&document_access::error;
    return cause != simdjson::SUCCESS ? cause : simdjson::UNINITIALIZED;
  }
};

struct value_access : ondemand::value_iterator {
  static const ondemand::json_iterator* document_of(const value_iterator& value) noexcept {
    return value.*&value_access::_json_iter;
  }
  static document_access::token start_of(const value_iterator& value) noexcept {
    return value.*&value_access::_start_position;
  }
};

struct source_text {
  simdjson::error_code error;
  std::string_view json;
};

/// The text of the value that starts at `first`. If it `is_all`, nothing may follow it.
inline source_text find_source(const ondemand::json_iterator* document,
                               document_access::token first, bool is_all) noexcept {
  if (const simdjson::error_code error = document_access::state_of(document)) return {error, {}};
  const auto text_at = [document](document_access::token position) {
    return reinterpret_cast<const char*>(document->peek(position));
  };
  const auto text_to = [&](const char* end) {
    return std::string_view(text_at(first), static_cast<std::size_t>(end - text_at(first)));
  };
  const document_access::token end = document_access::end_of(*document);
  if (first >= end) return {simdjson::TAPE_ERROR, {}};
  if (is_all) return {simdjson::SUCCESS, text_to(text_at(end))};
  if (*text_at(first) != '[' && *text_at(first) != '{') {
    const std::string_view text = text_to(text_at(first + 1));
    const bool is_record = document->streaming() && first == document->root_position();
    return {simdjson::SUCCESS, is_record ? text.substr(0, scalar_size(text)) : text};
  }
  std::ptrdiff_t depth = 0;
  for (document_access::token at = first; at != end; ++at) {
    const int brace = *text_at(at) | 0x20;  // The brackets differ from the braces in one bit.
    depth += static_cast<int>(brace == '{') - static_cast<int>(brace == '}');
    if (depth == 0) return {simdjson::SUCCESS, text_to(text_at(at) + 1)};
  }
  return {simdjson::INCOMPLETE_ARRAY_OR_OBJECT, {}};
}

/// For a value, an array or an object.
template <class Handle>
source_text source_of(const Handle& handle) noexcept {
  const ondemand::value_iterator& value = handle_access<Handle>::cursor_of(handle);
  return find_source(value_access::document_of(value), value_access::start_of(value), false);
}

inline source_text source_of(const ondemand::document& handle) noexcept {
  const ondemand::json_iterator& document = handle_access<ondemand::document>::cursor_of(handle);
  return find_source(&document, document.root_position(), !document.streaming());
}

inline source_text source_of(const ondemand::document_reference& handle) noexcept {
  return source_of(handle.operator ondemand::document&());
}

/// Returns a fault of the text. An error of the writer stays in the writer.
inline simdjson::error_code write_source(json_writer& writer, source_text source) {
  if (source.error != simdjson::SUCCESS) return source.error;
  const text_fault fault = write_json_text(writer, source.json, spelling::anew);
  if (fault == text_fault::number) writer.fail(errc::invalid_number_text);
  if (fault == text_fault::string) return simdjson::STRING_ERROR;
  return fault == text_fault::none ? simdjson::SUCCESS : simdjson::TAPE_ERROR;
}

/// Accounts for every byte of the text, as `write_stream` does for the DOM.
inline simdjson::error_code write_stream(json_writer& writer, ondemand::document_stream& stream) {
  std::string_view rest;
  bool has_documents = false;
  for (auto at = stream.begin(); at != stream.end() && !writer.error(); ++at) {
    const auto document = *at;
    if (document.error() != simdjson::SUCCESS) return document.error();
    source_text source = source_of(document.value_unsafe());
    if (source.error != simdjson::SUCCESS) return source.error;
    if (!std::exchange(has_documents, true)) {
      rest = {source.json.data(), stream.size_in_bytes() - at.current_index()};
    }
    if (source.json.data() < rest.data()) continue;  // The second half of a number
    if (source.json.data() != rest.data()) return simdjson::TAPE_ERROR;
    if (rest[0] != '[' && rest[0] != '{') source.json = rest.substr(0, scalar_size(rest));
    if (const simdjson::error_code error = write_source(writer, source)) return error;
    rest = after_document(rest, source.json.size());
  }
  const bool is_whole = has_documents ? rest.empty() : is_blank(stream);
  return is_whole ? simdjson::SUCCESS : simdjson::TAPE_ERROR;
}

}  // namespace jsonpress::detail
