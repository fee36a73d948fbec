// A value is written to memory as it comes, and that text is then put in order.
#include <cstring>
#include <jsonpress/canonical.hpp>
#include <jsonpress/detail/core/json_text.hpp>
#include <jsonpress/detail/core/writer_access.hpp>
#include <memory>
#include <new>

#include "canonical/member_index.hpp"
#include "errors/failure_path.hpp"
#include "reader/tokens.hpp"

namespace jsonpress::detail {
namespace {

bool changes_spelling(const options& chosen) noexcept {
  return chosen.indent != 0 || chosen.decimal_places != all_decimal_places ||
         chosen.quote_large_integers || chosen.ascii_only || chosen.html_safe ||
         chosen.style != options().style;
}

options for_draft(const json_writer& writer, key_order order) noexcept {
  options chosen = writer.settings();
  chosen.max_depth -= writer.depth();
  chosen.indent = 0;
  chosen.lines = false;
  if (order == key_order::canonical) {
    chosen.non_finite = non_finite_policy::error;
    chosen.invalid_utf8 = utf8_policy::error;
    chosen.style = text_style::simdjson;
  }
  return chosen;
}

/// Ends a draft, and pads it. Returns its text, which the caller may change.
char* finish_draft(json_writer& draft) {
  context& output = writer_access::output(draft);
  if (draft.finish() || !output.reserve(scan_padding)) return nullptr;
  std::memset(output.cursor(), 0, scan_padding);
  return output.cursor() - output.used();
}

/// Fails the writer at a place inside the value that it was to write next.
void fail_inside(json_writer& writer, std::error_code reason, const failure_path* inner) noexcept {
  context& output = writer_access::output(writer.fail(reason));
  if (output.path() == nullptr) return;
  inner != nullptr ? output.path()->replace(0, *inner) : output.lose_path();
}

/// Returns the text in one of the two buffers, or null.
char* write_draft(json_writer& writer, key_order order, value_writer write, const void* item,
                  buffer (&texts)[2], std::size_t& size) {
  // The value may need all of the stack that it is promised, beside the first writer.
  const std::unique_ptr<json_writer> owner(new (std::nothrow)
                                               json_writer(texts[0], for_draft(writer, order)));
  if (owner == nullptr) return writer.fail(errc::out_of_memory), nullptr;
  json_writer& draft = *owner;
  writer_access::sorting(draft).order = order;
  writer_access::output(draft).set_holds_numbers(writer_access::output(writer).holds_numbers());
  write(draft, item);
  char* text = finish_draft(draft);
  if (text != nullptr && writer_access::sorting(draft).has_foreign_text) {
    draft.reset(texts[1]);
    const spelling how = order == key_order::canonical ? spelling::canonical : spelling::kept;
    if (write_json_text(draft, texts[0].view(), how) != text_fault::none) {
      draft.fail(errc::invalid_raw_value);
    }
    text = finish_draft(draft);
  }
  if (draft.error()) fail_inside(writer, draft.error(), writer_access::output(draft).path());
  size = writer_access::output(draft).used();
  return text;
}

JSONPRESS_NOINLINE void fail_after(json_writer& writer, std::string_view text,
                                   std::error_code error) noexcept {
  failure_path inner;
  inner.read({{}, text, true},
             error == errc::duplicate_key ? error_site::container : error_site::next_item);
  fail_inside(writer, error, &inner);
}

bool arrange(json_writer& writer, member_index& pieces, key_order order) noexcept {
  const std::error_code error = pieces.arrange(order);
  if (error) fail_after(writer, pieces.text_before_fault(), error);
  return !error;
}

/// In a frame of its own, since a context is large.
JSONPRESS_NOINLINE void write_indented(json_writer& writer, const member_index& pieces) {
  buffer compact;
  context output(compact, current_kernel(), options());
  output.begin_document() && pieces.write(output) ? writer.raw(compact.view())
                                                  : writer.fail(output.error());
}

/// The index lies in no frame under which the value is written.
JSONPRESS_NOINLINE void write_arranged(json_writer& writer, key_order order, char* text,
                                       std::size_t size) {
  member_index pieces(text, size);
  if (!arrange(writer, pieces, order)) return;
  if (writer.settings().indent != 0) return write_indented(writer, pieces);
  writer_access::write_scalar(writer, false,
                              [&] { return pieces.write(writer_access::output(writer)); });
}

}  // namespace

void write_in_order(json_writer& writer, key_order order, value_writer write, const void* item) {
  if (writer_access::has_failed(writer)) return;
  // What lies inside another such value is put in order with that, and only once.
  if (writer_access::sorting(writer).order >= order) return write(writer, item);
  if (order == key_order::canonical && changes_spelling(writer.settings())) {
    writer.fail(errc::invalid_options);
    return;
  }

  buffer texts[2];
  std::size_t size = 0;
  char* const text = write_draft(writer, order, write, item, texts, size);
  if (text != nullptr) write_arranged(writer, order, text, size);
}

}  // namespace jsonpress::detail
