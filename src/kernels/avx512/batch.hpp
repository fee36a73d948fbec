// The batch of the AVX-512 kernel.
#pragma once

#include "kernels/avx512/float_batch.hpp"
#include "kernels/avx512/integer_batch.hpp"

JSONPRESS_BEGIN_KERNEL

struct avx512_batch {
  static constexpr bool keeps_commas = true;
  static constexpr bool prefers_narrow_stores = false;

  template <class Integer, class Index>
  static JSONPRESS_INLINE char* write_integers(char* out, const void* values, std::size_t count,
                                               integer_variant variant, Index /*index*/) noexcept {
    using direct = std::conditional_t<std::is_same_v<Index, quoted_index>, Index, comma_index>;
    return write_by_forms<ifma_integers, Integer>(out, values, count, variant, direct{});
  }

  template <class Float, class Index>
  static JSONPRESS_INLINE char* write_floats(const formatting& output, char* out,
                                             const void* values, std::size_t count,
                                             [[maybe_unused]] Index index) noexcept {
    const auto* const bytes = static_cast<const char*>(values);
    if constexpr (Index::has_commas) {
      return write_float_groups<Float>(output, out, bytes, count, comma_index{});
    } else {
      return write_float_groups<Float>(output, out, bytes, count, index);
    }
  }

  /// This kernel has no batch of its own for these digits.
  static void stage_grisu(const double* values, std::size_t count, const grisu& digits,
                          formatted_numbers texts) noexcept {
    avx2::trees.stage_grisu(values, count, digits, texts);
  }

  static JSONPRESS_INLINE void copy_32_bytes(char* out, const char* text) noexcept {
    store_32(out, load_32(text));
  }

  /// The batches leave that to one search for the commas.
  static JSONPRESS_INLINE void complete_index(const char* end, std::size_t count,
                                              const formatted_numbers& texts) noexcept {
    const staged_index index = {{texts.text, texts.before, texts.after}};
    // A number and its comma take at least two bytes, so 32 offsets are enough for a vector.
    __m512i base = _mm512_setzero_si512();
    std::uint16_t* offsets = index.before;
    for (const char* text = index.text; text < end; text += 64) {
      const __mmask64 inside =
          first_bytes(std::min<std::size_t>(static_cast<std::size_t>(end - text), 64));
      const __mmask64 commas = _mm512_mask_cmpeq_epi8_mask(inside, load_64(text), each_8<','>());
      const __m512i positions = select_bytes(commas, load_64(&byte_indices));
      store_64(offsets,
               _mm512_add_epi16(_mm512_cvtepu8_epi16(_mm512_castsi512_si256(positions)), base));
      offsets += count_bits(commas);
      base = _mm512_add_epi16(base, each_16<64>());
    }
    *offsets = index.offset_of(end);
    std::memcpy(index.after, index.before + 1, count * sizeof *offsets);
  }
};

JSONPRESS_END_KERNEL
