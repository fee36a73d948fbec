// What the overlay adds to `rapidjson_calls`: `Accept` by the tree walk, and care for the members
// that a program has specialized.
#pragma once

#include <cstddef>
#include <cstdint>
#include <jsonpress/detail/rapidjson/calls.hpp>
#include <jsonpress/detail/rapidjson/tree.hpp>
#include <jsonpress/detail/tree/bridged_output.hpp>
#include <type_traits>

/// The overlay's calls do not go through this protected member, so a specialization of it would be
/// ignored. It matches no declaration here, and the compiler's note on the nearest names the
/// remedy.
#define JSONPRESS_NOT_SPECIALIZABLE(member, parameters) \
  using jsonpress_original::member;                     \
  ::jsonpress::to_specialize_define_JSONPRESS_RAPIDJSON_ORIGINAL member parameters const

#define JSONPRESS_NOTE_UNSPECIALIZED(Writer, member) \
  static_cast<void>(&::jsonpress::detail::unspecialized<Writer>::template note<member>::is_made)

namespace jsonpress {

struct to_specialize_define_JSONPRESS_RAPIDJSON_ORIGINAL {};

namespace detail {

/// A specialized member has a body of its own, so the note in ours is never made. Until the notes
/// are made, as the program starts, all members count as specialized, which is only slower.
template <class Writer>
struct unspecialized {
  static unsigned members;

  template <int Member>
  struct note {
    static const bool is_made;
  };

  static bool are_all() noexcept { return members == (1U << 13) - 1; }
};

template <class Writer>
unsigned unspecialized<Writer>::members = 0;

template <class Writer>
template <int Member>
const bool unspecialized<Writer>::note<Member>::is_made = (members |= 1U << Member) != 0;

/// The free bytes of a string buffer, for the tree walk.
template <class Buffer, bool = is_pooled_buffer<Buffer>::value>
struct walk_window {
  static JSONPRESS_INLINE free_bytes open(Buffer& buffer, std::size_t size) {
    char* const out = stream_window<Buffer, 0>::open(buffer, size);
    return {out, out + string_buffer<Buffer>::room_in(buffer)};
  }
  static JSONPRESS_INLINE void commit(Buffer& buffer, const char* end) {
    string_buffer<Buffer>::move_to(buffer, end);
  }
  static constexpr bool may_take(const Buffer& /*buffer*/, std::size_t /*size*/) noexcept {
    return true;
  }
  static constexpr bool has_overflowed() noexcept { return false; }
};

/// Only calls can ask a pool for just what the original would. So the walk keeps to the capacity
/// that there is after the first byte, and gives up on a tree that needs more.
template <class Buffer>
class walk_window<Buffer, true> {
 public:
  free_bytes open(Buffer& buffer, std::size_t size) {
    if (has_overflowed_) return {nullptr, nullptr};
    if (buffer.stack_.GetCapacity() == 0) buffer.Reserve(1);
    char* const out = window_.open(buffer, size);
    return {out, out + (window_.is_in_place ? access::room_in(buffer) : sizeof window_.bytes)};
  }

  void commit(Buffer& buffer, const char* end) {
    has_overflowed_ = !window_.is_in_place &&
                      static_cast<std::size_t>(end - window_.bytes) > access::room_in(buffer);
    if (!has_overflowed_) window_.commit(buffer, end);
  }

  /// Whether a call can write a token of this size without growing the buffer.
  bool may_take(const Buffer& buffer, std::size_t size) const noexcept {
    return !has_overflowed_ && size < access::room_in(buffer) / 12;
  }

  bool has_overflowed() const noexcept { return has_overflowed_; }

 private:
  using access = string_buffer<Buffer>;

  stream_window<Buffer, 1024> window_;
  bool has_overflowed_ = false;
};

/// For the tree walk. It gives up on whatever would make a call fail.
template <class Traits>
class buffer_output : public bridged_output {
  using buffer = typename Traits::stream;
  using token = typename Traits::token;

 public:
  JSONPRESS_INLINE buffer_output(buffer& destination, int places)
      : bridged_output(&rapidjson_numbers<rj::UTF8<>>::digits()),
        buffer_(destination),
        places_(places) {
    layout.may_batch = places >= no_decimal_limit;
  }

  JSONPRESS_INLINE free_bytes open(std::size_t size) { return window_.open(buffer_, size); }
  JSONPRESS_INLINE void commit(const char* end) { window_.commit(buffer_, end); }
  JSONPRESS_INLINE bool has_all_text() const noexcept { return !window_.has_overflowed(); }

  using bridged_output::write_number;
  JSONPRESS_INLINE char* write_number(char* out, double number) const {
    using numbers = rapidjson_numbers<rj::UTF8<>>;
    if (JSONPRESS_LIKELY(layout.may_batch)) return bridge::write_grisu(out, number, *digits_);
    if (numbers::is_zero(number)) return std::memcpy(out, "0.0", 4), out + 3;
    return numbers::cut_decimal_places(out, bridge::write_grisu(out, number, *digits_), places_);
  }

  static JSONPRESS_INLINE char* escape(char* out, const char* text, std::size_t size) noexcept {
    return bridge::escape(out, text, size, token::text_mode(), bridge::rapidjson_style);
  }

  bool write_slowly(tree_text text, std::size_t /*depth*/) {
    return window_.may_take(buffer_, text.size) &&
           token(buffer_, 0, false).string(text.data, text.size);
  }
  template <class Integer>
  bool write_slowly(Integer number, std::size_t /*depth*/) {
    return window_.may_take(buffer_, bridge::number_room) &&
           token(buffer_, 0, false).integer(number);
  }
  bool write_slowly(double number, std::size_t /*depth*/) {
    return window_.may_take(buffer_, bridge::number_room) &&
           token(buffer_, 0, false).floating(number, places_, Traits::has_all_defaults);
  }
  static bool fail(tree_fault /*fault*/) noexcept { return false; }

 private:
  buffer& buffer_;
  int places_;
  walk_window<buffer> window_;
};

struct overlay_access {
  /// Where the walk declines or fails, the calls stop at the same value as the original's would,
  /// and leave the writer in the same state.
  template <bool Pretty, class Value, class Writer>
  static bool accept(const Value& value, Writer& writer) {
    using traits = typename Writer::jsonpress_traits;
    using stream = typename traits::stream;
    using can_walk = std::integral_constant<
        bool, traits::token::is_for_kernels && std::is_same<typename stream::Ch, char>::value &&
                  (is_heap_buffer<stream>::value || is_pooled_buffer<stream>::value)>;
    return walk<Pretty>(value, writer, can_walk()) || value.template Accept<Writer>(writer);
  }

 private:
  template <bool Pretty, class Value, class Writer>
  static bool walk(const Value& /*value*/, Writer& /*writer*/, std::false_type /*can*/) noexcept {
    return false;
  }

  /// It needs no level of the writer's stack, so a small document allocates none.
  template <bool Pretty, class Value, class Writer>
  static bool walk(const Value& value, Writer& writer, std::true_type /*can*/) {
    using level = typename Writer::Level;
    const std::size_t depth = writer.level_stack_.GetSize() / sizeof(level);
    buffer_output<typename Writer::jsonpress_traits> output(*writer.os_, writer.maxDecimalPlaces_);
    if (!rapidjson_tree<Value>::is_container(&value) || !unspecialized<Writer>::are_all() ||
        writer.maxDecimalPlaces_ < 1 ||
        !read_layout(writer, depth, output, std::integral_constant<bool, Pretty>())) {
      return false;
    }
    const std::size_t size_before = writer.os_->GetSize();
    const bool had_root = writer.hasRoot_;
    writer.jsonpress_separate();
    constexpr spacing chosen = Pretty ? spacing::pretty : spacing::compact;
    if (walk_tree<chosen, rapidjson_tree<Value>>(output, &value) && output.has_all_text())
      return true;

    writer.os_->Pop(writer.os_->GetSize() - size_before);
    writer.hasRoot_ = had_root;
    if (depth != 0) --writer.level_stack_.template Top<level>()->valueCount;
    return false;
  }

  template <class Writer>
  static bool read_layout(const Writer& writer, std::size_t depth, bridged_output& output,
                          std::true_type /*pretty*/) noexcept {
    const unsigned step = writer.indentCharCount_;
    output.make_pretty(writer.indentChar_, step, std::uint64_t{step} * depth);
    return writer.formatOptions_ == 0;
  }

  template <class Writer>
  static bool read_layout(const Writer& /*writer*/, std::size_t /*depth*/,
                          bridged_output& /*output*/, std::false_type /*pretty*/) noexcept {
    return true;
  }
};

}  // namespace detail
}  // namespace jsonpress
