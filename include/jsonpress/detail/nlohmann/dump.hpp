// The text of nlohmann/json's `dump()` by the tree walk, for the overlay and for `compat::dump`.
// C++11.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <jsonpress/detail/nlohmann/tree.hpp>
#include <jsonpress/detail/tree/bridged_output.hpp>
#include <new>
#include <string>
#include <type_traits>

namespace jsonpress {  // NOLINT(modernize-concat-nested-namespaces): C++11
namespace detail {

struct dump_format {
  bool is_pretty;
  unsigned indent;
  char indent_char;
  bool ensure_ascii;
  std::uint64_t outer_width;
  std::uint64_t filled_width;
  const grisu* digits;  ///< Or null for the shortest.
};

/// Takes the text piece by piece.
class dump_target {
 public:
  virtual void write(const char* text, std::size_t size) = 0;
  /// Hands a string that is not UTF-8 to the original code, which mends it or throws.
  virtual void write_bad_string(tree_text text) = 0;

 protected:
  ~dump_target() = default;
};

/// Without a target it gathers the whole text, and gives up at a string that is not UTF-8.
class dump_output : public bridged_output {
 public:
  JSONPRESS_INLINE dump_output(const dump_format& format, dump_target* target) noexcept
      : bridged_output(format.digits), target_(target) {
    if (format.is_pretty) make_pretty(format.indent_char, format.indent, format.outer_width);
    layout.filled_width = format.filled_width;
    layout.has_extra_escapes = format.ensure_ascii;
  }
  dump_output(const dump_output&) = delete;
  dump_output& operator=(const dump_output&) = delete;

  template <class String>
  String take(const String* /*of this type*/) const {
    return String(begin_, size());
  }
  std::string take(const std::string* /*of this type*/) {
    if (begin_ == start_) return {begin_, size()};
    text_.resize(size());
    return std::move(text_);
  }

  void flush() {
    target_->write(begin_, size());
    out_ = begin_;
  }

  // What the walk asks of an output.

  JSONPRESS_INLINE free_bytes open(std::size_t room) {
    if (JSONPRESS_UNLIKELY(!has_room(room))) make_room(room);
    return {out_, end_};
  }
  JSONPRESS_INLINE void commit(char* end) noexcept { out_ = end; }

  JSONPRESS_INLINE char* escape(char* out, const char* text, std::size_t size) const noexcept {
    if (first_delete(text, size) != nullptr) return nullptr;
    return bridge::escape(out, text, size, mode(), bridge::nlohmann_style);
  }

  JSONPRESS_NOINLINE bool write_slowly(tree_text text, std::size_t /*depth*/) {
    const std::size_t before = size();
    if (append_string(text.data, text.data + text.size)) return true;
    if (target_ == nullptr) return false;
    out_ = begin_ + before;
    flush();
    target_->write_bad_string(text);
    return true;
  }

  template <class Json>
  bool write_slowly(odd_json<Json> odd, std::size_t depth) {
    if (odd.value->is_discarded()) return append("<discarded>");
    if (odd.value->is_binary()) return append_binary(odd.value->get_binary(), depth);
    return append_number(*odd.value, has_odd_numbers<Json>());
  }

  bool write_slowly(double /*not finite*/, std::size_t /*depth*/) { return append("null"); }
  template <class Integer>
  bool write_slowly(Integer number, std::size_t /*depth*/) {
    out_ = write_number(reserve(bridge::number_room), number);
    return true;
  }

  static bool fail(tree_fault /*out of memory*/) {
#if JSONPRESS_HAS_EXCEPTIONS
    throw std::bad_alloc();
#else
    std::abort();
#endif
  }

 private:
  enum : std::size_t { text_piece = 2048, target_piece = 8192, fill_ahead = 131072 };

  bridge::text_mode mode() const noexcept {
    return layout.has_extra_escapes ? bridge::text_mode::ascii : bridge::text_mode::checked;
  }

  /// Under `ensure_ascii` the original escapes 0x7F too, which the kernels do not.
  const char* first_delete(const char* text, std::size_t size) const noexcept {
    return layout.has_extra_escapes ? static_cast<const char*>(std::memchr(text, 0x7F, size))
                                    : nullptr;
  }

  std::size_t size() const noexcept { return static_cast<std::size_t>(out_ - begin_); }
  bool has_room(std::size_t room) const noexcept {
    return static_cast<std::size_t>(end_ - out_) >= room;
  }

  JSONPRESS_NOINLINE void make_room(std::size_t room) {
    if (target_ != nullptr && size() >= target_piece) flush();
    reserve(room);
  }

  JSONPRESS_INLINE char* reserve(std::size_t room) {
    return JSONPRESS_LIKELY(has_room(room)) ? out_ : grow(room);
  }

  JSONPRESS_NOINLINE char* grow(std::size_t room) {
    const std::size_t used = size();
    const std::size_t kept = begin_ == start_ ? 0 : used;
    if (!strings_fill_a_block || !bridge::try_grow(&text_, kept, used + room + sizeof start_)) {
      // A string fills what it adds. Zeros just ahead of the text are still in the cache when it
      // comes, and the string doubles its capacity by itself.
      text_.resize(used + room + (used < fill_ahead ? used + sizeof start_ : fill_ahead));
    }
    if (begin_ == start_) std::memcpy(&text_.front(), start_, used);
    begin_ = &text_.front();
    end_ = begin_ + text_.size();
    return out_ = begin_ + used;
  }

  JSONPRESS_INLINE bool append(const char* text, std::size_t size) {
    out_ = static_cast<char*>(std::memcpy(reserve(size), text, size)) + size;
    return true;
  }

  template <std::size_t Size>
  JSONPRESS_INLINE bool append(const char (&literal)[Size]) {
    return append(literal, Size - 1);
  }

  bool append_string(const char* text, const char* end) {
    append("\"");
    while (text != end) {
      const char* const found = first_delete(text, static_cast<std::size_t>(end - text));
      for (const char* const stop = found != nullptr ? found : end; text != stop;) {
        const auto left = static_cast<std::size_t>(stop - text);
        char* const out =
            reserve(bridge::text_room(left < text_piece ? left : std::size_t{text_piece}));
        char* const written =
            bridge::escape_front(out, text, stop, text_piece, mode(), bridge::nlohmann_style);
        if (written == nullptr) return false;
        out_ = written;
      }
      if (found != nullptr) append("\\u007f"), ++text;
    }
    return append("\"");
  }

  template <class Json>
  bool append_number(const Json& number, std::true_type /*odd*/) {
    const auto text = number.dump();
    return append(text.data(), text.size());
  }
  template <class Json>
  static bool append_number(const Json& /*none*/, std::false_type /*odd*/) {
    return false;
  }

  template <class Binary>
  bool append_binary(const Binary& bytes, std::size_t depth) {
    const std::size_t spaces = layout.is_pretty ? 1 : 0;
    append("{");
    new_line(depth + 1);
    append("\"bytes\": ");
    out_ -= 1 - spaces;
    append("[");
    for (const auto byte : bytes) {
      char* const end = write_byte(reserve(bridge::number_room), static_cast<std::int64_t>(byte));
      std::memcpy(end, ", ", 2);
      out_ = end + 1 + spaces;
    }
    if (!bytes.empty()) out_ -= 1 + spaces;
    append("],");
    new_line(depth + 1);
    append("\"subtype\": ");
    out_ -= 1 - spaces;
    if (bytes.has_subtype()) {
      out_ = write_number(reserve(bridge::number_room), std::uint64_t{bytes.subtype()});
    } else {
      append("null");
    }
    new_line(depth);
    return append("}");
  }

  /// A container of `char` may hold negative ones.
  static JSONPRESS_INLINE char* write_byte(char* out, std::int64_t byte) noexcept {
    const auto bits = static_cast<std::uint64_t>(byte);
    return bits < 256 ? write_short_integer(out, bits) : write_number(out, byte);
  }

  JSONPRESS_INLINE void new_line(std::size_t depth) {
    if (layout.is_pretty) indent_line(depth);
  }

  JSONPRESS_NOINLINE void indent_line(std::size_t depth) {
    append("\n");
    const std::uint64_t width = layout.outer_width + std::uint64_t{layout.indent} * depth;
    for (std::uint64_t column = 0; column != width; ++column, ++out_) {
      *reserve(1) = column < layout.filled_width ? line().text[1] : ' ';
    }
  }

  dump_target* target_;
  std::string text_;
  char start_[1024];  // A small document costs one allocation, of its own size.
  char* begin_ = start_;
  char* out_ = start_;
  char* end_ = start_ + sizeof start_;
};

// Neither of these is inlined, or a caller of both would have two outputs on its stack.

/// Returns false, and leaves `result`, if a string is not UTF-8.
template <class Json>
JSONPRESS_NOINLINE bool dump_whole(const Json& value, const dump_format& format,
                                   typename Json::string_t& result) {
  dump_output output(format, nullptr);
  if (!walk_tree<spacing::either, nlohmann_tree<Json>>(output, &value)) return false;
  result = output.take(&result);
  return true;
}

template <class Json, class Write, class WriteBadString>
JSONPRESS_NOINLINE void dump_in_pieces(const Json& value, const dump_format& format, Write write,
                                       WriteBadString write_bad_string) {
  struct callbacks final : dump_target {
    callbacks(Write& good, WriteBadString& bad) noexcept : on_text(good), on_bad_string(bad) {}
    void write(const char* text, std::size_t size) override { on_text(text, size); }
    void write_bad_string(tree_text text) override { on_bad_string(text); }
    Write& on_text;
    WriteBadString& on_bad_string;
  } target(write, write_bad_string);
  dump_output output(format, &target);
  walk_tree<spacing::either, nlohmann_tree<Json>>(output, &value);
  output.flush();
}

}  // namespace detail
}  // namespace jsonpress
