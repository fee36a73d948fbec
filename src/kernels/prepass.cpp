#include <algorithm>
#include <cmath>
#include <jsonpress/profile.hpp>
#include <numeric>

#include "decimal/shortest.hpp"
#include "kernels/elements.hpp"

namespace jsonpress::detail {
namespace {

/// A writer looks at its sample after this many probes, and after each doubling of them.
constexpr std::size_t first_round = 16;
/// A writer never probes more than this. By then the share is known to within about a point, and
/// so close to the threshold that either variant will do.
constexpr std::size_t max_writer_probes = 512;
/// A probe takes as long as writing several values, so a writer affords one for this many places.
constexpr std::size_t places_per_writer_probe = smallest_population / first_round;

/// Pseudo-random, so that any run of probes is spread over the whole input, and none keeps step
/// with its period.
std::size_t place_of(std::uint64_t number, std::size_t size) noexcept {
  return static_cast<std::size_t>(multiply_wide(scramble(number), size).high);
}

// A writer does no floating-point arithmetic, so that it cannot raise an exception of that kind.

constexpr int share_bits = 24;
constexpr std::uint64_t whole_share = std::uint64_t{1} << share_bits;

/// A number from 0 to 1 in fixed point, rounded up.
std::uint64_t fixed_share(double share) noexcept {
  using format = binary_float<double>;
  const format number = format::of(share);
  const int shift = format::bias - share_bits - number.field();
  if (number.zero() || number.negative()) return 0;
  if (shift <= format::fraction_bits - share_bits) return whole_share;
  return shift > 63 ? 1 : (((format::hidden_bit | number.fraction()) - 1) >> shift) + 1;
}

/// Drops the extra bits that the x87 keeps, so that a profile is the same on every CPU.
double as_stored(double value) noexcept {
  const volatile double stored = value;
  return stored;
}

std::size_t probe_count(std::size_t size, double rate) noexcept {
  if (rate >= 1) return size;
  return rate > 0 ? static_cast<std::size_t>(std::ceil(as_stored(rate * static_cast<double>(size))))
                  : 0;
}

void probe(population input, std::size_t first, std::size_t last, integer_profile& profile) {
  for (std::size_t number = first; number < last; ++number) {
    input.look_at(input.source, place_of(number, input.size), profile);
  }
}

void conclude(integer_profile& profile, const options& chosen) noexcept {
  const auto& counts = profile.histogram;
  const auto* commonest = std::max_element(counts.data(), counts.data() + counts.size());
  profile.samples = std::accumulate(counts.begin(), counts.end(), std::size_t{0});
  profile.variant = integer_variant::heterogeneous;
  if (profile.samples != 0) {
    profile.dominant_length = static_cast<unsigned>(commonest - counts.data());
    profile.dominant_share =
        as_stored(static_cast<double>(*commonest) / static_cast<double>(profile.samples));
    if (profile.dominant_share >= chosen.homogeneity_threshold) {
      profile.variant = integer_variant::homogeneous;
    }
  }
  if (chosen.variant != integer_variant::automatic) profile.variant = chosen.variant;
}

/// Whether a share lies more than two standard errors from the threshold.
bool is_clear(std::uint64_t share, std::uint64_t threshold, std::size_t samples) noexcept {
  const std::uint64_t distance = share > threshold ? share - threshold : threshold - share;
  return distance * distance > 4 * threshold * (whole_share - threshold) / samples;
}

template <class Integer>
void look_at_element([[maybe_unused]] const void* data, [[maybe_unused]] std::size_t index,
                     integer_profile& profile) {
  if constexpr (is_integer<Integer>) count_integer(element_at<Integer>(data, index), profile);
}

}  // namespace

integer_profile profile_population(population input, const options& chosen) {
  integer_profile profile;
  // A handful of probes says nothing, and a small input is quick to read.
  const std::size_t count = std::max(probe_count(input.size, chosen.sampling_rate),
                                     chosen.sampling_rate > 0 ? 4 * first_round : 0);
  // Each probe has a stretch of its own, so that no place counts twice.
  std::size_t first = 0;
  for (std::size_t left = std::min(count, input.size); left != 0; --left) {
    const std::size_t size = (input.size - first) / left;
    input.look_at(input.source, first + place_of(left, size), profile);
    first += size;
  }
  conclude(profile, chosen);
  return profile;
}

integer_variant choose_variant(population input, const options& chosen) {
  if (chosen.variant != integer_variant::automatic) return chosen.variant;
  if (input.size < smallest_population) return integer_variant::heterogeneous;

  const std::uint64_t allowed =
      multiply_wide(input.size, fixed_share(chosen.sampling_rate) << 39).high * 2;
  const auto count = static_cast<std::size_t>(
      std::min<std::uint64_t>({allowed, input.size / places_per_writer_probe, max_writer_probes}));
  const std::uint64_t threshold = fixed_share(chosen.homogeneity_threshold);
  integer_profile profile;
  const auto& counts = profile.histogram;
  bool is_homogeneous = false;
  for (std::size_t done = 0; done < count;) {
    const std::size_t next = std::min(count, std::max(first_round, 2 * done));
    probe(input, done, next, profile);
    done = next;
    const std::size_t samples = std::accumulate(counts.begin(), counts.end(), std::size_t{0});
    // Where integers are rare, the choice cannot earn back more probes.
    if (samples == 0 || samples < done / 2) return integer_variant::heterogeneous;
    const std::uint64_t commonest = *std::max_element(counts.begin(), counts.end());
    const std::uint64_t share = (commonest * whole_share + samples - 1) / samples;
    is_homogeneous = share >= threshold;
    if (is_clear(share, threshold, samples)) break;
  }
  return is_homogeneous ? integer_variant::homogeneous : integer_variant::heterogeneous;
}

population population_of(const number_range& integers) noexcept {
  const bool floats = integers.element_kind == number_range::kind::floating_point;
  return {integers.data, floats ? 0 : integers.size,
          visit_element_type(integers, [](auto zero) -> population::probe {
            return look_at_element<decltype(zero)>;
          })};
}

}  // namespace jsonpress::detail
