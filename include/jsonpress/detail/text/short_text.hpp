// Short text that needs no escape, without a call.
#pragma once

#include <cstddef>
#include <cstring>
#include <jsonpress/detail/config/attributes.hpp>

#if JSONPRESS_GNU_DIALECT && defined(__SSE2__)
#include <emmintrin.h>
#endif

namespace jsonpress {  // NOLINT(modernize-concat-nested-namespaces): C++11
namespace detail {

constexpr std::size_t short_string_bound = 33;

/// A string of libstdc++ has a capacity of at least 15 bytes and a terminator.
#if defined(__GLIBCXX__) && _GLIBCXX_USE_CXX11_ABI
constexpr bool strings_fill_a_block = true;
#else
constexpr bool strings_fill_a_block = false;
#endif

#if JSONPRESS_GNU_DIALECT && defined(__SSE2__)

constexpr long long in_each_byte = 0x0101010101010101;
constexpr __m128i plain_constants[] = {{2 * in_each_byte, 2 * in_each_byte},
                                       {' ' * in_each_byte, ' ' * in_each_byte},
                                       {'\\' * in_each_byte, '\\' * in_each_byte}};

/// All ones in each byte that is ASCII and that JSON need not escape. `FromMemory` is for code that
/// cannot keep the constants in registers: with AVX2, GCC would build each in three instructions.
template <bool FromMemory = false>
JSONPRESS_INLINE __m128i plain_bytes_of(__m128i bytes) noexcept {
  const __m128i* constants = plain_constants;
  if (FromMemory) JSONPRESS_CONCEAL(constants);
  // Flipping bit 1 moves the quote next to the control bytes, and as signed numbers the bytes above
  // 0x7F are lower still.
  const __m128i high = _mm_cmpgt_epi8(_mm_xor_si128(bytes, constants[0]), constants[1]);
  return _mm_andnot_si128(_mm_cmpeq_epi8(bytes, constants[2]), high);
}

template <bool FromMemory = false>
JSONPRESS_INLINE __m128i copy_block(char* out, const char* text) noexcept {
  __m128i bytes;
  std::memcpy(&bytes, text, 16);
  std::memcpy(out, &bytes, 16);
  return plain_bytes_of<FromMemory>(bytes);
}

/// Whether exactly the first `count` <= 16 bytes are plain.
JSONPRESS_INLINE bool starts_with_plain(__m128i plain, std::size_t count) noexcept {
  const auto others = ~static_cast<unsigned>(_mm_movemask_epi8(plain));
  return static_cast<unsigned>(__builtin_ctz(others)) == static_cast<unsigned>(count);
}

// Each of these copies text, and tells whether it is plain.

/// For text in a block of 16 bytes, where a zero follows it.
JSONPRESS_INLINE bool copy_embedded_text(char* out, const char* text, std::size_t size) noexcept {
  return starts_with_plain(copy_block(out, text), size);
}

/// For such text, or any of 16 to 32 bytes, with no branch on its size.
template <bool FromMemory = false>
JSONPRESS_INLINE bool copy_short_string(char* out, const char* text, std::size_t size) noexcept {
  std::size_t front = size < 16 ? size : 16;
  JSONPRESS_CONCEAL(front);
  const std::size_t second = size - front;
  const __m128i first = copy_block<FromMemory>(out, text);
  const __m128i last = copy_block<FromMemory>(out + second, text + second);
  return starts_with_plain(_mm_and_si128(first, last), front);
}

/// For up to 32 bytes, where 32 can be read.
JSONPRESS_INLINE bool copy_padded_text(char* out, const char* text, std::size_t size) noexcept {
  const auto first = static_cast<unsigned>(_mm_movemask_epi8(copy_block(out, text)));
  const auto second = static_cast<unsigned>(_mm_movemask_epi8(copy_block(out + 16, text + 16)));
  const unsigned long long plain = first | second << 16;
  return static_cast<std::size_t>(__builtin_ctzll(~plain)) >= size;
}

/// For any text, of which it takes 8 to 32 bytes.
JSONPRESS_INLINE bool copy_short_text(char* out, const char* text, std::size_t size) noexcept {
  if (size - 8 > 24) return false;
  if (size >= 16) return copy_short_string(out, text, size);
  long long first = 0;
  long long last = 0;
  std::memcpy(&first, text, 8);
  std::memcpy(&last, text + size - 8, 8);
  std::memcpy(out, &first, 8);
  std::memcpy(out + size - 8, &last, 8);
  return _mm_movemask_epi8(plain_bytes_of(_mm_set_epi64x(last, first))) == 0xFFFF;
}

/// For 1 to 7 bytes.
JSONPRESS_INLINE bool copy_few_bytes(char* out, const char* text, std::size_t size) noexcept {
  int first = 0;
  int last = 0;
  if (size >= 4) {
    std::memcpy(&first, text, 4);
    std::memcpy(&last, text + size - 4, 4);
    std::memcpy(out, &first, 4);
    std::memcpy(out + size - 4, &last, 4);
  } else {
    const auto copy = [=](std::size_t at) JSONPRESS_INLINE_LAMBDA {
      return static_cast<unsigned char>(out[at] = text[at]);
    };
    first = last = copy(0) | copy(size / 2) << 8 | copy(size - 1) << 16 | 'a' << 24;
  }
  return (_mm_movemask_epi8(plain_bytes_of(_mm_set_epi32(0, 0, last, first))) & 0xFF) == 0xFF;
}

#else

// Here the kernel does it all.

inline bool copy_few_bytes(char* /*out*/, const char* /*text*/, std::size_t /*size*/) noexcept {
  return false;
}

inline bool copy_embedded_text(char* /*out*/, const char* /*text*/, std::size_t /*size*/) noexcept {
  return false;
}

template <bool FromMemory = false>
inline bool copy_short_string(char* /*out*/, const char* /*text*/, std::size_t /*size*/) noexcept {
  return false;
}

inline bool copy_padded_text(char* /*out*/, const char* /*text*/, std::size_t /*size*/) noexcept {
  return false;
}

inline bool copy_short_text(char* /*out*/, const char* /*text*/, std::size_t /*size*/) noexcept {
  return false;
}

#endif

}  // namespace detail
}  // namespace jsonpress
