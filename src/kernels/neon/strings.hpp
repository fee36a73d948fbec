// Strings 16 bytes at a time.
#pragma once

#include <arm_neon.h>

#include <algorithm>

#include "kernels/generic/escape.hpp"
#include "kernels/generic/utf8.hpp"
#include "kernels/neon/digits.hpp"

JSONPRESS_BEGIN_KERNEL

/// The operations that generic/escape.hpp and generic/utf8.hpp ask for.
struct text_16 {
  static constexpr std::size_t size = 16;
  uint8x16_t bytes;

  static JSONPRESS_INLINE text_16 load(const char* text) noexcept {
    return {vld1q_u8(reinterpret_cast<const std::uint8_t*>(text))};
  }

  static JSONPRESS_INLINE text_16 load_partial(const char* text, std::size_t count) noexcept {
    char padded[size] = {};
    std::copy_n(text, count, padded);
    return load(padded);
  }

  static JSONPRESS_INLINE text_16 splat(std::uint8_t byte) noexcept { return {vdupq_n_u8(byte)}; }

  JSONPRESS_INLINE void store(char* out) const noexcept {
    vst1q_u8(reinterpret_cast<std::uint8_t*>(out), bytes);
  }

  JSONPRESS_INLINE bool is_ascii() const noexcept { return vmaxvq_u8(bytes) < 0x80; }

  JSONPRESS_INLINE std::size_t first_escape() const noexcept {
    // Flipping bit 1 moves the quote to 0x20, next to the control bytes.
    const uint8x16_t control_or_quote = vcleq_u8(veorq_u8(bytes, vdupq_n_u8(2)), vdupq_n_u8(0x20));
    const std::uint64_t marks =
        nibble_mask(vorrq_u8(control_or_quote, vceqq_u8(bytes, vdupq_n_u8('\\'))));
    return marks == 0 ? size : trailing_zeros(marks) / 4;
  }

  JSONPRESS_INLINE text_16 operator&(text_16 other) const noexcept { return {bytes & other.bytes}; }
  JSONPRESS_INLINE text_16 operator|(text_16 other) const noexcept { return {bytes | other.bytes}; }
  JSONPRESS_INLINE text_16 operator^(text_16 other) const noexcept { return {bytes ^ other.bytes}; }
  JSONPRESS_INLINE bool any() const noexcept { return vmaxvq_u8(bytes) != 0; }

  JSONPRESS_INLINE text_16 minus(std::uint8_t byte) const noexcept {
    return {vqsubq_u8(bytes, vdupq_n_u8(byte))};
  }

  JSONPRESS_INLINE text_16 by_low_nibble(const nibble_table& table) const noexcept {
    return {vqtbl1q_u8(vld1q_u8(table.data()), vandq_u8(bytes, vdupq_n_u8(0x0F)))};
  }

  JSONPRESS_INLINE text_16 by_high_nibble(const nibble_table& table) const noexcept {
    return {vqtbl1q_u8(vld1q_u8(table.data()), vshrq_n_u8(bytes, 4))};
  }

  template <int Distance>
  JSONPRESS_INLINE text_16 preceded_by(text_16 previous) const noexcept {
    return {vextq_u8(previous.bytes, bytes, 16 - Distance)};
  }
};

struct neon_strings : block_escaper<text_16> {
  using key_block = text_16;
  using value_block = text_16;
  static constexpr auto is_utf8 = baseline::is_utf8<text_16>;
};

JSONPRESS_END_KERNEL
