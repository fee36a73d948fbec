// Ways to write to RapidJSON's streams, and to feed its decoders.
#pragma once

#include <cstddef>
#include <cstdio>
#include <cstring>
#include <iosfwd>
#include <jsonpress/detail/rapidjson/numbers.hpp>
#include <type_traits>

RAPIDJSON_NAMESPACE_BEGIN
class FileWriteStream;
template <typename StreamType>
class BasicOStreamWrapper;
RAPIDJSON_NAMESPACE_END

namespace jsonpress {  // NOLINT(modernize-concat-nested-namespaces): C++11
namespace detail {

/// A stream in which so many units have been reserved, for `PutUnsafe`.
template <class Stream>
struct reserved_units {
  JSONPRESS_INLINE reserved_units(Stream& destination, std::size_t count) : stream(destination) {
    using rj::PutReserve;
    PutReserve(stream, count);
  }

  Stream& stream;
};

/// In a string buffer, it is a bare pointer, which can stay in a register.
template <class Encoding, class Allocator>
struct reserved_units<rj::GenericStringBuffer<Encoding, Allocator>> {
  using buffer = rj::GenericStringBuffer<Encoding, Allocator>;

  JSONPRESS_INLINE reserved_units(buffer& destination, std::size_t count)
      : owner(destination), stream((destination.Reserve(count), destination.PushUnsafe(0))) {
    stream.PutBegin();
  }
  reserved_units(const reserved_units&) = delete;
  reserved_units& operator=(const reserved_units&) = delete;
  // NOLINTNEXTLINE(bugprone-exception-escape): the assertion there is of the room
  JSONPRESS_INLINE ~reserved_units() {
    owner.PushUnsafe(static_cast<std::size_t>(stream.dst_ - stream.head_));
  }

  buffer& owner;
  rj::GenericInsituStringStream<Encoding> stream;
};

/// The calls are unqualified, since users may overload them for their streams.
template <class Stream>
JSONPRESS_INLINE void put_units(Stream& reserved, const char* text, const char* end) {
  using rj::PutUnsafe;
  for (; text != end; ++text) PutUnsafe(reserved, static_cast<typename Stream::Ch>(*text));
}

/// A place for some bytes, which `commit` then adds to a stream.
template <class Stream, std::size_t Room, class Unit = typename Stream::Ch>
struct stream_window {
  static constexpr bool takes_runs = false;  ///< Faster than byte by byte.

  JSONPRESS_INLINE char* open(Stream& /*stream*/, std::size_t /*room*/) noexcept { return bytes; }

  JSONPRESS_INLINE void commit(Stream& stream, const char* end) {
    reserved_units<Stream> room(stream, static_cast<std::size_t>(end - bytes));
    put_units(room.stream, bytes, end);
  }

  char bytes[Room];
};

/// A window that lies in the stream's own buffer while that has the room, and otherwise apart. So
/// the stream grows, or is flushed, only for bytes that it really gets.
template <class Buffer, std::size_t Room>
struct borrowed_window {
  using stream = typename Buffer::stream;
  static constexpr bool takes_runs = true;

  JSONPRESS_INLINE char* open(stream& owner, std::size_t room) {
    is_in_place = room <= Buffer::room_in(owner);
    return JSONPRESS_LIKELY(is_in_place) ? Buffer::cursor_of(owner) : bytes;
  }

  JSONPRESS_INLINE void commit(stream& owner, const char* end) {
    JSONPRESS_LIKELY(is_in_place) ? Buffer::move_to(owner, end) : Buffer::append(owner, bytes, end);
  }

  bool is_in_place;
  char bytes[Room];
};

template <class Stream>
struct string_buffer {
  using stream = Stream;

  static JSONPRESS_INLINE std::size_t room_in(const Stream& owner) noexcept {
    return owner.stack_.GetCapacity() - owner.GetSize();
  }
  static JSONPRESS_INLINE char* cursor_of(Stream& owner) { return owner.PushUnsafe(0); }
  static JSONPRESS_INLINE void move_to(Stream& owner, const char* end) {
    owner.PushUnsafe(static_cast<std::size_t>(end - cursor_of(owner)));
  }
  static JSONPRESS_NOINLINE void append(Stream& owner, const char* text, const char* end) {
    const auto size = static_cast<std::size_t>(end - text);
    std::memcpy(owner.Push(size), text, size);
  }
};

/// Whether it is a string buffer whose memory comes from `malloc`, and so can spare some.
template <class Stream>
struct is_heap_buffer : std::false_type {};
template <class Encoding>
struct is_heap_buffer<rj::GenericStringBuffer<Encoding, rj::CrtAllocator>> : std::true_type {};

/// Any other may have a fixed pool, which must be asked for no more than the original asks.
template <class Stream>
struct is_pooled_buffer : std::false_type {};
template <class Encoding, class Allocator>
struct is_pooled_buffer<rj::GenericStringBuffer<Encoding, Allocator>>
    : std::integral_constant<bool, !std::is_same<Allocator, rj::CrtAllocator>::value> {};

template <class Encoding, class Allocator, std::size_t Room>
struct stream_window<rj::GenericStringBuffer<Encoding, Allocator>, Room, char>
    : borrowed_window<string_buffer<rj::GenericStringBuffer<Encoding, Allocator>>, Room> {};

template <class Encoding, std::size_t Room>
struct stream_window<rj::GenericStringBuffer<Encoding, rj::CrtAllocator>, Room, char> {
  using stream = rj::GenericStringBuffer<Encoding, rj::CrtAllocator>;
  static constexpr bool takes_runs = true;

  static JSONPRESS_INLINE char* open(stream& owner, std::size_t room) {
    owner.Reserve(room);
    return string_buffer<stream>::cursor_of(owner);
  }

  static JSONPRESS_INLINE void commit(stream& owner, const char* end) {
    string_buffer<stream>::move_to(owner, end);
  }
};

// Two more of RapidJSON's streams could take whole runs, but keep to themselves the pointers that
// it needs. In every version those are their only members. A copy that has others, or has them in
// another order, gets single bytes.

template <class Stream, class Known, std::size_t Pointers>
using if_laid_out_as = typename std::enable_if<
    std::is_same<Stream, Known>::value && sizeof(Stream) == Pointers * sizeof(void*), char>::type;

template <class Pointee, class Stream>
JSONPRESS_INLINE Pointee* pointer_in(const Stream& stream, std::size_t index) noexcept {
  Pointee* pointer = nullptr;
  std::memcpy(&pointer, reinterpret_cast<const char*>(&stream) + index * sizeof(void*),
              sizeof(void*));
  return pointer;
}

template <class Stream>
struct file_buffer {
  using stream = Stream;
  enum : std::size_t { buffer_end = 2, current = 3 };

  /// The result of a trial, as the program starts. Until then it is false, which is only slower.
  static const bool is_laid_out;

  static bool try_layout() {
    char text[4];
    Stream trial(stdout, text, sizeof text);  // It writes nothing there before it is full.
    trial.Put('a');
    return cursor_of(trial) == text + 1 && pointer_in<char>(trial, buffer_end) == text + 4;
  }

  static JSONPRESS_INLINE std::size_t room_in(const Stream& owner) noexcept {
    if (JSONPRESS_UNLIKELY(!is_laid_out)) return 0;
    return static_cast<std::size_t>(pointer_in<char>(owner, buffer_end) - cursor_of(owner));
  }
  static JSONPRESS_INLINE char* cursor_of(const Stream& owner) noexcept {
    return pointer_in<char>(owner, current);
  }
  static JSONPRESS_INLINE void move_to(Stream& owner, const char* end) noexcept {
    std::memcpy(reinterpret_cast<char*>(&owner) + current * sizeof end, &end, sizeof end);
  }
  static JSONPRESS_NOINLINE void append(Stream& owner, const char* text, const char* end) {
    const auto size = static_cast<std::size_t>(end - text);
    if (size > room_in(owner)) return put_units(owner, text, end);
    move_to(owner, static_cast<char*>(std::memcpy(cursor_of(owner), text, size)) + size);
  }
};

template <class Stream>
const bool file_buffer<Stream>::is_laid_out = try_layout();

template <class Stream, std::size_t Room>
struct stream_window<Stream, Room, if_laid_out_as<Stream, rj::FileWriteStream, 4>>
    : borrowed_window<file_buffer<Stream>, Room> {};

template <class Target, std::size_t Room>
struct stream_window<
    rj::BasicOStreamWrapper<Target>, Room,
    if_laid_out_as<rj::BasicOStreamWrapper<Target>, rj::BasicOStreamWrapper<std::ostream>, 1>> {
  using wrapper = rj::BasicOStreamWrapper<Target>;
  static constexpr bool takes_runs = true;

  JSONPRESS_INLINE char* open(wrapper& /*stream*/, std::size_t /*room*/) noexcept { return bytes; }

  JSONPRESS_INLINE void commit(wrapper& stream, const char* end) {
    pointer_in<Target>(stream, 0)->write(bytes, end - bytes);
  }

  char bytes[Room];
};

/// A source for RapidJSON's decoders that gives zeros, not the next bytes in memory, past its end.
template <class Unit>
struct bounded_source {
  using Ch = Unit;
  const Unit* text;
  std::size_t size;
  std::size_t position;

  bool done() const noexcept { return position >= size; }
  std::size_t after(std::size_t most) const noexcept {
    return size - position < most ? size : position + most;
  }
  Unit Peek() const noexcept { return done() ? Unit{} : text[position]; }
  Unit Take() noexcept {
    const Unit unit = Peek();
    ++position;
    return unit;
  }
};

}  // namespace detail
}  // namespace jsonpress
