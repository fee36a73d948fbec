// Sixteen digits in one NEON vector.
#pragma once

#include "kernels/generic/integer.hpp"
#include "kernels/neon/lanes.hpp"

JSONPRESS_BEGIN_KERNEL

/// Sixteen ASCII digits.
struct neon_digit_vector {
  uint8x16_t text;

  JSONPRESS_INLINE void store(char* out) const noexcept {
    vst1q_u8(reinterpret_cast<std::uint8_t*>(out), text);
  }

  JSONPRESS_INLINE void store_from(char* out, unsigned skipped) const noexcept {
    static constexpr std::uint8_t order[32] = {0, 1, 2,  3,  4,  5,  6,  7,
                                               8, 9, 10, 11, 12, 13, 14, 15};
    neon_digit_vector{vqtbl1q_u8(text, vld1q_u8(order + skipped))}.store(out);
  }

  JSONPRESS_INLINE int significant() const noexcept {
    const std::uint64_t nonzero = nibble_mask(vcgtq_u8(text, vdupq_n_u8('0')));
    return 16 - static_cast<int>(leading_zeros(nonzero | 1) / 4);
  }
};

struct neon_digits : digits_by_parts<neon_digits> {
  static JSONPRESS_INLINE std::uint64_t eight(std::uint64_t value) noexcept {
    return eight_digits_in_a_word(value);
  }

  /// The steps of `eight_digits_in_a_word`, on both halves at once.
  static JSONPRESS_INLINE neon_digit_vector sixteen(std::uint64_t value) noexcept {
    const uint64x2_t eights =
        vcombine_u64(vcreate_u64(value / ten_to_8), vcreate_u64(value % ten_to_8));
    const uint32x2_t by_10000 =
        vmovn_u64(vshrq_n_u64(vmull_n_u32(vmovn_u64(eights), 109951163), 40));
    const uint32x4_t fours = vreinterpretq_u32_u64(vmlal_n_u32(eights, by_10000, 0U - 10000));
    const uint32x4_t by_100 = vshrq_n_u32(vmulq_n_u32(fours, 10486), 20);
    const uint16x8_t twos = vreinterpretq_u16_u32(vmlaq_n_u32(fours, by_100, 65536 - 100));
    const uint16x8_t by_10 = vshrq_n_u16(vmulq_n_u16(twos, 103), 10);
    const uint8x16_t ones = vreinterpretq_u8_u16(vmlaq_n_u16(twos, by_10, 256 - 10));
    return {vorrq_u8(vrev64q_u8(ones), vdupq_n_u8('0'))};
  }
};

JSONPRESS_END_KERNEL
