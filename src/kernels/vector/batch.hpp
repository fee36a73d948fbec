// The batch of a kernel that has the thin vector type.
#pragma once

#include "kernels/vector/float_batch.hpp"
#include "kernels/vector/integer_batch.hpp"

JSONPRESS_BEGIN_KERNEL

/// Without `MixesIntegers`, integers of mixed lengths and those of a tape go one at a time.
template <class Digits, bool MixesIntegers>
struct vector_batch {
  static constexpr bool keeps_commas = false;
  static constexpr bool prefers_narrow_stores = true;
  static constexpr bool queues_integers = MixesIntegers;

  template <class Integer, class Index>
  static JSONPRESS_INLINE char* write_integers(char* out, const void* values, std::size_t count,
                                               [[maybe_unused]] integer_variant variant,
                                               Index index) noexcept {
    using forms = vector_integers<Digits, MixesIntegers>;
    if constexpr (Index::has_commas) {
      return write_by_forms<forms, Integer>(out, values, count, variant, index);
    } else {
      return forms::template write_mixed_lengths<true>(out, static_cast<const char*>(values), count,
                                                       index);
    }
  }

  template <class Float, class Index>
  static JSONPRESS_INLINE char* write_floats(const formatting& output, char* out,
                                             const void* values, std::size_t count,
                                             Index index) noexcept {
    return write_float_groups<Digits, Float>(output, out, static_cast<const char*>(values), count,
                                             index);
  }

  static void stage_grisu(const double* values, std::size_t count, const grisu& digits,
                          formatted_numbers texts) noexcept {
    write_grisu_groups<Digits>(values, count, digits, texts);
  }

  static void complete_index(const char* /*end*/, std::size_t /*count*/,
                             const formatted_numbers& /*texts*/) noexcept {}

  static JSONPRESS_INLINE void copy_32_bytes(char* out, const char* text) noexcept {
    copy_bytes<32>(out, text);
  }
};

JSONPRESS_END_KERNEL
