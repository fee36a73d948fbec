#include "sources/columns/number_blocks.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <jsonpress/profile.hpp>
#include <new>

#include "sources/columns/slots.hpp"

namespace jsonpress::detail {
namespace {

constexpr std::size_t fewest_in_block = 8;
/// The first block has to pay for the memory too.
constexpr std::size_t fewest_in_first_block = 24;

/// The places of the nulls among some values.
class null_list {
 public:
  null_list(const field& column, std::size_t first, std::size_t count) noexcept {
    if (column.validity == nullptr) return;
    // Seven bytes of the bitmap at a time, which fit in a word wherever they start.
    for (std::size_t done = 0; done < count; done += 56) {
      const std::size_t bit = column.start + first + done;
      const std::size_t taken = std::min<std::size_t>(count - done, 56);
      std::uint64_t word = 0;
      for (std::size_t i = 0; 8 * i < bit % 8 + taken; ++i)
        word |= std::uint64_t{column.validity[bit / 8 + i]} << 8 * i;
      for (word = ~word >> bit % 8 & ((std::uint64_t{1} << taken) - 1); word != 0; word &= word - 1)
        positions_[count_++] = static_cast<std::uint8_t>(done + trailing_zeros(word));
    }
  }

  std::size_t size() const noexcept { return count_; }
  const std::uint8_t* begin() const noexcept { return positions_; }
  const std::uint8_t* end() const noexcept { return positions_ + count_; }

  std::size_t first_other() const noexcept {
    std::size_t position = 0;
    while (position != count_ && positions_[position] == position) ++position;
    return position;
  }

 private:
  static_assert(max_staged_size <= 256);
  std::size_t count_ = 0;
  std::uint8_t positions_[max_staged_size];
};

/// Returns the numbers as a batch takes them, which is mostly where they are. What lies under a
/// null may be anything, such as a NaN, so a neighbour takes its place.
template <class Number, class Wide>
const void* gather(const field& column, std::size_t first, std::size_t count,
                   const null_list& nulls, Wide* copies) noexcept {
  const char* const values = column.values + first * column.stride;
  if (column.stride != sizeof(Number)) {
    for (std::size_t i = 0; i != count; ++i)
      copies[i] = widened(load<Number>(values + i * column.stride));
  } else if (sizeof(Number) != sizeof(Wide) || nulls.size() != 0) {
    for (std::size_t i = 0; i != count; ++i) copies[i] = widened(element_at<Number>(values, i));
  } else {
    return values;
  }
  const Wide filler = nulls.size() == count ? 1 : copies[nulls.first_other()];
  for (const std::uint8_t position : nulls) copies[position] = filler;
  return copies;
}

/// Returns false for a NaN that the options refuse, and for an integer that they put in quotes.
template <class Number>
JSONPRESS_NOINLINE bool convert(const formatting& output, const field& column, std::size_t first,
                                std::size_t count, const null_list& nulls) noexcept {
  using wide = decltype(widened(Number{}));
  alignas(64) wide copies[max_staged_size];
  block_texts& texts = *column.block.texts;
  const staged_batch batch = {gather<Number>(column, first, count, nulls, copies),
                              count,
                              batch_type_of<Number>,
                              column.block.variant,
                              {texts.text(), texts.before, texts.after}};
  return !needs_quotes<wide>(output.settings(), batch.values, count) &&
         pick(for_batches, output.routines())(output, &batch, 1);
}

/// Turns the bounds of each text into its start and its size. Returns whether any is wide.
bool measure(block_texts& texts, std::size_t count) noexcept {
  std::uint16_t bits = 0;
  for (std::size_t i = 0; i != count; ++i) {
    const auto start = static_cast<std::uint16_t>(texts.before[i] + 1);
    const auto size = static_cast<std::uint16_t>(texts.after[i] - start);
    texts.before[i] = start;
    texts.after[i] = size;
    bits = static_cast<std::uint16_t>(bits | (size - 1));
  }
  return bits >= 16;
}

void look_at_slot(const void* source, std::size_t index, integer_profile& profile) {
  const field& column = *static_cast<const field*>(source);
  if (is_valid(column, index))
    visit_integer(column, index, [&](auto number) { count_integer(number, profile); });
}

}  // namespace

integer_variant choose_variant(const field& column, const options& chosen) {
  return choose_variant(population{&column, column.length, look_at_slot}, chosen);
}

bool fill_block(const context& output, field& column, std::size_t index) noexcept {
  number_block& block = column.block;
  const std::size_t count = std::min(column.length - index, block.capacity);
  if (count < (block.texts != nullptr ? fewest_in_block : fewest_in_first_block)) {
    block.next_start = column.length;
    return false;
  }
  if (output.holds_numbers() || !(block.is_in_large_text || output.will_be_large(0))) return false;
  block.count = 0;
  block.next_start = index + count;
  if (block.texts == nullptr) {
    void* const memory = std::malloc(sizeof(block_texts) + batch_room(block.capacity));
    if (memory == nullptr) return false;
    block.texts = ::new (memory) block_texts;
  }

  const null_list nulls(column, index, count);
  const auto convert_any =
      visit_element_type(column.numbers(), [](auto zero) { return &convert<decltype(zero)>; });
  if (!convert_any(output, column, index, count, nulls)) return false;
  block.is_wide = measure(*block.texts, count);
  // The text of a null lies beyond that of any number.
  const auto null_start = static_cast<std::uint16_t>(batch_room(block.capacity) - 32);
  write_literal(block.texts->text() + null_start, literal_of(nullptr));
  for (const std::uint8_t position : nulls) {
    block.texts->before[position] = null_start;
    block.texts->after[position] = 4;
  }
  block.first = index;
  block.count = count;
  return true;
}

}  // namespace jsonpress::detail
