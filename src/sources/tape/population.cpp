// A tape, as the pre-pass samples it.
#include <algorithm>
#include <jsonpress/profile.hpp>

namespace jsonpress::detail {
namespace {

/// A tape is sampled in windows of this many words.
constexpr std::size_t window_words = 8;

/// A probe cannot know whether it starts on a tag or on a payload. But an integer's tag word is one
/// exact constant, and the rare payload that equals it only blurs the sample.
void look_at_window(const void* source, std::size_t index, integer_profile& profile) {
  const auto& tape = *static_cast<const tape_view*>(source);
  const std::size_t last = std::min((index + 1) * window_words, tape.size() - 1);
  for (std::size_t i = index * window_words; i < last; ++i) {
    if (tape.begin[i] == tag_word('l')) {
      count_integer(static_cast<std::int64_t>(tape.begin[++i]), profile);
    } else if (tape.begin[i] == tag_word('u')) {
      count_integer(tape.begin[++i], profile);
    }
  }
}

}  // namespace

population population_of(const tape_view& tape) noexcept {
  return {&tape, (tape.size() + window_words - 1) / window_words, look_at_window};
}

}  // namespace jsonpress::detail
