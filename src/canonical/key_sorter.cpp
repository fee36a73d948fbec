#include "canonical/key_sorter.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

#include "text/unescape.hpp"

namespace jsonpress::detail {
namespace {

/// Gives the bytes of a key without its escapes, as numbers that sort like UTF-16. There a
/// surrogate pair comes before U+E000, whose lead bytes in UTF-8 are 0xEE and 0xEF.
class key_reader {
 public:
  static constexpr int end = -1;

  explicit key_reader(const char* key) noexcept : key_(key) {}

  JSONPRESS_INLINE int next() noexcept {
    if (taken_ == size_) {
      if (*key_ == '"') return end;
      if (*key_ != '\\') return rank_of(*key_++);
      std::string_view escape(key_, 12);
      size_ = unescape(bytes_, escape) - bytes_;
      taken_ = 0;
      key_ = escape.data();
    }
    return rank_of(bytes_[taken_++]);
  }

 private:
  static int rank_of(char byte) noexcept {
    const int value = static_cast<unsigned char>(byte);
    return (value | 1) == 0xEF ? value + 0x10 : value;
  }

  const char* key_;
  char bytes_[4] = {};
  std::ptrdiff_t size_ = 0;
  std::ptrdiff_t taken_ = 0;
};

int compare_whole(const char* a, const char* b) noexcept {
  for (; load_word(a) == load_word(b) && mark_escapes(load_word(a)) == 0; b += 8) a += 8;
  key_reader first(a);
  key_reader second(b);
  for (;;) {
    const int x = first.next();
    const int y = second.next();
    if (x != y || x == key_reader::end) return x - y;
  }
}

JSONPRESS_INLINE bool is_before(const member& a, const member& b) noexcept {
  return a.prefix != b.prefix ? a.prefix < b.prefix : compare_whole(a.key, b.key) < 0;
}

template <class Index>
JSONPRESS_INLINE bool rise_strictly(const member* members, std::size_t count,
                                    Index index_at) noexcept {
  for (std::size_t i = 1; i < count; ++i) {
    if (!is_before(members[index_at(i - 1)], members[index_at(i)])) return false;
  }
  return true;
}

}  // namespace

std::uint64_t prefix_of_any(const char* key) noexcept {
  key_reader reader(key);
  std::uint64_t prefix = 0;
  for (int i = 0; i < 8; ++i)
    prefix = prefix << 8 | static_cast<unsigned>(std::max(reader.next(), 0));
  return prefix;
}

key_sorter::outcome key_sorter::sort(const member* members, std::size_t count) noexcept {
  if (rise_strictly(members, count, [](std::size_t i) { return i; })) return outcome::in_order;
  if (!order_.reserve(count)) return outcome::out_of_memory;
  if (known_.size() == 0) {
    constexpr std::size_t slots = 32;
    if (!known_.reserve(slots)) return outcome::out_of_memory;
    known_.resize(slots);
    for (std::size_t i = 0; i != slots; ++i) known_[i].count = 0;
  }
  std::size_t* const order = order_.data();
  const auto is_in_order = [=] {
    return rise_strictly(members, count, [order](std::size_t i) { return order[i]; });
  };

  const std::uint64_t mix =
      members[0].prefix + 3 * members[count / 2].prefix + 5 * members[count - 1].prefix + count;
  known_order& known =
      known_[static_cast<std::size_t>((mix ^ mix >> 32) * 0x9E3779B97F4A7C15 >> 59)];
  if (known.count == count) {
    std::copy_n(known.indices, count, order);
    if (is_in_order()) return outcome::reordered;
  }

  std::iota(order, order + count, std::size_t{0});
  std::sort(order, order + count, [members](std::size_t i, std::size_t j) {
    if (members[i].prefix != members[j].prefix) return members[i].prefix < members[j].prefix;
    const int difference = compare_whole(members[i].key, members[j].key);
    return difference != 0 ? difference < 0 : i < j;
  });
  saw_duplicate_ = saw_duplicate_ || !is_in_order();
  if (count <= std::size(known.indices)) {
    known.count = static_cast<std::uint8_t>(count);
    for (std::size_t i = 0; i < count; ++i) known.indices[i] = static_cast<std::uint8_t>(order[i]);
  }
  return outcome::reordered;
}

}  // namespace jsonpress::detail
