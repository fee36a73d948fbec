// The pre-pass: Algorithm 1 of Champagne Gareau and Lemire. See docs/algorithms.md.
#pragma once

#include <jsonpress/detail/config/enter_header.hpp>
#if JSONPRESS_HAS_CXX17
#pragma pack(push)
#pragma pack()

#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <jsonpress/detail/core/number_access.hpp>
#include <jsonpress/detail/core/tape.hpp>
#include <jsonpress/detail/core/traits.hpp>
#include <jsonpress/detail/text/digits.hpp>
#include <jsonpress/options.hpp>
#include <memory>
#include <type_traits>

namespace jsonpress {

/// What a sample of a document's integers looks like, and the variant that it calls for.
struct integer_profile {
  /// Never `automatic`. A variant that the options force is reported as it is.
  integer_variant variant = integer_variant::heterogeneous;
  /// How many integers the sample holds.
  std::size_t samples = 0;
  /// How many of them have each number of digits, the sign not counted.
  std::array<std::size_t, detail::max_integer_digits + 1> histogram{};
  /// The commonest number of digits, and its share of the sample. Zero for an empty sample.
  unsigned dominant_length = 0;
  double dominant_share = 0;
};

namespace detail {

/// Something to sample: `size` places, each of which may hold integers.
struct population {
  /// Counts the integers at one place into the histogram.
  using probe = void (*)(const void* source, std::size_t index, integer_profile& profile);

  const void* source;
  std::size_t size;
  probe look_at;
};

/// Bits that look random: the SplitMix64 generator of Steele, Lea and Flood, at step `number`.
constexpr std::uint64_t scramble(std::uint64_t number) noexcept {
  std::uint64_t bits = (number + 1) * 0x9E3779B97F4A7C15;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
  return bits ^ bits >> 31;
}

template <class Integer>
void count_integer(Integer value, integer_profile& profile) noexcept {
  ++profile.histogram[digit_count(magnitude(value))];
}

/// Below this many places, a sample at the default rate is too small to trust and costs more than
/// the better variant would save.
inline constexpr std::size_t smallest_population = 4096;

/// Samples at the full rate of the options.
JSONPRESS_API integer_profile profile_population(population input, const options& chosen);

/// The variant to write with. Samples only where that can pay, and only until the answer is clear.
JSONPRESS_API integer_variant choose_variant(population input, const options& chosen);

/// These refer to their argument, which must outlive the result.
JSONPRESS_API population population_of(const number_range& integers) noexcept;
JSONPRESS_API population population_of(const tape_view& tape) noexcept;

}  // namespace detail

/// Samples a range of integers that has `data()` and `size()`; if they do not lie side by side, it
/// counts them all. The same input always gives the same profile.
template <class Range, std::enable_if_t<detail::is_integer<detail::number_of<Range>>, int> = 0>
integer_profile profile_integers(const Range& integers, const options& chosen = {}) {
  if (const auto block = detail::find_side_by_side(integers); block.found) {
    const detail::number_range range = detail::make_number_range(block.first, block.count);
    return detail::profile_population(detail::population_of(range), chosen);
  }
  const detail::population::probe count_all = [](const void* source, std::size_t /*index*/,
                                                 integer_profile& profile) {
    detail::for_each_number(*static_cast<const Range*>(source), [&](detail::number_of<Range> item) {
      detail::count_integer(item, profile);
      return true;
    });
  };
  return detail::profile_population({std::addressof(integers), 1, count_all}, chosen);
}

}  // namespace jsonpress

#pragma pack(pop)
#endif
#include <jsonpress/detail/config/leave_header.hpp>
