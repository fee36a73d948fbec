// A key whose type has a serializer. That writes a value to a draft, whose text becomes the key.
#include <jsonpress/json_writer.hpp>

#include "core/draft.hpp"
#include "reader/tokens.hpp"

namespace jsonpress {

bool json_writer::try_serialized_key(detail::value_writer write, const void* name) {
  if (output_.has_failed()) return true;
  options chosen = settings();
  chosen.indent = 0;
  chosen.lines = false;
  chosen.max_depth = 0;  // A container ends the draft before it can have keys of its own.
  detail::draft text(chosen);
  json_writer& draft = text.writer;
  write(draft, name);
  const std::error_code error = draft.finish();
  if (error == errc::too_deep) return false;
  if (error) return fail(error == errc::empty_document ? errc::expected_value : error), true;

  const std::string_view token = detail::trimmed(text.view());
  if (std::string_view("[{tfn").find(token.front()) != std::string_view::npos) return false;
  const std::string_view quote = token.front() == '"' ? "" : "\"";
  sorting_.has_foreign_text |= draft.sorting_.has_foreign_text;
  if (start_key() && output_.append(quote) && output_.append(token) && output_.append(quote)) {
    end_key();
  }
  return true;
}

}  // namespace jsonpress
